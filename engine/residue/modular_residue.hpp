// Residues by Hermite's reduction modulo many primes.
//
// A residue's denominator is about deg f times longer than the numbers in c = residue * f'^(2L) a^(L-1) g. So the
// primes are spent on c alone, and the long division comes once, at the end.
//
// Cost: O(L deg p deg f) word products for each of O(L) primes.
#pragma once

#include "engine/residue/pole.hpp"

namespace residua {

class ModularResidue {
public:
    // L must be at least 2, and the numerators of degree at most deg(denominator) - 2. All must outlive this object.
    ModularResidue(const Pole& pole, std::span<const ZPoly> numerators);

    // Infinite if the method does not apply.
    double nanoseconds() const;
    // Finds a better bound, and so needs fewer primes, if that is likely to repay the effort.
    void tighten_bound();
    std::vector<SmoothFraction> compute() const;

private:
    double bound(bool locate_roots) const;
    double nanoseconds_per_batch() const;

    const Pole& pole_;
    std::span<const ZPoly> numerators_;
    std::int64_t numerator_degree_ = 0;
    double numerator_bits_ = 0;
    std::uint64_t lead_power_ = 0;
    double bits_ = 0;
};

}  // namespace residua
