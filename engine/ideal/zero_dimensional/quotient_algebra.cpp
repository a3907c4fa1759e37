#include "engine/ideal/zero_dimensional/quotient_algebra.hpp"

#include <set>

#include "engine/ideal/groebner.hpp"
#include "engine/support/error.hpp"
#include "engine/support/progress.hpp"

namespace residua::zero_dimensional {
namespace {

Monomial shifted(Monomial monomial, std::size_t variable, Exponent by) {
    monomial[variable] += by;
    return monomial;
}

std::vector<Monomial> bounded_staircase(const std::vector<Monomial>& heads, std::size_t variable_count,
                                        const TermOrder& order) {
    if (!has_finite_staircase(heads, variable_count))
        throw DomainError("the polynomials have infinitely many common zeros: the ideal is not zero-dimensional");
    if (staircase_size(heads, variable_count) > Integer(std::int64_t{max_dimension}))
        throw LimitError("the quotient algebra has a dimension above " + std::to_string(max_dimension));
    return standard_monomials(heads, variable_count, order);
}

}  // namespace

// A product x_i * b that is neither standard nor a head is x_k times a smaller product that is not standard either. So
// in rising order each normal form is one combination of earlier ones.
QuotientAlgebra::QuotientAlgebra(const std::vector<ZPolynomial>& basis, std::size_t variable_count,
                                 const TermOrder& order)
    : staircase_(bounded_staircase(head_monomials(basis), variable_count, order)), multiplications_(variable_count) {
    std::map<Monomial, QVector> forms;
    for (std::size_t k = 0; k < dimension(); ++k) forms[staircase_[k]] = QVector::unit(k);
    const auto less = [&](const Monomial& a, const Monomial& b) { return order.compare(a, b) < 0; };
    for (const ZPolynomial& polynomial : basis) {
        const auto monomial = [&](std::size_t term) {
            return Monomial(polynomial.monomial(term).begin(), polynomial.monomial(term).end());
        };
        std::vector<Integer> tail(dimension());
        for (std::size_t term = 1; term < polynomial.size(); ++term)
            tail[forms.at(monomial(term)).length() - 1] = -polynomial.coefficients[term];
        forms[monomial(0)] = QVector::from_dense(std::move(tail), polynomial.coefficients[0]);
    }
    std::set<Monomial, decltype(less)> border(less);
    for (const Monomial& monomial : staircase_)
        for (std::size_t i = 0; i < variable_count; ++i)
            if (Monomial product = shifted(monomial, i, 1); !forms.contains(product)) border.insert(std::move(product));
    Progress progress("multiplication matrices", static_cast<double>(border.size()));
    for (const Monomial& monomial : border) {
        std::size_t i = variable_count - 1;
        while (monomial[i] == 0 || std::ranges::binary_search(staircase_, shifted(monomial, i, -1), less)) --i;
        forms[monomial] = combine(forms.at(shifted(monomial, i, -1)), [&](std::size_t k) -> const QVector& {
            return forms.at(shifted(staircase_[k], i, 1));
        });
        progress.advance();
    }
    for (std::size_t i = 0; i < variable_count; ++i)
        for (const Monomial& monomial : staircase_) multiplications_[i].push_back(forms.at(shifted(monomial, i, 1)));
}

QuotientAlgebra QuotientAlgebra::of_ideal(std::span<const ZPolynomial> generators, std::size_t variable_count) {
    return {groebner_basis(generators, TermOrder{}), variable_count};
}

QVector QuotientAlgebra::element(const QPolynomial& polynomial) const {
    return element(polynomial.numerator) * Rational(Integer(1), polynomial.denominator);
}

QMatrix QuotientAlgebra::multiplication(const QVector& element) const {
    Orbit multiples(multiplications_, element);
    QMatrix matrix;
    for (const Monomial& monomial : staircase_) matrix.push_back(multiples.of_monomial(monomial));
    return matrix;
}

QMatrix QuotientAlgebra::multiplication_by_linear_form(const QVector& form) const {
    QMatrix matrix;
    for (std::size_t k = 0; k < dimension(); ++k)
        matrix.push_back(combine(form, [&](std::size_t i) -> const QVector& { return multiplications_[i][k]; }));
    return matrix;
}

QPoly QuotientAlgebra::minimal_polynomial(const QVector& element) const {
    return Powers(multiplication(element), one()).minimal_polynomial;
}

std::vector<ZPolynomial> QuotientAlgebra::basis_in(const TermOrder& order) const {
    Orbit elements = reduction();
    return find_relations(elements, order).basis;
}

std::vector<ZPolynomial> change_order(const std::vector<ZPolynomial>& basis, const TermOrder& from,
                                      const TermOrder& to) {
    return QuotientAlgebra(basis, basis.front().variable_count, from).basis_in(to);
}

}  // namespace residua::zero_dimensional
