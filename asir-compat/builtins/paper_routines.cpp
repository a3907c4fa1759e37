// The routines of the papers on residues in one variable, with the results that the authors' programs give.
#include <array>

#include "asir-compat/builtins/method_options.hpp"
#include "asir-compat/builtins/parametric_fraction.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/ideal.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/methods/local_residue.hpp"
#include "engine/methods/noether_operators.hpp"
#include "engine/methods/noether_recurrence.hpp"
#include "engine/methods/partial_fractions.hpp"
#include "engine/methods/pole.hpp"
#include "engine/residue/unreduced.hpp"

namespace residua::asir {
namespace {

Variable variable_of_modulus(const Call& call, std::size_t i) {
    call.require(i, call[i].kind() == Kind::polynomial, "a polynomial that is not constant");
    return only_variable(call.arguments().subspan(i, 1));
}

// H/F^L, from the arguments F,L,H.
ParametricFraction single_pole(const Call& call) {
    variable_of_modulus(call, 0);
    return parametric_fraction(call[2], make_list({make_list({call[0], call[1]})}));
}

// The residues of the numerator's parts, times the denominator that the authors' programs put with them.
struct UnreducedResidues {
    Rational denominator;
    QPolys numerators;
};

UnreducedResidues unreduced_residues(const ParametricFraction& fraction, std::size_t factor, ResidueMethod method) {
    QPolys values = method(fraction.numerator.parts(), fraction.denominator, factor);
    Rational scale = unreduced_denominator(fraction.denominator, factor);
    clear_denominators(values, scale);
    return {std::move(scale), std::move(values)};
}

Value pair_of(const ParametricFraction& fraction, UnreducedResidues result) {
    return make_list(
        {to_value(std::move(result.denominator)), fraction.numerator.combine(std::move(result.numerators))});
}

Value residue_of_power(const Call& call) {
    const ResidueMethod method(call);
    const ParametricFraction fraction = single_pole(call);
    return pair_of(fraction, unreduced_residues(fraction, 0, method));
}

Value residue_g(const Call& call) {
    const ResidueMethod method(call);
    const ParametricFraction fraction = parametric_fraction(call[0], call[1]);
    std::vector<UnreducedResidues> results(fraction.denominator.factors().size());
    for_each_factor(fraction.denominator, [&](std::size_t k) { results[k] = unreduced_residues(fraction, k, method); });
    for (std::size_t k = 0; k < results.size(); ++k)
        call.interpreter().output().write(to_string(fraction.factor(k)) + " : " +
                                          to_string(pair_of(fraction, std::move(results[k]))) + "\n");
    return {};
}

Value unreduced_operator(const ParametricFraction& fraction, std::vector<QPolys> operators) {
    const Rational scale = unreduced_denominator(fraction.denominator, 0);
    for (QPolys& coefficients : operators) clear_denominators(coefficients, scale);
    return make_list({to_value(scale), make_list(fraction.numerator.combine(std::move(operators)))});
}

Value snoether(const Call& call) {
    const OperatorMethod method(call);
    const ParametricFraction fraction = single_pole(call);
    return unreduced_operator(fraction, method(fraction.numerator.parts(), fraction.denominator, 0));
}

std::vector<QPolys> operators_at_single_pole(const ParametricFraction& fraction,
                                             QPolys (*method)(const QPoly&, const residua::Factor&)) {
    return for_each_numerator(fraction.numerator.parts(),
                              [&](const QPoly& part) { return method(part, fraction.denominator.factors()[0]); });
}

Value laurent1(const Call& call) {
    const ParametricFraction fraction = single_pole(call);
    return make_list(
        fraction.numerator.combine(operators_at_single_pole(fraction, noether_operator_by_linear_algebra)));
}

Value laurent2(const Call& call) {
    const ParametricFraction fraction = single_pole(call);
    return unreduced_operator(fraction, operators_at_single_pole(fraction, noether_operator_by_composition));
}

using MethodForAllFactors = QPolys (*)(const QPoly&, const FactoredDenominator&);

std::vector<Value> values_at_factors(const ParametricFraction& fraction, MethodForAllFactors method) {
    return fraction.numerator.combine(for_each_numerator(
        fraction.numerator.parts(), [&](const QPoly& part) { return method(part, fraction.denominator); }));
}

template <MethodForAllFactors method>
Value partial_fraction_terms(const Call& call) {
    const ParametricFraction fraction = parametric_fraction(call[0], call[1]);
    std::size_t next = 0;
    return make_list(values_at_factors(fraction, method), [&](const Value& numerator) {
        const std::size_t k = next++;
        return make_list({numerator, make_list({fraction.factor(k), Value(fraction.denominator.factors()[k].order)})});
    });
}

Value pfd3_res(const Call& call) {
    const ParametricFraction fraction = parametric_fraction(call[0], call[1]);
    std::size_t k = 0;
    return make_list(values_at_factors(fraction, residues_by_partial_fractions), [&](const Value& value) {
        return make_list({fraction.factor(k++), value});
    });
}

// From the arguments Den,F, where Den is argument i.
IsolatedFactor factor_of_denominator(const Call& call, std::size_t i, Variable x) {
    return isolate_factor(fraction_argument(Value(1), call[i], x).denominator, dense_argument(call[i + 1], x),
                          x.name());
}

Value recurrence(const Call& call) {
    // In the sequence of Scaling.
    const std::array names{make_string("none"), make_string("field"), make_string("upfront"), make_string("stepwise"),
                           make_string("sparse")};
    const std::optional<std::size_t> choice = option_choice(call, "scaling", names);
    const Variable x = variable_of_modulus(call, 1);
    const auto [denominator, factor] = factor_of_denominator(call, 0, x);
    ListBuilder list;
    for (QPoly& c : noether_recurrence(denominator, factor, choice ? static_cast<Scaling>(*choice) : Scaling::sparse))
        list.push_back(to_value(std::move(c), x));
    return list.finish();
}

Value local_residue(const Call& call) {
    const Variable x = variable_of_modulus(call, 2);
    const Variable t = call.variable(3);
    call.require(3, t != x, "an indeterminate other than that of the denominator");
    const auto [denominator, factor] = factor_of_denominator(call, 1, x);
    QPoly value = residue_by_adjoint(dense_argument(call[0], x), denominator, factor);
    const Value basis =
        to_value(relations_with_root(value, denominator.factors()[factor].polynomial), std::array{x, t});
    return make_list({to_value(std::move(value), x), basis.as<ListCell>().head(), basis});
}

Value inverse_polynomial(const Call& call) {
    const Variable x = variable_of_modulus(call, 1);
    return to_value(QuotientRing(dense_argument(call[1], x)).inverse(dense_argument(call[0], x)), x);
}

Value rs(const Call& call) {
    const Variable x = variable_of_modulus(call, 2);
    UnreducedValue power = primitive_power(dense_argument(call[0], x), call.count(1), dense_argument(call[2], x));
    return make_list({to_value(std::move(power.numerator), x), to_value(std::move(power.denominator))});
}

const BuiltinGroup paper_routines{
    "The papers' routines",
    Standing::own,
    {
        {"residue(F,L,H)",
         "[D,N]: the residue of H/F^L at the roots of F is N/D, not in lowest terms. |method=2005 runs Shoji and "
         "Tajima's algorithm 4.1 in place of the fastest one.",
         {"residue(x^2+1,2,1);", "[8,-2*x]"},
         residue_of_power},
        {"residue_g(Num,Den)",
         "Prints `F : [D,N]` for each factor F of Den, with the residue there as N/D. |method=2005 runs Shoji and "
         "Tajima's algorithm 4.2 in place of the fastest one.",
         {"residue_g(1,x^2-1)$", "x-1 : [2,1]\nx+1 : [2,-1]"},
         residue_g},
        {"snoether(F,L,H)",
         "[D,[a0,...]]: the Noether operator of H/F^L is the sum of (-d/dx)^(L-1-i) ai/D. |method=2004 runs Kato and "
         "Tajima's algorithm in place of the fastest one, and |method=2005 Shoji and Tajima's.",
         {"snoether(x^2+1,2,1);", "[8,[-2,-2*x]]"},
         snoether},
        {"laurent1(F,L,H)",
         "[a0/D,...]: the coefficients of snoether(F,L,H), by linear algebra.",
         {"laurent1(x^2+1,2,1);", "[-1/4,-1/4*x]"},
         laurent1},
        {"laurent2(F,L,H)",
         "As snoether(F,L,H), by the extended Euclidean algorithm and composition of operators.",
         {"laurent2(x^2+1,2,1);", "[8,[-2,-2*x]]"},
         laurent2},
        {"pfd1(Num,Den)",
         "[[N,[F,L]],...]: the partial fractions N/F^L of Num/Den, without the polynomial part, by undetermined "
         "coefficients.",
         {"pfd1(1,x^2*(x+1));", "[[-x+1,[x,2]],[1,[x+1,1]]]"},
         partial_fraction_terms<partial_fractions_by_linear_algebra>},
        {"pfd2(Num,Den)",
         "As pfd1, by the extended Euclidean algorithm.",
         {"pfd2(1,x^2*(x+1));", "[[-x+1,[x,2]],[1,[x+1,1]]]"},
         partial_fraction_terms<partial_fractions_by_euclid>},
        {"pfd3(Num,Den)",
         "As pfd1, by the differential equation of 1/Den.",
         {"pfd3(1,x^2*(x+1));", "[[-x+1,[x,2]],[1,[x+1,1]]]"},
         partial_fraction_terms<partial_fractions_by_differential_equation>},
        {"pfd3_res(Num,Den)",
         "[[F,Res],...]: the residues of Num/Den, from the terms that pfd3 gives.",
         {"pfd3_res(1,x^2*(x+1));", "[[x,-1],[x+1,1]]"},
         pfd3_res},
        {"noether_recurrence(Den,F)",
         "[c0,...]: the terms of Shoji and Tajima's recurrence for 1/Den at its factor F. |scaling= \"none\", "
         "\"field\", \"upfront\", \"stepwise\" or \"sparse\" (the default) says how fractions are avoided when F is "
         "not "
         "monic.",
         {"noether_recurrence([[2*x^2+1,3]],2*x^2+1);", "[1,-12,48]"},
         recurrence},
        {"local_residue(Num,Den,F,T)",
         "[Res,E,G]: the residue of Num/Den at the factor F, by the adjoint of the annihilator; its minimal polynomial "
         "in the indeterminate T; and the reduced lexicographic basis that ties T to the pole.",
         {"local_residue(1,(x^2+1)^2,x^2+1,t);", "[-1/4*x,16*t^2+1,[16*t^2+1,x+4*t]]"},
         local_residue},
        {"inversePolyn(P,F)", "The inverse of P modulo F.", {"inversePolyn(2*x,x^2+1);", "-1/2*x"}, inverse_polynomial},
        {"rs(A,L,F)", "[N,D]: A^L modulo F is N/D, with N primitive.", {"rs(x+1,3,x^2+1);", "[x-1,1/2]"}, rs},
    }};

}  // namespace
}  // namespace residua::asir
