// Integrals of rational functions over the real line. Fractions must come from lowest_terms().
#pragma once

#include "engine/field/fraction.hpp"
#include "engine/numeric/embedding.hpp"

namespace residua::field {

// One of the poles on the real line, to 64 bits or more.
std::optional<Ball> find_real_pole(const Fraction& fraction, const Embedding& embedding);

// For real x, the real and the imaginary part, each in lowest terms.
std::pair<Fraction, Fraction> real_and_imaginary_parts(const Fraction& fraction, const Embedding& embedding);

// 2 pi i times the sum of the residues in the upper half-plane, for a real fraction whose integral converges. The ball
// is exactly zero or has that relative accuracy. Throws LimitError if the sum vanishes to thousands of digits and no
// proof that it is zero is in reach.
Ball numeric_integral(const Fraction& fraction, const Embedding& embedding, std::int64_t bits);

}  // namespace residua::field
