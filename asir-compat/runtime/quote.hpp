#pragma once

#include "asir-compat/syntax/ast.hpp"
#include "asir-compat/value/value.hpp"

namespace residua::asir {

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

// A node that evaluates to the value.
ExprPtr constant_node(Value value);

}  // namespace residua::asir
