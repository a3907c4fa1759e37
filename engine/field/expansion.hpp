// Residues, Laurent series and partial fractions over any tower. A denominator over Q goes to engine/residue, whatever
// the numerator holds; all others take one generic algorithm.
#pragma once

#include <memory>

#include "engine/field/fraction.hpp"

namespace residua::field {

using Elements = std::vector<Element>;

class RationalCase;

// The factors of the fraction must be squarefree and pairwise coprime, and it must outlive the object. `factor` is an
// index, with f the polynomial and L the order there, and values are "at f" as in engine/residue/residue.hpp.
class Expansion {
public:
    explicit Expansion(const Fraction& fraction);
    ~Expansion();

    Element residue(std::size_t factor) const;
    // The coefficients of (x - root)^k for k = -L, ..., count - L - 1.
    Elements laurent_coefficients(std::size_t factor, std::int64_t count) const;
    // The numerators, of degree below deg f, of 1/f^L, ..., 1/f, zeros included.
    Elements partial_fraction_digits(std::size_t factor) const;

private:
    const Fraction& fraction_;
    std::unique_ptr<const RationalCase> rational_;
};

// These three take any factors.
Element polynomial_part(const Fraction& fraction);
Element residue_at_infinity(const Fraction& fraction);

struct LaurentSeries {
    // The least order with a coefficient that is not zero. For the zero function, one more than the last order asked
    // for.
    std::int64_t lowest_order;
    Elements coefficients;
};

// At the roots of `at`, a squarefree polynomial of positive degree which need not divide the denominator.
LaurentSeries laurent_series(const Fraction& fraction, const Element& at, std::int64_t last_order);

}  // namespace residua::field
