#include "asir-compat/value/flat_ring.hpp"

#include <algorithm>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/number.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {

FlatRing::FlatRing(std::initializer_list<Value> values) : variables_(variables_of(make_list(values))) {}

std::size_t FlatRing::index_of(Variable variable) const {
    return static_cast<std::size_t>(std::ranges::find(variables_, variable) - variables_.begin());
}

FlatPolynomial FlatRing::flatten(const Value& polynomial) const {
    if (!has_rational_coefficients(polynomial))
        throw DomainError("a polynomial with rational coefficients is needed, not " + describe(polynomial));
    Integer denominator(1);
    for_each_number(polynomial, [&](const Value& number) {
        if (!number.is_integer()) denominator = lcm(denominator, RationalView(number)->denominator());
    });
    const Rational multiplier(denominator);
    Multivariate integral(variables_.size());
    for_each_monomial(polynomial, variables_, [&](std::span<const std::int64_t> exponents, const Value& number) {
        if (!number.is_rational())
            throw DomainError(describe(polynomial) + " has a variable that is not expected here");
        integral.push_term(exponents, (*RationalView(number) * multiplier).numerator());
    });
    if (!std::ranges::is_sorted(variables_, &Variable::outranks)) integral.sort_terms();
    return {std::move(integral), Rational(1) / multiplier};
}

Value FlatRing::to_value(const Multivariate& polynomial, const Rational& scale) const {
    const std::size_t width = variables_.size();
    std::vector<std::int64_t> exponents(polynomial.size() * width);
    std::vector<Value> coefficients;
    coefficients.reserve(polynomial.size());
    for (std::size_t k = 0; k < polynomial.size(); ++k) {
        polynomial.exponents(k, std::span(exponents).subspan(k * width, width));
        Rational coefficient(polynomial.coefficient(k));
        coefficients.push_back(asir::to_value(scale.is_one() ? std::move(coefficient) : coefficient * scale));
    }
    return sum_of_monomials(variables_, exponents, coefficients);
}

Factorisation FlatRing::to_factorisation(const MultivariateFactors& factors) const {
    Factorisation result{asir::to_value(factors.constant), {}};
    for (const MultivariateFactor& entry : factors.factors)
        result.factors.push_back({to_value(entry.factor), entry.multiplicity});
    std::ranges::sort(result.factors, [](const Factor& a, const Factor& b) { return compare(a.factor, b.factor) < 0; });
    return result;
}

}  // namespace residua::asir
