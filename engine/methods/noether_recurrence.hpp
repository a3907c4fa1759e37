// The recurrences that say that an operator takes f'/f to a solution of the annihilator's equation.
//
// With p d/dx + q from annihilator(), p_j and q_j their Taylor coefficients at f, and L the order of f, both are
//
//     y_0 = 1,   i y_i = sum over j >= 1 of (L-i)(L-i+1)...(L-i+j-1) ((L-i+j) p_(j+1) - q_j) w_j y_(i-j).
//
// Each costs about L deg p products in Q[x]/(f).
#pragma once

#include "engine/residue/residue.hpp"

namespace residua {

// How the divisions by an f with the leading coefficient c are done: the methods of Shoji and Tajima's paper on
// non-monic divisors. All give the same values.
enum class Scaling : std::uint8_t {
    none,      // 1: every coefficient is a fraction of its own
    field,     // 2: every value is an integer polynomial over one denominator, in lowest terms
    upfront,   // 3: over Z, after multiplying y_0 by the power of c that all steps together need
    stepwise,  // 4(a): over Z, with one factor c^(deg p - 2) at each step
    sparse,    // 4(b): the same, with the fewer divisions that a gap below the leading term of f leaves
};

// Shoji and Tajima's c_first, ..., c_(L-1), for which w_j = p'^(j-1). No inverse is needed.
QPolys noether_recurrence(const FactoredDenominator& denominator, std::size_t factor, Scaling scaling = Scaling::sparse,
                          std::int64_t first = 0);

// Kato and Tajima's e_0, ..., e_(L-1), for which w_j = 1/p'.
QPolys monic_noether_recurrence(const FactoredDenominator& denominator, std::size_t factor);

}  // namespace residua
