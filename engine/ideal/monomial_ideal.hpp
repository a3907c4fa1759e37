// What the heads of a Groebner basis say about its ideal.
#pragma once

#include <map>

#include "engine/ideal/distributed_polynomial.hpp"

namespace residua {

using Monomial = std::vector<Exponent>;

// Term 0 of each polynomial that is not zero.
template <typename Coefficient>
std::vector<Monomial> head_monomials(const std::vector<DistributedPolynomial<Coefficient>>& basis) {
    std::vector<Monomial> heads;
    for (const auto& element : basis)
        if (!element.is_zero()) heads.emplace_back(element.monomial(0).begin(), element.monomial(0).end());
    return heads;
}

// The highest degree of a term; 0 for zero.
template <typename Coefficient>
std::int64_t top_degree(const DistributedPolynomial<Coefficient>& polynomial, const TermOrder& grading = {}) {
    std::int64_t top = 0;
    for (std::size_t k = 0; k < polynomial.size(); ++k) top = std::max(top, grading.degree(polynomial.monomial(k)));
    return top;
}

// Those that no other divides, rising lexicographically.
std::vector<Monomial> minimal_generators(std::vector<Monomial> generators);

// Whether only finitely many monomials lie outside the ideal; true for the unit ideal.
bool has_finite_staircase(std::span<const Monomial> generators, std::size_t variable_count);
// Those monomials, rising in the order. Throws DomainError if there are infinitely many.
std::vector<Monomial> standard_monomials(std::span<const Monomial> generators, std::size_t variable_count,
                                         const TermOrder& order);

// A polynomial in t: the coefficient, never zero, of each degree.
using HilbertNumerator = std::map<std::int64_t, Integer>;

// The N with N(t) / prod (1 - t^weight(i)) = sum of t^degree(m) over the monomials m outside the ideal.
HilbertNumerator hilbert_numerator(std::vector<Monomial> generators, const TermOrder& grading);
// The number of monomials outside the ideal. Throws DomainError if there are infinitely many.
Integer staircase_size(std::vector<Monomial> generators, std::size_t variable_count);
// The product of the 1 - t^degree: the numerator of a regular sequence of those degrees.
HilbertNumerator regular_sequence_numerator(std::span<const std::int64_t> degrees);

}  // namespace residua
