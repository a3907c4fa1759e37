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

void clear_denominators(std::span<QPoly> values, const Rational& scale) {
    double bits = 0;
    for (const QPoly& value : values)
        bits += static_cast<double>(value.degree() + 1) * static_cast<double>(fmpz_bits(fmpq_numref(scale.raw())));
    require_result_size(bits, "the result");
    parallel_for(values.size(), bits / 4, [&](std::size_t i) { values[i] = times(values[i], scale); });
}

UnreducedValue primitive_power(const QPoly& base, std::uint64_t exponent, const QPoly& modulus) {
    const QPoly power = QuotientRing(modulus).power(base, exponent);
    if (power.is_zero()) return {};
    const Rational scale = Rational(1) / content(power);
    return {scale, times(power, scale)};
}

}  // namespace residua
