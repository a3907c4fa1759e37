#include "engine/modular/lift.hpp"

#include <flint/ulong_extras.h>

#include <cmath>
#include <deque>
#include <map>
#include <mutex>

#include "engine/support/error.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/progress.hpp"
#include "engine/support/vector_unit.hpp"

namespace residua::modular {
namespace {

// Every prime in use is at least 3/4 of 2^prime_bits.
constexpr double most_bits_lost = 0.42;

PrimeBatch batch_below(std::uint64_t limit, const Kernels& kernels) {
    PrimeBatch batch{.product = Integer(1)};
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        --limit;
        while (limit % 2 == 0 || n_is_prime(limit) == 0) --limit;
        if (limit >> (kernels.prime_bits - 2) != 3) throw LimitError("the computation needs too many primes");
        batch.primes.at(lane) = limit;
        batch.inverses.at(lane) = inverse_modulo_word(limit);
        batch.radix_squares.at(lane) = n_powmod2(2, 2 * kernels.radix_bits, limit);
        batch.product *= Integer(limit);
    }
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        const std::uint64_t prime = batch.primes.at(lane);
        batch.cofactors.push_back(divide_exactly(batch.product, Integer(prime)));
        batch.cofactor_inverses.at(lane) = n_invmod(fmpz_fdiv_ui(batch.cofactors.back().raw(), prime), prime);
    }
    return batch;
}

// The primes descend from 2^prime_bits. The tables only grow, and are never destroyed.
const PrimeBatch& prime_batch(const Kernels& kernels, std::size_t index) {
    static std::mutex mutex;
    static auto& tables = *new std::map<const Kernels*, std::deque<PrimeBatch>>;
    const std::lock_guard lock(mutex);
    std::deque<PrimeBatch>& table = tables[&kernels];
    while (table.size() <= index)
        table.push_back(batch_below(table.empty() ? 1ULL << kernels.prime_bits : table.back().primes.back(), kernels));
    return table[index];
}

// With M the product of all primes, the sum of (M/p) (image / (M/p) mod p) has every image. It is built up a tree.
class Combiner {
public:
    Combiner(const Lifting& lifting, std::span<const PrimeBatch* const> batches, std::span<Images> images)
        : lifting_(lifting), batches_(batches), images_(images), count_(images.front()->size()) {}

    // The sums over a range of batches, followed by the product of its primes.
    Integers combine(std::size_t begin, std::size_t end) const {
        if (end - begin == 1) return combine_lanes(*batches_[begin], *images_[begin]);
        const std::array bounds{begin, (begin + end) / 2, end};
        const double share = static_cast<double>(end - begin) / static_cast<double>(batches_.size());
        std::array<Integers, 2> halves;
        parallel_for(2, share * lift_nanoseconds(lifting_.kernels, lifting_.bits, static_cast<double>(count_)),
                     [&](std::size_t i) { halves.at(i) = combine(bounds.at(i), bounds.at(i + 1)); });
        ProductPlan plan(count_ + 1, 2 * count_ + 1);
        for (std::size_t i = 0; i <= count_; ++i) {
            plan.add(i, count_);
            if (i < count_) plan.add(count_, i);
            plan.end_sum();
        }
        return sum_products(halves[0], halves[1], plan);
    }

private:
    Integers combine_lanes(const PrimeBatch& batch, std::vector<Words>& values) const {
        lifting_.kernels.weigh(batch, batches_, values);
        Integers weights;
        weights.reserve(count_ * lane_count);
        for (const Words& words : values)
            for (const std::uint64_t word : words) *weights.emplace_back().raw() = static_cast<fmpz>(word);
        Integers sums = matrix_product(weights, batch.cofactors, lane_count);
        sums.push_back(batch.product);
        return sums;
    }

    const Lifting& lifting_;
    std::span<const PrimeBatch* const> batches_;
    std::span<Images> images_;
    std::size_t count_;
};

}  // namespace

const Kernels& choose_kernels([[maybe_unused]] double bits, [[maybe_unused]] double divisors) {
#ifdef __x86_64__
    if (vector_unit() == VectorUnit::avx512_ifma) return ifma_kernels();
    // Short primes are few, and too often divide one of many numbers.
    if (vector_unit() == VectorUnit::avx2 && bits < 0x1p22 && divisors < 0x1p19) return avx2_kernels();
#endif
    return portable_kernels();
}

double batch_count(const Kernels& kernels, double bits) {
    return std::ceil((std::max(bits, 0.0) + 2) / (lane_count * (kernels.prime_bits - most_bits_lost)));
}

double lift_nanoseconds(const Kernels& kernels, double bits, double count) {
    const double batches = batch_count(kernels, bits);
    return batches * (kernels.nanoseconds_per_product * (800 + 50 * batches) + 150 * count * std::log2(1 + batches));
}

Integers lift(const Lifting& lifting, const std::function<Images(const PrimeBatch&)>& images_of) {
    const auto count = static_cast<std::size_t>(batch_count(lifting.kernels, lifting.bits));
    Progress progress(lifting.label, static_cast<double>(count));
    std::vector<const PrimeBatch*> batches(count);
    std::vector<Images> images(count);
    std::atomic<std::size_t> next_batch{0};
    parallel_for(count, static_cast<double>(count) * lifting.nanoseconds_per_batch, [&](std::size_t i) {
        while (!images[i]) {
            check_interrupt();
            batches[i] = &prime_batch(lifting.kernels, next_batch++);
            images[i] = images_of(*batches[i]);
        }
        progress.advance();
    });
    Integers values = Combiner(lifting, batches, images).combine(0, count);
    const Integer modulus = std::move(values.back());
    values.pop_back();
    for (Integer& value : values) fmpz_smod(value.raw(), value.raw(), modulus.raw());
    return values;
}

}  // namespace residua::modular
