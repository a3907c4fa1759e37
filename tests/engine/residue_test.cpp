#include "engine/residue/residue.hpp"

#include <array>

#include "engine/algebra/quotient_ring.hpp"
#include "engine/residue/unreduced.hpp"
#include "tests/engine/random_fraction.hpp"

using namespace residua;
using namespace residua::testing;

namespace {

constexpr std::array shapes{
    FractionShape{},
    FractionShape{.most_factors = 1, .highest_degree = 7, .highest_order = 12, .highest_numerator_degree = 90},
    FractionShape{.most_factors = 2, .highest_degree = 3, .highest_order = 4, .coefficient_bits = 90},
    FractionShape{.most_factors = 6, .highest_degree = 2, .highest_order = 3},
    FractionShape{.most_factors = 2, .highest_degree = 3, .highest_order = 20, .coefficient_bits = 2},
};

void for_random_fractions(const std::function<void(const QPoly&, const FactoredDenominator&)>& check) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const FractionShape& shape = shapes.at(seed % shapes.size());
        const QPoly numerator = random.numerator(shape);
        check(numerator, random.denominator(shape));
    }
}

// The sum of a value over the roots of f.
Rational trace(const QPoly& value, const QPoly& f) {
    return (value * derivative(f) % f).coefficient(f.degree() - 1) / f.leading_coefficient();
}

QPoly poly(std::initializer_list<std::int64_t> coefficients) { return QPoly::from_coefficients(coefficients); }

}  // namespace

TEST_CASE("Laurent coefficients, residues and Noether operators agree with power series") {
    for_random_fractions([](const QPoly& numerator, const FactoredDenominator& denominator) {
        for (std::size_t i = 0; i < denominator.factors().size(); ++i) {
            const std::int64_t order = denominator.factors()[i].order;
            QPolys expected = laurent_by_series_division(numerator, denominator, i, order + 2);
            CHECK(laurent_coefficients(numerator, denominator, i, order + 2) == expected);
            CHECK(residue(numerator, denominator, i) == expected[order - 1]);
            expected.resize(order);
            for (std::int64_t n = 0; n < order; ++n) expected[n] = expected[n] / Rational(factorial(order - 1 - n));
            CHECK(noether_operator(numerator, denominator, i) == expected);
        }
    });
}

TEST_CASE("the residues and the one at infinity sum to 0") {
    for_random_fractions([](const QPoly& numerator, const FactoredDenominator& denominator) {
        const QPoly expanded = denominator.expand();
        Rational sum = -(numerator % expanded).coefficient(expanded.degree() - 1) / expanded.leading_coefficient();
        const QPolys values = residues(numerator, denominator);
        for (std::size_t i = 0; i < values.size(); ++i)
            sum = sum + trace(values[i], denominator.factors()[i].polynomial);
        CHECK(sum.is_zero());
    });
}

TEST_CASE("partial fractions add back to the fraction") {
    for_random_fractions([](const QPoly& numerator, const FactoredDenominator& denominator) {
        const QPoly expanded = denominator.expand();
        QPoly sum = polynomial_part(numerator, denominator) * expanded;
        for (std::size_t i = 0; i < denominator.factors().size(); ++i) {
            const auto& [f, order] = denominator.factors()[i];
            QPoly combined;
            QPoly power(Rational(1));
            for (const QPoly& digit : partial_fraction_digits(numerator, denominator, i)) {
                CHECK(digit.degree() < f.degree());
                combined = combined + digit * power;
                power = power * f;
            }
            CHECK(power == pow(f, order));
            CHECK(partial_fraction_numerator(numerator, denominator, i) == combined);
            sum = sum + combined * (expanded / power);
        }
        CHECK(sum == numerator);
    });
}

TEST_CASE("several numerators give what each gives alone") {
    for_random_fractions([](const QPoly& numerator, const FactoredDenominator& denominator) {
        const QPolys numerators{numerator, QPoly(), numerator * poly({3, 0, 7})};
        const QPolys values = residue(numerators, denominator, 0);
        const std::vector<QPolys> operators = noether_operator(numerators, denominator, 0);
        const std::vector<QPolys> digits = partial_fraction_digits(numerators, denominator, 0);
        for (std::size_t k = 0; k < numerators.size(); ++k) {
            CHECK(values[k] == residue(numerators[k], denominator, 0));
            CHECK(operators[k] == noether_operator(numerators[k], denominator, 0));
            CHECK(digits[k] == partial_fraction_digits(numerators[k], denominator, 0));
        }
        CHECK(values[1].is_zero());
    });
}

