// Rational functions of x over a tower, with their denominators in factors.
#pragma once

#include "engine/field/factorisation.hpp"

namespace residua::field {

// numerator / product of polynomial^order. The factors have positive degrees.
struct Fraction {
    Tower field;
    Element numerator;
    std::vector<Factor> factors;

    // Constant factors move into the numerator. Throws DomainError for a zero factor.
    static Fraction from_parts(Tower field, Element numerator, std::vector<Factor> factors);

    Element denominator() const;
    // Without the factor at that index.
    Element cofactor(std::size_t factor) const;
    // Throws LimitError if it is 2^62 or more.
    std::int64_t denominator_degree() const;
    // Puts `multiple`, the factor times a constant, in its place, and keeps the value of the fraction.
    void rescale(std::size_t factor, Element multiple);
};

// The same function with nothing to cancel. Its factors are primitive, and irreducible over the least part of the tower
// that holds the monic denominator, so they depend only on the function.
Fraction lowest_terms(Fraction fraction);

// The same function with squarefree and pairwise coprime factors, of which `factor` is the first. It must be
// squarefree.
Fraction with_first_factor(Fraction fraction, const Element& factor);

}  // namespace residua::field
