// The functions of taji_alc that describe the poles of a rational function.
#include "asir-compat/builtins/method_options.hpp"
#include "asir-compat/builtins/taji_alc/by_factor.hpp"
#include "asir-compat/builtins/taji_alc/pairs.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "engine/algebra/quotient_ring.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir::taji_alc {
namespace {

Value residues_by_factor(const Call& call) {
    ResidueOptions options = residue_options(call);
    options.method = ResidueMethod(call);
    return residue_list(parametric_fraction(call[0], call[1]), options);
}

enum class Coefficients : std::uint8_t { noether, laurent };

// The content of the Noether operator times (L-1)!.
Rational operator_content(const std::vector<Value>& coefficients, Coefficients kind) {
    const std::int64_t top = std::ssize(coefficients) - 1;
    Rational scale = kind == Coefficients::noether ? Rational(factorial(top)) : Rational(1);
    Rational common;
    for (std::int64_t i = 0; i <= top; ++i) {
        check_interrupt();
        common = gcd(common, rational_content(coefficients[i]) * scale);
        if (kind == Coefficients::laurent) scale = scale * Rational(top - i);
    }
    return common;
}

Value operator_in_form(int form, const std::vector<Value>& coefficients, Coefficients kind,
                       const FactoredDenominator& denominator, std::size_t factor) {
    if (form == 0) return make_list(coefficients);
    Rational scale = operator_scale(denominator, factor);
    if (denominator.factors().size() > 1) scale = cancelled_scale(operator_content(coefficients, kind), scale);
    const Rational permutations(factorial(coefficients.size() - 1));
    const Rational whole = scale * permutations;
    if (form == 1) return make_list(coefficients, [&](const Value& a) { return pair_from_scale(a, whole); });
    const Value outside = to_value(form == 10 ? whole : permutations);
    const auto inside = [&](const Value& a) { return form == 10 ? a * outside : pair_from_scale(a * outside, scale); };
    return make_list({make_list(coefficients, inside), outside});
}

template <Coefficients kind>
Value operators_by_factor(const Call& call) {
    const int form = numbered_option(call, "switch", {0, 1, 10, 20});
    const OperatorMethod method(call);
    const ParametricFraction fraction = parametric_fraction(call[0], call[1]);
    const QPolys& parts = fraction.numerator.parts();
    const FactoredDenominator& denominator = fraction.denominator;
    return list_by_factor(
        denominator, all_factors(denominator),
        [&](std::size_t factor) {
            return kind == Coefficients::noether
                       ? method(parts, denominator, factor)
                       : laurent_coefficients(parts, denominator, factor, denominator.factors()[factor].order);
        },
        [&](std::size_t factor, std::vector<QPolys> images) {
            const std::vector<Value> coefficients = fraction.numerator.combine(std::move(images));
            return make_list(
                {fraction.factor(factor), operator_in_form(form, coefficients, kind, denominator, factor)});
        });
}

Value term_over(Value numerator, const Value& factor, std::int64_t order) {
    return make_list({std::move(numerator), make_list({factor, Value(order)})});
}

Value whole_terms(const ParametricFraction& fraction, bool as_pair) {
    const FactoredDenominator& denominator = fraction.denominator;
    return list_by_factor(
        denominator, all_factors(denominator),
        [&](std::size_t factor) { return partial_fraction_numerator(fraction.numerator.parts(), denominator, factor); },
        [&](std::size_t factor, QPolys images) {
            const std::int64_t order = denominator.factors()[factor].order;
            Value numerator = fraction.numerator.combine(std::move(images));
            if (as_pair) {
                const auto [first, ratio] = digit_scales(denominator, factor);
                numerator = pair_from_scale(numerator, first * pow(ratio, order - 1));
            }
            return term_over(std::move(numerator), fraction.factor(factor), order);
        });
}

Value terms_by_power(const ParametricFraction& fraction, bool as_pair) {
    const FactoredDenominator& denominator = fraction.denominator;
    return list_by_factor(
        denominator, all_factors(denominator),
        [&](std::size_t factor) { return partial_fraction_digits(fraction.numerator.parts(), denominator, factor); },
        [&](std::size_t factor, std::vector<QPolys> images) {
            std::vector<Value> digits = fraction.numerator.combine(std::move(images));
            if (as_pair) {
                auto [scale, ratio] = digit_scales(denominator, factor);
                for (Value& digit : digits) {
                    digit = pair_from_scale(digit, scale);
                    scale = scale * ratio;
                }
            }
            const Value f = fraction.factor(factor);
            std::int64_t order = std::ssize(digits);
            return make_list(digits, [&](const Value& digit) { return term_over(digit, f, order--); });
        });
}

Value partial_fractions_by_factor(const Call& call) {
    const int form = numbered_option(call, "switch", {0, 1, 10, 11});
    const ParametricFraction fraction = parametric_fraction(call[0], call[1]);
    return form < 10 ? terms_by_power(fraction, form == 1) : whole_terms(fraction, form == 11);
}

Value inverse_power(const Call& call) {
    const bool as_pair = numbered_option(call, "switch", {0, 1}) == 1;
    const Variable x = only_variable(call.arguments());
    const QPoly base = dense_argument(call[0], x);
    const QuotientRing ring(dense_argument(call[1], x));
    QPoly power = ring.inverse_power(base, call.count(2));
    if (!as_pair) return to_value(std::move(power), x);
    const Rational scale = inverse_power_scale(ring, base, call.small_integer(2), power);
    return make_list({to_value(power * scale, x), to_value(scale)});
}

const BuiltinGroup principal_part_functions{
    "The module taji_alc",
    Standing::replaceable,
    {
        {"taji_alc.residue(Num,Den)",
         "[[F,Res],...]: the residues of Num/Den, the last factor first. Num may hold parameters. |switch=1 gives "
         "each as [N,D] over the integers. |pole=[F,...] keeps those factors, and gives 0 if Den has none of them. "
         "|method is as for residue_g.",
         {"taji_alc.residue(a,[[x,1],[x^2+1,2]]);", "[[x^2+1,-1/2*a],[x,a]]"},
         residues_by_factor},
        {"taji_alc.snoether(Num,Den)",
         "[[F,[a0,...]],...]: the Noether operators of Num/Den, the highest order first. |switch=1 gives each "
         "coefficient as [N,D], 10 gives [[N0,...],D], and 20 gives [[[N0,D0],...],(L-1)!]. |method is as for "
         "snoether.",
         {"taji_alc.snoether(1,(x^2+1)^2);", "[[x^2+1,[-1/4,-1/4*x]]]"},
         operators_by_factor<Coefficients::noether>},
        {"taji_alc.laurent_expansion(Num,Den)",
         "[[F,[c0,...]],...]: the coefficients of the principal parts of Num/Den, the deepest first. |switch is as "
         "for taji_alc.snoether.",
         {"taji_alc.laurent_expansion(x^2,(x-2)^3);", "[[x-2,[4,4,1]]]"},
         operators_by_factor<Coefficients::laurent>},
        {"taji_alc.cpfd(Num,Den)",
         "[[[N,[F,K]],...],...]: the partial fractions N/F^K of Num/Den, without the polynomial part. |switch=10 "
         "gives one [N,[F,L]] for each factor. 1 and 11 are as 0 and 10, with each N as a pair over the integers.",
         {"taji_alc.cpfd(1,x^2*(x+1));", "[[[1,[x+1,1]]],[[1,[x,2]],[-1,[x,1]]]]"},
         partial_fractions_by_factor},
        {"taji_alc.invpow(P,F,M)",
         "1/P^M modulo F. |switch=1 gives it as [N,D].",
         {"taji_alc.invpow(x+1,x^2+1,3);", "-1/4*x-1/4"},
         inverse_power},
    }};

}  // namespace
}  // namespace residua::asir::taji_alc
