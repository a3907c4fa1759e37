// Factors of a polynomial in x over a tower.
#pragma once

#include "engine/field/tower.hpp"

namespace residua::field {

struct Factor {
    Element polynomial;
    std::int64_t order = 1;
};

// Both give primitive, pairwise coprime factors of positive degree, in no particular order, and leave the constant out.
// The polynomial must not be zero.
std::vector<Factor> squarefree_factors(const Tower& field, const Element& polynomial);
std::vector<Factor> irreducible_factors(const Tower& field, const Element& polynomial);

// A gcd of two polynomials that are not zero, for a denominator that is small enough to factor.
Element common_part(const Tower& field, const Element& denominator, Element numerator);

bool is_squarefree(const Tower& field, const Element& polynomial);
Element squarefree_part(const Tower& field, const Element& polynomial);

// Divides the polynomial, which is not zero, by the factor as often as it can but at most `limit` times; gives the
// count.
std::int64_t divide_out(const Tower& field, Element& polynomial, const Element& factor, std::int64_t limit);

}  // namespace residua::field
