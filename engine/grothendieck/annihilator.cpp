#include "engine/grothendieck/annihilator.hpp"

#include <cmath>

#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::grothendieck {
namespace {

using zero_dimensional::Orbit;

std::int64_t total_degree(std::span<const Exponent> monomial) { return TermOrder{}.degree(monomial); }

// The class of g / (f_1 ... f_n)^(order+1) is zero exactly if g is zero in this algebra.
QuotientAlgebra algebra_of_powers(const System& system, std::size_t order) {
    if (std::pow(static_cast<double>(order) + 1, system.size()) * static_cast<double>(system.algebra().dimension()) >
        zero_dimensional::max_dimension)
        throw LimitError("annihilators of order " + std::to_string(order) +
                         " need a quotient algebra of a dimension above " +
                         std::to_string(zero_dimensional::max_dimension));
    std::vector<ZPolynomial> powers;
    for (const ZPolynomial& f : system.polynomials())
        powers.push_back(to_distributed(pow(to_multivariate(f), order + 1)));
    return QuotientAlgebra::of_ideal(powers, system.size());
}

// The x^a d^k (1/F), for F = f_1 ... f_n, by their numerators over F^(order+1).
class Derivatives {
public:
    Derivatives(const System& system, const QuotientAlgebra& algebra, std::size_t order)
        : algebra_(algebra),
          reduction_(algebra.reduction()),
          order_(static_cast<std::int64_t>(order)),
          product_(system.size(), Integer(1)) {
        numerators_.emplace(Monomial(system.size()), product_);
        for (const ZPolynomial& f : system.polynomials()) product_ = product_ * to_multivariate(f);
    }

    const QVector* operator()(const Monomial& monomial) {
        const std::size_t n = algebra_.variable_count();
        const Monomial k(monomial.begin() + static_cast<std::ptrdiff_t>(n), monomial.end());
        if (total_degree(k) > order_) return nullptr;
        if (!multiples_.contains(k)) {
            const ZPolynomial widened = to_distributed(numerator(k) * pow(product_, order_ - total_degree(k)));
            multiples_.emplace(k, Orbit(algebra_.multiplications(), reduction_.of_polynomial(widened)));
        }
        return &multiples_.at(k).of_monomial(std::span(monomial).first(n));
    }

private:
    // Over F^(|k|+1). The monomials come after their divisors, so one derivative less is known.
    const Multivariate& numerator(const Monomial& k) {
        if (!numerators_.contains(k)) {
            const auto i = static_cast<std::size_t>(std::ranges::max_element(k) - k.begin());
            Monomial lower = k;
            --lower[i];
            const Multivariate& g = numerators_.at(lower);
            const Multivariate exponent(k.size(), Integer(total_degree(k)));
            numerators_.emplace(k,
                                product_ * partial_derivative(g, i) - exponent * g * partial_derivative(product_, i));
        }
        return numerators_.at(k);
    }

    const QuotientAlgebra& algebra_;
    Orbit reduction_;
    std::int64_t order_;
    Multivariate product_;
    std::map<Monomial, Multivariate> numerators_;
    std::map<Monomial, Orbit> multiples_;
};

// The order of the operator, then the derivatives, then the coefficient. Heads multiply in the Weyl algebra as they do
// among polynomials, so the search for relations may skip the multiples of a head there too.
TermOrder derivatives_first(std::size_t n) {
    TermOrder order;
    order.matrix.assign(n, std::vector<std::int64_t>(2 * n));
    for (std::size_t row = 0; row < n; ++row)
        for (std::size_t i = 0; i < n - row; ++i) order.matrix[row][n + i] = 1;
    return order;
}

}  // namespace

Annihilators annihilators(const System& system, std::size_t order) {
    const std::size_t n = system.size();
    if (system.algebra().dimension() == 0) order = 0;
    const QuotientAlgebra algebra = algebra_of_powers(system, order);
    Derivatives derivatives(system, algebra, order);
    return {zero_dimensional::find_relations(std::ref(derivatives), 2 * n, derivatives_first(n)).basis,
            algebra.staircase()};
}

std::int64_t operator_order(const ZPolynomial& differential_operator) {
    return total_degree(differential_operator.monomial(0).last(differential_operator.variable_count / 2));
}

ZPolynomial apply_adjoint(const ZPolynomial& differential_operator, const Monomial& monomial) {
    check_interrupt();
    const std::size_t n = monomial.size();
    Multivariate sum(n);
    std::vector<std::int64_t> exponents(n);
    for (std::size_t term = 0; term < differential_operator.size(); ++term) {
        const auto powers = differential_operator.monomial(term);
        Integer coefficient = differential_operator.coefficients[term];
        for (std::size_t i = 0; i < n; ++i) {
            exponents[i] = powers[i] + monomial[i];
            for (Exponent k = 0; k < powers[n + i]; ++k) coefficient *= Integer(-exponents[i]--);
        }
        if (!coefficient.is_zero()) sum.push_term(exponents, coefficient);
    }
    sum.sort_terms();
    return to_distributed(sum);
}

}  // namespace residua::grothendieck
