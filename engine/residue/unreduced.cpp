#include "engine/residue/unreduced.hpp"

#include <cmath>

#include "engine/algebra/quotient_ring.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/parallel.hpp"

namespace residua {
namespace {

// value * scale. The denominator usually divides the scale, and then no gcd is needed.
QPoly times(const QPoly& value, const Rational& scale) {
    Integer quotient;
    Integer remainder;
    fmpz_tdiv_qr(quotient.raw(), remainder.raw(), fmpq_numref(scale.raw()), value.raw()->den);
    if (!scale.is_integer() || !remainder.is_zero()) return value * scale;
    return to_qpoly(scaled(numerator_of(value), quotient));
}

}  // namespace

Rational unreduced_denominator(const FactoredDenominator& denominator, std::size_t factor) {
    const std::vector<Factor>& factors = denominator.factors();
    const auto order = static_cast<std::uint64_t>(factors[factor].order);
    const QuotientRing ring(factors[factor].polynomial);
    require_result_size(static_cast<double>(order) * std::log2(order), "the denominator");
    Integer top(1);
    Integer bottom(1);
    // A prime can divide an inverse only if the power itself has it in its denominator.
    const auto divide_by_content = [&](const QPoly& base, std::uint64_t exponent) {
        const QuotientRing::Power power{SmoothFraction::from(base), exponent};
        SmoothFraction inverse = ring.inverse_product({&power, 1});
        top = product(top, inverse.denominator);
        bottom *= remove_smooth_content(inverse.numerator, base.denominator() * ring.integer_modulus().back());
    };
    divide_by_content(derivative(factors[factor].polynomial), 2 * order - 1);
    QPoly others(Rational(1));
    for (std::size_t j = 0; j < factors.size(); ++j) {
        if (j == factor) continue;
        if (order > 1) others = others * factors[j].polynomial;
        divide_by_content(factors[j].polynomial, factors[j].order);
    }
    divide_by_content(others, order - 1);
    return {product(top, factorial(order - 1)), bottom};
}

UnreducedValue unreduced_residue(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    const QPoly value = residue(numerator, denominator, factor);
    const Rational scale = unreduced_denominator(denominator, factor);
    return {scale, times(value, scale)};
}

UnreducedOperator unreduced_noether_operator(const QPoly& numerator, const FactoredDenominator& denominator,
                                             std::size_t factor) {
    QPolys coefficients = noether_operator(numerator, denominator, factor);
    const Rational scale = unreduced_denominator(denominator, factor);
    const auto bits = static_cast<double>(fmpz_bits(fmpq_numref(scale.raw())));
    const double entries =
        static_cast<double>(std::ssize(coefficients) * denominator.factors()[factor].polynomial.degree());
    require_result_size(entries * bits, "the operator");
    parallel_for(coefficients.size(), entries * bits / 4,
                 [&](std::size_t i) { coefficients[i] = times(coefficients[i], scale); });
    return {scale, std::move(coefficients)};
}

UnreducedValue primitive_power(const QPoly& base, std::uint64_t exponent, const QPoly& modulus) {
    const QPoly power = QuotientRing(modulus).power(base, exponent);
    if (power.is_zero()) return {};
    const Rational scale = Rational(1) / content(power);
    return {scale, times(power, scale)};
}

}  // namespace residua
