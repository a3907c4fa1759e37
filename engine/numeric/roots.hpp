// Proved complex roots of polynomials over Q.
#pragma once

#include <vector>

#include "engine/algebra/qpoly.hpp"
#include "engine/numeric/ball.hpp"

namespace residua {

// Disjoint balls with one root in each, whose radii are at most 2^-bits of the root's modulus. The real roots come
// first, ascending, and have an imaginary part of exactly 0; each other root with a positive imaginary part is followed
// by its conjugate. Throws DomainError unless the polynomial is squarefree.
std::vector<Ball> complex_roots(const QPoly& polynomial, std::int64_t bits);

}  // namespace residua
