// The server's half of residua.rr. A plain ox_rpc has no place for options, for the caller's order of variables, for
// algebraic numbers or for what a function prints; this one call carries them all.
#pragma once

#include "asir-compat/runtime/interpreter.hpp"

namespace residua::asir::openxm {

inline constexpr std::string_view package_call_name = "residua_call";

// residua_call(Name, Arguments, Options, Order, Roots) gives [Printed, Notes, 1, Value] or [Printed, Notes, 0, Cause].
// Order lists the caller's indeterminates, and becomes the server's order. Roots is [[Alias, Polynomial], ...]: the
// indeterminate Alias stands, both ways, for a root of Polynomial, which may hold the earlier aliases too.
Value package_call(Interpreter& interpreter, std::span<const Value> request);

}  // namespace residua::asir::openxm
