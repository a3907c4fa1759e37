// Results in the form of Shoji and Tajima's programs: a value N/D as the pair of D and N, not in lowest terms.
//
// Those programs keep every power in Q[x]/(f) as a primitive integer polynomial over a positive rational. At the factor
// f of order L, with a the product of the other factors f_j of orders L_j, their denominator therefore comes to
//
//     D = (L-1)! / (content(f'^(1-2L)) * content(a^(1-L)) * product of content(f_j^(-L_j))),
//
// whatever the numerator is, and N is D times the value. If f is not monic, D and N may be fractional.
#pragma once

#include "engine/residue/residue.hpp"

namespace residua {

struct UnreducedValue {
    Rational denominator;
    QPoly numerator;
};

struct UnreducedOperator {
    Rational denominator;
    QPolys coefficients;
};

// The D above. It ignores denominator.constant(), which goes into N.
Rational unreduced_denominator(const FactoredDenominator& denominator, std::size_t factor);

// Algorithms 4.1 and 4.2 of "Fast residue algorithms": the pairs of residue() and of noether_operator().
UnreducedValue unreduced_residue(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor);
UnreducedOperator unreduced_noether_operator(const QPoly& numerator, const FactoredDenominator& denominator,
                                             std::size_t factor);

// base^exponent modulo `modulus`, with a primitive numerator. Both parts are 0 if the power is.
UnreducedValue primitive_power(const QPoly& base, std::uint64_t exponent, const QPoly& modulus);

}  // namespace residua
