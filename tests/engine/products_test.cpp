#include "engine/products/products.hpp"

#include <doctest/doctest.h>

#include <random>

#include "engine/products/exact_division.hpp"
#include "engine/products/kernels.hpp"
#include "tests/engine/every_path.hpp"

using namespace residua;
using namespace residua::testing;

namespace {

// Random bits, or all ones, which carry the most.
Integer random_integer(std::mt19937_64& random, std::size_t most_bits, bool saturated) {
    const std::size_t bits = saturated || random() % 2 == 0 ? most_bits : random() % (most_bits + 1);
    std::vector<ulong> limbs(bits / 64 + 1);
    for (ulong& limb : limbs) limb = saturated ? ~ulong{0} : random();
    Integer result;
    fmpz_set_ui_array(result.raw(), limbs.data(), std::ssize(limbs));
    fmpz_fdiv_r_2exp(result.raw(), result.raw(), bits);
    return saturated || random() % 2 == 0 ? -result : result;
}

}  // namespace

TEST_CASE("every method for sums of products agrees with GMP") {
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        CAPTURE(seed);
        std::mt19937_64 random(seed);
        const auto random_list = [&] {
            Integers list(1 + random() % 5);
            const std::size_t bits = random() % (std::size_t{2} << random() % 19);
            for (Integer& value : list) value = random_integer(random, bits, seed % 4 == 0);
            return list;
        };
        const Integers left = random_list();
        const Integers other = random_list();
        const Integers& right = seed % 5 == 0 ? left : other;
        ProductPlan plan;
        Integers expected(1 + random() % 4);
        for (Integer& sum : expected) {
            const bool all_short = left.front().bits() + right.front().bits() < 300;
            for (std::size_t terms = random() % (all_short ? 500 : 6); terms > 0; --terms) {
                const std::size_t i = random() % left.size();
                const std::size_t j = random() % right.size();
                plan.add(i, j);
                sum += left[i] * right[j];
            }
            plan.end_sum();
        }
        using enum ProductMethod;
        on_every_path([&] {
            for (const ProductMethod method : {automatic, schoolbook, transform}) {
                CAPTURE(static_cast<int>(method));
                Integers sums(expected.size(), Integer(7));
                sum_products(left, right, plan, sums, method);
                CHECK(sums == expected);
            }
        });
    }
}

TEST_CASE("transforms hold the largest coefficients that their limits admit" * doctest::test_suite("huge")) {
    for (const std::size_t terms : {std::size_t{2}, products::most_transform_terms}) {
        CAPTURE(terms);
        std::mt19937_64 random(1);
        const Integer ones = random_integer(random, products::longest_transform / terms * 64, true);
        const Integers operands{ones, -ones};
        ProductPlan plan;
        for (std::size_t sign = 0; sign < 2; ++sign) {
            for (std::size_t k = 0; k < terms; ++k) plan.add(0, sign);
            plan.end_sum();
        }
        const Integer largest = ones * ones * Integer(static_cast<std::int64_t>(terms));
        on_every_path([&] {
            if (vector_unit() == VectorUnit::portable) return;
            Integers sums(2);
            sum_products(operands, operands, plan, sums, ProductMethod::transform);
            CHECK((sums == Integers{largest, -largest}));
        });
    }
}

TEST_CASE("exact division undoes scaling") {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        std::mt19937_64 random(seed);
        Integers values(1 + seed % 7);
        for (Integer& value : values) value = random_integer(random, 30000, seed % 4 == 0);
        const Integer odd = random_integer(random, seed % 2 == 0 ? 25000 : 63 - seed, false) * Integer(2) + Integer(1);
        const Integer divisor = seed % 3 == 0 ? abs(odd) * Integer(24) : odd;
        on_every_path([&] {
            Integers multiples = scaled(values, divisor);
            divide_each_exactly(multiples, divisor);
            CHECK(multiples == values);
        });
    }
}
