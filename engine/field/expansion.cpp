#include "engine/field/expansion.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/residue/residue.hpp"
#include "engine/support/limits.hpp"

namespace residua::field {

// A fraction whose denominator is over Q. Every result is linear in the numerator, so it is enough to compute it for
// the polynomial in x that goes with each monomial in the other variables.
class RationalCase {
public:
    static std::unique_ptr<const RationalCase> of(const Fraction& fraction) {
        std::vector<residua::Factor> factors;
        for (const auto& [polynomial, order] : fraction.factors) {
            std::optional<QPoly> dense = polynomial.dense();
            if (!dense) return nullptr;
            factors.push_back({std::move(*dense), order});
        }
        return std::make_unique<RationalCase>(fraction.numerator, FactoredDenominator(std::move(factors)));
    }

    // part(k) is the result for numerators[k].
    template <typename Part>
    Element combine(Part part) const {
        const std::size_t width = monomials_.front().variable_count();
        Element total(width, Rational());
        for (std::size_t k = 0; k < monomials_.size(); ++k) {
            Element value(width, part(k));
            if (monomials_.size() == 1 && monomials_[k] == Element(width, Rational(1))) return value;
            total = total + Tower(width).multiply(value, monomials_[k]);
        }
        return total;
    }

    Elements combine_lists(const std::vector<QPolys>& lists) const {
        Elements result;
        for (std::size_t n = 0; n < lists.front().size(); ++n)
            result.push_back(combine([&](std::size_t k) -> const QPoly& { return lists[k][n]; }));
        return result;
    }

    RationalCase(const Element& numerator, FactoredDenominator factored) : denominator(std::move(factored)) {
        if (std::optional<QPoly> dense = numerator.dense()) {
            numerators.push_back(std::move(*dense));
            monomials_.emplace_back(numerator.variable_count(), Rational(1));
            return;
        }
        std::map<std::vector<std::int64_t>, QPoly> parts;
        std::vector<std::int64_t> exponents(numerator.variable_count());
        for (std::size_t k = 0; k < numerator.numerator().size(); ++k) {
            numerator.numerator().exponents(k, exponents);
            const std::int64_t degree = std::exchange(exponents[x_index], 0);
            fmpq_poly_set_coeff_fmpz(parts[exponents].raw(), degree, numerator.numerator().coefficient(k).raw());
        }
        for (auto& [powers, part] : parts) {
            Multivariate monomial(powers.size());
            monomial.push_term(powers, Integer(1));
            monomials_.emplace_back(std::move(monomial), numerator.denominator());
            numerators.push_back(std::move(part));
        }
    }

    QPolys numerators;
    FactoredDenominator denominator;

private:
    Elements monomials_;
};

namespace {

// The Laurent series at a root a of f, computed in K[x]/(f).
//
// With P the product of the factors and Q/P = Den'/Den, S = 1/Den satisfies P S' + Q S = 0. Write P_k, Q_k and N_k for
// Taylor coefficients at a, R = P_1, and S = s (u_0 + u_1 t/R + u_2 (t/R)^2 + ...) / t^L. Then u_0 = 1 and
//
//     n u_n = -sum over k >= 1 of ((n - k - L) P_(k+1) + Q_k) R^(k-1) u_(n-k),
//
// and the coefficient of t^(n-L) in the fraction is s R^-n times the sum of N_k R^k u_(n-k). The recurrence divides
// only by n, so the costly gcds of polynomials in the parameters wait until the end.
//
// Cost: O(count * deg P) products in K[x]/(f).
class LocalSeries {
public:
    LocalSeries(const Fraction& fraction, std::size_t factor, std::int64_t count)
        : ring_(fraction.field.extended(fraction.factors[factor].polynomial)),
          scale_(ring_.constant(1)),
          inverse_slope_(scale_),
          series_{scale_} {
        // In one parameter, `count` terms of as many coefficients of as many bits.
        require_result_size(std::pow(static_cast<double>(count), 2) * FLINT_BITS, "the series");
        const Tower& field = fraction.field;
        Element product = field.constant(1);
        Element logarithmic = field.constant(0);
        for (std::size_t j = 0; j < fraction.factors.size(); ++j) {
            const auto& [polynomial, order] = fraction.factors[j];
            const Element unit = ring_.inverse(ring_.reduce(j == factor ? derivative(polynomial) : polynomial));
            scale_ = ring_.multiply(scale_, ring_.power(unit, order));
            if (count == 1) continue;
            inverse_slope_ = ring_.multiply(inverse_slope_, unit);
            logarithmic = field.multiply(logarithmic, polynomial) +
                          field.multiply(product, derivative(polynomial) * Rational(order));
            product = field.multiply(product, polynomial);
        }
        const Element slope = ring_.reduce(derivative(product));
        numerator_ = taylor(fraction.numerator, 0, count, slope);
        solve(taylor(product, 2, count - 1, slope), taylor(logarithmic, 1, count - 1, slope),
              fraction.factors[factor].order, count);
    }

