// The papers' ways to the values of noether_operator() and residue(). Below, d = deg f and L is the order of f.
// Each throws LimitError at once for a size that it cannot reach.
#pragma once

#include "engine/residue/residue.hpp"

namespace residua {

// For numerator/f^L: compares the coefficients of both sides of the defining equation. One solve of size dL.
QPolys noether_operator_by_linear_algebra(const QPoly& numerator, const Factor& pole);

// For numerator/f^L: with g f' + b f = 1 from the extended Euclidean algorithm, 1/f^(k+1) = (g (-d/dx)/k + b) 1/f^k.
// Composes these operators. About d L^2 products in Q[x]/(f).
QPolys noether_operator_by_composition(const QPoly& numerator, const Factor& pole);

// Kato and Tajima (2004), sections 3 and 4: the operator with leading coefficient 1 from its recurrence, then the
// numerator from the left and 1/((L-1)! f'^L cofactor) from the right.
QPolys noether_operator_2004(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor);

// Shoji and Tajima (2005), sections 2 and 3: the same with all inverses taken out of the recurrence.
QPolys noether_operator_2005(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor);
// Their algorithms 4.1 and 4.2, which apply the adjoint to the numerator without forming the operator.
QPoly residue_2005(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor);

}  // namespace residua
