// Residues at multiple points by Tajima's method of annihilating operators.
#pragma once

#include "engine/grothendieck/system.hpp"
#include "engine/ideal/zero_dimensional/zeros.hpp"

namespace residua::grothendieck {

// For each of the components, the r whose value r(u) at a point is the residue of numerator / (f_1 ... f_n) there.
//
// Let U be the quotient by the component's primary ideal, V the span in U of the images of the adjoints of the
// annihilators, and W the multiples of the Jacobian. Elements of V have no residue, and Jacobian * r has the residue
// multiplicity * r. If V + W is all of U, that settles the residue of every numerator. The paper takes first-order
// annihilators; on a component where the dimensions fall short, the order is raised until they do not.
std::vector<QPoly> residues_by_operators(const System& system, const zero_dimensional::Zeros& zeros,
                                         std::span<const zero_dimensional::Zeros::Component> components,
                                         const ZPolynomial& numerator);

}  // namespace residua::grothendieck
