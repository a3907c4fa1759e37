// Tajima and Nakamura's localised residue.
#pragma once

#include "engine/ideal/distributed_polynomial.hpp"
#include "engine/residue/residue.hpp"

namespace residua {

// The value of residue(). The adjoint P* of the annihilator acts on Q[x]/(f^L), and its image is exactly what has no
// residue at f. So write the numerator as P*(a) + b f^(L-1): the residue is that of b/(f cofactor), a simple pole.
//
// Cost: one linear solve of size L deg f. Throws LimitError at once if that is out of reach.
QPoly residue_by_adjoint(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor);

// The reduced basis of the ideal of f(x) and t - value(x), in the variables x, t and the lexicographic order. Its
// first element is the value's minimal polynomial.
std::vector<ZPolynomial> relations_with_root(const QPoly& value, const QPoly& f);

}  // namespace residua
