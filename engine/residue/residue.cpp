#include "engine/residue/residue.hpp"

#include <algorithm>

#include "engine/algebra/quotient_ring.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/parallel.hpp"

namespace residua {
namespace {

QPolys taylor_coefficients(const QuotientRing& ring, QPoly a, std::int64_t count) {
    QPolys result;
    for (std::int64_t j = 0; j < count && !a.is_zero(); ++j) {
        check_interrupt();
        result.push_back(ring.reduce(a));
        a = derivative(a) / Rational(j + 1);
    }
    return result;
}

void require_size(const FactoredDenominator& denominator, std::size_t factor, double terms) {
    double orders = 0;
    for (const Factor& other : denominator.factors()) orders += static_cast<double>(other.order);
    const auto degree = static_cast<double>(denominator.factors()[factor].polynomial.degree());
    require_result_size((orders + terms) * terms * degree, "the result");
}

// The Taylor coefficients of (x - root)^L / denominator, from p s' + q s = 0.
QPolys reciprocal_series(const QuotientRing& ring, const FactoredDenominator& denominator, std::size_t factor,
                         std::int64_t count) {
    const std::vector<Factor>& factors = denominator.factors();
    const std::int64_t order = factors[factor].order;
    QPoly p(Rational(1));
    QPoly q;
    QPoly first(Rational(1) / denominator.constant());
    for (std::size_t j = 0; j < factors.size(); ++j) {
        const QPoly& f = factors[j].polynomial;
        q = q * f + p * derivative(f) * Rational(factors[j].order);
        p = p * f;
        first = ring.multiply(first, ring.inverse_power(j == factor ? derivative(f) : f, factors[j].order));
    }
    const QPolys ps = taylor_coefficients(ring, p, count + 1);
    const QPolys qs = taylor_coefficients(ring, q, count);
    const QPoly inverse = ring.inverse(derivative(p));
    QPolys series{first};
    for (std::int64_t n = 1; n < count; ++n) {
        check_interrupt();
        QPoly sum;
        for (std::int64_t j = 1; j <= n && j < p.degree(); ++j)
            sum = sum + (ps[j + 1] * Rational(n - j - order) + qs[j]) * series[n - j];
        series.push_back(ring.multiply(sum, inverse) / Rational(-n));
    }
    return series;
}

QPoly cofactor_inverse(const FactoredDenominator& denominator, std::size_t factor, const QuotientRing& ring) {
    QPoly cofactor(denominator.constant());
    for (std::size_t j = 0; j < denominator.factors().size(); ++j)
        if (j != factor)
            cofactor = ring.multiply(cofactor,
                                     ring.power(denominator.factors()[j].polynomial, denominator.factors()[j].order));
    return ring.inverse(cofactor);
}

}  // namespace

QPolys residue(std::span<const QPoly> numerators, const FactoredDenominator& denominator, std::size_t factor) {
    QPolys result;
    for (QPolys& series : laurent_coefficients(numerators, denominator, factor, denominator.factors()[factor].order))
        result.push_back(std::move(series.back()));
    return result;
}

std::vector<QPolys> laurent_coefficients(std::span<const QPoly> numerators, const FactoredDenominator& denominator,
                                         std::size_t factor, std::int64_t count) {
    require_size(denominator, factor, static_cast<double>(count));
    const QuotientRing ring(denominator.factors()[factor].polynomial);
    const QPolys series = reciprocal_series(ring, denominator, factor, count);
    std::vector<QPolys> result;
    for (const QPoly& numerator : numerators) {
        const QPolys taylor = taylor_coefficients(ring, numerator, count);
        QPolys& product = result.emplace_back();
        for (std::int64_t n = 0; n < count; ++n) {
            check_interrupt();
            QPoly sum;
            for (std::int64_t j = 0; j <= n && j < std::ssize(taylor); ++j) sum = sum + taylor[j] * series[n - j];
            product.push_back(ring.reduce(sum));
        }
    }
    return result;
}

std::vector<QPolys> noether_operator(std::span<const QPoly> numerators, const FactoredDenominator& denominator,
                                     std::size_t factor) {
    const std::int64_t order = denominator.factors()[factor].order;
    std::vector<QPolys> result = laurent_coefficients(numerators, denominator, factor, order);
    for (QPolys& series : result)
        for (std::int64_t i = 0; i < order; ++i) series[i] = series[i] / Rational(factorial(order - 1 - i));
    return result;
}

QPolys partial_fraction_numerator(std::span<const QPoly> numerators, const FactoredDenominator& denominator,
                                  std::size_t factor) {
    const Factor& pole = denominator.factors()[factor];
    require_size(denominator, factor, static_cast<double>(pole.order));
    const QuotientRing ring(pow(pole.polynomial, pole.order));
    const QPoly inverse = cofactor_inverse(denominator, factor, ring);
    QPolys result;
    for (const QPoly& numerator : numerators) result.push_back(ring.multiply(numerator, inverse));
    return result;
}

std::vector<QPolys> partial_fraction_digits(std::span<const QPoly> numerators, const FactoredDenominator& denominator,
                                            std::size_t factor) {
    const Factor& pole = denominator.factors()[factor];
    std::vector<QPolys> result;
    for (QPoly& rest : partial_fraction_numerator(numerators, denominator, factor)) {
        QPolys& digits = result.emplace_back();
        for (std::int64_t i = 0; i < pole.order; ++i) {
            check_interrupt();
            QPolyDivision division = divide(rest, pole.polynomial);
            digits.push_back(std::move(division.remainder));
            rest = std::move(division.quotient);
        }
    }
    return result;
}

QPoly polynomial_part(const QPoly& numerator, const FactoredDenominator& denominator) {
    double degree = 0;
    for (const Factor& factor : denominator.factors())
        degree += static_cast<double>(factor.order) * static_cast<double>(factor.polynomial.degree());
    return static_cast<double>(numerator.degree()) < degree ? QPoly() : numerator / denominator.expand();
}

void for_each_factor(const FactoredDenominator& denominator, const std::function<void(std::size_t)>& task) {
    parallel_for(denominator.factors().size(), 1e6, task);
}

QPoly residue(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    return std::move(residue(std::span(&numerator, 1), denominator, factor).front());
}

QPolys residues(const QPoly& numerator, const FactoredDenominator& denominator) {
    QPolys result(denominator.factors().size());
    for_each_factor(denominator, [&](std::size_t factor) { result[factor] = residue(numerator, denominator, factor); });
    return result;
}

QPolys laurent_coefficients(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor,
                            std::int64_t count) {
    return std::move(laurent_coefficients(std::span(&numerator, 1), denominator, factor, count).front());
}

QPolys noether_operator(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    return std::move(noether_operator(std::span(&numerator, 1), denominator, factor).front());
}

QPolys partial_fraction_digits(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    return std::move(partial_fraction_digits(std::span(&numerator, 1), denominator, factor).front());
}

QPoly partial_fraction_numerator(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    return std::move(partial_fraction_numerator(std::span(&numerator, 1), denominator, factor).front());
}

}  // namespace residua
