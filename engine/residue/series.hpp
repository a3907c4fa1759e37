// The whole expansion of a fraction at a pole, by the recurrence of Shoji and Tajima.
//
// Near a root z of f, u = (x - z)^L / denominator satisfies p u' + (q - L p / (x - z)) u = 0, and u = 1/g satisfies
// a u' + b u = 0. Either equation gives each Taylor coefficient, or each digit in radix f, from the last few.
// The terms stay integers over their least common denominator, whether or not f is monic.
//
// Cost of one term: deg p deg f products of a short and a long number for a digit, deg f times as many for a Taylor
// coefficient; a numerator adds as much as a factor of its degree would.
#pragma once

#include "engine/algebra/expansion.hpp"
#include "engine/residue/pole.hpp"

namespace residua {

using Series = std::vector<SmoothFraction>;

// For each numerator h, the first `count` Taylor coefficients of (x - z)^L h / denominator, or the first digits of
// f^L h / denominator. They are not cancelled. Throws LimitError if they would be too large.
std::vector<Series> expand_fraction(Expansion kind, const Pole& pole, std::span<const QPoly> numerators,
                                    std::int64_t count);

}  // namespace residua
