// Seeded random rational functions, and their expansions by plain power series as an independent check.
#pragma once

#include <doctest/doctest.h>

#include <random>

#include "engine/residue/residue.hpp"
#include "engine/support/error.hpp"

template <>
struct doctest::StringMaker<residua::QPoly> {
    static String convert(const residua::QPoly& a) { return a.to_string().substr(0, 400).c_str(); }
};

namespace residua::testing {

struct FractionShape {
    int most_factors = 3;
    int highest_degree = 4;
    int highest_order = 6;
    int coefficient_bits = 4;
    int highest_numerator_degree = 30;
};

class RandomFractions {
public:
    explicit RandomFractions(std::uint64_t seed) : generator_(seed) {}

    int between(int low, int high) { return low + static_cast<int>(generator_() % (high - low + 1)); }

    Integer integer(int bits) {
        Integer result;
        for (int i = 0; i < bits; ++i) result += result + Integer(between(0, 1));
        return between(0, 1) == 0 ? result : -result;
    }

    // Sparse or dense, monic or not, and now and then fractional.
    QPoly polynomial(int degree, int bits) {
        const bool sparse = between(0, 2) == 0;
        std::vector<Rational> coefficients(degree + 1);
        for (Rational& c : coefficients)
            if (!sparse || between(0, 2) == 0) c = Rational(integer(bits));
        if (coefficients.back().is_zero() || between(0, 2) == 0) coefficients.back() = Rational(1);
        return QPoly::from_coefficients(coefficients) / Rational(between(0, 4) == 0 ? between(2, 12) : 1);
    }

    QPoly numerator(const FractionShape& shape) {
        return polynomial(between(0, 2) == 0 ? 0 : between(0, shape.highest_numerator_degree), shape.coefficient_bits);
    }

    FactoredDenominator denominator(const FractionShape& shape) {
        std::vector<Factor> factors{{polynomial(0, shape.coefficient_bits), between(1, 2)}};
        QPoly product(Rational(1));
        for (const int count = between(1, shape.most_factors); std::ssize(factors) <= count;) {
            const QPoly f = polynomial(between(1, shape.highest_degree), shape.coefficient_bits);
            if (!gcd(product * f, derivative(product * f)).is_constant()) continue;
            product = product * f;
            factors.push_back({f, between(1, shape.highest_order)});
        }
        return FactoredDenominator(factors);
    }

private:
    std::mt19937_64 generator_;
};

// Divides the Taylor series of the numerator by that of the expanded denominator.
inline QPolys laurent_by_series_division(QPoly numerator, const FactoredDenominator& denominator, std::size_t factor,
                                         std::int64_t count) {
    const auto& [f, order] = denominator.factors()[factor];
    QPolys divisor;
    QPoly expanded = denominator.expand();
    for (std::int64_t j = 0; j < order + count; ++j) {
        if (j >= order) divisor.push_back(expanded % f);
        expanded = derivative(expanded) / Rational(j + 1);
    }
    QPoly one;
    QPoly inverse;
    QPoly unused;
    fmpq_poly_xgcd(one.raw(), unused.raw(), inverse.raw(), f.raw(), divisor.front().raw());
    QPolys series;
    for (std::int64_t n = 0; n < count; ++n) {
        QPoly rest = numerator % f;
        for (std::int64_t j = 1; j <= n; ++j) rest = rest - divisor[j] * series[n - j];
        series.push_back(rest % f * inverse % f);
        numerator = derivative(numerator) / Rational(n + 1);
    }
    return series;
}

}  // namespace residua::testing
