// Residues by Hermite's reduction over Z, with its steps multiplied up a tree (binary splitting).
//
// If A = B a f' + C f, then A / (f^(k+1) g) has the residue of (C + (B' a + B (a' - b)) / k) / (f^k g). On the n = deg
// p - 1 coefficients of A, that step is an integer matrix k M0 + M1 over the number k rho.
//
// Cost: O(n^3 log L) products of numbers as long as the result's, or O(n^2 log L) transforms: quasi-linear in L.
#pragma once

#include "engine/residue/pole.hpp"

namespace residua {

class SplittingResidue {
public:
    // Both must outlive this object.
    SplittingResidue(const Pole& pole, std::span<const ZPoly> numerators);

    // Infinite if the numbers would be too large.
    double nanoseconds() const;
    std::vector<SmoothFraction> compute() const;

private:
    const Pole& pole_;
    std::span<const ZPoly> numerators_;
    std::int64_t numerator_degree_ = 0;
    // The steps keep each class of exponents modulo this to itself, as when every factor is even.
    std::int64_t stride_ = 0;
    // The exponents that can occur in A, ascending.
    std::vector<std::int64_t> exponents_;
};

}  // namespace residua
