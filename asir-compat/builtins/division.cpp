// Division, gcds, resultants and factorisation of polynomials.
#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/modular_polynomial.hpp"

namespace residua::asir {
namespace {

// The third argument, or else the divisor's main variable. A number divides exactly, in whichever variable.
Variable division_variable(const Call& call) {
    return call.size() > 2 ? call.variable(2) : main_variable(call.polynomial(1)).value_or(Variable::named("x"));
}

Division divide(const Call& call) { return divide_in(call.polynomial(0), call.polynomial(1), division_variable(call)); }

Value tdiv(const Call& call) {
    return (call.size() > 2 ? exact_quotient_modulo(call.polynomial(0), call.polynomial(1), call[2])
                            : exact_quotient(call.polynomial(0), call.polynomial(1)))
        .value_or(Value());
}

Value ptozp(const Call& call) {
    Value primitive = primitive_part(call.polynomial(0));
    if (!call.flag("factor")) return primitive;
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
    if (call.size() == 3) return resultant(call.polynomial(1), call.polynomial(2), call.variable(0));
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
         [](const Call& call) {
             const auto [quotient, remainder] = divide(call);
             return make_list({quotient, remainder});
         }},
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
         [](const Call& call) { return map_leaves(call[0], cancelled); }},
        {"res(V,F,G[,Prime])",
         "The resultant of F and G in V, over Q or modulo the prime.",
         {"res(x,x^2-a,x-b);", "-a+b^2"},
         res},
        {"fctr(P)",
         "The irreducible factors over Q: [[constant,1],[factor,multiplicity],...].",
         {"fctr(2*x^3-2*x^2);", "[[2,1],[x,2],[x-1,1]]"},
         [](const Call& call) { return to_value(factorise(call.polynomial(0))); }},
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
