// Residues at multiple points from the sum of all residues, which is a linear functional on the quotient algebra.
#pragma once

#include "engine/grothendieck/system.hpp"
#include "engine/ideal/zero_dimensional/zeros.hpp"

namespace residua::grothendieck {

// For each of the components, the r whose value r(u) at a point is the residue of numerator / (f_1 ... f_n) there.
//
// With S the sum of all residues, the series of the S(numerator * u^k) / t^(k+1) is a rational function of t, and its
// residue at t = u(point) is the residue at the point. So the engine for one variable does the rest.
std::vector<QPoly> residues_by_duality(const System& system, const zero_dimensional::Zeros& zeros,
                                       std::span<const zero_dimensional::Zeros::Component> components,
                                       const QVector& numerator);

}  // namespace residua::grothendieck
