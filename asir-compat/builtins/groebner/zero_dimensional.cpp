// The functions of the libraries gr and primdec that work in a quotient algebra.
#include "asir-compat/builtins/groebner/arguments.hpp"
#include "asir-compat/builtins/groebner/ideal_problem.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/ideal.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "engine/ideal/zero_dimensional/zeros.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

using zero_dimensional::QuotientAlgebra;
using zero_dimensional::Zeros;

TermOrder lex() { return {.rest = SimpleOrder::lex}; }

// The arguments (G,V,Order,...). The basis is computed anew: that is quick if G is one, and right if it is not.
struct OrderedIdeal {
    std::vector<Variable> variables;
    TermOrder order;
    std::vector<ZPolynomial> basis;

    explicit OrderedIdeal(const Call& call)
        : variables(ring_variables(call, 1)),
          order(to_term_order(call[2], variables.size())),
          basis(groebner_basis(to_generators(call.items(0), variables, order), order)) {}

    bool is_zero_dimensional() const { return has_finite_staircase(head_monomials(basis), variables.size()); }
    QuotientAlgebra algebra() const { return {basis, variables.size(), order}; }
};

// Eliminates V from G and T - P.
Value eliminant(const Call& call, const Value& modulus) {
    std::vector<Variable> variables = ring_variables(call, 1);
    const TermOrder order{.blocks = {{SimpleOrder::graded_reverse_lex, variables.size()}}};
    const Variable unknown = call.variable(4);
    std::vector<Value> polynomials = call.items(0);
    const bool is_new = std::ranges::count(variables, unknown) == 0 &&
                        std::ranges::count(variables_of(make_list({call[0], call[3]})), unknown) == 0;
    call.require(4, is_new, "a new indeterminate");
    polynomials.push_back(to_value(unknown) - call.polynomial(3));
    variables.push_back(unknown);
    Value smallest = solve({std::move(polynomials), variables, order, modulus}).value().front();
    variables.pop_back();
    if (std::ranges::any_of(variables, [&](Variable variable) { return degree_in(smallest, variable) > 0; }))
        throw DomainError("the polynomial satisfies no equation: the ideal is not zero-dimensional");
    return smallest;
}

// Linear algebra needs rational coefficients; other ideals take the general route.
Value minipoly(const Call& call) {
    const Variable unknown = call.variable(4);
    const std::vector<Variable> variables = ring_variables(call, 1);
    if (!is_over_rationals(call.items(0), variables) || !is_over_rationals({&call[3], 1}, variables))
        return eliminant(call, Value());
    const OrderedIdeal ideal(call);
    const QuotientAlgebra algebra = ideal.algebra();
    const QPolynomial polynomial = to_q_polynomial(call[3], variables, ideal.order);
    return to_value(algebra.minimal_polynomial(algebra.element(polynomial)), unknown);
}

Value minipolym(const Call& call) { return eliminant(call, prime(call, 5)); }

std::vector<Variable> reordered_variables(const Call& call) {
    std::vector<Variable> variables = ring_variables(call, 3);
    call.require(3, std::ranges::is_permutation(variables, call.variables(1)), "the same variables in some order");
    return variables;
}

std::vector<ZPolynomial> lex_basis(const Call& call, std::span<const Variable> variables) {
    const OrderedIdeal ideal(call);
    if (!ideal.is_zero_dimensional()) return groebner_basis(to_generators(call.items(0), variables, lex()), lex());
    const QuotientAlgebra algebra = ideal.algebra();
    std::vector<zero_dimensional::QMatrix> matrices;
    for (const Variable variable : variables)
        matrices.push_back(
            algebra.multiplications()[std::ranges::find(ideal.variables, variable) - ideal.variables.begin()]);
    zero_dimensional::Orbit elements(matrices, algebra.one());
    return find_relations(elements, lex()).basis;
}

Value tolex(const Call& call) {
    const std::vector<Variable> variables = reordered_variables(call);
    if (!is_over_rationals(call.items(0), variables))
        return make_list(solve({call.items(0), variables, lex()}).value());
    return to_value(lex_basis(call, variables), variables);
}

