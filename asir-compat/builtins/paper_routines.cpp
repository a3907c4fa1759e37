// The routines of Shoji and Tajima's "Fast residue algorithms", with the results that their programs give.
#include "asir-compat/builtins/residue_arguments.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/algebra/quotient_ring.hpp"
#include "engine/residue/unreduced.hpp"

namespace residua::asir {
namespace {

Variable variable_of_modulus(const Call& call, std::size_t i) {
    call.require(i, call[i].kind() == Kind::polynomial, "a polynomial that is not constant");
    return only_variable(call.arguments());
}

// H/F^L, from the arguments F,L,H.
Fraction single_pole(const Call& call, Variable x) {
    return fraction_argument(call[2], make_list({make_list({call[0], call[1]})}), x);
}

Value pair_of(UnreducedValue value, Variable x) {
    return make_list({to_value(std::move(value.denominator)), to_value(std::move(value.numerator), x)});
}

Value residue(const Call& call) {
    const Variable x = variable_of_modulus(call, 0);
    const Fraction fraction = single_pole(call, x);
    return pair_of(unreduced_residue(fraction.numerator, fraction.denominator, 0), x);
}

Value residue_g(const Call& call) {
    const Variable x = only_variable(call.arguments());
    const Fraction fraction = fraction_argument(call[0], call[1], x);
    const std::vector<residua::Factor>& factors = fraction.denominator.factors();
    std::vector<UnreducedValue> values(factors.size());
    for_each_factor(fraction.denominator,
                    [&](std::size_t k) { values[k] = unreduced_residue(fraction.numerator, fraction.denominator, k); });
    for (std::size_t k = 0; k < factors.size(); ++k)
        call.interpreter().output().write(to_string(to_value(factors[k].polynomial, x)) + " : " +
                                          to_string(pair_of(std::move(values[k]), x)) + "\n");
    return {};
}

Value snoether(const Call& call) {
    const Variable x = variable_of_modulus(call, 0);
    const Fraction fraction = single_pole(call, x);
    UnreducedOperator result = unreduced_noether_operator(fraction.numerator, fraction.denominator, 0);
    ListBuilder coefficients;
    for (QPoly& coefficient : result.coefficients) coefficients.push_back(to_value(std::move(coefficient), x));
    return make_list({to_value(std::move(result.denominator)), coefficients.finish()});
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

const BuiltinGroup group{
    "The papers' routines",
    Standing::replaceable,
    {
        {"residue(F,L,H)",
         "[D,N]: the residue of H/F^L at the roots of F is N/D, not in lowest terms.",
         {"residue(x^2+1,2,1);", "[8,-2*x]"},
         residue},
        {"residue_g(Num,Den)",
         "Prints `F : [D,N]` for each factor F of Den, with the residue there as N/D.",
         {"residue_g(1,x^2-1)$", "x-1 : [2,1]\nx+1 : [2,-1]"},
         residue_g},
        {"snoether(F,L,H)",
         "[D,[a0,...]]: the Noether operator of H/F^L is the sum of (-d/dx)^(L-1-i) ai/D.",
         {"snoether(x^2+1,2,1);", "[8,[-2,-2*x]]"},
         snoether},
        {"inversePolyn(P,F)", "The inverse of P modulo F.", {"inversePolyn(2*x,x^2+1);", "-1/2*x"}, inverse_polynomial},
        {"rs(A,L,F)", "[N,D]: A^L modulo F is N/D, with N primitive.", {"rs(x+1,3,x^2+1);", "[x-1,1/2]"}, rs},
    }};

}  // namespace
}  // namespace residua::asir
