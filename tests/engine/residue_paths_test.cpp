// Every method, vector unit and thread count must give the same result.
#include <array>

#include "engine/algebra/quotient_ring.hpp"
#include "engine/algebra/truncated_product.hpp"
#include "engine/modular/lift.hpp"
#include "engine/residue/residue_bound.hpp"
#include "tests/engine/every_path.hpp"
#include "tests/engine/random_fraction.hpp"

using namespace residua;
using namespace residua::testing;

namespace {

void check_every_method(const QPoly& numerator, const FactoredDenominator& denominator, const QPoly& expected) {
    const QPolys numerators{numerator, QPoly(), numerator * Rational(-3)};
    on_every_path([&] {
        for (const ResidueMethod method : {ResidueMethod::modular, ResidueMethod::splitting}) {
            CAPTURE(static_cast<int>(method));
            CHECK(residue(numerators, denominator, 0, method) == QPolys{expected, QPoly(), expected * Rational(-3)});
        }
    });
}

QPoly product_by_flint(const QPoly& a, const QPoly& b) {
    QPoly result;
    fmpq_poly_mul(result.raw(), a.raw(), b.raw());
    return result;
}

QPoly last_laurent_coefficient(const QPoly& numerator, const FactoredDenominator& denominator) {
    return laurent_coefficients(numerator, denominator, 0, denominator.factors()[0].order).back();
}

constexpr std::array long_shapes{
    FractionShape{.most_factors = 1, .highest_degree = 6, .highest_order = 250, .highest_numerator_degree = 60},
    FractionShape{.most_factors = 3, .highest_degree = 3, .highest_order = 120, .coefficient_bits = 3},
    FractionShape{.most_factors = 2, .highest_degree = 5, .highest_order = 25, .coefficient_bits = 70},
    FractionShape{.most_factors = 12, .highest_degree = 2, .highest_order = 12, .coefficient_bits = 6},
    FractionShape{.most_factors = 2, .highest_degree = 18, .highest_order = 5, .highest_numerator_degree = 200},
    FractionShape{.most_factors = 2, .highest_degree = 2, .highest_order = 8, .highest_numerator_degree = 900},
};

}  // namespace

TEST_CASE("both residue methods agree with power series") {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const FractionShape shape{.highest_degree = 5, .highest_order = 9, .coefficient_bits = seed % 4 == 0 ? 40 : 2};
        const QPoly numerator = random.numerator(shape);
        const FactoredDenominator denominator = random.denominator(shape);
        const std::int64_t order = denominator.factors()[0].order;
        check_every_method(numerator, denominator, laurent_by_series_division(numerator, denominator, 0, order).back());
    }
}

TEST_CASE("both residue methods agree with the recurrence on long input") {
    for (std::uint64_t seed = 0; seed < 48; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const FractionShape& shape = long_shapes.at(seed % long_shapes.size());
        const QPoly numerator = random.numerator(shape);
        const FactoredDenominator denominator = random.denominator(shape);
        check_every_method(numerator, denominator, last_laurent_coefficient(numerator, denominator));
    }
}

TEST_CASE("factors in a power of x keep their residues") {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const QPoly power = QPoly::monomial(random.between(2, 4));
        std::vector<Factor> factors = random.denominator({.highest_degree = 2, .highest_order = 20}).factors();
        std::erase_if(factors, [](const Factor& factor) { return factor.polynomial.coefficient(0).is_zero(); });
        for (Factor& factor : factors) factor.polynomial = compose(factor.polynomial, power);
        if (factors.empty() || seed % 2 == 0) factors.push_back({QPoly::monomial(1), random.between(1, 5)});
        const QPoly numerator = compose(random.polynomial(4, 5), power) * QPoly::monomial(random.between(0, 3));
        const FactoredDenominator denominator(factors);
        check_every_method(numerator, denominator, last_laurent_coefficient(numerator, denominator));
    }
}

