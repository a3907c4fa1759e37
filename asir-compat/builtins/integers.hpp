// What the integer built-ins share with pari.
#pragma once

#include "asir-compat/runtime/builtin.hpp"

namespace residua::asir {

// The square root of argument i, rounded down.
Value integer_square_root(const Call& call, std::size_t i);

}  // namespace residua::asir
