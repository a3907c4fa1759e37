#include "engine/residue/denominator.hpp"

#include <algorithm>
#include <tuple>

#include "engine/algebra/factor_powers.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"

namespace residua {
namespace {

std::string name_of(const QPoly& factor, const std::string& variable) {
    constexpr std::size_t longest = 120;
    const std::string text = factor.to_string(variable);
    return text.size() <= longest ? text : text.substr(0, longest) + "...";
}

void require_distinct_roots(const std::vector<Factor>& factors, const std::string& variable) {
    for (std::size_t i = 0; i < factors.size(); ++i) {
        check_interrupt();
        const QPoly& f = factors[i].polynomial;
        if (!gcd(f, derivative(f)).is_constant())
            throw DomainError("the factor " + name_of(f, variable) + " has a repeated root");
        for (std::size_t j = 0; j < i; ++j)
            if (!gcd(factors[j].polynomial, f).is_constant())
                throw DomainError("the factors " + name_of(factors[j].polynomial, variable) + " and " +
                                  name_of(f, variable) + " have a common root");
    }
}

// p and q for these factors, by halves.
std::pair<ZPoly, ZPoly> logarithmic_derivative(std::span<const PrimitiveFactor> factors) {
    check_interrupt();
    if (factors.empty()) return {{Integer(1)}, {}};
    if (factors.size() == 1)
        return {factors[0].polynomial, scaled(derivative(factors[0].polynomial), Integer(factors[0].order))};
    const auto [p1, q1] = logarithmic_derivative(factors.first(factors.size() / 2));
    const auto [p2, q2] = logarithmic_derivative(factors.subspan(factors.size() / 2));
    ZPoly q = multiply(q1, p2);
    add_multiple(q, multiply(q2, p1), Integer(1));
    return {multiply(p1, p2), std::move(q)};
}

PrimitiveFactors primitive_form(const std::vector<Factor>& factors) {
    PrimitiveFactors result;
    for (const auto& [polynomial, order] : factors) {
        ZPoly integral = numerator_of(polynomial);
        const Integer common = integral.back().sign() < 0 ? -content(integral) : content(integral);
        divide_each_exactly(integral, common);
        result.factors.push_back({Rational(common, polynomial.denominator()), std::move(integral), order});
        add_product(result.degree, Integer(order), Integer(polynomial.degree()));
    }
    std::tie(result.radical, result.logarithmic_numerator) = logarithmic_derivative(result.factors);
    return result;
}

bool precedes(const Factor& a, const Factor& b) {
    for (std::int64_t k = std::max(a.polynomial.degree(), b.polynomial.degree()); k >= 0; --k) {
        const Rational left = a.polynomial.coefficient(k);
        const Rational right = b.polynomial.coefficient(k);
        if (left != right) return left.is_zero() || (!right.is_zero() && left < right);
    }
    return false;
}

}  // namespace

FactoredDenominator::FactoredDenominator(std::vector<Factor> factors, const std::string& variable) {
    for (Factor& factor : factors) {
        if (factor.polynomial.is_zero()) throw DomainError("the denominator is zero");
        if (factor.order < 1)
            throw DomainError("the order of the factor " + name_of(factor.polynomial, variable) +
                              " must be a positive integer");
        if (factor.polynomial.is_constant())
            constant_ = constant_ * pow(factor.polynomial.coefficient(0), factor.order);
        else
            factors_.push_back(std::move(factor));
    }
    primitive_ = primitive_form(factors_);
    const ZPoly& radical = primitive_.radical;
    if (least_root_count(radical) < std::ssize(radical) - 1) require_distinct_roots(factors_, variable);
}

FactoredDenominator FactoredDenominator::factorise(const QPoly& denominator) {
    if (denominator.is_zero()) throw DomainError("the denominator is zero");
    FactoredDenominator result;
    result.constant_ = denominator.leading_coefficient();
    for (auto& [polynomial, order] : irreducible_factors(numerator_of(denominator))) {
        result.constant_ = result.constant_ / pow(Rational(polynomial.back()), order);
        result.factors_.push_back({to_qpoly(std::move(polynomial)), order});
    }
    std::ranges::sort(result.factors_, precedes);
    result.primitive_ = primitive_form(result.factors_);
    return result;
}

QPoly FactoredDenominator::expand() const {
    QPoly product(constant_);
    for (const Factor& factor : factors_) product = product * pow(factor.polynomial, factor.order);
    return product;
}

void FactoredDenominator::cancel(QPoly& numerator) {
    if (numerator.is_zero()) factors_.clear();
    for (Factor& factor : factors_) {
        // The exponent doubles while the division is exact and halves when it is not.
        for (std::int64_t step = 1; step > 0 && factor.order > 0;) {
            check_interrupt();
            step = std::min(step, factor.order);
            QPolyDivision division = divide(numerator, pow(factor.polynomial, step));
            if (division.remainder.is_zero()) {
                numerator = std::move(division.quotient);
                factor.order -= step;
                step *= 2;
            } else {
                step /= 2;
            }
        }
    }
    std::erase_if(factors_, [](const Factor& factor) { return factor.order == 0; });
    primitive_ = primitive_form(factors_);
}

}  // namespace residua