Value tolexm(const Call& call) {
    std::vector<Value> basis = solve({call.items(0), reordered_variables(call), lex(), prime(call, 4)}).value();
    std::ranges::reverse(basis);
    return make_list(basis);
}

Value tolex_gsl(const Call& call) {
    using zero_dimensional::in_last_variable;
    const std::vector<Variable> variables = reordered_variables(call);
    const std::vector<ZPolynomial> basis = lex_basis(call, variables);
    const std::vector<Monomial> heads = head_monomials(basis);
    const std::size_t n = variables.size();
    if (!has_finite_staircase(heads, n)) throw DomainError("the ideal is not zero-dimensional");
    const auto is_linear = [](const Monomial& head) { return TermOrder{}.degree(head) == 1; };
    if (n == 0 || basis.size() != n || heads[0].back() == 0 || !std::all_of(heads.begin() + 1, heads.end(), is_linear))
        return to_value(basis, variables);
    const QPoly first = in_last_variable(basis[0]);
    const QPoly slope = derivative(first);
    // At a multiple root the derivative vanishes, and the quotients would say nothing.
    if (!gcd(first, slope).is_constant()) return to_value(basis, variables);
    const Variable last = variables.back();
    ListBuilder list;
    for (std::size_t i = 0; i + 1 < n; ++i) {
        const ZPolynomial& element = basis[n - 1 - i];
        const QPoly top = in_last_variable(element, 1) * slope % first / Rational(-element.coefficients[0]);
        const Rational bottom(top.denominator());
        list.push_back(make_list({to_value(variables[i]), to_value(top * bottom, last), to_value(bottom)}));
    }
    list.push_back(make_list({to_value(last), to_value(first, last), to_value(slope, last)}));
    return list.finish();
}

// Of the arguments (B,V).
QuotientAlgebra algebra_of(const Call& call, std::span<const Variable> variables) {
    call.require(1, !variables.empty(), "a list of at least one indeterminate");
    return QuotientAlgebra::of_ideal(to_generators(call.items(0), variables, TermOrder{}), variables.size());
}

Value radical(const Call& call) {
    const std::vector<Variable> variables = ring_variables(call, 1);
    const TermOrder order = to_term_order(call[2], variables.size());
    call.require(2, order.is_well_order(variables.size()), "an order that puts every variable above 1");
    const QuotientAlgebra algebra = algebra_of(call, variables);
    return algebra.dimension() == 0 ? make_list({Value(1)}) : to_value(Zeros(algebra).radical(order), variables);
}

Value decomposition(const Call& call, bool with_primary_ideals) {
    const std::vector<Variable> variables = ring_variables(call, 1);
    const QuotientAlgebra algebra = algebra_of(call, variables);
    if (algebra.dimension() == 0) {
        const Value whole = make_list({Value(1)});
        return make_list({with_primary_ideals ? make_list({whole, whole}) : whole});
    }
    const Zeros zeros(algebra);
    std::optional<zero_dimensional::PrimaryIdeals> primary;
    return make_list(zeros.components(), [&](const Zeros::Component& component) {
        Value points = to_value(zeros.prime(component).basis, variables);
        if (!with_primary_ideals) return points;
        if (component.multiplicity == 1) return make_list({points, points});
        if (!primary) primary.emplace(algebra, zeros);
        return make_list({to_value(primary->basis(component, lex()), variables), points});
    });
}

