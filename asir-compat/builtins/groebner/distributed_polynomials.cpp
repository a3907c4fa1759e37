// Making distributed polynomials and taking them apart.
#include "asir-compat/builtins/groebner/arguments.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/distributed_reduction.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/modular.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

// Zero for zero, and else function(the first argument).
template <auto function>
Value or_zero(const Call& call) {
    return distributed_or_zero(call, 0).is_zero() ? Value() : function(call[0].as<Distributed>());
}

Value dp_ptod(const Call& call) { return to_distributed(call.polynomial(0), call.variables(1)); }

// As in Asir, the residues of dp_mod become integers again; those of setmod_ff and those inside a polynomial stay.
Value dp_dtop(const Call& call) {
    const auto lift = [](const Value& coefficient) {
        const auto* residue = coefficient.get_if<Modular>();
        return residue != nullptr && residue->number_type() == NumberType::modular ? residue->residue : coefficient;
    };
    return to_recursive_or_zero(map_coefficients(distributed_or_zero(call, 0), lift), call.variables(1));
}

Value head_with_coefficient(const Distributed& f) { return make_distributed_term(f.monomial(0), f.coefficient(0)); }
Value head_monomial(const Distributed& f) { return make_distributed_term(f.monomial(0)); }
Value head_coefficient(const Distributed& f) { return f.coefficient(0); }
Value rest(const Distributed& f) { return f.rest(); }
Value head_degree(const Distributed& f) { return Value(current_term_order().degree(f.monomial(0))); }
Value sugar(const Distributed& f) { return Value(f.sugar()); }

Value dp_set_sugar(const Call& call) {
    if (!distributed_or_zero(call, 0).is_zero()) distributed(call, 0).set_sugar(call.small_integer(1));
    return {};
}

Value dp_etov(const Call& call) {
    std::vector<Value> exponents;
    for (const Exponent exponent : distributed(call, 0).monomial(0)) exponents.emplace_back(exponent);
    return make_vector(std::move(exponents));
}

Value dp_vtoe(const Call& call) { return make_distributed_monomial(call.vector(0).items()); }

std::vector<Value> coefficients(const Distributed& f) {
    std::vector<Value> all(f.size());
    for (std::size_t k = 0; k < f.size(); ++k) all[k] = f.coefficient(k);
    return all;
}

Value dp_dtov(const Call& call) { return make_vector(coefficients(distributed(call, 0))); }

using Heads = std::pair<std::span<const Exponent>, std::span<const Exponent>>;

Heads two_heads(const Call& call) {
    Heads heads{distributed(call, 0).monomial(0), distributed(call, 1).monomial(0)};
    require_same_ring(call[0], call[1]);
    return heads;
}

Value dp_lcm(const Call& call) { return make_distributed_term(std::apply(monomial_lcm, two_heads(call))); }
Value dp_subd(const Call& call) { return make_distributed_term(std::apply(monomial_quotient, two_heads(call))); }

Value dp_redble(const Call& call) {
    const auto [multiple, divisor] = two_heads(call);
    return Value(monomial_divides(divisor, multiple) ? 1 : 0);
}

Value dp_cri2(const Call& call) {
    const auto [a, b] = two_heads(call);
    return Value(std::ranges::equal(a, b, [](Exponent i, Exponent j) { return i == 0 || j == 0; }) ? 1 : 0);
}

Value homogenised(const Distributed& f) {
    std::int64_t top = current_term_order().degree(f.monomial(0));
    for (std::size_t k = 1; k < f.size(); ++k) top = std::max(top, current_term_order().degree(f.monomial(k)));
    DistributedTerms terms{f.variable_count() + 1};
    for (std::size_t k = 0; k < f.size(); ++k) {
        terms.push_back(f.monomial(k), f.coefficient(k));
        terms.exponents.push_back(checked_exponent(top - current_term_order().degree(f.monomial(k))));
    }
    return make_distributed(std::move(terms));
}

Value dehomogenised(const Distributed& f) {
    if (f.variable_count() == 0) throw DomainError("the polynomial has no variable to remove");
    DistributedTerms terms{f.variable_count() - 1};
    for (std::size_t k = 0; k < f.size(); ++k)
        terms.push_back(f.monomial(k).first(terms.variable_count), f.coefficient(k));
    return make_distributed(std::move(terms));
}

const Value& polynomial_coefficient(const Value& coefficient) {
    if (!coefficient.is_polynomial())
        throw DomainError("the coefficients must be polynomials, not " + describe(coefficient));
    return coefficient;
}

Value content(const Distributed& f) {
    Rational common;
    for (std::size_t k = 0; k < f.size(); ++k)
        common = gcd(common, numeric_content(polynomial_coefficient(f.coefficient(k))));
    return to_value(std::move(common));
}

