// The linear algebra behind the methods that compare coefficients.
#pragma once

#include "engine/residue/residue.hpp"

namespace residua {

// Call before building the columns. Throws LimitError if a system with that many unknowns is out of reach.
void require_solvable_size(double unknowns);

// The weights w_k for which the sum of w_k * columns[k] is the target. The n columns must be a basis of the
// polynomials of degree below n, and the target one of those. Cost: one dense n by n solve over Q.
std::vector<Rational> weights_in_basis(const QPolys& columns, const QPoly& target);

}  // namespace residua
