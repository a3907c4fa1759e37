// The whole expansion of a fraction at a pole, by the recurrence of Shoji and Tajima.
//
// Near a root z of f, u = (x - z)^L / denominator satisfies p u' + (q - L p / (x - z)) u = 0, and u = 1/g satisfies
// a u' + b u = 0. Either equation gives each Taylor coefficient, or each digit in radix f, from the last few.
// The terms stay integers over their least common denominator, whether or not f is monic.
//
// Cost of one term: deg p deg f products of a short and a long number for a digit, deg f times as many for a Taylor
// coefficient; a short numerator adds as much as a factor of its degree would. For a long one, see series_product.hpp.
#pragma once

#include <functional>

#include "engine/algebra/expansion.hpp"
#include "engine/residue/pole.hpp"

namespace residua {

// Receives term n for numerator k, not yet cancelled, on any thread.
using TermSink = std::function<void(std::size_t k, std::int64_t n, SmoothFraction term)>;

// Throws LimitError unless that many terms could be held at all.
void require_term_count(const Pole& pole, std::size_t numerators, std::int64_t count);

// For each numerator h, the first `count` Taylor coefficients of (x - z)^L h / denominator, or the first digits of
// f^L h / denominator. The sink works on the earlier terms while the later ones are found. Throws LimitError as soon as
// their growth shows that they would be too large.
void expand_fraction(Expansion kind, const Pole& pole, std::span<const QPoly> numerators, std::int64_t count,
                     const TermSink& sink);

}  // namespace residua