Value without_content(const Value& polynomial) {
    return polynomial.is_zero() ? polynomial : polynomial / content(polynomial.as<Distributed>());
}

Value dp_ptozp(const Call& call) { return without_content(distributed_or_zero(call, 0)); }

Value dp_prim(const Call& call) {
    if (distributed_or_zero(call, 0).is_zero()) return {};
    Value polynomial = call[0];
    for (std::size_t k = 0; k < polynomial.as<Distributed>().size(); ++k)
        if (const Value& coefficient = polynomial.as<Distributed>().coefficient(k);
            coefficient.kind() == Kind::quotient)
            polynomial = map_coefficients(polynomial * denominator_of(coefficient), cancelled);
    return without_content(without_polynomial_content(map_coefficients(polynomial, polynomial_coefficient)));
}

Value magnitude(const Distributed& f) {
    std::int64_t bits = 0;
    for (std::size_t k = 0; k < f.size(); ++k)
        for_each_number(polynomial_coefficient(f.coefficient(k)), [&](const Value& number) {
            if (!number.is_rational()) throw DomainError("the coefficients must be rational, not " + describe(number));
            const RationalView view(number);
            bits += view->numerator().bits() + (number.is_integer() ? 0 : view->denominator().bits());
        });
    return Value(bits);
}

Value dp_mod(const Call& call) {
    Value polynomial = distributed_or_zero(call, 0);
    for (const Value& item : ListView(call.list(2))) {
        const std::vector<Value> pair = item.is_list() ? list_items(item) : std::vector<Value>();
        call.require(2, pair.size() == 2 && as_variable(pair[0]) && pair[1].is_polynomial(),
                     "a list of [Variable,Value]");
        polynomial =
            map_coefficients(polynomial, [&](const Value& c) { return substitute(c, *as_variable(pair[0]), pair[1]); });
    }
    return distributed_modulo(polynomial, prime(call, 1));
}

Value dp_rat(const Call& call) {
    return map_coefficients(distributed_or_zero(call, 0),
                            [](const Value& c) { return lifted(polynomial_coefficient(c)); });
}

Value dp_symb_add(const Call& call) {
    const auto one = [](const Value& /*coefficient*/) { return Value(1); };
    return map_coefficients(
        map_coefficients(distributed_or_zero(call, 0), one) + map_coefficients(distributed_or_zero(call, 1), one), one);
}

// The grading by the first row of the current order.
TermOrder top_grading(const Distributed& f) {
    if (current_term_order().matrix.empty())
        throw DomainError("the current order must be a matrix or have a top weight");
    return {.weights = current_term_order().restricted_to(f.variable_count()).matrix.front()};
}

Value top_weight(const Distributed& f) { return Value(top_grading(f).degree(f.monomial(0))); }

Value initial_form(const Distributed& f) {
    const TermOrder grading = top_grading(f);
    DistributedTerms terms{f.variable_count()};
    for (std::size_t k = 0; k < f.size(); ++k)
        if (grading.degree(f.monomial(k)) == grading.degree(f.monomial(0)))
            terms.push_back(f.monomial(k), f.coefficient(k));
    return make_distributed(std::move(terms));
}

