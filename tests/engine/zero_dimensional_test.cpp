#include <doctest/doctest.h>

#include <random>

#include "engine/ideal/zero_dimensional/linear_span.hpp"
#include "engine/ideal/zero_dimensional/zeros.hpp"

namespace residua::zero_dimensional {
namespace {

QVector random_vector(std::mt19937& random, std::size_t length) {
    const auto number = [&] { return pow(Integer(static_cast<std::int64_t>(random() % 2001) - 1000), random() % 30); };
    std::vector<Integer> numerators(length);
    for (Integer& numerator : numerators) numerator = number();
    return QVector::from_dense(std::move(numerators), abs(number()) + Integer(1));
}

// Rows of the exponents of x and y, and a coefficient.
ZPolynomial polynomial(std::initializer_list<std::array<Exponent, 3>> terms) {
    ZPolynomial result{.variable_count = 2};
    for (const auto& term : terms) result.push_back(std::span(term).first(2), Integer(term[2]));
    return result;
}

TEST_CASE("coordinates in a span are exact, and a vector outside it has none") {
    for (unsigned seed = 0; seed < 20; ++seed) {
        CAPTURE(seed);
        std::mt19937 random(seed);
        const std::size_t dimension = 1 + seed % 7;
        LinearSpan span;
        while (span.dimension() < dimension) span.insert(random_vector(random, dimension + 3));
        const QMatrix weights{random_vector(random, dimension), {}, random_vector(random, dimension)};
        QMatrix targets;
        for (const QVector& column : weights) targets.push_back(span.basis() * column);
        CHECK(span.seems_to_contain(targets[0]));
        CHECK((span.coordinates(targets) == weights));
        targets[2] = targets[2] + QVector::unit(dimension + 2);
        CHECK_FALSE(span.coordinates(targets).has_value());
    }
}

TEST_CASE("the radical keeps each point once") {
    // (x^2 - 2)^2 and y^3 - y^2.
    const QuotientAlgebra algebra({polynomial({{0, 3, 1}, {0, 2, -1}}), polynomial({{4, 0, 1}, {2, 0, -4}, {0, 0, 4}})}, 2);
    const Zeros zeros(algebra);
    const std::vector expected{polynomial({{0, 2, 1}, {0, 1, -1}}), polynomial({{2, 0, 1}, {0, 0, -2}})};
    CHECK((zeros.radical(TermOrder{}) == expected));
    REQUIRE(zeros.components().size() == 2);
    CHECK(zeros.components()[0].multiplicity * zeros.components()[1].multiplicity == 8);
}

}  // namespace
}  // namespace residua::zero_dimensional
