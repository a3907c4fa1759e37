#pragma once

#include "engine/algebra/integer.hpp"

namespace residua::asir {

// Uniform below 2^bits, from the generator of lrandom.
Integer random_bits(std::size_t bits);

}  // namespace residua::asir