TEST_CASE("factorising and cancelling keep the fraction") {
    for_random_fractions([](const QPoly& numerator, const FactoredDenominator& denominator) {
        const QPoly expanded = denominator.expand();
        FactoredDenominator found = FactoredDenominator::factorise(expanded);
        CHECK(found.expand() == expanded);
        const QPoly top = numerator * pow(found.factors().back().polynomial, 3);
        QPoly reduced = top;
        found.cancel(reduced);
        CHECK(reduced * expanded == top * found.expand());
        CHECK(gcd(reduced, found.expand()).is_constant());
    });
}

TEST_CASE("inverse powers undo powers") {
    for_random_fractions([](const QPoly& element, const FactoredDenominator& denominator) {
        const auto& [f, exponent] = denominator.factors().front();
        const QuotientRing ring(f);
        CHECK(ring.power(element, exponent) == pow(element % f, exponent) % f);
        if (gcd(element, f).is_constant())
            CHECK(ring.multiply(ring.inverse_power(element, exponent), ring.power(element, exponent)) == poly({1}));
        CHECK_THROWS_AS(ring.inverse(element * f), DomainError);
    });
}

TEST_CASE("unreduced pairs are those of the paper's examples") {
    const FactoredDenominator quartic({{poly({-7, 1, 2, -3, 1}), 3}});
    CHECK(unreduced_denominator(quartic, 0) == Rational(289854661032000));
    CHECK(residue(poly({1}), quartic, 0) * Rational(289854661032000) ==
          poly({-173675480064, 133022875680, 95377636704, -30209148384}));
    const FactoredDenominator cubic({{poly({-1, -1, 0, 1}), 3}});
    QPolys noether = noether_operator(poly({1}), cubic, 0);
    clear_denominators(noether, unreduced_denominator(cubic, 0));
    CHECK(noether == QPolys{poly({253, -621, 414}), poly({6210, -414, -3726}), poly({6540, 9126, -9810})});
}

TEST_CASE("the unreduced denominator is its product of contents") {
    for_random_fractions([](const QPoly& numerator, const FactoredDenominator& denominator) {
        const auto& [f, order] = denominator.factors().front();
        const QuotientRing ring(f);
        Rational contents = content(ring.inverse_power(derivative(f), 2 * order - 1));
        QPoly others = poly({1});
        for (const Factor& other : std::span(denominator.factors()).subspan(1)) {
            contents = contents * content(ring.inverse_power(other.polynomial, other.order));
            others = others * other.polynomial;
        }
        const Rational scale =
            Rational(factorial(order - 1)) / (contents * content(ring.inverse_power(others, order - 1)));
        CHECK(unreduced_denominator(denominator, 0) == scale);
        QPoly value = residue(numerator, denominator, 0);
        const QPoly expected = value * scale;
        clear_denominators({&value, 1}, scale);
        CHECK(value == expected);
    });
}

TEST_CASE("a bad denominator is refused") {
    CHECK_THROWS_WITH_AS(FactoredDenominator({{poly({-1, 0, 1}), 2}, {poly({2, 2}), 1}}, "z"),
                         "the factors z^2-1 and 2*z+2 have a common root", DomainError);
    CHECK_THROWS_WITH_AS(FactoredDenominator({{poly({1, 2, 1}), 1}}), "the factor x^2+2*x+1 has a repeated root",
                         DomainError);
    CHECK_THROWS_AS(FactoredDenominator({{poly({1, 1}), 0}}), DomainError);
    CHECK_THROWS_AS(FactoredDenominator({{QPoly(), 1}}), DomainError);
    CHECK_THROWS_AS(FactoredDenominator::factorise(QPoly()), DomainError);
    const FactoredDenominator huge({{poly({-1, -1, 0, 1}), INT64_MAX}});
    CHECK_THROWS_AS(residues(poly({1}), huge), LimitError);
    CHECK_THROWS_AS(noether_operator(poly({1}), huge, 0), LimitError);
    CHECK_THROWS_AS(partial_fraction_digits(poly({1}), huge, 0), LimitError);
    CHECK_THROWS_AS(QuotientRing(poly({-1, -1, 0, 1})).power(poly({0, 1}), INT64_MAX), LimitError);
}