const BuiltinGroup distributed_polynomials{
    "Distributed polynomials",
    Standing::reserved,
    {
        {"dp_ptod(F,Variables)",
         "F as a distributed polynomial in the current order. Other variables go into the coefficients.",
         {"dp_ptod(a*x^2-y,[x,y]);", "(a)*<<2,0>>+(-1)*<<0,1>>"},
         dp_ptod},
        {"dp_dtop(D,Variables)",
         "A distributed polynomial as an ordinary one; negative exponents give a rational function, and the residues "
         "of dp_mod give integers.",
         {"dp_dtop(<<2,0>>-<<0,1>>,[x,y]);", "x^2-y"},
         dp_dtop},
        {"dp_hm(D)",
         "The head term with its coefficient.",
         {"dp_hm(3*<<2>>+<<1>>);", "(3)*<<2>>"},
         or_zero<head_with_coefficient>},
        {"dp_ht(D)",
         "The head term with the coefficient 1.",
         {"dp_ht(3*<<2>>+<<1>>);", "(1)*<<2>>"},
         or_zero<head_monomial>},
        {"dp_hc(D)", "The coefficient of the head term.", {"dp_hc(3*<<2>>+<<1>>);", "3"}, or_zero<head_coefficient>},
        {"dp_rest(D)", "D without its head term.", {"dp_rest(3*<<2>>+<<1>>);", "(1)*<<1>>"}, or_zero<rest>},
        {"dp_td(D)",
         "The degree of the head term, weighted by dp_set_weight.",
         {"dp_td(<<2,3>>);", "5"},
         or_zero<head_degree>},
        {"dp_sugar(D)",
         "The sugar: the degree that D would have, had the computation that made it been homogeneous.",
         {"dp_sugar(dp_rest(<<3>>+<<1>>));", "3"},
         or_zero<sugar>},
        {"dp_set_sugar(D,Sugar)",
         "Changes the sugar of D in place.",
         {"D=<<1>>$ dp_set_sugar(D,4)$ dp_sugar(D);", "4"},
         dp_set_sugar},
        {"dp_etov(D)", "The exponents of the head term as a vector.", {"dp_etov(<<2,3>>);", "[ 2 3 ]"}, dp_etov},
        {"dp_vtoe(Vector)",
         "The monomial with these exponents.",
         {"dp_vtoe(newvect(2,[2,3]));", "(1)*<<2,3>>"},
         dp_vtoe},
        {"dp_dtov(D)",
         "The coefficients as a vector, the head's first.",
         {"dp_dtov(3*<<2>>+<<1>>);", "[ 3 1 ]"},
         dp_dtov},
        {"dp_lcm(D,E)",
         "The least common multiple of the head terms.",
         {"dp_lcm(<<2,1>>,<<1,3>>);", "(1)*<<2,3>>"},
         dp_lcm},
        {"dp_subd(D,E)",
         "The quotient of the head terms, with the coefficient 1.",
         {"dp_subd(<<2,3>>,<<1,3>>);", "(1)*<<1,0>>"},
         dp_subd},
        {"dp_redble(D,E)",
         "1 if the head term of E divides that of D.",
         {"dp_redble(<<2,3>>,<<1,3>>);", "1"},
         dp_redble},
        {"dp_cri2(D,E)",
         "1 if the head terms have no variable in common.",
         {"dp_cri2(<<2,0>>,<<0,3>>);", "1"},
         dp_cri2},
        {"dp_homo(D)",
         "D made homogeneous by one more variable, the last.",
         {"dp_homo(<<2>>+<<0>>);", "(1)*<<2,0>>+(1)*<<0,2>>"},
         or_zero<homogenised>},
        {"dp_dehomo(D)",
         "D with its last variable set to 1.",
         {"dp_dehomo(<<2,0>>+<<0,2>>);", "(1)*<<2>>+(1)*<<0>>"},
         or_zero<dehomogenised>},
        {"dp_sort(D)",
         "D with its terms sorted by the current order.",
         {"D=<<1,0>>+<<0,2>>$ dp_ord(2)$ dp_sort(D);", "(1)*<<1,0>>+(1)*<<0,2>>"},
         or_zero<sorted_again>},
        {"dp_cont(D)",
         "The positive rational number that dp_ptozp divides by.",
         {"dp_cont(6*<<1>>+4*<<0>>);", "2"},
         or_zero<content>},
        {"dp_ptozp(D)",
         "D scaled by a positive rational number, so that its numbers are coprime integers.",
         {"dp_ptozp(<<1>>/2+<<0>>/3);", "(3)*<<1>>+(2)*<<0>>"},
         dp_ptozp},
        {"dp_prim(D)",
         "As dp_ptozp, but also removes denominators and common factors that are polynomials.",
         {"dp_prim(2*a^2*<<1>>+2*a*<<0>>);", "(a)*<<1>>+(1)*<<0>>"},
         dp_prim},
        {"dp_mag(D)",
         "The number of bits in all numerators and denominators.",
         {"dp_mag(5*<<1>>+<<0>>);", "4"},
         or_zero<magnitude>},
        {"dp_mod(D,Prime,Substitutions)",
         "D modulo a prime, after substituting [[Variable,Value],...] in its coefficients.",
         {"dp_mod(a*<<1>>-<<0>>,7,[[a,9]]);", "(2)*<<1>>+(6)*<<0>>"},
         dp_mod},
        {"dp_rat(D)",
         "D with integers in place of residues.",
         {"2*dp_rat(dp_mod(-<<1>>,7,[]));", "(12)*<<1>>"},
         dp_rat},
        {"dp_symb_add(D,E)",
         "The sum of the monomials that occur in either.",
         {"dp_symb_add(3*<<2>>+<<1>>,-<<1>>);", "(1)*<<2>>+(1)*<<1>>"},
         dp_symb_add},
        {"dp_order(D)",
         "The weight of the head term under the first row of the current matrix order.",
         {"dp_ord(newmat(1,2,[[5,1]]))$ dp_order(<<1,2>>);", "7"},
         or_zero<top_weight>},
        {"dp_initial_term(D)",
         "The terms whose weight is dp_order(D).",
         {"dp_ord(newmat(1,2,[[1,0]]))$ dp_initial_term(<<1,1>>+<<1,0>>+<<0,3>>);", "(1)*<<1,1>>+(1)*<<1,0>>"},
         or_zero<initial_form>},
    }};

}  // namespace
}  // namespace residua::asir
