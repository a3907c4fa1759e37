#include <doctest/doctest.h>

#include <random>

#include "engine/ideal/zero_dimensional/linear_span.hpp"

namespace residua::zero_dimensional {
namespace {

QVector random_vector(std::mt19937& random, std::size_t length) {
    const auto number = [&] { return pow(Integer(static_cast<std::int64_t>(random() % 2001) - 1000), random() % 30); };
    std::vector<Integer> numerators(length);
    for (Integer& numerator : numerators) numerator = number();
    return QVector::from_dense(std::move(numerators), abs(number()) + Integer(1));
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

}  // namespace
}  // namespace residua::zero_dimensional
