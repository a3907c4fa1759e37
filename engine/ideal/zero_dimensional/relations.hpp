// The ideal of all polynomials that take a vector to zero, by the algorithm of Faugere, Gianni, Lazard and Mora.
// Change of order, minimal polynomials, radicals, components and annihilators are all of this kind.
#pragma once

#include "engine/ideal/monomial_ideal.hpp"
#include "engine/ideal/zero_dimensional/qvector.hpp"

namespace residua::zero_dimensional {

// The images of one vector under polynomials in commuting matrices. It remembers those of the monomials.
class Orbit {
public:
    // The matrices must outlive this object.
    Orbit(std::span<const QMatrix> matrices, QVector start);

    std::size_t variable_count() const noexcept { return matrices_.size(); }
    // Both throw LimitError for a degree in the millions.
    const QVector& of_monomial(std::span<const Exponent> monomial);
    QVector of_polynomial(const ZPolynomial& polynomial);

private:
    std::span<const QMatrix> matrices_;
    std::map<Monomial, QVector> images_;
};

struct Relations {
    // The reduced Groebner basis, as groebner_basis gives it.
    std::vector<ZPolynomial> basis;
    // The standard monomials, rising, and their images.
    std::vector<Monomial> staircase;
    QMatrix images;
    // For each target, the polynomial in normal form that has it as its image.
    std::vector<QPolynomial> preimages;
};

// Nothing for a monomial that is to be left out, with all its multiples. The others must come first in the order.
using MonomialImage = std::function<const QVector*(const Monomial&)>;

// The targets must be images of polynomials. The result is proved: the images of the staircase are independent, and
// each relation is checked over Q.
Relations find_relations(const MonomialImage& image, std::size_t variable_count, const TermOrder& order,
                         const QMatrix& targets = {});
Relations find_relations(Orbit& orbit, const TermOrder& order, const QMatrix& targets = {});

// The terms from that one on must hold no other variable.
QPoly in_last_variable(const ZPolynomial& polynomial, std::size_t first_term = 0);

// A vector v under the powers of one matrix u.
struct Powers {
    // The least m with m(u) v = 0: primitive, with a positive leading coefficient.
    QPoly minimal_polynomial;
    // u^k v for k below deg m.
    QMatrix vectors;

    // The orbit has one variable.
    explicit Powers(Orbit orbit);
    Powers(const QMatrix& matrix, QVector start) : Powers(Orbit({&matrix, 1}, std::move(start))) {}

    // p(u) v.
    QVector apply(const QPoly& p) const;
    // The g with g(t) / m(t) = sum over all k of dot(u^k v, other) / t^(k+1).
    QPoly series_numerator(const QVector& other) const;
};

}  // namespace residua::zero_dimensional
