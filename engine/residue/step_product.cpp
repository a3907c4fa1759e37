#include "engine/residue/step_product.hpp"

#include <algorithm>
#include <cmath>

#include "engine/algebra/zpoly.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/progress.hpp"
#include "engine/support/vector_unit.hpp"

namespace residua {
namespace {

// A -> (matrix A + offset) / scale.
struct AffineMap {
    // Left out when the steps begin at the start, where A is 0.
    Integers matrix;
    // Left out when no addend falls among the steps.
    Integers offset;
    // Needed, and so computed, only while addends remain.
    Integer scale;
};

// The product of this many steps is worked out once, as a polynomial in k, and then only evaluated. Working it out is
// quadratic in the length, while the tree above has count / length nodes.
std::int64_t block_length(double count) { return static_cast<std::int64_t>(std::cbrt(count / 2)) + 1; }

// Up to here it is cheaper to take A through each step than to multiply their matrices.
double longest_direct_run(double size, double columns) { return 2 * size / columns; }

// Position 0 only adds addends[0]; position i > 0 is the step with k = count + 1 - i.
class StepTree {
public:
    StepTree(const LinearStep& step, std::int64_t count, std::span<const Integers> addends)
        : step_(step),
          count_(count),
          addends_(addends),
          size_(static_cast<double>(step.size)),
          columns_(static_cast<double>(addends.front().size()) / size_),
          block_length_(block_length(static_cast<double>(count))),
          progress_("residue", static_cast<double>(count) * std::log2(static_cast<double>(count + 1) / block_length_)) {
        for (const Integer& entry : step.intercept)
            step_bits_ = std::max(step_bits_, static_cast<double>(entry.bits()));
        if (static_cast<double>(count) > longest_direct_run(size_, columns_)) prepare_block();
    }

    AffineMap compose(std::int64_t begin, std::int64_t end) {
        const std::int64_t length = end - begin;
        if (length == 1) return single(begin);
        if (length == block_length_ && begin >= std::ssize(addends_)) return block(begin);
        if (begin == 0 && static_cast<double>(length - 1) <= longest_direct_run(size_, columns_)) {
            AffineMap result = single(0);
            for (std::int64_t i = 1; i < end; ++i) result = joined(result, single(i), i + 1);
            return result;
        }
        const std::int64_t middle =
            end - (length > block_length_ ? (length / block_length_ + 1) / 2 * block_length_ : length / 2);
        AffineMap first;
        AffineMap second;
        const auto compose_half = [&](std::size_t half) {
            if (half == 0)
                second = compose(middle, end);
            else
                first = compose(begin, middle);
        };
        parallel_for(2, step_product_nanoseconds(size_, columns_, static_cast<double>(length), 0, step_bits_ + 10) / 2,
                     std::cref(compose_half));
        AffineMap result = joined(first, second, end);
        progress_.advance(static_cast<double>(length));
        return result;
    }

private:
    AffineMap single(std::int64_t position) const {
        if (position == 0) return {.offset = addends_.front(), .scale = Integer(1)};
        const Integer k(count_ + 1 - position);
        AffineMap result{.matrix = step_.intercept};
        add_multiple(result.matrix, step_.slope, k);
        if (position < std::ssize(addends_)) {
            result.scale = k * step_.divisor;
            result.offset = scaled(addends_[position], result.scale);
        }
        return result;
    }

    // Multiplies by one more step, ((k - i) slope + intercept), at a time. Row j holds the matrix of k^j.
    void prepare_block() {
        const std::size_t n = step_.size;
        const std::size_t area = n * n;
        Integers factor = step_.intercept;
        factor.insert(factor.end(), step_.slope.begin(), step_.slope.end());
        block_ = factor;
        for (std::size_t degree = 2; degree <= static_cast<std::size_t>(block_length_); ++degree) {
            for (std::size_t i = 0; i < area; ++i) factor[i] -= step_.slope[i];
            ProductPlan plan((degree + 1) * area, 2 * degree * area * n);
            for (std::size_t j = 0; j <= degree; ++j) {
                for (std::size_t entry = 0; entry < area; ++entry) {
                    for (std::size_t e = j < degree ? 0 : 1; e <= std::min<std::size_t>(j, 1); ++e)
                        for (std::size_t i = 0; i < n; ++i)
                            plan.add(e * area + entry / n * n + i, (j - e) * area + i * n + entry % n);
                    plan.end_sum();
                }
            }
            block_ = sum_products(factor, block_, plan);
        }
    }

    AffineMap block(std::int64_t position) const {
        Integers powers(block_length_ + 1, Integer(1));
        for (std::size_t j = 1; j < powers.size(); ++j)
            fmpz_mul_ui(powers[j].raw(), powers[j - 1].raw(), count_ + 1 - position);
        return {.matrix = matrix_product(powers, block_, powers.size())};
    }

    AffineMap joined(const AffineMap& first, const AffineMap& second, std::int64_t end) const {
        AffineMap result;
        if (!first.matrix.empty()) result.matrix = matrix_product(second.matrix, first.matrix, step_.size);
        if (!first.offset.empty()) result.offset = matrix_product(second.matrix, first.offset, step_.size);
        if (!second.offset.empty()) add_multiple(result.offset, scaled(second.offset, first.scale), Integer(1));
        if (end < std::ssize(addends_)) result.scale = product(first.scale, second.scale);
        return result;
    }

    const LinearStep& step_;
    std::int64_t count_;
    std::span<const Integers> addends_;
    double size_;
    double columns_;
    double step_bits_ = 0;
    std::int64_t block_length_;
    Integers block_;
    Progress progress_;
};

}  // namespace

Integers apply_steps(const LinearStep& step, std::int64_t count, std::span<const Integers> addends) {
    return StepTree(step, count, addends).compose(0, count + 1).offset;
}

// Each level of the tree handles the limbs of the result once for each entry, and each node has a cost of its own.
double step_product_nanoseconds(double size, double columns, double count, double addends, double step_bits) {
    const double limbs = count * step_bits / 64;
    const double area = size * size;
    double each_limb = area * size * std::min(0.25 * std::sqrt(limbs), 60.0);
    if (vector_unit() == VectorUnit::avx2) each_limb = std::min(each_limb, area * (20 + 0.45 * size));
    if (vector_unit() == VectorUnit::avx512_ifma) each_limb = area * (8 + 0.15 * size);
    const double each_node = 400 + area * (90 + 8 * size);
    if (count <= longest_direct_run(size, columns) + 1)
        return count * (area * 30 + limbs * each_limb * columns / size / 2);
    const auto block = static_cast<double>(block_length(count));
    const double levels = std::max(1.0, std::log2(count / block) - 1);
    return each_node * (count / block + addends + block * block / 2) +
           limbs * each_limb * levels * (1 + columns / size / 2);
}

}  // namespace residua
