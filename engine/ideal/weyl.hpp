// Products of monomials in the Weyl algebra.
#pragma once

#include <functional>

#include "engine/ideal/distributed_polynomial.hpp"

namespace residua {

using WeylTermVisitor = std::function<void(std::span<const Exponent> monomial, const Integer& coefficient)>;

// Visits the terms of left * right, the commutative product first. The variables are `pairs` coordinates, as many
// derivations, and then central ones. For each pair,
//
//     d^a x^b = sum over k of k! C(a,k) C(b,k) x^(b-k) d^(a-k) c^k,
//
// where c is 1, or else the power of the first central variable that has the degree of x d in `grading`.
void for_each_weyl_term(std::span<const Exponent> left, std::span<const Exponent> right, std::size_t pairs,
                        const TermOrder& grading, const WeylTermVisitor& visit);

}  // namespace residua
