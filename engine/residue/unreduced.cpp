#include "engine/residue/unreduced.hpp"

#include "engine/algebra/quotient_ring.hpp"

namespace residua {

Rational unreduced_denominator(const FactoredDenominator& denominator, std::size_t factor) {
    const std::vector<Factor>& factors = denominator.factors();
    const auto order = static_cast<std::uint64_t>(factors[factor].order);
    const QuotientRing ring(factors[factor].polynomial);
    Rational contents = content(ring.inverse_power(derivative(factors[factor].polynomial), 2 * order - 1));
    QPoly others(Rational(1));
    for (std::size_t j = 0; j < factors.size(); ++j) {
        if (j == factor) continue;
        others = ring.multiply(others, factors[j].polynomial);
        contents = contents * content(ring.inverse_power(factors[j].polynomial, factors[j].order));
    }
    return Rational(factorial(order - 1)) / (contents * content(ring.inverse_power(others, order - 1)));
}

UnreducedValue unreduced_residue(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    const QPoly value = residue(numerator, denominator, factor);
    const Rational scale = unreduced_denominator(denominator, factor);
    return {scale, value * scale};
}

UnreducedOperator unreduced_noether_operator(const QPoly& numerator, const FactoredDenominator& denominator,
                                             std::size_t factor) {
    QPolys coefficients = noether_operator(numerator, denominator, factor);
    const Rational scale = unreduced_denominator(denominator, factor);
    for (QPoly& coefficient : coefficients) coefficient = coefficient * scale;
    return {scale, std::move(coefficients)};
}

UnreducedValue primitive_power(const QPoly& base, std::uint64_t exponent, const QPoly& modulus) {
    const QPoly power = QuotientRing(modulus).power(base, exponent);
    if (power.is_zero()) return {};
    const Rational scale = Rational(1) / content(power);
    return {scale, power * scale};
}

}  // namespace residua