    // From that of t^(first-L) on.
    Elements coefficients(std::size_t first) const {
        Elements result;
        Element scale = ring_.multiply(scale_, ring_.power(inverse_slope_, static_cast<std::int64_t>(first)));
        for (std::size_t n = first; n < series_.size(); ++n) {
            if (n > first) scale = ring_.multiply(scale, inverse_slope_);
            Element total = ring_.constant(0);
            for (std::size_t k = 0; k <= n && k < numerator_.size(); ++k)
                total = total + ring_.multiply(numerator_[k], series_[n - k]);
            result.push_back(ring_.multiply(total, scale));
        }
        return result;
    }

private:
    // Up to `count` Taylor coefficients from the order `first` on, times 1, slope, slope^2, ...
    Elements taylor(Element polynomial, std::int64_t first, std::int64_t count, const Element& slope) const {
        Elements result;
        Element weight = ring_.constant(1);
        for (std::int64_t k = 0; k < first + count && !polynomial.is_zero(); ++k) {
            if (k > first) weight = ring_.multiply(weight, slope);
            if (k >= first) result.push_back(ring_.multiply(ring_.reduce(polynomial), weight));
            polynomial = derivative(polynomial) * Rational(Integer(1), Integer(k + 1));
        }
        return result;
    }

    void solve(const Elements& p, const Elements& q, std::int64_t order, std::int64_t count) {
        for (std::int64_t n = 1; n < count; ++n) {
            Element total = ring_.constant(0);
            for (std::int64_t k = 1; k <= std::min(n, std::ssize(p)); ++k)
                total = total + ring_.multiply(p[k - 1] * Rational(n - k - order) + q[k - 1], series_[n - k]);
            series_.push_back(total * Rational(Integer(-1), Integer(n)));
        }
    }

    Tower ring_;
    Element scale_;
    Element inverse_slope_;
    Elements series_;
    Elements numerator_;
};

}  // namespace

Expansion::Expansion(const Fraction& fraction) : fraction_(fraction), rational_(RationalCase::of(fraction)) {}
Expansion::~Expansion() = default;

Element Expansion::residue(std::size_t factor) const {
    if (rational_) {
        const QPolys values = residua::residue(rational_->numerators, rational_->denominator, factor);
        return rational_->combine([&](std::size_t k) -> const QPoly& { return values[k]; });
    }
    const std::int64_t order = fraction_.factors[factor].order;
    return LocalSeries(fraction_, factor, order).coefficients(order - 1).front();
}

Elements Expansion::laurent_coefficients(std::size_t factor, std::int64_t count) const {
    if (rational_)
        return rational_->combine_lists(
            residua::laurent_coefficients(rational_->numerators, rational_->denominator, factor, count));
    return LocalSeries(fraction_, factor, count).coefficients(0);
}

// With G the other factors, the digit d = N/G mod f leaves N/(G f^L) - d/f^L = ((N - d G)/f) / (G f^(L-1)).
Elements Expansion::partial_fraction_digits(std::size_t factor) const {
    if (rational_)
        return rational_->combine_lists(
            residua::partial_fraction_digits(rational_->numerators, rational_->denominator, factor));
    const Tower& field = fraction_.field;
    const auto& [polynomial, order] = fraction_.factors[factor];
    require_result_size(std::pow(static_cast<double>(order), 2) * FLINT_BITS, "the partial fractions");
    const Tower ring = field.extended(polynomial);
    const Element others = fraction_.cofactor(factor);
    const Element unit = ring.inverse(ring.reduce(others));
    Elements digits;
    for (Element rest = fraction_.numerator;;) {
        digits.push_back(ring.multiply(ring.reduce(rest), unit));
        if (std::ssize(digits) == order) return digits;
        rest = field.divide(rest - field.multiply(digits.back(), others), polynomial).quotient;
    }
}

Element polynomial_part(const Fraction& fraction) {
    if (fraction.numerator.degree() < fraction.denominator_degree()) return fraction.field.constant(0);
    return fraction.field.divide(fraction.numerator, fraction.denominator()).quotient;
}

// Minus the coefficient of 1/x at infinity, which is the constant term of the polynomial part of x times the fraction.
Element residue_at_infinity(const Fraction& fraction) {
    Fraction shifted = fraction;
    shifted.numerator = fraction.field.multiply(fraction.numerator, fraction.field.variable());
    return -polynomial_part(shifted).coefficient(0);
}

LaurentSeries laurent_series(const Fraction& fraction, const Element& at, std::int64_t last_order) {
    if (fraction.numerator.is_zero()) return {last_order + 1, {}};
    Fraction local = with_first_factor(fraction, at);
    std::int64_t& order = local.factors.front().order;
    order -= divide_out(local.field, local.numerator, at, order - 1);
    Element rest = local.numerator;
    const std::int64_t zeros = divide_out(local.field, rest, at, rest.degree());
    LaurentSeries series{zeros - order, {}};
    if (last_order < series.lowest_order) return series;
    series.coefficients = Expansion(local).laurent_coefficients(0, last_order + order + 1);
    series.coefficients.erase(series.coefficients.begin(), series.coefficients.begin() + zeros);
    return series;
}

}  // namespace residua::field
