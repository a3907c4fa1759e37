// Results in the form of Shoji and Tajima's programs: a value N/D as the pair of D and N, not in lowest terms.
//
// Those programs keep every power in Q[x]/(f) as a primitive integer polynomial over a positive rational. At the factor
// f of order L, with a the product of the other factors f_j of orders L_j, their denominator therefore comes to
//
//     D = (L-1)! / (content(f'^(1-2L)) * content(a^(1-L)) * product of content(f_j^(-L_j))),
//
// whatever the numerator is, and N is D times the value. If f is not monic, D and N may be fractional.
#pragma once

#include "engine/residue/denominator.hpp"

namespace residua {

struct UnreducedValue {
    Rational denominator;
    QPoly numerator;
};

// The D above. It ignores denominator.constant(), which goes into N.
Rational unreduced_denominator(const FactoredDenominator& denominator, std::size_t factor);

// Multiplies each value by the scale. That is fast where its denominator divides the scale, as it mostly divides D.
void clear_denominators(std::span<QPoly> values, const Rational& scale);

// base^exponent modulo `modulus`, with a primitive numerator. Both parts are 0 if the power is.
UnreducedValue primitive_power(const QPoly& base, std::uint64_t exponent, const QPoly& modulus);

}  // namespace residua
