#include "engine/methods/local_residue.hpp"

#include <array>

#include "engine/ideal/zero_dimensional/quotient_algebra.hpp"
#include "engine/methods/annihilator.hpp"
#include "engine/methods/pole.hpp"
#include "engine/methods/undetermined_coefficients.hpp"
#include "engine/support/interrupt.hpp"

namespace residua {
namespace {

// Appends a(x) times its denominator to a polynomial in x, t.
ZPolynomial with_terms_of(const QPoly& a, ZPolynomial terms = {.variable_count = 2}) {
    for (std::int64_t k = a.degree(); k >= 0; --k)
        terms.push_back(std::array<Exponent, 2>{static_cast<Exponent>(k), 0}, Integer::copy_of(a.raw()->coeffs + k));
    return terms;
}

}  // namespace

QPoly residue_by_adjoint(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    const auto& [f, order] = denominator.factors()[factor];
    const std::int64_t degree = f.degree();
    require_solvable_size(static_cast<double>(degree) * static_cast<double>(order));
    const auto [p, q] = annihilator(denominator);
    const QPoly kernel = pow(f, order - 1);
    const QPoly modulus = kernel * f;
    QPolys columns;
    for (std::int64_t j = 0; j < degree; ++j) columns.push_back(kernel * QPoly::monomial(j));
    for (std::int64_t k = 0; k < kernel.degree(); ++k) {
        check_interrupt();
        const QPoly monomial = QPoly::monomial(k);
        columns.push_back((q * monomial - derivative(p * monomial)) % modulus);
    }
    const std::vector<Rational> weights = weights_in_basis(columns, numerator % modulus);
    const QuotientRing ring(f);
    return ring.multiply(QPoly::from_coefficients(std::span(weights).first(degree)),
                         ring.inverse(derivative(f) * cofactor(ring, denominator, factor)));
}

std::vector<ZPolynomial> relations_with_root(const QPoly& value, const QPoly& f) {
    ZPolynomial graph{.variable_count = 2};
    graph.push_back(std::array<Exponent, 2>{0, 1}, value.denominator());
    // With t as the larger variable, the two generators are a reduced basis as they stand.
    return zero_dimensional::change_order({with_terms_of(QuotientRing(f).modulus()), with_terms_of(-value, graph)},
                                          {.matrix = {{0, 1}}, .rest = SimpleOrder::lex}, {.rest = SimpleOrder::lex});
}

}  // namespace residua
