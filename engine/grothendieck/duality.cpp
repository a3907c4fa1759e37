#include "engine/grothendieck/duality.hpp"

#include "engine/ideal/zero_dimensional/linear_span.hpp"
#include "engine/residue/residue.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/progress.hpp"

namespace residua::grothendieck {
namespace {

using zero_dimensional::LinearSpan;
using zero_dimensional::Zeros;

// Bezout's bound is reached exactly if no zero lies at infinity.
bool reaches_bezout_bound(const System& system) {
    Integer bound(1);
    for (const ZPolynomial& f : system.polynomials()) bound *= Integer(top_degree(f));
    return bound == Integer(static_cast<std::int64_t>(system.algebra().dimension()));
}

// Column k holds the factor of the k-th standard monomial in x, as an element in y.
QMatrix bezoutian_matrix(const System& system) {
    const std::size_t n = system.size();
    const ZPolynomial bezoutian = system.bezoutian();
    zero_dimensional::Orbit reduction = system.algebra().reduction();
    QMatrix left;
    QMatrix right;
    Progress progress("Bezoutian", static_cast<double>(bezoutian.size()));
    for (std::size_t term = 0; term < bezoutian.size();) {
        const auto x_part = bezoutian.monomial(term).first(n);
        ZPolynomial y_part{.variable_count = n};
        for (; term < bezoutian.size() && std::ranges::equal(bezoutian.monomial(term).first(n), x_part); ++term)
            y_part.push_back(bezoutian.monomial(term).last(n), bezoutian.coefficients[term]);
        left.push_back(reduction.of_monomial(x_part));
        right.push_back(reduction.of_polynomial(y_part));
        progress.advance(static_cast<double>(y_part.size()));
    }
    QMatrix columns = transpose(left, system.algebra().dimension());
    for (QVector& column : columns) column = right * column;
    return columns;
}

// The sum S of all residues, by its values on the standard monomials.
QVector global_residue(const System& system) {
    const QuotientAlgebra& algebra = system.algebra();
    if (reaches_bezout_bound(system)) {
        // Euler and Jacobi: S vanishes below the degree of the Jacobian, which only the last monomial has, and
        // S(Jacobian) is the number of zeros.
        const std::size_t last = algebra.dimension() - 1;
        return QVector::unit(last) *
               (Rational(static_cast<std::int64_t>(algebra.dimension())) / algebra.element(system.jacobian())[last]);
    }
    // The Bezoutian is the sum of a_k(x) b_k(y) over two bases that are dual under S. So 1 is the sum of S(a_k) b_k.
    const QMatrix matrix = bezoutian_matrix(system);
    return zero_dimensional::with_lucky_prime([&](unsigned attempt) -> std::optional<QMatrix> {
               LinearSpan span(attempt);
               for (const QVector& column : matrix)
                   if (!span.insert(column)) return std::nullopt;
               return span.coordinates({algebra.one()});
           })
        .front();
}

}  // namespace

std::vector<QPoly> residues_by_duality(const System& system, const Zeros& zeros,
                                       std::span<const Zeros::Component> components, const QVector& numerator) {
    std::vector<QPoly> values(components.size());
    if (components.empty() || numerator.is_zero()) return values;
    const QuotientAlgebra& algebra = system.algebra();
    QVector sum;
    std::optional<zero_dimensional::Powers> powers;
    const auto dimension = static_cast<double>(algebra.dimension());
    parallel_for(2, 1000 * dimension * dimension, [&](std::size_t task) {
        if (task == 0)
            sum = global_residue(system);
        else
            powers.emplace(algebra.multiplication_by_linear_form(zeros.separating_form()), numerator);
    });
    const QPoly top = powers->series_numerator(sum);
    // All factors are primitive and have positive leading coefficients, so no constant is left over.
    QPoly rest = powers->minimal_polynomial;
    std::vector<Factor> factors;
    for (const Zeros::Component& component : zeros.components())
        if (const std::int64_t order = zero_dimensional::remove_factor(rest, component.polynomial); order > 0)
            factors.push_back({component.polynomial, order});
    const FactoredDenominator bottom(std::move(factors));
    for_each_factor(bottom, [&](std::size_t factor) {
        const auto found =
            std::ranges::find(components, bottom.factors()[factor].polynomial, &Zeros::Component::polynomial);
        if (found != components.end()) values[found - components.begin()] = residue(top, bottom, factor);
    });
    return values;
}

}  // namespace residua::grothendieck
