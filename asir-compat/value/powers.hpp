// Powers by repeated squaring. One that would outgrow the limit on results throws LimitError after a few steps.
#pragma once

#include "asir-compat/value/variable.hpp"
#include "engine/algebra/integer.hpp"

namespace residua::asir {

// The remainder of base^exponent by the modulus in that variable, in O(log exponent) products and divisions.
// exponent >= 0.
Value power_modulo(const Value& base, const Integer& exponent, const Value& modulus, Variable variable);

}  // namespace residua::asir
