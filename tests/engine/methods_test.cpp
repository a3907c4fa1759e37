// The papers' methods against plain power series and against each other.
#include "engine/methods/annihilator.hpp"
#include "engine/methods/local_residue.hpp"
#include "engine/methods/noether_operators.hpp"
#include "engine/methods/noether_recurrence.hpp"
#include "engine/methods/partial_fractions.hpp"
#include "engine/support/interrupt.hpp"
#include "tests/engine/random_fraction.hpp"

namespace residua::testing {
namespace {

constexpr std::uint64_t seeds = 60;

QPolys operator_by_series(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    const std::int64_t order = denominator.factors()[factor].order;
    QPolys series = laurent_by_series_division(numerator, denominator, factor, order);
    for (std::int64_t i = 0; i < order; ++i) series[i] = series[i] / Rational(factorial(order - 1 - i));
    return series;
}

TEST_CASE("every way to the Noether operator of one factor agrees with power series") {
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const Factor pole = random.denominator({.most_factors = 1}).factors()[0];
        const QPoly numerator = random.numerator({});
        const QPolys expected = operator_by_series(numerator, FactoredDenominator({pole}), 0);
        CHECK(noether_operator_by_linear_algebra(numerator, pole) == expected);
        CHECK(noether_operator_by_composition(numerator, pole) == expected);
    }
}

TEST_CASE("every way to operators and residues of several factors agrees with power series") {
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const FactoredDenominator denominator = random.denominator({.highest_order = 5});
        const QPoly numerator = seed == 0 ? QPoly() : random.numerator({});
        const QPolys by_partial_fractions = residues_by_partial_fractions(numerator, denominator);
        for (std::size_t k = 0; k < denominator.factors().size(); ++k) {
            const QPolys expected = operator_by_series(numerator, denominator, k);
            CHECK(noether_operator_2004(numerator, denominator, k) == expected);
            CHECK(noether_operator_2005(numerator, denominator, k) == expected);
            CHECK(residue_2005(numerator, denominator, k) == expected.back());
            CHECK(residue_by_adjoint(numerator, denominator, k) == expected.back());
            CHECK(by_partial_fractions[k] == expected.back());
        }
    }
}

TEST_CASE("the three kinds of partial fractions agree and add back to the fraction") {
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const FactoredDenominator denominator = random.denominator({.highest_order = 4});
        const QPoly numerator = random.numerator({});
        const QPolys terms = partial_fractions_by_differential_equation(numerator, denominator);
        CHECK(partial_fractions_by_euclid(numerator, denominator) == terms);
        CHECK(partial_fractions_by_linear_algebra(numerator, denominator) == terms);
        const QPoly whole = denominator.expand();
        QPoly total;
        for (std::size_t k = 0; k < terms.size(); ++k) {
            const QPoly power = pow(denominator.factors()[k].polynomial, denominator.factors()[k].order);
            CHECK(terms[k].degree() < power.degree());
            total = total + terms[k] * (whole / power);
        }
        CHECK(total == numerator % whole);
    }
}

TEST_CASE("the five scalings of the recurrence agree") {
    for (std::uint64_t seed = 0; seed < 3 * seeds; ++seed) {
        CAPTURE(seed);
        const FactoredDenominator denominator =
            RandomFractions(seed).denominator({.highest_degree = 6, .highest_order = 9});
        const QPolys expected = noether_recurrence(denominator, 0, Scaling::field);
        for (const Scaling scaling : {Scaling::none, Scaling::upfront, Scaling::stepwise, Scaling::sparse})
            CHECK(noether_recurrence(denominator, 0, scaling) == expected);
    }
}

TEST_CASE("the annihilator annihilates") {
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        CAPTURE(seed);
        const FactoredDenominator denominator = RandomFractions(seed).denominator({});
        const auto [p, q] = annihilator(denominator);
        CHECK(p * derivative(denominator.expand()) == q * denominator.expand());
    }
}

void check_every_method_throws(const std::function<void(const std::function<void()>&)>& check, std::int64_t order) {
    const QPoly one(Rational(1));
    const Factor pole{QPoly::from_coefficients({-1, -1, 0, 2}), order};
    const FactoredDenominator denominator({pole, {QPoly::from_coefficients({1, 0, 1}), 2}});
    check([&] { noether_operator_by_linear_algebra(one, pole); });
    check([&] { noether_operator_by_composition(one, pole); });
    check([&] { noether_operator_2004(one, denominator, 0); });
    check([&] { noether_operator_2005(one, denominator, 0); });
    check([&] { residue_2005(one, denominator, 0); });
    check([&] { residue_by_adjoint(one, denominator, 0); });
    check([&] { partial_fractions_by_linear_algebra(one, denominator); });
    check([&] { partial_fractions_by_euclid(one, denominator); });
    check([&] { partial_fractions_by_differential_equation(one, denominator); });
    check([&] { noether_recurrence(denominator, 0, Scaling::none); });
}

TEST_CASE("every method refuses a hopeless order") {
    for (const std::int64_t order : {std::int64_t{1000000}, std::int64_t{1} << 61})
        check_every_method_throws([](const auto& run) { CHECK_THROWS_AS(run(), LimitError); }, order);
}

TEST_CASE("every method stops when it is interrupted") {
    check_every_method_throws(
        [](const auto& run) {
            request_interrupt();
            CHECK_THROWS_AS(run(), Interrupted);
            clear_interrupt();
        },
        300);
}

}  // namespace
}  // namespace residua::testing
