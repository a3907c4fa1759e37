// The three ways to partial fractions that Shoji and Tajima compare. Each returns partial_fraction_numerator() for
// every factor, and throws LimitError at once for a size that it cannot reach.
#pragma once

#include "engine/residue/residue.hpp"

namespace residua {

// One linear solve of the size of the denominator's degree.
QPolys partial_fractions_by_linear_algebra(const QPoly& numerator, const FactoredDenominator& denominator);

// For each f^L, the inverse of the cofactor from one extended gcd with f^L.
QPolys partial_fractions_by_euclid(const QPoly& numerator, const FactoredDenominator& denominator);

// Kato and Tajima, section 5: with a d/dx + b the annihilator of 1/cofactor, that inverse u solves a u' + b u = 0
// modulo f^L, which gives its f-adic digits one by one. Only inverses modulo f are needed.
QPolys partial_fractions_by_differential_equation(const QPoly& numerator, const FactoredDenominator& denominator);

// The residue at every factor: the last method, then residue_2005() of each term.
QPolys residues_by_partial_fractions(const QPoly& numerator, const FactoredDenominator& denominator);

}  // namespace residua
