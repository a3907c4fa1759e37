#pragma once

#include "asir-compat/runtime/builtin.hpp"

namespace residua::asir {

// annihilator(Den): the first-order operator that annihilates 1/Den, a polynomial in x and dx.
Value annihilator_of_denominator(const Call& call);

}  // namespace residua::asir
