// Q[x_1..x_n]/I for an ideal I with finitely many zeros, as a vector space with n commuting matrices.
#pragma once

#include "engine/ideal/zero_dimensional/relations.hpp"

namespace residua::zero_dimensional {

// The linear algebra is dense, so the memory grows with the square of the dimension.
inline constexpr std::size_t max_dimension = 5000;

// An element is the vector of its coefficients on the standard monomials; 1 is the first of those.
class QuotientAlgebra {
public:
    // From a reduced Groebner basis. Throws DomainError if the zeros are infinitely many, and LimitError if they
    // are more than max_dimension, counted with multiplicity.
    QuotientAlgebra(const std::vector<ZPolynomial>& basis, std::size_t variable_count, const TermOrder& order = {});
    // From any generators, by way of their graded reverse lexicographic basis.
    static QuotientAlgebra of_ideal(std::span<const ZPolynomial> generators, std::size_t variable_count);

    std::size_t variable_count() const noexcept { return multiplications_.size(); }
    std::size_t dimension() const noexcept { return staircase_.size(); }
    // The standard monomials, rising.
    const std::vector<Monomial>& staircase() const noexcept { return staircase_; }
    // The multiplication by each variable.
    const std::vector<QMatrix>& multiplications() const noexcept { return multiplications_; }

    QVector one() const { return dimension() == 0 ? QVector() : QVector::unit(0); }
    // Takes polynomials to their elements. The algebra must outlive it.
    Orbit reduction() const { return {multiplications_, one()}; }
    QVector element(const ZPolynomial& polynomial) const { return reduction().of_polynomial(polynomial); }
    QVector element(const QPolynomial& polynomial) const;
    QMatrix multiplication(const QVector& element) const;
    // The same for the sum of form[i] * x_i, at much less cost.
    QMatrix multiplication_by_linear_form(const QVector& form) const;
    // Primitive, with a positive leading coefficient.
    QPoly minimal_polynomial(const QVector& element) const;
    // The reduced Groebner basis of I in any well-order.
    std::vector<ZPolynomial> basis_in(const TermOrder& order) const;

private:
    std::vector<Monomial> staircase_;
    std::vector<QMatrix> multiplications_;
};

// From one reduced Groebner basis, not empty, to another.
std::vector<ZPolynomial> change_order(const std::vector<ZPolynomial>& basis, const TermOrder& from,
                                      const TermOrder& to);

}  // namespace residua::zero_dimensional