TEST_CASE("series are the same on every path") {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const FractionShape& shape = long_shapes.at(seed % long_shapes.size());
        const QPoly numerator = random.numerator(shape);
        const FactoredDenominator denominator = random.denominator(shape);
        const auto& [f, order] = denominator.factors()[0];
        QPolys noether = laurent_coefficients(numerator, denominator, 0, order);
        for (std::int64_t n = 0; n < order; ++n) noether[n] = noether[n] / Rational(factorial(order - 1 - n));
        const QPoly part = partial_fraction_numerator(numerator, denominator, 0);
        const QPoly power = pow(f, order);
        CHECK(((numerator - part * (denominator.expand() / power)) % power).is_zero());
        on_every_path([&] {
            CHECK(noether_operator(numerator, denominator, 0) == noether);
            CHECK(partial_fraction_numerator(numerator, denominator, 0) == part);
        });
    }
}

TEST_CASE("a long numerator has the series of plain division") {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const FactoredDenominator denominator = random.denominator({.highest_order = 40, .coefficient_bits = 3});
        const QPolys numerators{random.polynomial(random.between(100, 300), 200), QPoly(), random.polynomial(1, 4)};
        const auto& [f, order] = denominator.factors()[0];
        const QPoly power = pow(f, order);
        std::vector<QPolys> expected;
        for (const QPoly& h : numerators) expected.push_back(laurent_by_series_division(h, denominator, 0, 40));
        on_every_path([&] {
            CHECK(laurent_coefficients(numerators, denominator, 0, 40) == expected);
            const QPolys parts = partial_fraction_numerator(numerators, denominator, 0);
            for (std::size_t k = 0; k < parts.size(); ++k)
                CHECK(((numerators[k] - parts[k] * (denominator.expand() / power)) % power).is_zero());
        });
    }
}

TEST_CASE("long products and remainders of polynomials are those of FLINT") {
    for (std::uint64_t seed = 0; seed < 9; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const auto [degree, bits] =
            std::array<std::pair<int, int>, 3>{{{8, 3000}, {300, 130}, {1800, 20}}}.at(seed % 3);
        const Rational scale(pow(Integer(6), random.between(0, 90)), Integer(35));
        const QPoly a = random.polynomial(degree, bits) * scale;
        const QPoly b = random.polynomial(random.between(degree / 2, 2 * degree), bits) / scale;
        const QPoly expected = product_by_flint(a, b);
        on_every_path([&] { CHECK(a * b == expected); });
        if (degree > 300) continue;
        const QPoly f = random.polynomial(random.between(1, 8), 5);
        QPoly remainder;
        fmpq_poly_rem(remainder.raw(), a.raw(), f.raw());
        CHECK(a % f == remainder);
        CHECK((a * f % f).is_zero());
    }
}

TEST_CASE("a truncated product of several blocks is that of FLINT" * doctest::test_suite("huge")) {
    RandomFractions random(1);
    // The long coefficient leaves room for 63 in a block.
    const Integer wide = pow(Integer(2), 1 << 19) - Integer(1);
    ZPoly a(70);
    ZPoly b(66);
    for (Integer& c : a) c = random.between(0, 9) == 0 ? -wide : random.integer(70);
    for (Integer& c : b) c = random.integer(3);
    ZPoly expected = numerator_of(product_by_flint(to_qpoly(a), to_qpoly(b)));
    expected.resize(130);
    on_every_path([&] { CHECK((truncated_product(a, b, 130) == expected)); });
}

TEST_CASE("the modular method's bound holds") {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const FractionShape shape{.highest_order = 30, .coefficient_bits = random.between(1, 12)};
        std::vector<Factor> factors = random.denominator(shape).factors();
        for (Factor& factor : factors) factor.polynomial = primitive_part(factor.polynomial);
        const std::int64_t order = ++factors[0].order;
        const FactoredDenominator denominator(factors);
        const QPoly numerator = QPoly::monomial(random.between(0, 20));
        const Pole pole(denominator, 0);
        const QuotientRing& ring = pole.ring();
        QPoly c = last_laurent_coefficient(numerator, denominator);
        c = ring.multiply(c, ring.power(derivative(factors[0].polynomial), 2 * order));
        for (std::size_t j = 1; j < factors.size(); ++j)
            c = ring.multiply(c, ring.power(factors[j].polynomial, order - 1 + factors[j].order));
        if (c.is_zero()) continue;
        const double bits = log_norm(numerator_of(c)) - log_norm({c.denominator()});
        CHECK(bits <= log_residue_bound(pole, numerator.degree(), false));
        CHECK(bits <= log_residue_bound(pole, numerator.degree(), true));
    }
}

