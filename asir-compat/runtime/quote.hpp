#pragma once

#include "asir-compat/syntax/ast.hpp"
#include "asir-compat/value/value.hpp"

namespace residua::asir {

class Interpreter;

// An expression that has not been evaluated. Arithmetic on quotes builds larger quotes.
class Quote final : public Extension {
public:
    explicit Quote(ExprPtr expression) noexcept : tree(std::move(expression)) {}
    TypeCode type_code() const override { return TypeCode::quote; }
    void print(std::string& out) const override;
    int compare(const Value& other) const override;
    std::optional<Value> operate(Operation operation, const Value& left, const Value& right) const override;

    const ExprPtr tree;
};

const Expr& without_parentheses(const Expr& node);
// A node that evaluates to the value.
ExprPtr constant_node(Value value);
// The value of a leaf that is a number, a string or an indeterminate. @pi and @e count as calls, not as leaves.
std::optional<Value> leaf_value(const Expr& node);
// objtoquote: the tree of the expression that a value prints as. Throws DomainError for a type that has none.
ExprPtr tree_of(const Value& value);
// quotetolist: ["b_op","+",["internal",x],["internal",1]] for x+1. Throws DomainError for assignments and the like.
Value tree_as_list(const Expr& node);
// Among the variables of the function that called the running built-in. Any other value is its own result.
Value evaluate_quote(Interpreter& interpreter, const Value& value);

}  // namespace residua::asir
