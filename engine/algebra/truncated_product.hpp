#pragma once

#include "engine/algebra/zpoly.hpp"

namespace residua {

// The first `length` coefficients of a * b, for long polynomials with long coefficients. Each is packed into a number
// (Kronecker's substitution), so the cost is that of one product of the size of the result.
ZPoly truncated_product(std::span<const Integer> a, std::span<const Integer> b, std::size_t length);

}  // namespace residua
