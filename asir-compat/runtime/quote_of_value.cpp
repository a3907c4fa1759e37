// tree_of(): a value as the expression that it prints as.
#include "asir-compat/runtime/quote.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/distributed.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

ExprPtr binary(Operator op, ExprPtr left, ExprPtr right) {
    return share({.kind = ExprKind::binary, .op = op, .operands = {std::move(left), std::move(right)}});
}

ExprPtr negated(ExprPtr operand) {
    return share({.kind = ExprKind::unary, .op = Operator::negate, .operands = {std::move(operand)}});
}

ExprPtr in_parentheses(ExprPtr operand) {
    return share({.kind = ExprKind::parenthesis, .operands = {std::move(operand)}});
}

template <typename Range>
ExprPtr node_of(ExprKind kind, std::string text, const Range& operands) {
    Expr node{.kind = kind, .text = std::move(text)};
    for (const auto& operand : operands) node.operands.push_back(tree_of(Value(operand)));
    return share(std::move(node));
}

ExprPtr variable_tree(Variable variable) {
    if (!variable.is_form()) return constant_node(to_value(variable));
    const Functor& functor = variable.functor();
    std::vector<Value> arguments = variable.arguments();
    if (&functor == &power_functor()) {
        const ExprPtr base = tree_of(arguments[0]);
        return binary(Operator::power, as_variable(arguments[0]) ? base : in_parentheses(base), tree_of(arguments[1]));
    }
    if (functor.orders.empty())
        return node_of(functor.name.starts_with('@') ? ExprKind::at_name : ExprKind::call, functor.name, arguments);
    arguments.insert(arguments.begin(), make_list(functor.orders, [](std::int64_t order) { return Value(order); }));
    return node_of(ExprKind::call_derivative, functor.name, arguments);
}

bool has_several_terms(const Value& scalar) {
    return scalar.kind() == Kind::polynomial && scalar.as<Polynomial>().terms().size() > 1;
}

// Adds coefficient*monomial to the sum so far. Either tree may be null, for 0 and for 1.
ExprPtr with_term(ExprPtr sum, const Value& coefficient, ExprPtr monomial) {
    check_interrupt();
    const bool is_negative =
        coefficient.is_polynomial() && !has_several_terms(coefficient) && prints_with_minus(coefficient);
    const Value magnitude = is_negative ? -coefficient : coefficient;
    ExprPtr term = std::move(monomial);
    if (term == nullptr)
        term = tree_of(magnitude);
    else if (!magnitude.is_one())
        term = binary(Operator::multiply,
                      has_several_terms(magnitude) ? in_parentheses(tree_of(magnitude)) : tree_of(magnitude), term);
    if (sum == nullptr) return is_negative ? negated(term) : term;
    return binary(is_negative ? Operator::subtract : Operator::add, std::move(sum), term);
}

ExprPtr polynomial_tree(const Value& value) {
    if (value.is_number()) return constant_node(value);
    const ExprPtr variable = variable_tree(value.as<Polynomial>().variable());
    ExprPtr sum;
    for (const Term& term : value.as<Polynomial>().terms()) {
        const ExprPtr monomial =
            term.exponent > 1 ? binary(Operator::power, variable, constant_node(Value(term.exponent))) : variable;
        sum = with_term(sum, term.coefficient, term.exponent > 0 ? monomial : nullptr);
    }
    return sum;
}

ExprPtr distributed_tree(const Distributed& polynomial) {
    ExprPtr sum;
    for (std::size_t i = 0; i < polynomial.size(); ++i)
        sum = with_term(sum, polynomial.coefficient(i), node_of(ExprKind::monomial, "", polynomial.monomial(i)));
    return sum;
}

ExprPtr matrix_tree(const Matrix& matrix) {
    ListBuilder rows;
    for (std::size_t i = 0; i < matrix.rows(); ++i) rows.push_back(make_list(container_items(matrix.row(i))));
    return node_of(ExprKind::call, "matrix", std::vector{Value(matrix.rows()), Value(matrix.columns()), rows.finish()});
}

}  // namespace

ExprPtr tree_of(const Value& value) {
    check_stack();
    check_interrupt();
    switch (type_code(value)) {
    case TypeCode::zero:
    case TypeCode::number: return prints_with_minus(value) ? negated(constant_node(-value)) : constant_node(value);
    case TypeCode::string: return constant_node(value);
    case TypeCode::polynomial: return polynomial_tree(value);
    case TypeCode::quotient:
        return binary(Operator::divide, polynomial_tree(numerator_of(value)), polynomial_tree(denominator_of(value)));
    case TypeCode::list: return node_of(ExprKind::list, "", ListView(value));
    case TypeCode::vector: {
        const std::vector<Value> items = container_items(value);
        return node_of(ExprKind::call, "vector", std::vector{Value(items.size()), make_list(items)});
    }
    case TypeCode::matrix: return matrix_tree(value.as<Matrix>());
    case TypeCode::distributed: return distributed_tree(value.as<Distributed>());
    case TypeCode::quote: return value.as<Quote>().tree;
    default: throw DomainError(describe(value) + " cannot be a part of a quote");
    }
}

}  // namespace residua::asir
