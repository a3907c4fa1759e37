#pragma once

#include <span>

#include "engine/algebra/integer.hpp"

namespace residua {

// The divisor must divide every value. Both ways work from the low end, with the divisor's inverse modulo a power of 2.
void divide_each_exactly(std::span<Integer> values, const Integer& divisor);

}  // namespace residua
