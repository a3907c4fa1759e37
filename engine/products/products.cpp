#include "engine/products/products.hpp"

#include <cmath>

#include "engine/products/kernels.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/vector_unit.hpp"

namespace residua {
namespace {

using products::Job;

constexpr double nanoseconds_per_cycle = 0.3;
// The transforms of all operands and sums are held at once, in 24 bytes a point.
constexpr double most_transform_points = 1 << 24;

struct Sizes {
    explicit Sizes(std::span<const Integer> operands) {
        std::size_t nonzero = 0;
        for (const Integer& operand : operands) {
            const std::size_t limbs = limb_count(operand);
            nonzero += limbs != 0 ? 1 : 0;
            total += limbs;
            largest = std::max(largest, limbs);
        }
        mean = static_cast<double>(total) / static_cast<double>(std::max<std::size_t>(nonzero, 1));
    }

    std::size_t total = 0;
    std::size_t largest = 0;
    double mean = 0;
};

// Estimates in processor cycles; infinite where a method does not apply.
struct Costs {
    explicit Costs(const Job& job) {
        const Sizes left(job.left);
        const Sizes right(job.right);
        const auto terms = static_cast<double>(job.plan.term_count());
        const auto sums = static_cast<double>(job.plan.sum_count());
        const auto operands = static_cast<double>(job.operand_count());
        const auto [shorter, longer] = std::minmax(left.mean, right.mean);
        // GMP takes about 1.5 cycles for each pair of limbs up to 30 limbs, and then grows like Toom-3.
        const double gmp_cycles_per_limb = shorter < 30 ? 1.5 * shorter : std::min(8.2 * std::sqrt(shorter), 1500.0);
        separate = terms * (45 + longer * gmp_cycles_per_limb);
        if (vector_unit() == VectorUnit::portable) return;
        const bool has_ifma = vector_unit() == VectorUnit::avx512_ifma;

        std::size_t most_terms = 0;
        for (std::size_t k = 0; k < job.plan.sum_count(); ++k)
            most_terms = std::max(most_terms, job.plan.sum(k).size());
        left_is_shorter = left.largest < right.largest;
        const std::size_t shorter_limbs = std::min(left.largest, right.largest);
        if (has_ifma && most_terms * ((64 * shorter_limbs + 51) / 52) <= products::most_schoolbook_digits)
            schoolbook = 150 + 12 * operands + sums * (70 + 3 * (shorter + longer)) +
                         terms * (12 + 0.2 * shorter * (longer + 16));

        const std::size_t length = left.largest + right.largest;
        const auto points = static_cast<double>(length + 24);
        if (std::max(length, most_terms * shorter_limbs) <= products::longest_transform &&
            most_terms <= products::most_transform_terms && points * (operands + sums) <= most_transform_points)
            transform = 1500 + points * (has_ifma ? 7 * operands + 14 * sums + 0.5 * terms
                                                  : 19 * operands + 32 * sums + 1.5 * terms);
    }

    bool left_is_shorter = false;
    double separate = 0;
    double schoolbook = INFINITY;
    double transform = INFINITY;
};

void sum_separately(const Job& job) {
    const auto compute = [&](std::size_t k) {
        fmpz* sum = job.sums[k].raw();
        const std::span terms = job.plan.sum(k);
        if (terms.empty()) fmpz_zero(sum);
        for (const ProductPlan::Term& term : terms) {
            check_interrupt();
            (&term == terms.data() ? fmpz_mul : fmpz_addmul)(sum, job.left[term.left].raw(),
                                                             job.right[term.right].raw());
        }
    };
    parallel_for(job.plan.sum_count(), job.nanoseconds, std::cref(compute));
}

}  // namespace

void sum_products(std::span<const Integer> left, std::span<const Integer> right, const ProductPlan& plan,
                  std::span<Integer> sums, ProductMethod method) {
    Job job{.left = left, .right = right, .plan = plan, .sums = sums};
    const Costs costs(job);
    if (method == ProductMethod::automatic && costs.separate > std::min(costs.schoolbook, costs.transform))
        method = costs.schoolbook < costs.transform ? ProductMethod::schoolbook : ProductMethod::transform;
#ifdef __x86_64__
    if (method == ProductMethod::schoolbook && std::isfinite(costs.schoolbook)) {
        job.nanoseconds = nanoseconds_per_cycle * costs.schoolbook;
        return products::sum_by_schoolbook(job, costs.left_is_shorter);
    }
    if (method == ProductMethod::transform && std::isfinite(costs.transform)) {
        job.nanoseconds = nanoseconds_per_cycle * costs.transform;
        return products::sum_by_transform(job);
    }
#endif
    job.nanoseconds = nanoseconds_per_cycle * costs.separate;
    sum_separately(job);
}

Integers sum_products(std::span<const Integer> left, std::span<const Integer> right, const ProductPlan& plan) {
    Integers sums(plan.sum_count());
    sum_products(left, right, plan, sums);
    return sums;
}

Integers scaled(std::span<const Integer> values, const Integer& factor) {
    if (limb_count(factor) > 4) return matrix_product(values, {&factor, 1}, 1);
    Integers result(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) fmpz_mul(result[i].raw(), values[i].raw(), factor.raw());
    return result;
}

Integer product(const Integer& a, const Integer& b) {
    if (std::min(limb_count(a), limb_count(b)) <= 8) return a * b;
    return std::move(matrix_product({&a, 1}, {&b, 1}, 1).front());
}

Integers matrix_product(std::span<const Integer> a, std::span<const Integer> b, std::size_t inner) {
    const std::size_t height = a.size() / inner;
    const std::size_t width = b.size() / inner;
    ProductPlan plan(height * width, a.size() * width);
    for (std::size_t i = 0; i < height; ++i) {
        for (std::size_t j = 0; j < width; ++j) {
            for (std::size_t k = 0; k < inner; ++k)
                if (!a[i * inner + k].is_zero() && !b[k * width + j].is_zero()) plan.add(i * inner + k, k * width + j);
            plan.end_sum();
        }
    }
    return sum_products(a, b, plan);
}

}  // namespace residua
