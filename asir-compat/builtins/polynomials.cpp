// The parts of polynomials and rational functions, substitution and differentiation.
#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

Value variable_list(const std::vector<Variable>& variables) {
    return make_list(variables, [](Variable variable) { return to_value(variable); });
}

// The indeterminate of `deg(P,V)` and its like. Asir takes the main variable of any polynomial there.
Variable variable_of(const Call& call, std::size_t i) {
    return call.require(i, call[i].kind() == Kind::polynomial, "an indeterminate").as<Polynomial>().variable();
}

Value coef(const Call& call) {
    const Value& polynomial = call.polynomial(0);
    const std::int64_t exponent = call.small_integer(1);
    if (polynomial.is_number()) return exponent == 0 ? polynomial : Value();
    return coefficient_in(polynomial, variable_of(call, call.size() > 2 ? 2 : 0), exponent);
}

Value mindeg(const Call& call) {
    const std::vector<Term> terms = terms_in(call.polynomial(0), variable_of(call, 1));
    return Value(terms.empty() ? -1 : terms.back().exponent);
}

Value diff(const Call& call) {
    Value result = call.scalar(0);
    for (std::size_t i = 1; i < call.size(); ++i)
        for (const Variable variable : call[i].is_list() ? call.variables(i) : std::vector{call.variable(i)})
            result = differentiate(result, variable);
    return result;
}

// The pairs V,X of a call, flat or as one list [[V,X],...].
std::vector<Value> substitution_pairs(const Call& call) {
    if (call.size() != 2 || !call[1].is_list()) return {call.arguments().begin() + 1, call.arguments().end()};
    std::vector<Value> pairs;
    for (const Value& pair : ListView(call[1])) {
        call.require(1, pair.is_list() && list_length(pair) == 2, "a list of pairs [V,X]");
        for (const Value& item : ListView(pair)) pairs.push_back(item);
    }
    return pairs;
}

Value substitute_pairs(const Call& call, Value (*method)(const Value&, const Replacement&)) {
    const std::vector<Value> pairs = substitution_pairs(call);
    if (pairs.size() % 2 != 0) throw DomainError("each indeterminate needs a value after it");
    Value result = call[0];
    for (std::size_t i = 0; i < pairs.size(); i += 2) {
        const std::optional<Variable> variable = as_variable(pairs[i]);
        if (!variable) throw DomainError("only an indeterminate can be replaced, not " + describe(pairs[i]));
        const Value& value = pairs[i + 1];
        if (!value.is_scalar()) throw DomainError("an indeterminate cannot be replaced by " + describe(value));
        result = map_scalars(result, [&](const Value& scalar) {
            return method(scalar,
                          [&](Variable other) { return other == *variable ? std::optional(value) : std::nullopt; });
        });
    }
    return result;
}

Value nmono(const Call& call) {
    if (call.scalar(0).is_polynomial()) return Value(monomial_count(call[0]));
    return Value(monomial_count(numerator_of(call[0])) + monomial_count(denominator_of(call[0])));
}

const BuiltinGroup polynomials{
    "Polynomials",
    Standing::reserved,
    {
        {"var(R)",
         "The main variable of R; 0 for a number.",
         {"var(a*y+z);", "y"},
         [](const Call& call) {
             const auto variable = main_variable(call[0]);
             return variable ? to_value(*variable) : Value();
         }},
        {"vars(X)",
         "The indeterminates in X, the main one first.",
         {"vars(a*y+z);", "[y,z,a]"},
         [](const Call& call) { return variable_list(variables_of(call[0])); }},
        {"ord([Variables])",
         "Moves the variables to the front of the variable order, and gives the whole order.",
         {"ord([y])$ x+y;", "y+x"},
         [](const Call& call) {
             if (call.size() > 0) move_to_front(call.variables(0));
             return variable_list(variable_order());
         }},
        {"uc()",
         "A new indeterminate: _0, _1 and so on.",
         {"uc()*x;", "_0*x"},
         [](const Call&) { return to_value(Variable::generate()); }},
        {"deg(P,V)",
         "The degree of P in V; -1 for 0.",
         {"deg(x^3*y,x);", "3"},
         [](const Call& call) {
             return Value(call[0].is_zero() ? -1 : degree_in(call.polynomial(0), variable_of(call, 1)));
         }},
        {"mindeg(P,V)", "The lowest exponent of V in P.", {"mindeg(x^5+x^2,x);", "2"}, mindeg},
        {"coef(P,K[,V])",
         "The coefficient of V^K in P; by default V is the main variable of P.",
         {"coef((x+y)^3,2,y);", "3*x"},
         coef},
        {"nmono(R)",
         "The number of terms; for a rational function, of numerator and denominator together.",
         {"nmono((x+y)^3);", "4"},
         nmono},
        {"nm(R)",
         "The numerator of a fraction or rational function. A polynomial is its own.",
         {"nm(6/4);", "3"},
         [](const Call& call) {
             return call[0].is_rational() ? to_value(RationalView(call[0])->numerator()) : numerator_of(call.scalar(0));
         }},
        {"dn(R)",
         "The denominator of a fraction or rational function; 1 for a polynomial.",
         {"dn(1/(x+1));", "x+1"},
         [](const Call& call) {
             return call[0].is_rational() ? to_value(RationalView(call[0])->denominator())
                                          : denominator_of(call.scalar(0));
         }},
        {"diff(R,Variables...)",
         "The derivative of R by each variable in turn; the variables may be in a list.",
         {"diff(x^3*y,x,x);", "6*y*x"},
         diff},
        {"subst(R,Pairs...)",
         "subst(R,V1,X1,V2,X2,...) replaces V1 by X1, then V2 by X2, and so on, also inside lists, arrays and function "
         "forms.",
         {"subst(x^2+sin(x),x,3);", "sin(3)+9"},
         [](const Call& call) { return substitute_pairs(call, substitute); }},
        {"psubst(R,Pairs...)",
         "As subst, but it leaves the arguments of function forms alone.",
         {"psubst(x^2+sin(x),x,3);", "sin(x)+9"},
         [](const Call& call) { return substitute_pairs(call, substitute_outside_forms); }},
    }};

}  // namespace
}  // namespace residua::asir