TEST_CASE("primes that divide the input are passed over") {
    on_every_path([] {
        // The product of the first batch of primes, and one of them.
        Rational all;
        Rational one;
        const modular::Kernels& kernels = modular::choose_kernels(1, 1);
        modular::lift({kernels, 1, 0, "test"}, [&](const modular::PrimeBatch& batch) {
            all = Rational(batch.product);
            one = Rational(batch.primes[3]);
            return std::vector<modular::Words>(1);
        });
        const QPoly tail = QPoly::from_coefficients({3, 1, 0, 2});
        for (const Rational& bad : {all, one}) {
            const QPoly top = QPoly::monomial(5);
            for (const QPoly& f :
                 {top * bad + tail, top + tail * bad, top + QPoly::monomial(3, bad) + QPoly::monomial(0)}) {
                const FactoredDenominator denominator({{f, 3}, {f + QPoly(bad), 2}});
                CHECK(residue({&tail, 1}, denominator, 0, ResidueMethod::modular).front() ==
                      laurent_by_series_division(tail, denominator, 0, 3).back());
                CHECK(QuotientRing(f).inverse(derivative(f)) * derivative(f) % f == QPoly::monomial(0));
            }
        }
    });
}

TEST_CASE("inverses of high degree are inverses") {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const QPoly f = random.polynomial(random.between(4, 70), random.between(1, 20));
        const QPoly a = random.polynomial(random.between(0, 90), random.between(1, 20));
        on_every_path([&] {
            if (gcd(a, f).is_constant())
                CHECK(QuotientRing(f).inverse(a) * a % f == QPoly::monomial(0));
            else
                CHECK_THROWS_AS(QuotientRing(f).inverse(a), DomainError);
        });
    }
}

TEST_CASE("extreme sizes have their residues" * doctest::test_suite("huge")) {
    const QPoly one = QPoly::monomial(0);
    const QPoly x = QPoly::monomial(1);
    constexpr std::int64_t huge = std::int64_t{1} << 50;
    check_every_method(one, FactoredDenominator({{x, 2}, {x + one, huge}}), one * Rational(-huge));
    CHECK(residue(one, FactoredDenominator({{x - one, huge}}), 0).is_zero());
    CHECK_THROWS_AS(residue(one, FactoredDenominator({{x, 2}, {x + x + x + one + one, huge}}), 0), LimitError);
    const QPoly sparse = QPoly::monomial(30000) - one * Rational(3);
    on_every_path([&] {
        CHECK(residue(one, FactoredDenominator({{sparse, 1}}), 0) == x / Rational(90000));
        CHECK(residue(one, FactoredDenominator({{sparse, 2}}), 0) ==
              x * Rational(Integer(-29999), pow(Integer(90000), 2)));
    });
    // Beyond the floating-point range.
    const FactoredDenominator wide({{x * x - one * pow(Rational(7), 9000), 3}, {x - one, 2}});
    check_every_method(x, wide, laurent_by_series_division(x, wide, 0, 3).back());
    // 1 / (x^2 + 1)^(n+1) has the residue -i C(2n, n) / 2^(2n+1) at i.
    constexpr std::int64_t n = 6000;
    check_every_method(one, FactoredDenominator({{x * x + one, n + 1}}),
                       -x * Rational(factorial(2 * n), factorial(n) * factorial(n) * pow(Integer(2), 2 * n + 1)));
}

TEST_CASE("high multiplicities are factorised") {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        RandomFractions random(seed);
        const QPoly expanded = random.denominator({.most_factors = 4, .highest_order = 70}).expand();
        const FactoredDenominator found = FactoredDenominator::factorise(expanded);
        CHECK(found.expand() == expanded);
        for (const Factor& factor : found.factors())
            CHECK(FactoredDenominator::factorise(factor.polynomial).factors()[0].polynomial == factor.polynomial);
    }
}
