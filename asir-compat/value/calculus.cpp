#include "asir-compat/value/calculus.hpp"

#include <algorithm>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/distributed.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/number.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

Value by_horner(std::span<const Term> terms, const Value& point) {
    Value total;
    for (std::size_t i = 0; i < terms.size(); ++i) {
        check_interrupt();
        const std::int64_t gap = terms[i].exponent - (i + 1 < terms.size() ? terms[i + 1].exponent : 0);
        total += terms[i].coefficient;
        if (gap > 0) total *= power(point, Value(gap));
    }
    return total;
}

std::optional<Value> substitute_dense(const Polynomial& polynomial, const Value& point) {
    // Converting a short polynomial costs more than Horner's rule on it.
    constexpr std::int64_t short_degree = 8;
    if (!polynomial.holds_dense() && polynomial.degree() < short_degree) return std::nullopt;
    const QPoly* outer = polynomial.dense();
    if (outer == nullptr) return std::nullopt;
    if (point.is_rational()) return to_value(evaluate(*outer, *RationalView(point)));
    if (const auto variable = as_variable(point)) return to_value(*outer, *variable);
    const QPoly* inner = point.kind() == Kind::polynomial ? point.as<Polynomial>().dense() : nullptr;
    if (inner == nullptr) return std::nullopt;
    return to_value(compose(*outer, *inner), point.as<Polynomial>().variable());
}

// Treats every other variable, forms included, as a constant.
Value formal_derivative(const Value& value, Variable variable) {
    if (value.is_number() || variable.outranks(value.as<Polynomial>().variable())) return {};
    check_stack();
    const Polynomial& polynomial = value.as<Polynomial>();
    const bool is_main = polynomial.variable() == variable;
    if (polynomial.holds_dense()) return is_main ? to_value(derivative(*polynomial.dense()), variable) : Value();
    std::vector<Term> terms;
    for (const Term& term : polynomial.terms()) {
        if (!is_main)
            terms.push_back({term.exponent, formal_derivative(term.coefficient, variable)});
        else if (term.exponent > 0)
            terms.push_back({term.exponent - 1, term.coefficient * Value(term.exponent)});
    }
    return make_polynomial(polynomial.variable(), std::move(terms));
}

Value derivative_of_form(Variable form, Variable variable) {
    Value total;
    for (std::size_t i = 0; i < form.arguments().size(); ++i) {
        const Value inner = differentiate(form.arguments()[i], variable);
        if (!inner.is_zero()) total += partial_derivative(form, i) * inner;
    }
    return total;
}

}  // namespace

Value map_scalar_numbers(const Value& scalar, const std::function<Value(const Value&)>& transform) {
    if (scalar.kind() != Kind::quotient) return map_numbers(scalar, transform);
    return map_numbers(numerator_of(scalar), transform) / map_numbers(denominator_of(scalar), transform);
}

Value map_scalars(const Value& value, const std::function<Value(const Value&)>& transform) {
    return map_leaves(value, [&](const Value& item) {
        if (item.is_scalar()) return transform(item);
        const auto* polynomial = item.get_if<Distributed>();
        if (polynomial == nullptr) return item;
        DistributedTerms terms{polynomial->variable_count()};
        for (std::size_t k = 0; k < polynomial->size(); ++k)
            terms.push_back(polynomial->monomial(k), transform(polynomial->coefficient(k)));
        return make_distributed(std::move(terms));
    });
}

Value substitute_outside_forms(const Value& scalar, const Replacement& replacement) {
    if (scalar.is_number()) return scalar;
    check_stack();
    if (scalar.kind() == Kind::quotient) {
        const Value numerator = substitute_outside_forms(numerator_of(scalar), replacement);
        return numerator / substitute_outside_forms(denominator_of(scalar), replacement);
    }
    const Polynomial& polynomial = scalar.as<Polynomial>();
    const std::optional<Value> point = replacement(polynomial.variable());
    if (!point && polynomial.holds_dense()) return scalar;
    if (point)
        if (auto result = substitute_dense(polynomial, *point)) return std::move(*result);
    std::vector<Term> terms;
    terms.reserve(polynomial.terms().size());
    bool changed = false;
    for (const Term& term : polynomial.terms()) {
        terms.push_back({term.exponent, substitute_outside_forms(term.coefficient, replacement)});
        changed = changed || !terms.back().coefficient.is_identical(term.coefficient);
    }
    if (!point) return changed ? sum_of_terms(polynomial.variable(), std::move(terms)) : scalar;
    const bool stays_polynomial = std::ranges::all_of(terms, &Value::is_polynomial, &Term::coefficient);
    if (const auto renamed = as_variable(*point); renamed && stays_polynomial)
        return sum_of_terms(*renamed, std::move(terms));
    return by_horner(terms, *point);
}

Value substitute(const Value& scalar, const Replacement& replacement) {
    return substitute_outside_forms(scalar, [&](Variable variable) -> std::optional<Value> {
        if (auto value = replacement(variable)) return value;
        if (!variable.is_form()) return std::nullopt;
        std::vector<Value> arguments;
        for (const Value& argument : variable.arguments()) {
            const Value replaced = substitute(argument, replacement);
            arguments.push_back(argument.kind() == Kind::quotient ? cancelled(replaced) : replaced);
        }
        if (std::ranges::equal(arguments, variable.arguments(), &Value::is_identical)) return std::nullopt;
        return apply_functor(variable.functor(), std::move(arguments));
    });
}

Value substitute(const Value& scalar, Variable variable, const Value& value) {
    return substitute(scalar, [&](Variable other) { return other == variable ? std::optional(value) : std::nullopt; });
}

Value differentiate(const Value& scalar, Variable variable) {
    check_stack();
    if (scalar.kind() == Kind::quotient) {
        const Value& top = scalar.as<Quotient>().numerator;
        const Value& bottom = scalar.as<Quotient>().denominator;
        const Value numerator = differentiate(top, variable) * bottom - top * differentiate(bottom, variable);
        return numerator.is_zero() ? Value() : cancelled(numerator) / (bottom * bottom);
    }
    Value total = formal_derivative(scalar, variable);
    for (const Variable other : variables_of(scalar))
        if (other.is_form() && other != variable)
            if (const Value inner = derivative_of_form(other, variable); !inner.is_zero())
                total += formal_derivative(scalar, other) * inner;
    return total;
}

}  // namespace residua::asir
