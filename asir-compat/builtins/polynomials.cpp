// The parts of polynomials and rational functions.
#include <algorithm>

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/factorisation.hpp"

namespace residua::asir {
namespace {

Value variable_list(const std::vector<Variable>& variables) {
    return make_list(variables, [](Variable variable) { return to_value(variable); });
}

// The indeterminate of `deg(P,V)` and its like. Asir takes the main variable of any polynomial there.
Variable variable_of(const Call& call, std::size_t i) {
    return call.require(i, call[i].kind() == Kind::polynomial, "an indeterminate").as<Polynomial>().variable();
}

Value vars(const Call& call) {
    ListBuilder scalars;
    map_scalars(call[0], [&](const Value& scalar) {
        scalars.push_back(scalar);
        return scalar;
    });
    return variable_list(variables_of(scalars.finish()));
}

Value vars_recursive(const Call& call) {
    Value found = vars(call);
    for (std::size_t known = 0; known < list_length(found);) {
        known = list_length(found);
        for (const Variable variable : variables_of(found)) found = cons(make_list(variable.arguments()), found);
        found = variable_list(variables_of(found));
    }
    return found;
}

// The first argument, which may be a quotient if its denominator is free of the variable, as numerator and denominator.
std::pair<Value, Value> polynomial_in(const Call& call, Variable variable) {
    if (call.scalar(0).is_polynomial()) return {call[0], Value(1)};
    const Value reduced = cancelled(call[0]);
    call.require(0, degree_in(denominator_of(reduced), variable) == 0, "a polynomial in that variable");
    return {numerator_of(reduced), denominator_of(reduced)};
}

Value coef(const Call& call) {
    if (call[0].is_number()) return call.small_integer(1) == 0 ? call[0] : Value();
    const Variable variable = call.size() > 2 ? variable_of(call, 2) : *main_variable(call.scalar(0));
    if (call[0].is_polynomial()) return coefficient_in(call[0], variable, call.small_integer(1));
    const auto [numerator, denominator] = polynomial_in(call, variable);
    return cancelled(coefficient_in(numerator, variable, call.small_integer(1)) / denominator);
}

Value deg(const Call& call) {
    if (call[0].is_number()) return Value(call[0].is_zero() ? -1 : 0);
    const Variable variable = variable_of(call, 1);
    return Value(degree_in(polynomial_in(call, variable).first, variable));
}

Value mindeg(const Call& call) {
    if (call[0].is_number()) return {};
    const Variable variable = variable_of(call, 1);
    return Value(terms_in(polynomial_in(call, variable).first, variable).back().exponent);
}

Value deglist(const Call& call) {
    if (call.polynomial(0).is_number()) return make_list({Value()});
    return make_list(terms_in(call[0], variable_of(call, 1)), [](const Term& term) { return Value(term.exponent); });
}

// The monomials of the first argument, each with its total degree in all variables but the one left out.
template <typename Visit>
void for_each_degree(const Call& call, bool leaves_one_out, Visit visit) {
    const std::vector<Variable> variables = variables_of(call.polynomial(0));
    for_each_monomial(call[0], variables, [&](std::span<const std::int64_t> exponents, const Value& number) {
        Value degree;
        for (std::size_t i = 0; i < exponents.size(); ++i)
            if (!leaves_one_out || variables[i] != variable_of(call, 1)) degree += Value(exponents[i]);
        visit(degree, exponents, number);
    });
}

Value homogeneous_deg(const Call& call) {
    Value highest(-1);
    for_each_degree(call, call.size() > 1, [&](const Value& degree, std::span<const std::int64_t>, const Value&) {
        if (compare(degree, highest) > 0) highest = degree;
    });
    return highest;
}

Value homogeneous_part(const Call& call) {
    const Value wanted(call.small_integer(call.size() - 1));
    std::vector<std::int64_t> rows;
    std::vector<Value> numbers;
    for_each_degree(call, call.size() > 2,
                    [&](const Value& degree, std::span<const std::int64_t> exponents, const Value& number) {
                        if (degree != wanted) return;
                        rows.insert(rows.end(), exponents.begin(), exponents.end());
                        numbers.push_back(number);
                    });
    return sum_of_monomials(variables_of(call[0]), rows, numbers);
}

// Folds the lengths in bits of the coefficients, numerator and denominator together.
Value coefficient_bits(const Call& call, std::int64_t (*fold)(std::int64_t, std::int64_t)) {
    std::int64_t total = 0;
    for_each_number(call.polynomial(0), [&](const Value& number) {
        call.require(0, number.is_rational(), "a polynomial with rational coefficients");
        const RationalView exact(number);
        total = fold(total, exact->numerator().bits() + (number.is_integer() ? 0 : exact->denominator().bits()));
    });
    return Value(total);
}

Value nmono(const Call& call) {
    if (!call[0].is_scalar()) return {};
    if (call[0].is_polynomial()) return Value(monomial_count(call[0]));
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
        {"vars(X)", "The indeterminates in X, the main one first.", {"vars(a*y+z);", "[y,z,a]"}, vars},
        {"vars_recursive(X)",
         "As vars, with those inside function forms too.",
         {"vars_recursive(sin(x));", "[x,sin(x)]"},
         vars_recursive},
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
        {"deg(P,V)", "The degree of P in V; -1 for 0.", {"deg(x^3*y,x);", "3"}, deg},
        {"mindeg(P,V)", "The lowest exponent of V in P.", {"mindeg(x^5+x^2,x);", "2"}, mindeg},
        {"coef(P,K[,V])",
         "The coefficient of V^K in P; by default V is the main variable of P.",
         {"coef((x+y)^3,2,y);", "3*x"},
         coef},
        {"nmono(R)",
         "The number of terms; for a rational function, of numerator and denominator together. Other values have none.",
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
        {"deglist(P,V)",
         "The exponents of V that occur in P, the highest first.",
         {"deglist(x^6-x^2,x);", "[6,2]"},
         deglist},
        {"headsgn(P)",
         "The sign of the number that is printed first in P.",
         {"headsgn(y-x);", "-1"},
         [](const Call& call) { return Value(compare(leading_number(call.polynomial(0)), Value())); }},
        {"homogeneous_deg(P[,V])",
         "The total degree of P, not counting V; -1 for 0.",
         {"homogeneous_deg(x^2*y+x);", "3"},
         homogeneous_deg},
        {"homogeneous_part(P,V[,D])",
         "homogeneous_part(P,D) is the terms of P of total degree D; homogeneous_part(P,V,D) does not count V.",
         {"homogeneous_part((x+y+1)^2,1);", "2*x+2*y"},
         homogeneous_part},
        {"p_mag(P)",
         "The length in bits of all the coefficients together.",
         {"p_mag(100*x+3);", "9"},
         [](const Call& call) { return coefficient_bits(call, [](std::int64_t a, std::int64_t b) { return a + b; }); }},
        {"maxblen(P)",
         "The length in bits of the longest coefficient.",
         {"maxblen(100*x+3);", "7"},
         [](const Call& call) {
             return coefficient_bits(call, [](std::int64_t a, std::int64_t b) { return std::max(a, b); });
         }},
    }};

}  // namespace
}  // namespace residua::asir
