// The u- and k- families. In Asir they choose algorithms for dense polynomials; here * already has those.
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>

#include <algorithm>
#include <memory>

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/modular.hpp"
#include "asir-compat/value/powers.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/owned.hpp"

namespace residua::asir {
namespace {

Variable variable_of(const Value& polynomial) { return main_variable(polynomial).value_or(Variable::named("x")); }
std::int64_t degree_of(const Value& polynomial) { return degree_in(polynomial, variable_of(polynomial)); }

// The terms with exponents from `lowest` to `highest`, moved down by `lowest`.
Value slice(const Value& polynomial, std::int64_t lowest, std::int64_t highest) {
    std::vector<Term> terms = terms_in(polynomial, variable_of(polynomial));
    std::erase_if(terms, [&](const Term& term) { return term.exponent < lowest || term.exponent > highest; });
    for (Term& term : terms) term.exponent -= lowest;
    return make_polynomial(variable_of(polynomial), std::move(terms));
}

Value truncated(const Value& polynomial, std::int64_t degree) { return slice(polynomial, 0, degree); }

Value reversed(const Value& polynomial, std::int64_t degree) {
    std::vector<Term> terms = terms_in(polynomial, variable_of(polynomial));
    std::ranges::reverse(terms);
    for (Term& term : terms) term.exponent = degree - term.exponent;
    return make_polynomial(variable_of(polynomial), std::move(terms));
}

const Value& univariate(const Call& call, std::size_t i) {
    return call.require(i, variables_of(call.polynomial(i)).size() <= 1, "a polynomial in one variable");
}

// Newton's step g(2 - f g) doubles the number of right terms.
Value series_inverse(const Value& polynomial, std::int64_t degree) {
    const Value constant = truncated(polynomial, 0);
    if (constant.is_zero()) throw DomainError("a power series without a constant term has no inverse");
    if (!polynomial.is_number()) require_result_size(static_cast<double>(degree) * 256, "the series");
    Value inverse = Value(1) / constant;
    for (std::int64_t known = 0; known < degree && !polynomial.is_number();) {
        check_interrupt();
        known = std::min(2 * known + 1, degree);
        inverse = truncated(inverse * (Value(2) - truncated(truncated(polynomial, known) * inverse, known)), known);
    }
    return inverse;
}

Value product(const Call& call) { return call.polynomial(0) * call.polynomial(1); }
Value square(const Call& call) { return call.polynomial(0) * call[0]; }
Value truncation(const Call& call) { return truncated(call.polynomial(0), call.small_integer(1)); }

Value truncated_product(const Call& call) {
    const std::int64_t degree = call.small_integer(2);
    return truncated(truncated(univariate(call, 0), degree) * truncated(univariate(call, 1), degree), degree);
}

Value decomposition(const Call& call) {
    return make_list(
        {truncation(call), slice(call[0], static_cast<std::int64_t>(call.count(1)) + 1, Value::max_small)});
}

Value ureverse(const Call& call) {
    const std::int64_t own = degree_of(call.polynomial(0));
    if (call.size() > 1) call.require(1, call.small_integer(1) >= own, "at least the degree");
    return reversed(call[0], call.size() > 1 ? call.small_integer(1) : own);
}

Value rest_of(const Value& dividend, const Value& divisor) {
    return remainder_in(dividend, divisor, variable_of(divisor));
}
Value urem(const Call& call) { return rest_of(call.polynomial(0), call.polynomial(1)); }

Value udiv(const Call& call) {
    const auto [quotient, remainder] = divide_in(call.polynomial(0), call.polynomial(1), variable_of(call[1]));
    return make_list({quotient, remainder});
}

template <std::int64_t Initial>
Value threshold(const Call& call) {
    static std::int64_t degree = Initial;
    if (call.size() > 0) degree = call.small_integer(0);
    return Value(degree);
}

Value in_field(const Value& polynomial) {
    return to_modular(polynomial, field_characteristic(), NumberType::finite_field);
}

template <Value (*Body)(const Call&)>
Value over_field(const Call& call) {
    return in_field(Body(call));
}

Value power_in_field(const Value& base, const Integer& exponent, const Value& modulus) {
    return in_field(power_modulo(in_field(base), exponent, in_field(modulus), variable_of(modulus)));
}

Value generic_pwrmod_ff(const Call& call) {
    call.require(2, call.integer(2).sign() >= 0, "a non-negative integer");
    return power_in_field(univariate(call, 0), call.integer(2), univariate(call, 1));
}

// The monic irreducible factors over the field of setmod_ff, whose prime may have any size.
std::vector<Factor> field_factors(const Call& call) {
    const Integer prime = to_integer(field_characteristic());
    if (fmpz_is_probabprime(prime.raw()) == 0) throw DomainError("the modulus of setmod_ff is not a prime");
    const Value integral = lifted(in_field(univariate(call, 0)));
    if (integral.is_number()) return {};
    const Variable x = variable_of(integral);
    const QPoly dense = *to_dense(integral, x);
    Owned<fmpz_mod_ctx_struct, fmpz_mod_ctx_clear> field(fmpz_mod_ctx_init, prime.raw());
    fmpz_mod_poly_struct image;
    fmpz_mod_poly_factor_struct found;
    fmpz_mod_poly_init(&image, field.raw());
    fmpz_mod_poly_factor_init(&found, field.raw());
    const auto clear = [&](fmpz_mod_poly_struct* polynomial) {
        fmpz_mod_poly_factor_clear(&found, field.raw());
        fmpz_mod_poly_clear(polynomial, field.raw());
    };
    const std::unique_ptr<fmpz_mod_poly_struct, decltype(clear)> owner(&image, clear);
    for (slong k = dense.degree(); k >= 0; --k)
        fmpz_mod_poly_set_coeff_fmpz(&image, k, dense.raw()->coeffs + k, field.raw());
    fmpz_mod_poly_factor(&found, &image, field.raw());
    Factorisation result;
    for (slong i = 0; i < found.num; ++i) {
        std::vector<Term> terms;
        for (slong k = found.poly[i].length; k-- > 0;)
            terms.push_back({k, to_value(Integer::copy_of(found.poly[i].coeffs + k))});
        result.factors.push_back({in_field(make_polynomial(x, std::move(terms))), found.exp[i]});
    }
    result.sort();
    return std::move(result.factors);
}

const BuiltinGroup dense_arithmetic{
    "Polynomials in one variable",
    Standing::reserved,
    {
        {"umul(F,G)", "F*G.", {"umul(x+1,x-1);", "x^2-1"}, product},
        {"kmul(F,G)", "F*G.", {"kmul(x+1,x-1);", "x^2-1"}, product},
        {"usquare(F)", "F^2.", {"usquare(x+1);", "x^2+2*x+1"}, square},
        {"ksquare(F)", "F^2.", {"ksquare(x+1);", "x^2+2*x+1"}, square},
        {"utmul(F,G,D)", "The terms of F*G up to degree D.", {"utmul(x+1,x+1,1);", "2*x+1"}, truncated_product},
        {"ktmul(F,G,D)", "The same as utmul.", {"ktmul(x+1,x+1,1);", "2*x+1"}, truncated_product},
        {"umul_ff(F,G)",
         "F*G over the field of setmod_ff.",
         {"setmod_ff(7)$ umul_ff(2*x,5*x+1);", "3*x^2+2*x"},
         over_field<product>},
        {"usquare_ff(F)",
         "F^2 over the field of setmod_ff.",
         {"setmod_ff(7)$ usquare_ff(3*x);", "2*x^2"},
         over_field<square>},
        {"utmul_ff(F,G,D)",
         "utmul over the field of setmod_ff.",
         {"setmod_ff(7)$ utmul_ff(x+4,x+4,0);", "2"},
         over_field<truncated_product>},
        {"utrunc(F,D)", "The terms of F up to degree D.", {"utrunc((x+1)^3,1);", "3*x+1"}, truncation},
        {"trunc(F,D)", "The same as utrunc.", {"trunc((x+1)^3,1);", "3*x+1"}, truncation},
        {"udecomp(F,D)",
         "[Low,High], with F=Low+x^(D+1)*High and Low of degree at most D.",
         {"udecomp((x+1)^3,1);", "[3*x+1,x+3]"},
         decomposition},
        {"decomp(F,D)", "The same as udecomp.", {"decomp((x+1)^3,1);", "[3*x+1,x+3]"}, decomposition},
        {"ureverse(F[,D])",
         "x^D*F(1/x); by default D is the degree of F.",
         {"ureverse(x^2+2*x+3);", "3*x^2+2*x+1"},
         ureverse},
        {"uinv_as_power_series(F,D)",
         "The power series of 1/F up to degree D.",
         {"uinv_as_power_series(1-x,2);", "x^2+x+1"},
         [](const Call& call) {
             return series_inverse(univariate(call, 0), static_cast<std::int64_t>(call.count(1)));
         }},
        {"ureverse_inv_as_power_series(F,D)",
         "The power series of 1/ureverse(F) up to degree D.",
         {"ureverse_inv_as_power_series(x-2,2);", "4*x^2+2*x+1"},
         [](const Call& call) {
             return series_inverse(reversed(univariate(call, 0), degree_of(call.polynomial(0))),
                                   static_cast<std::int64_t>(call.count(1)));
         }},
        {"udiv(F,G)", "[quotient,remainder].", {"udiv(x^2,x-1);", "[x+1,1]"}, udiv},
        {"urem(F,G)", "The remainder of F by G.", {"urem(x^3,x^2+1);", "-x"}, urem},
        {"urembymul(F,G)", "The same as urem.", {"urembymul(x^3,x^2+1);", "-x"}, urem},
        {"urembymul_precomp(F,G,Inverse)",
         "The same as urem; the inverse series is not needed.",
         {"urembymul_precomp(x^3,x^2+1,1-x^2);", "-x"},
         urem},
        {"ugcd(F,G)",
         "The greatest common divisor over the field of the coefficients, up to a constant.",
         {"ugcd(x^2-1,2*x+2);", "x+1"},
         [](const Call& call) { return polynomial_gcd(univariate(call, 0), univariate(call, 1)); }},
        {"set_upkara([Degree])",
         "Sets and gives a threshold of Asir's multiplication, which has no effect here.",
         {"set_upkara();", "20"},
         threshold<20>},
        {"set_uptkara([Degree])", "Another such threshold.", {"set_uptkara();", "15"}, threshold<15>},
        {"set_upfft([Degree])", "Another such threshold.", {"set_upfft();", "80"}, threshold<80>},
        {"pwrmod_ff(F)",
         "x^p modulo F over the field of setmod_ff, which has p elements.",
         {"setmod_ff(7)$ pwrmod_ff(x^2+1);", "6*x"},
         [](const Call& call) {
             return power_in_field(to_value(variable_of(call[0])), to_integer(field_characteristic()),
                                   univariate(call, 0));
         }},
        {"generic_pwrmod_ff(G,F,N)",
         "G^N modulo F over the field of setmod_ff.",
         {"setmod_ff(7)$ generic_pwrmod_ff(x+1,x^2+1,3);", "2*x+5"},
         generic_pwrmod_ff},
    }};

const BuiltinGroup field_factorisation{
    "Prime fields",
    Standing::replaceable,
    {
        {"fctr_ff(F)",
         "[[factor,multiplicity],...]: the monic irreducible factors over the field of setmod_ff.",
         {"setmod_ff(5)$ fctr_ff(x^2+1);", "[[1*x+2,1],[1*x+3,1]]"},
         [](const Call& call) { return to_value(field_factors(call)); }},
        {"irredcheck_ff(F)",
         "1 if F is irreducible over the field of setmod_ff, and 0 otherwise.",
         {"setmod_ff(7)$ irredcheck_ff(x^2+1);", "1"},
         [](const Call& call) {
             const std::vector<Factor> factors = field_factors(call);
             return Value(factors.size() == 1 && factors.front().multiplicity == 1 ? 1 : 0);
         }},
    }};

}  // namespace
}  // namespace residua::asir
