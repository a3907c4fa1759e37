#pragma once

#include "engine/algebra/zpoly.hpp"

namespace residua {

// Pairwise coprime polynomials whose product is `a`, which is primitive with a positive leading coefficient. They need
// not be irreducible: this is a cheap first pass, for polynomials with many factors, where lattice reduction is slow.
// It finds the factors that have short coefficients and only a few factors modulo a prime.
std::vector<ZPoly> split_off_small_factors(const ZPoly& a);

}  // namespace residua
