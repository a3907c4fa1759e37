#include "asir-compat/builtins/taji_alc/pairs.hpp"

#include <algorithm>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/number.hpp"
#include "engine/methods/annihilator.hpp"

namespace residua::asir::taji_alc {
namespace {

Rational inverse_scale(const QuotientRing& ring, const QPoly& a, std::int64_t exponent) {
    return inverse_power_scale(ring, a, exponent, ring.inverse_power(a, exponent));
}

QPoly other_factors(const FactoredDenominator& denominator, std::size_t factor) {
    const QPoly& f = denominator.factors()[factor].polynomial;
    return annihilator(denominator).p / f % f;
}

Rational cofactor_scale(const QuotientRing& ring, const FactoredDenominator& denominator, std::size_t factor) {
    QPoly inverse(Rational(1));
    Rational scale(1);
    for (const residua::Factor& other : denominator.factors()) {
        if (&other == &denominator.factors()[factor]) continue;
        const QPoly power = ring.inverse_power(other.polynomial, other.order);
        inverse = ring.multiply(inverse, power);
        scale = scale * inverse_power_scale(ring, other.polynomial, other.order, power);
    }
    return cancelled_scale(content(inverse), scale);
}

}  // namespace

Rational inverse_power_scale(const QuotientRing& ring, const QPoly& base, std::int64_t exponent, const QPoly& power) {
    if (exponent < std::max<std::int64_t>(ring.degree(), 2)) return Rational(1) / content(power);
    // A high power is a combination of those below the degree, and inherits the content of the last of them.
    const Rational outside = pow(content(base), exponent);
    const Integer inherited = power.is_constant()
                                  ? Integer(1)
                                  : content(ring.inverse_power(primitive_part(base), ring.degree() - 1)).numerator();
    return outside * Rational((content(power) * outside).denominator(), inherited);
}

Rational operator_scale(const FactoredDenominator& denominator, std::size_t factor) {
    const auto& [f, order] = denominator.factors()[factor];
    const QuotientRing ring(f);
    return inverse_scale(ring, derivative(f), 2 * order - 1) *
           inverse_scale(ring, other_factors(denominator, factor), order - 1) *
           cofactor_scale(ring, denominator, factor);
}

Rational residue_scale(const FactoredDenominator& denominator, std::size_t factor) {
    const auto& [f, order] = denominator.factors()[factor];
    Rational scale = Rational(factorial(order - 1)) * operator_scale(denominator, factor);
    if (denominator.factors().size() == 1) return scale;
    // Several factors go through the stepwise scaling of the recurrence.
    const std::int64_t growth = std::max<std::int64_t>(annihilator(denominator).p.degree() - 2, 1);
    return scale * pow(f.leading_coefficient(), growth * (order - 1));
}

DigitScales digit_scales(const FactoredDenominator& denominator, std::size_t factor) {
    const QuotientRing ring(denominator.factors()[factor].polynomial);
    return {cofactor_scale(ring, denominator, factor), inverse_scale(ring, other_factors(denominator, factor), 1)};
}

Rational cancelled_scale(const Rational& content, const Rational& scale) {
    if (content.is_zero()) return Rational(1);
    return scale / Rational(gcd((content * scale).numerator(), scale.numerator()));
}

Rational rational_content(const Value& value) {
    const Value& top = numerator_of(value);
    return has_rational_coefficients(top) ? numeric_content(top) : Rational(1);
}

Value pair_from_scale(const Value& value, const Rational& scale) {
    const Value kept = to_value(cancelled_scale(rational_content(value), scale));
    return make_list({numerator_of(value) * kept, denominator_of(value) * kept});
}

}  // namespace residua::asir::taji_alc
