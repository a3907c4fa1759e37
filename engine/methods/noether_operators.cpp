#include "engine/methods/noether_operators.hpp"

#include <algorithm>

#include "engine/methods/annihilator.hpp"
#include "engine/methods/noether_recurrence.hpp"
#include "engine/methods/pole.hpp"
#include "engine/methods/undetermined_coefficients.hpp"
#include "engine/support/interrupt.hpp"

// An operator is the list of its coefficients t_i in the sum of (-d/dx)^(n-i) t_i. It acts on f'/f, so they count
// modulo f.
namespace residua {
namespace {

// The polynomial with these Taylor coefficients times the operator, by Leibniz's rule:
// a (-d/dx)^n is the sum over j of (-d/dx)^(n-j) n!/(n-j)! a_j.
QPolys multiplied_from_left(const QuotientRing& ring, const QPolys& taylor, const QPolys& operand) {
    const std::int64_t length = std::ssize(operand);
    QPolys product;
    for (std::int64_t i = 0; i < length; ++i) {
        QPoly sum;
        Rational rising(1);
        for (std::int64_t j = 0; j <= i && j < std::ssize(taylor); ++j) {
            check_interrupt();
            sum = sum + taylor[j] * rising * operand[i - j];
            rising = rising * Rational(length - i + j);
        }
        product.push_back(ring.reduce(sum));
    }
    return product;
}

// left * operand * right.
QPolys enclosed(const QuotientRing& ring, const QPoly& left, const QPolys& operand, const QPoly& right) {
    QPolys product = multiplied_from_left(ring, taylor_coefficients_in(ring, left, std::ssize(operand)), operand);
    for (QPoly& coefficient : product) {
        check_interrupt();
        coefficient = ring.multiply(coefficient, right);
    }
    return product;
}

// The highest coefficient of the operator of 1/denominator: 1/((L-1)! f'^L cofactor).
QPoly leading_coefficient(const QuotientRing& ring, const FactoredDenominator& denominator, std::size_t factor) {
    const auto& [f, order] = denominator.factors()[factor];
    return ring.multiply(ring.inverse_power(derivative(f), order), ring.inverse(cofactor(ring, denominator, factor))) /
           Rational(factorial(order - 1));
}

// The operator of 1/denominator is the sum of (-d/dx)^(L-1-i) slope^(L-1-i) c_i, times `unit`.
struct Normalisation {
    QPoly slope;
    QPoly unit;
};

Normalisation normalisation(const QuotientRing& ring, const FactoredDenominator& denominator, std::size_t factor) {
    QPoly slope = ring.reduce(derivative(annihilator(denominator).p));
    QPoly unit = ring.multiply(leading_coefficient(ring, denominator, factor),
                               ring.inverse_power(slope, denominator.factors()[factor].order - 1));
    return {std::move(slope), std::move(unit)};
}

}  // namespace

QPolys noether_operator_by_linear_algebra(const QPoly& numerator, const Factor& pole) {
    const auto& [f, order] = pole;
    const std::int64_t degree = f.degree();
    require_solvable_size(static_cast<double>(degree) * static_cast<double>(order));
    const QPoly slope = derivative(f);
    // Row k holds the numerators over f^(k+1) of the principal parts of (-d/dx)^k x^j f'/f.
    QPolys row;
    for (std::int64_t j = 0; j < degree; ++j) row.push_back(QPoly::monomial(j) * slope % f);
    const QPoly modulus = pow(f, order);
    QPoly lift = modulus;
    QPolys columns;
    for (std::int64_t k = 0; k < order; ++k) {
        lift = lift / f;
        for (QPoly& top : row) {
            check_interrupt();
            columns.push_back(top * lift);
            top = top * slope * Rational(k + 1) - derivative(top) * f;
        }
    }
    const std::vector<Rational> weights = weights_in_basis(columns, numerator % modulus);
    QPolys result;
    for (std::int64_t k = order - 1; k >= 0; --k)
        result.push_back(QPoly::from_coefficients(std::span(weights).subspan(k * degree, degree)));
    return result;
}

QPolys noether_operator_by_composition(const QPoly& numerator, const Factor& pole) {
    const auto& [f, order] = pole;
    require_room_for_pole(FactoredDenominator({pole}), 0);
    const QuotientRing ring(f);
    QPoly one;
    QPoly g;
    QPoly b;
    fmpq_poly_xgcd(one.raw(), b.raw(), g.raw(), f.raw(), derivative(f).raw());
    // Each step is taken k * scale times, which keeps it over Z if f is monic.
    const Rational scale(lcm(g.denominator(), b.denominator()));
    const QPolys g_taylor = taylor_coefficients_in(ring, g * scale, order);
    QPolys composed{QPoly(Rational(1))};
    for (std::int64_t k = 1; k < order; ++k) {
        const QPolys lower =
            multiplied_from_left(ring, taylor_coefficients_in(ring, b * (scale * Rational(k)), k), composed);
        composed.emplace_back();
        composed = multiplied_from_left(ring, g_taylor, composed);
        for (std::int64_t i = 0; i < k; ++i) composed[i + 1] = composed[i + 1] + lower[i];
    }
    // The chain starts from 1/f, which has the principal parts of g f'/f.
    return enclosed(ring, numerator, composed, g / (pow(scale, order - 1) * Rational(factorial(order - 1))));
}

QPolys noether_operator_2004(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    const QPolys monic = monic_noether_recurrence(denominator, factor);
    const QuotientRing ring(denominator.factors()[factor].polynomial);
    return enclosed(ring, numerator, monic, leading_coefficient(ring, denominator, factor));
}

QPolys noether_operator_2005(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    QPolys c = noether_recurrence(denominator, factor);
    const QuotientRing ring(denominator.factors()[factor].polynomial);
    const auto [slope, unit] = normalisation(ring, denominator, factor);
    QPoly power(Rational(1));
    for (std::size_t i = c.size(); i-- > 0;) {
        check_interrupt();
        c[i] = ring.multiply(c[i], power);
        power = ring.multiply(power, slope);
    }
    return enclosed(ring, numerator, c, unit);
}

QPoly residue_2005(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    const auto& [f, order] = denominator.factors()[factor];
    const std::int64_t count = std::min(order, numerator.degree() + 1);
    const QPolys c = noether_recurrence(denominator, factor, Scaling::sparse, order - count);
    const QuotientRing ring(f);
    const auto [slope, unit] = normalisation(ring, denominator, factor);
    // The sum of slope^i c_(L-1-i) times the i-th derivative of the numerator, by Horner's rule.
    const QPolys taylor = taylor_coefficients_in(ring, numerator, count);
    QPoly sum;
    for (std::int64_t i = count - 1; i >= 0; --i) {
        check_interrupt();
        sum = ring.reduce(sum * (slope * Rational(i + 1)) + c[count - 1 - i] * taylor[i]);
    }
    return ring.multiply(sum, unit);
}

}  // namespace residua