const BuiltinGroup zero_dimensional_ideals{
    "Zero-dimensional ideals",
    Standing::replaceable,
    {
        {"minipoly(G,V,Order,P,T)",
         "The minimal polynomial in T of P modulo the zero-dimensional ideal with the Groebner basis G.",
         {"minipoly([x^2-2,y^2-3],[x,y],0,x+y,t);", "t^4-10*t^2+1"},
         minipoly},
        {"gr_minipoly(B,V,Order,P,T,Homo)",
         "As minipoly, for any generators B. Homo is ignored.",
         {"gr_minipoly([x*y-1,x^2+y^2-4],[x,y],0,x+y,t,0);", "t^2-6"},
         minipoly},
        {"minipolym(G,V,Order,P,T,Prime)",
         "As minipoly, modulo a prime.",
         {"minipolym([x^2-2,y^2-3],[x,y],0,x+y,t,7);", "t^4+4*t^2+1"},
         minipolym},
        {"tolex(G,V,Order,W)",
         "The lex basis, for the variables in the order W, of the ideal with the Groebner basis G.",
         {"tolex([x^2-y,y^2-2],[x,y],0,[y,x]);", "[x^4-2,-x^2+y]"},
         tolex},
        {"tolex_tl(G,V,Order,W,Homo)",
         "The same as tolex. Homo is ignored.",
         {"tolex_tl([x^2-y,y^2-2],[x,y],0,[y,x],0);", "[x^4-2,-x^2+y]"},
         tolex},
        {"tolex_d(G,V,Order,W,Processes)",
         "The same as tolex, which uses threads. Processes is ignored.",
         {"tolex_d([x^2-y,y^2-2],[x,y],0,[y,x],[]);", "[x^4-2,-x^2+y]"},
         tolex},
        {"lex_hensel(B,V,Order,W,Homo)",
         "As tolex, for any generators B. Homo is ignored.",
         {"lex_hensel([x*y-1,x^2-y],[x,y],0,[x,y],0);", "[y^3-1,x-y^2]"},
         tolex},
        {"lex_tl(B,V,Order,W,Homo)",
         "The same as lex_hensel.",
         {"lex_tl([x*y-1,x^2-y],[x,y],0,[x,y],0);", "[y^3-1,x-y^2]"},
         tolex},
        {"tolexm(G,V,Order,W,Prime)",
         "As tolex, modulo a prime, with the largest head first.",
         {"tolexm([x*y-1,x^2-y],[x,y],0,[x,y],7);", "[x+6*y^2,y^3+6]"},
         tolexm},
        {"tolex_gsl(G,V,Order,W)",
         "If the zeros are simple and the last variable z of W tells them apart: [[x,N,D],...,[z,F,F']], which says "
         "that F(z)=0 and x=N/(D*F'). Otherwise the lex basis.",
         {"tolex_gsl([x-y^2,y^3-2],[x,y],2,[x,y]);", "[[x,6*y,1],[y,y^3-2,3*y^2]]"},
         tolex_gsl},
        {"tolex_gsl_d(G,V,Order,W,Processes)",
         "The same as tolex_gsl, which uses threads. Processes is ignored.",
         {"tolex_gsl_d([x-y^2,y^3-2],[x,y],2,[x,y],[]);", "[[x,6*y,1],[y,y^3-2,3*y^2]]"},
         tolex_gsl},
        {"lex_hensel_gsl(B,V,Order,W,Homo)",
         "As tolex_gsl, for any generators B. Homo is ignored.",
         {"lex_hensel_gsl([x*y-2,x-y^2],[x,y],0,[x,y],0);", "[[x,6*y,1],[y,y^3-2,3*y^2]]"},
         tolex_gsl},
        {"radical(B,V,Order)",
         "The reduced Groebner basis of the radical of a zero-dimensional ideal over Q, smallest head first.",
         {"radical([(x^2-2)^3,(x-y)^2],[x,y],2);", "[y^2-2,x-y]"},
         radical},
        {"primadec(B,V)",
         "[[Primary,Prime],...]: the primary decomposition over Q of a zero-dimensional ideal, in lex bases.",
         {"primadec([x^2,y^2-y],[x,y]);", "[[[y,x^2],[y,x]],[[y-1,x^2],[y-1,x]]]"},
         [](const Call& call) { return decomposition(call, true); }},
        {"primedec(B,V)",
         "The prime ideals over Q of the radical of a zero-dimensional ideal, in lex bases.",
         {"primedec([x^2-2,y^2-2],[x,y]);", "[[y^2-2,x+y],[y^2-2,x-y]]"},
         [](const Call& call) { return decomposition(call, false); }},
    }};

}  // namespace
}  // namespace residua::asir
