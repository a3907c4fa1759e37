// The server's half of residua.rr. A plain ox_rpc has no place for options, for the caller's order of variables, for
// algebraic numbers or for what a function prints; this one call carries them all.
#pragma once

#include "asir-compat/runtime/interpreter.hpp"

namespace residua::asir::openxm {

inline constexpr std::string_view package_call_name = "residua_call";

// residua_call(Name, Arguments, Options, Order, Roots) gives [Printed, Notes, 0, Cause], or else
// [Printed, Notes, 1, Value, Constants], where Constants is [[Alias, "@pi"], ...] for those that Value has under
// aliases. Order lists the caller's indeterminates, and becomes the server's order. Roots is [[Alias, Polynomial],
// ...]: the indeterminate Alias stands, both ways, for a root of Polynomial, which may hold the earlier aliases too.
Value package_call(Interpreter& interpreter, std::span<const Value> request);

// The forms without arguments, such as @pi, wherever they occur. Asir exits if it has to read one.
std::vector<Variable> constants_in(const Value& value);

}  // namespace residua::asir::openxm
