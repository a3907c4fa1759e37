#pragma once

#include "engine/numeric/roots.hpp"

namespace residua {

// Moves the points, one for each root of a squarefree polynomial, until each seems far nearer to a root of its own than
// to any other point. Nothing is proved. False means that the precision did not suffice; the progress is kept.
//
// With Weierstrass's corrections W_i = f(b_i) / (lead * product of b_i - b_j) at the points b_i,
//
//     f(x) = lead * (product of x - b_j) * (1 + sum of W_j/(x - b_j)).
//
// Unlike the coefficients, this form is well conditioned near the points. So Aberth's iteration runs on it in hardware
// floats, and it is made anew about the points that result.
//
// Cost: O(n^2) operations at the precision for every 40 bits or so that cancel in f near its roots.
bool separate(const BallPolynomial& polynomial, std::vector<Ball>& points, std::int64_t precision);

}  // namespace residua
