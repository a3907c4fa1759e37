// Grothendieck residues of h dx_1 ... dx_n / (f_1 ... f_n) at the common zeros of the f_i (docs/multivariate.md).
#pragma once

#include <optional>

#include "engine/algebra/qpoly.hpp"
#include "engine/ideal/distributed_polynomial.hpp"

namespace residua::grothendieck {

// How multiple points are treated. At a simple point both take h / Jacobian.
enum class Method : std::uint8_t { duality, operators };

struct Options {
    Method method = Method::duality;
    // Keeps the component on which all of these vanish.
    std::optional<std::vector<ZPolynomial>> at;
    bool with_equation = false;
};

// The points of one prime ideal over Q.
struct ComponentResidue {
    // The reduced lexicographic basis.
    std::vector<ZPolynomial> prime;
    // Of each point.
    std::int64_t multiplicity = 0;
    // In normal form modulo the prime.
    QPolynomial residue;
    // If asked for, the residue's minimal polynomial: primitive, with a positive leading coefficient.
    QPoly equation;
};

// The components rise by their number of points. Throws DomainError if the numbers of polynomials and variables
// differ, if the common zeros are infinitely many, and unless options.at singles out one component.
std::vector<ComponentResidue> residues(const QPolynomial& numerator, std::span<const QPolynomial> denominators,
                                       const Options& options = {});

}  // namespace residua::grothendieck
