#include "engine/methods/partial_fractions.hpp"

#include "engine/methods/annihilator.hpp"
#include "engine/methods/noether_operators.hpp"
#include "engine/methods/pole.hpp"
#include "engine/methods/undetermined_coefficients.hpp"
#include "engine/support/interrupt.hpp"

namespace residua {
namespace {

QPoly expanded(const Factor& pole) { return pow(pole.polynomial, pole.order); }

QPoly inverse_by_euclid(const FactoredDenominator& denominator, std::size_t factor) {
    const QuotientRing ring(expanded(denominator.factors()[factor]));
    QPoly one;
    QPoly unused;
    QPoly inverse;
    fmpq_poly_xgcd(one.raw(), unused.raw(), inverse.raw(), ring.modulus().raw(),
                   cofactor(ring, denominator, factor).raw());
    return inverse;
}

QPoly inverse_by_differential_equation(const FactoredDenominator& denominator, std::size_t factor) {
    const auto& [f, order] = denominator.factors()[factor];
    std::vector<Factor> others = denominator.factors();
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(factor));
    const auto [a, b] = annihilator(FactoredDenominator(std::move(others)));
    const QuotientRing ring(f);
    const QPoly slope = a * derivative(f);
    const QPoly inverse_slope = ring.inverse(slope);

    QPolys digits{ring.inverse(cofactor(ring, denominator, factor))};
    QPoly carry;
    for (std::int64_t k = 1; k < order; ++k) {
        check_interrupt();
        // k slope u_k + known = carry f, for the next digit u_k and the next carry.
        const QPoly known = a * derivative(digits.back()) + b * digits.back() + carry;
        digits.push_back(ring.multiply(ring.reduce(known), inverse_slope) / Rational(-k));
        carry = (slope * Rational(k) * digits.back() + known) / f;
    }
    QPoly inverse;
    for (; !digits.empty(); digits.pop_back()) {
        check_interrupt();
        inverse = inverse * f + digits.back();
    }
    return inverse;
}

QPolys numerators_from_inverses(const QPoly& numerator, const FactoredDenominator& denominator,
                                QPoly (*inverse_of_cofactor)(const FactoredDenominator&, std::size_t)) {
    const std::size_t count = denominator.factors().size();
    for (std::size_t k = 0; k < count; ++k) require_room_for_pole(denominator, k);
    QPolys result;
    for (std::size_t k = 0; k < count; ++k) {
        const QPoly modulus = expanded(denominator.factors()[k]);
        result.push_back(numerator % modulus * inverse_of_cofactor(denominator, k) % modulus);
    }
    return result;
}

}  // namespace

QPolys partial_fractions_by_linear_algebra(const QPoly& numerator, const FactoredDenominator& denominator) {
    double unknowns = 0;
    for (const auto& [f, order] : denominator.factors())
        unknowns += static_cast<double>(f.degree()) * static_cast<double>(order);
    require_solvable_size(unknowns);
    const QPoly whole = denominator.expand();
    QPolys columns;
    for (const Factor& pole : denominator.factors()) {
        const QPoly rest = whole / expanded(pole);
        for (std::int64_t j = 0; j < pole.polynomial.degree() * pole.order; ++j) {
            check_interrupt();
            fmpq_poly_shift_left(columns.emplace_back().raw(), rest.raw(), j);
        }
    }
    const std::vector<Rational> weights = weights_in_basis(columns, numerator % whole);
    std::span<const Rational> unread(weights);
    QPolys result;
    for (const auto& [f, order] : denominator.factors()) {
        result.push_back(QPoly::from_coefficients(unread.first(f.degree() * order)));
        unread = unread.subspan(f.degree() * order);
    }
    return result;
}

QPolys partial_fractions_by_euclid(const QPoly& numerator, const FactoredDenominator& denominator) {
    return numerators_from_inverses(numerator, denominator, inverse_by_euclid);
}

QPolys partial_fractions_by_differential_equation(const QPoly& numerator, const FactoredDenominator& denominator) {
    return numerators_from_inverses(numerator, denominator, inverse_by_differential_equation);
}

QPolys residues_by_partial_fractions(const QPoly& numerator, const FactoredDenominator& denominator) {
    QPolys values = partial_fractions_by_differential_equation(numerator, denominator);
    for (std::size_t k = 0; k < values.size(); ++k)
        values[k] = residue_2005(values[k], FactoredDenominator({denominator.factors()[k]}), 0);
    return values;
}

}  // namespace residua
