// Division, gcds, resultants and factorisation of polynomials.
#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/modular.hpp"
#include "asir-compat/value/modular_polynomial.hpp"

namespace residua::asir {
namespace {

// The third argument, or else the divisor's main variable. A number divides exactly, in whichever variable.
Variable division_variable(const Call& call) {
    return call.size() > 2 ? call.variable(2) : main_variable(call.polynomial(1)).value_or(Variable::named("x"));
}

Division divide(const Call& call) { return divide_in(call.polynomial(0), call.polynomial(1), division_variable(call)); }

Value quotient_and_remainder(const Division& division) { return make_list({division.quotient, division.remainder}); }

Division only_remainder(const Value& dividend, const Value& divisor, Variable variable) {
    return {Value(), remainder_in(dividend, divisor, variable)};
}

Division divide_modulo(const Call& call, decltype(divide_in) method = divide_in) {
    word_prime(call[2]);
    const Value divisor = to_modular(call.polynomial(1), call[2]);
    const Variable variable =
        call.size() > 3 ? call.variable(3) : main_variable(divisor).value_or(Variable::named("x"));
    const auto [quotient, remainder] = method(to_modular(call.polynomial(0), call[2]), divisor, variable);
    return {lifted(quotient), lifted(remainder)};
}

// The variable of cont and prim, whose first argument is not a number.
Variable content_variable(const Call& call) { return call.size() > 1 ? call.variable(1) : *main_variable(call[0]); }

Value cont(const Call& call) {
    return call.polynomial(0).is_number() ? call[0] : content_in(call[0], content_variable(call));
}

Value prim(const Call& call) { return call.polynomial(0).is_zero() ? Value() : *exact_quotient(call[0], cont(call)); }

Value prem(const Call& call) {
    const std::vector<Variable> variables = variables_of(make_list({call.polynomial(0), call.polynomial(1)}));
    return pseudo_remainder(call[0], call[1],
                            call.size() > 2 || variables.empty() ? division_variable(call) : variables.front());
}

Value fctr(const Call& call) { return to_value(factorise(call.polynomial(0))); }

Value inva_mod(const Call& call) {
    word_prime(call[1]);
    Value previous = to_modular(
        call.require(0, variables_of(call.polynomial(0)).size() == 1, "a polynomial in one variable"), call[1]);
    const Variable x = *main_variable(call[0]);
    call.require(2, variables_of(make_list({call[0], call.polynomial(2)})).size() == 1,
                 "a polynomial in the same variable");
    // The extended Euclidean algorithm keeps current = cofactor * A modulo F.
    Value current = remainder_in(to_modular(call[2], call[1]), previous, x);
    Value previous_cofactor;
    Value cofactor(1);
    while (!current.is_number()) {
        const auto [quotient, remainder] = divide_in(previous, current, x);
        previous = std::exchange(current, remainder);
        previous_cofactor = std::exchange(cofactor, previous_cofactor - quotient * cofactor);
    }
    return current.is_zero() ? Value() : lifted(cofactor / current);
}

Value tdiv(const Call& call) {
    if (call.polynomial(1).is_zero()) return {};
    return (call.size() > 2 ? exact_quotient_modulo(call.polynomial(0), call.polynomial(1), call[2])
                            : exact_quotient(call.polynomial(0), call.polynomial(1)))
        .value_or(Value());
}

Value ptozp(const Call& call) {
    Value primitive = primitive_part(call.polynomial(0));
    if (!call.option("factor")) return primitive;
    return make_list({primitive, to_value(numeric_content(call[0]))});
}

Value gcd_over_q(const Call& call) {
    if (call.size() > 2) return gcd_modulo(call.polynomial(0), call.polynomial(1), call[2]);
    if (call.polynomial(0).is_zero() || call.polynomial(1).is_zero()) return call[0] + call[1];
    return polynomial_gcd(call[0], call[1]);
}

Value gcd_over_z(const Call& call) {
    if (call.polynomial(0).is_zero() || call.polynomial(1).is_zero()) return call[0] + call[1];
    return polynomial_gcd(call[0], call[1]) * to_value(gcd(numeric_content(call[0]), numeric_content(call[1])));
}

Value lcm_over_q(const Call& call) {
    if (call.polynomial(0).is_zero() || call.polynomial(1).is_zero()) return {};
    const Value left = primitive_part(call[0]);
    return *exact_quotient(left, polynomial_gcd(left, call[1])) * primitive_part(call[1]);
}

Value res(const Call& call) {
    if (call.size() == 3 || call[3].is_zero())
        return resultant(call.polynomial(1), call.polynomial(2), call.variable(0));
    const Value left = reduced_modulo(call.polynomial(1), call[3]);
    return reduced_modulo(resultant(left, reduced_modulo(call.polynomial(2), call[3]), call.variable(0)), call[3]);
}

const BuiltinGroup division{
    "Division and factorisation",
    Standing::reserved,
    {
        {"sdiv(F,G[,V])",
         "The quotient of F by G as polynomials in V, by default the main variable of G.",
         {"sdiv(x^3,2*x-1);", "1/2*x^2+1/4*x+1/8"},
         [](const Call& call) { return divide(call).quotient; }},
        {"srem(F,G[,V])",
         "The remainder that goes with sdiv.",
         {"srem(x^5,x^2-2);", "4*x"},
         [](const Call& call) {
             return remainder_in(call.polynomial(0), call.polynomial(1), division_variable(call));
         }},
        {"sqr(F,G[,V])",
         "[sdiv(F,G,V),srem(F,G,V)].",
         {"sqr(x^2,x-1);", "[x+1,1]"},
         [](const Call& call) { return quotient_and_remainder(divide(call)); }},
        {"prem(F,G[,V])",
         "The pseudo-remainder: that of F times the power of G's leading coefficient that makes every step exact.",
         {"prem(x^2+b,a*x+1);", "b*a^2+1"},
         prem},
        {"sdivm(F,G,Prime[,V])",
         "As sdiv, modulo the prime.",
         {"sdivm(x^2,2*x+1,5);", "3*x+1"},
         [](const Call& call) { return divide_modulo(call).quotient; }},
        {"sremm(F,G,Prime[,V])",
         "As srem, modulo the prime.",
         {"sremm(x^2,2*x+1,5);", "4"},
         [](const Call& call) { return divide_modulo(call, only_remainder).remainder; }},
        {"sqrm(F,G,Prime[,V])",
         "As sqr, modulo the prime.",
         {"sqrm(x^2,2*x+1,5);", "[3*x+1,4]"},
         [](const Call& call) { return quotient_and_remainder(divide_modulo(call)); }},
        {"inva_mod(F,Prime,A)",
         "The inverse of A modulo F and the prime; 0 if there is none.",
         {"inva_mod(x^2+1,7,x+1);", "3*x+4"},
         inva_mod},
        {"cont(P[,V])",
         "The greatest common divisor, numbers included, of the coefficients of P in V, by default its main variable.",
         {"cont(2*y*x+4*y);", "2*y"},
         cont},
        {"prim(P[,V])", "P divided by cont(P,V).", {"prim(2*y*x+4*y);", "x+2"}, prim},
        {"tdiv(F,G[,Prime])",
         "F/G if G divides F, over Q or modulo the prime; otherwise 0.",
         {"tdiv(x^2-y^2,x-y);", "x+y"},
         tdiv},
        {"ptozp(P)",
         "P divided by the positive rational that leaves coprime integer coefficients. |factor=1 gives [result,that "
         "rational].",
         {"ptozp(-x/2+1/3);", "-3*x+2"},
         ptozp},
        {"gcd(F,G[,Prime])",
         "The greatest common divisor over Q, primitive with a positive leading number, or modulo the prime.",
         {"gcd(2*x^2-2,4*x+4);", "x+1"},
         gcd_over_q},
        {"gcdz(F,G)", "The greatest common divisor over the integers.", {"gcdz(2*x^2-2,4*x+4);", "2*x+2"}, gcd_over_z},
        {"lcm(F,G)",
         "The least common multiple over Q, without numeric content.",
         {"lcm(4*x,6*x^2);", "x^2"},
         lcm_over_q},
        {"red(R)",
         "R in lowest terms, also inside lists and arrays.",
         {"red((x^2-1)/(2*x+2));", "1/2*x-1/2"},
         [](const Call& call) { return map_scalars(call[0], cancelled); }},
        {"res(V,F,G[,Prime])",
         "The resultant of F and G in V, over Q or modulo the prime.",
         {"res(x,x^2-a,x-b);", "-a+b^2"},
         res},
        {"fctr(P[,V])",
         "The irreducible factors over Q: [[constant,1],[factor,multiplicity],...]. V is a hint that is not needed "
         "here.",
         {"fctr(2*x^3-2*x^2);", "[[2,1],[x,2],[x-1,1]]"},
         fctr},
        {"ufctrhint(P,Degree)",
         "The same as fctr; the hint about the degrees of the factors is not needed.",
         {"ufctrhint(x^4-4,2);", "[[1,1],[x^2-2,1],[x^2+2,1]]"},
         fctr},
        {"nd_res(V,F,G[,Prime])", "The same as res.", {"nd_res(x,x^2+y,x+1);", "y+1"}, res},
        {"sqfr(P)",
         "The squarefree factors, in the form that fctr gives.",
         {"sqfr((x^2-1)^3);", "[[1,1],[x^2-1,3]]"},
         [](const Call& call) { return to_value(squarefree_factorise(call.polynomial(0))); }},
        {"modfctr(P,Prime)",
         "The irreducible factors modulo the prime.",
         {"modfctr(x^2+1,5);", "[[1,1],[x+2,1],[x+3,1]]"},
         [](const Call& call) { return to_value(factorise_modulo(call.polynomial(0), call[1])); }},
        {"modsqfr(P,Prime)",
         "The squarefree factors modulo the prime.",
         {"modsqfr(x^5+1,5);", "[[1,1],[x+1,5]]"},
         [](const Call& call) { return to_value(squarefree_factorise_modulo(call.polynomial(0), call[1])); }},
    }};

}  // namespace
}  // namespace residua::asir
