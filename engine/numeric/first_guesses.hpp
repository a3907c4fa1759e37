#pragma once

#include "engine/numeric/roots.hpp"

namespace residua {

// One point for each root, with nothing proved. Neither the first nor the last coefficient may hold zero.
std::vector<Ball> first_guesses(const BallPolynomial& polynomial);

}  // namespace residua
