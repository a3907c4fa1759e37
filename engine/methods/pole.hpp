// What the papers' methods share about one factor f of order L of a denominator.
#pragma once

#include "engine/algebra/quotient_ring.hpp"
#include "engine/residue/residue.hpp"

namespace residua {

// These methods hold L values at f at once. Throws LimitError if those would be too large.
void require_room_for_pole(const FactoredDenominator& denominator, std::size_t factor);

// The denominator without f^L, modulo the ring's modulus.
QPoly cofactor(const QuotientRing& ring, const FactoredDenominator& denominator, std::size_t factor);

// The values a^(j)/j! in the ring, for j below `count`. The sequence stops early after j = deg a.
QPolys taylor_coefficients_in(const QuotientRing& ring, QPoly a, std::int64_t count);

// The same denominator, grouped so that a constant multiple of `f` is one of its factors.
struct IsolatedFactor {
    FactoredDenominator denominator;
    std::size_t factor;
};

// Throws DomainError unless the roots of f are simple and are poles of one order. `variable` is for the message.
IsolatedFactor isolate_factor(const FactoredDenominator& denominator, const QPoly& f, const std::string& variable);

}  // namespace residua
