// Sums of products by transforms: the tables, and the three phases.
#include <flint/ulong_extras.h>

#include <bit>
#include <map>
#include <mutex>

#include "engine/products/spectra.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/vector_unit.hpp"

#ifdef __x86_64__
namespace residua::products {
namespace {

Word multiply_modulo(Word a, Word b, Word prime) { return static_cast<Word>(Uint128{a} * b % prime); }

// The powers of the root that matter are those of order up to `length`, and a non-residue has them all.
Twiddles twiddles_from(const FourierKernels& kernels, Word non_residue, Word prime, std::size_t length) {
    const Word reciprocal = n_preinvert_limb(prime);
    Twiddles table{.values = {1}};
    table.values.reserve(length / 2);
    table.quotients.reserve(length / 2);
    for (std::size_t known = 1; known < length / 2; known *= 2) {
        const Word root = n_powmod2_ui_preinv(non_residue, (prime - 1) / (4 * known), prime, reciprocal);
        for (std::size_t k = 0; k < known; ++k)
            table.values.push_back(n_mulmod2_preinv(table.values[k], root, prime, reciprocal));
    }
    for (Word& value : table.values) {
        const Multiplier multiplier = kernels.multiplier(value, prime);
        value = multiplier.value;
        table.quotients.push_back(multiplier.quotient);
    }
    return table;
}

// The residues arrive multiplied by length / 2^radix_bits.
GarnerConstants garner_constants(const FourierKernels& kernels, std::size_t length) {
    GarnerConstants constants;
    for (std::size_t i = 0; i < prime_count; ++i) {
        const Word p = fourier_primes.at(i);
        Word inverse = 1;
        for (std::size_t j = i; j-- > 0;) {
            inverse = multiply_modulo(inverse, n_invmod(fourier_primes.at(j) % p, p), p);
            constants.of_digit.push_back(kernels.multiplier(inverse, p));
        }
        const auto radix = static_cast<Word>((Uint128{1} << kernels.radix_bits) % p);
        inverse = multiply_modulo(inverse, n_invmod(length, p), p);
        constants.of_residue.push_back(kernels.multiplier(multiply_modulo(inverse, radix, p), p));
    }
    return constants;
}

// They are kept, and replaced when a longer one is needed.
std::shared_ptr<const FourierTables> tables_for(const FourierKernels& kernels, std::size_t length) {
    static std::mutex mutex;
    static std::map<const FourierKernels*, std::shared_ptr<const FourierTables>> kept;
    const std::lock_guard lock(mutex);
    std::shared_ptr<const FourierTables>& longest = kept[&kernels];
    if (longest && 2 * longest->forward.front().values.size() >= length) return longest;
    FourierTables tables;
    for (std::size_t i = 0; i < prime_count; ++i) {
        const Word prime = fourier_primes.at(i);
        Word non_residue = 2;
        while (n_jacobi_unsigned(non_residue, prime) != -1) ++non_residue;
        tables.forward.at(i) = twiddles_from(kernels, non_residue, prime, length);
        tables.inverse.at(i) = twiddles_from(kernels, n_invmod(non_residue, prime), prime, length);
    }
    for (std::size_t n = 1; n <= length; n *= 2) tables.garner.push_back(garner_constants(kernels, n));
    longest = std::make_shared<const FourierTables>(std::move(tables));
    return longest;
}

std::size_t limbs_of_sum(const Job& job, std::size_t index) {
    std::size_t limbs = 1;
    for (const ProductPlan::Term& term : job.plan.sum(index))
        limbs = std::max(limbs, limb_count(job.left[term.left]) + limb_count(job.right[term.right]));
    return limbs;
}

}  // namespace

void sum_by_transform(const Job& job) {
    const FourierKernels& kernels = vector_unit() == VectorUnit::avx512_ifma ? ifma_fourier() : avx2_fourier();
    std::size_t longest = 1;
    for (std::size_t k = 0; k < job.plan.sum_count(); ++k) longest = std::max(longest, limbs_of_sum(job, k));
    const std::size_t count = (longest + fourier_granule - 1) / fourier_granule * fourier_granule;
    const std::size_t length = std::bit_ceil(count);
    const std::size_t stride =
        prime_count * count + 8;  // An odd number of cache lines spreads the rows over the cache.
    const std::shared_ptr<const FourierTables> tables = tables_for(kernels, length);
    const Scratch<> storage((job.operand_count() + job.plan.sum_count()) * stride);
    const Spectra spectra{count, length, stride, *tables, storage.data()};

    const double phase = job.nanoseconds / 3;
    parallel_ranges(job.operand_count(), phase, [&](std::size_t begin, std::size_t end) {
        const Scratch<> work(length);
        for (std::size_t i = begin; i < end; ++i)
            kernels.transform_operand(Magnitude(job.operand(i)), spectra, i, work.data());
    });
    parallel_ranges(prime_count * count / fourier_granule, phase, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) kernels.multiply_granule(job, spectra, i * fourier_granule);
    });
    parallel_ranges(job.plan.sum_count(), phase, [&](std::size_t begin, std::size_t end) {
        const Scratch<> work(prime_count * length);
        for (std::size_t k = begin; k < end; ++k) {
            const std::size_t limbs = limbs_of_sum(job, k);
            kernels.recover_sum(spectra, job.operand_count() + k, work.data(), begin_limbs(job.sums[k], limbs + 1),
                                limbs);
            finish_limbs(job.sums[k], limbs + 1);
        }
    });
}

}  // namespace residua::products
#endif
