// A proved bound on the integers that the modular method reconstructs.
#pragma once

#include "engine/residue/pole.hpp"

namespace residua {

// With r the residue of h / (f^L g) at f, the value c = r f'^(2L) a^(L-1) g is an integer polynomial in the root, of
// degree at most deg h + (L-1) (deg p - 2) + deg f - 1.
//
// This returns the base-2 logarithm of a bound on the coefficients of c modulo f, for every h up to the given degree
// whose coefficients' magnitudes sum to at most 1. It is infinite if the numbers leave the floating-point range.
// Locating the roots of f takes longer than bounding their magnitude, and tightens the result.
double log_residue_bound(const Pole& pole, std::int64_t numerator_degree, bool locate_roots);

}  // namespace residua
