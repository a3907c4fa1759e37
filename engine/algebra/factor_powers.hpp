// Factorisation over Z that stays fast when the factors have high multiplicities.
#pragma once

#include "engine/algebra/zpoly.hpp"

namespace residua {

struct IrreduciblePower {
    // Primitive, with a positive leading coefficient.
    ZPoly polynomial;
    std::int64_t multiplicity;
};

// In no particular sequence. The leading coefficient of `a` must not be zero, here and below.
std::vector<IrreduciblePower> irreducible_factors(const ZPoly& a);

// A lower bound on the number of distinct roots, found modulo one prime. It is almost always the number itself.
std::int64_t least_root_count(const ZPoly& a);

}  // namespace residua
