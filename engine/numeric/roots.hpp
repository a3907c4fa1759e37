// Proved complex roots of polynomials.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "engine/algebra/qpoly.hpp"
#include "engine/numeric/ball.hpp"

namespace residua {

// The constant term first.
using BallPolynomial = std::vector<Ball>;

Ball evaluate(const BallPolynomial& polynomial, const Ball& point, std::int64_t precision);

// Finds the roots of a squarefree polynomial of degree n by Aberth's iteration in hardware floats and then Newton's,
// and proves them: the disc about z of radius n |f(z)/f'(z)| holds a root, so n disjoint discs hold one each.
//
// Cost: O(n^2) operations for each doubling of the precision; clusters and cancellation add that of separate().
class RootFinder {
public:
    // Gives the coefficients to that many bits. It may throw to put an end to the search.
    using Coefficients = std::function<BallPolynomial(std::int64_t precision)>;

    explicit RootFinder(Coefficients coefficients) : coefficients_(std::move(coefficients)) {}

    // Disjoint balls with one root in each, whose radii are at most 2^-bits of the root's modulus. A later call starts
    // from the result of an earlier one, but may order the roots in another way.
    std::vector<Ball> roots(std::int64_t bits);

private:
    // Disjoint discs, as narrow as the present precision allows; nothing if it is too low.
    std::optional<std::vector<Ball>> isolate(const BallPolynomial& polynomial);

    Coefficients coefficients_;
    std::vector<Ball> points_;
    std::int64_t precision_ = 0;
};

// The balls of a RootFinder. The real roots come first, ascending, and have an imaginary part of exactly 0; each other
// root with a positive imaginary part is followed by its conjugate. Throws DomainError unless the polynomial is
// squarefree.
std::vector<Ball> complex_roots(const QPoly& polynomial, std::int64_t bits);

}  // namespace residua
