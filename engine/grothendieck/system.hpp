// n polynomials over Z in n variables, and the polynomials derived from them.
#pragma once

#include "engine/algebra/multivariate.hpp"
#include "engine/ideal/zero_dimensional/quotient_algebra.hpp"

namespace residua::grothendieck {

using zero_dimensional::QMatrix;
using zero_dimensional::QuotientAlgebra;
using zero_dimensional::QVector;

class System {
public:
    // Throws DomainError if the numbers of polynomials and variables differ or are 0, or if the common zeros are
    // infinitely many.
    System(std::vector<ZPolynomial> polynomials, std::size_t variable_count);

    std::size_t size() const noexcept { return polynomials_.size(); }
    const std::vector<ZPolynomial>& polynomials() const noexcept { return polynomials_; }
    const QuotientAlgebra& algebra() const noexcept { return algebra_; }

    // det(d f_i / d x_j).
    ZPolynomial jacobian() const;
    // In x_1..x_n, y_1..y_n: the determinant of a matrix B with f(x) - f(y) = B (x - y). The terms fall
    // lexicographically.
    ZPolynomial bezoutian() const;

private:
    std::vector<ZPolynomial> polynomials_;
    QuotientAlgebra algebra_;
};

Multivariate to_multivariate(const ZPolynomial& polynomial);
ZPolynomial to_distributed(const Multivariate& polynomial);
Multivariate partial_derivative(const Multivariate& polynomial, std::size_t variable);

}  // namespace residua::grothendieck
