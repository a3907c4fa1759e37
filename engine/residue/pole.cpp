#include "engine/residue/pole.hpp"

namespace residua {

Pole::Pole(const FactoredDenominator& denominator, std::size_t factor)
    : denominator_(denominator), factor_(factor), ring_(denominator.factors().at(factor).polynomial) {}

ZPoly Pole::Cofactor::twist() const {
    ZPoly result = derivative(a);
    add_multiple(result, b, Integer(-1));
    return result;
}

// q = L f' a + f b.
Pole::Cofactor Pole::cofactor() const {
    ZPoly a = exact_quotient(primitive().radical, f());
    ZPoly rest = primitive().logarithmic_numerator;
    add_multiple(rest, multiply(a, derivative(f())), Integer(-order()));
    return {std::move(a), exact_quotient(std::move(rest), f())};
}

SmoothFraction Pole::reciprocal(std::uint64_t slope_exponent, std::uint64_t radical_exponent) const {
    std::vector<QuotientRing::Power> powers;
    const auto add_constant = [&](const Rational& constant, std::uint64_t exponent) {
        if (!constant.is_one()) powers.push_back({SmoothFraction::from(QPoly(constant)), exponent});
    };
    add_constant(denominator_.constant(), 1);
    for (std::size_t j = 0; j < primitive().factors.size(); ++j) {
        const PrimitiveFactor& other = primitive().factors[j];
        const auto exponent = static_cast<std::uint64_t>(other.order);
        add_constant(other.content, exponent);
        if (j == factor_)
            powers.push_back({{derivative(f())}, slope_exponent});
        else
            powers.push_back({{other.polynomial}, exponent + radical_exponent});
    }
    return ring_.inverse_product(powers);
}

// Hadamard's bound on the resultant of f and p'.
double Pole::bits_per_order() const {
    return static_cast<double>(degree()) * log_norm(derivative(primitive().radical)) +
           static_cast<double>(radical_degree() - 1) * log_norm(f());
}

}  // namespace residua
