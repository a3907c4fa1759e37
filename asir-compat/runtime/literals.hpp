// The values of the leaves of a syntax tree.
#pragma once

#include "asir-compat/syntax/ast.hpp"
#include "asir-compat/value/value.hpp"

namespace residua::asir {

// What a literal such as 0.7 becomes.
enum class DecimalReading : std::uint8_t { as_double, as_bigfloat, exact };

// Nothing unless the node is a number, a string, an indeterminate, @i or @void.
std::optional<Value> literal_value(const Expr& node, DecimalReading decimals);

// The rational that a text such as "-1.5e-3" spells.
Value exact_decimal(const std::string& text);

}  // namespace residua::asir
