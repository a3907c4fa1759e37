#pragma once

#include "engine/algebra/smooth_fraction.hpp"

namespace residua {

// The inverse of a modulo f, in lowest terms. Throws DomainError if they have a common root.
//
// Cost: for deg f = d and deg a = n, O(d (d + n)) products for each of about (d + n) log(norm) / 50 primes.
SmoothFraction inverse_modulo(ZPoly a, const ZPoly& f);

}  // namespace residua
