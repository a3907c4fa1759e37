// An integer is a polynomial in 2^64. The sums of products of these polynomials are formed point by point modulo three
// primes. Their coefficients stay below 2^148 in magnitude, so the residues determine them.
#include <flint/ulong_extras.h>

#include <bit>

#include "engine/products/fourier.hpp"
#include "engine/products/kernels.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/vector_target.hpp"

#ifdef __x86_64__
namespace residua::products {
namespace {

using Word = std::uint64_t;

constexpr std::size_t prime_count = fourier_primes.size();

Word multiply_modulo(Word a, Word b, Word prime) { return static_cast<Word>(Uint128{a} * b % prime); }

// Garner's form of a number with the residues x_i is v0 + v1 p0 + v2 p0 p1, where
// v_i = (x_i - v0 - ... ) / (p0 ... p_(i-1)). The x_i arrive multiplied by length / 2^104.
struct GarnerConstants {
    explicit GarnerConstants(std::size_t length) {
        for (std::size_t i = 0; i < prime_count; ++i) {
            const Word p = fourier_primes.at(i);
            Word inverse = 1;
            for (std::size_t j = i; j-- > 0;) {
                inverse = multiply_modulo(inverse, n_invmod(fourier_primes.at(j) % p, p), p);
                of_digit.emplace_back(inverse, p);
            }
            const auto radix = static_cast<Word>((Uint128{1} << 104) / length % p);
            of_residue.emplace_back(multiply_modulo(inverse, radix, p), p);
        }
    }

    static const GarnerConstants& for_length(std::size_t length) {
        static const std::vector<GarnerConstants> all = [] {
            std::vector<GarnerConstants> table;
            for (std::size_t n = 1; n <= 2 * longest_transform; n *= 2) table.emplace_back(n);
            return table;
        }();
        return all[std::countr_zero(length)];
    }

    std::vector<Multiplier> of_residue;
    // Of v0 modulo p1; then of v1 and v0 modulo p2.
    std::vector<Multiplier> of_digit;
};

// The values of all operands and then of all sums: a row of `count` points for each prime.
struct Spectra {
    Spectra(const Job& job, std::size_t limbs)
        : count((limbs + fourier_granule - 1) / fourier_granule * fourier_granule),
          length(std::bit_ceil(count)),
          stride(prime_count * count + 8),  // An odd number of cache lines spreads the rows over the cache.
          tables(Fourier::tables(length)),
          storage((job.operand_count() + job.plan.sum_count()) * stride) {}

    Word* row(std::size_t index, std::size_t prime) const { return storage.data() + index * stride + prime * count; }

    std::size_t count;
    std::size_t length;
    std::size_t stride;
    std::shared_ptr<const Fourier::ForEachPrime> tables;
    Scratch<> storage;
};

std::size_t limbs_of_sum(const Job& job, std::size_t index) {
    std::size_t limbs = 1;
    for (const ProductPlan::Term& term : job.plan.sum(index))
        limbs = std::max(limbs, limb_count(job.left[term.left]) + limb_count(job.right[term.right]));
    return limbs;
}

}  // namespace
}  // namespace residua::products

RESIDUA_BEGIN_IFMA
#include "engine/products/fourier_modulus.hpp"
#include "engine/products/wide_sum.hpp"

namespace residua::products {
namespace {

void transform_operand(const Magnitude& value, const Spectra& spectra, std::size_t index, Word* work) {
    // The list may hold an operand that no term uses; it can be the longest.
    const std::size_t size = std::min(value.size(), spectra.count);
    for (std::size_t prime = 0; prime < prime_count; ++prime) {
        const Modulus m(fourier_primes[prime]);
        const __m512i wrap = splat((Word{1} << 50) - fourier_primes[prime]);
        std::size_t i = 0;
        for (; i < size; i += 8) {
            const __mmask8 present = _bzhi_u32(0xff, std::min<std::size_t>(size - i, 8));
            const __m512i limbs = _mm512_maskz_loadu_epi64(present, value.limbs() + i);
            const __m512i x = _mm512_madd52lo_epu64(limbs & splat(digit_mask >> 2), _mm512_srli_epi64(limbs, 50), wrap);
            store(work + i, value.is_negative() ? m.subtract(_mm512_setzero_si512(), x) : x);
        }
        std::fill(work + i, work + spectra.length, 0);
        (*spectra.tables)[prime].forward(work, spectra.length, spectra.count);
        Word* row = spectra.row(index, prime);
        for (i = 0; i < spectra.count; i += 8) store(row + i, fold(load(work + i), m.twice));
    }
}

// All sums at one granule of points, whose operands then stay in the first cache.
void multiply_granule(const Job& job, const Spectra& spectra, std::size_t first_point) {
    const Word prime = fourier_primes[first_point / spectra.count];
    const Word inverse = inverse_modulo_word(prime);
    const std::size_t stride = spectra.stride;
    const Word* left = spectra.row(0, 0) + first_point;
    const Word* right = left + job.right_offset() * stride;
    Word* out = spectra.row(job.operand_count(), 0) + first_point;
    for (std::size_t k = 0, sums = job.plan.sum_count(); k < sums; ++k, out += stride) {
        WideSum sum[2]{};
        for (const ProductPlan::Term& term : job.plan.sum(k))
            for (std::size_t v = 0; v < 2; ++v)
                sum[v].add_product(load(left + term.left * stride + 8 * v), load(right + term.right * stride + 8 * v));
        for (std::size_t v = 0; v < 2; ++v) store(out + 8 * v, sum[v].reduce(splat(prime), splat(inverse)));
    }
}

Factors factors_of(const Multiplier& multiplier) { return {splat(multiplier.value), splat(multiplier.quotient)}; }

// Replaces the three residues of each coefficient by its three signed digits in radix 2^52.
void combine_residues(const Spectra& spectra, std::size_t limbs, Word* work) {
    const GarnerConstants& constants = GarnerConstants::for_length(spectra.length);
    const Factors r0 = factors_of(constants.of_residue[0]);
    const Factors r1 = factors_of(constants.of_residue[1]);
    const Factors r2 = factors_of(constants.of_residue[2]);
    const Factors d10 = factors_of(constants.of_digit[0]);
    const Factors d21 = factors_of(constants.of_digit[1]);
    const Factors d20 = factors_of(constants.of_digit[2]);
    const Modulus m0(fourier_primes[0]);
    const Modulus m1(fourier_primes[1]);
    const Modulus m2(fourier_primes[2]);
    const Uint128 both = Uint128{fourier_primes[0]} * fourier_primes[1];
    const __m512i both_low = splat(static_cast<Word>(both) & digit_mask);
    const __m512i both_high = splat(static_cast<Word>(both >> 52));
    const __m512i zero = _mm512_setzero_si512();
    const std::size_t length = spectra.length;
    for (Word* at = work; at < work + limbs; at += 8) {
        const __m512i v0 = fold(m0.multiply(load(at), r0), m0.p);
        const __m512i v1 = fold(m1.subtract(m1.multiply(load(at + length), r1), m1.multiply(v0, d10)), m1.p);
        const __m512i known = m2.add(m2.multiply(v0, d20), m2.multiply(v1, d21));
        const __m512i v2 = fold(m2.subtract(m2.multiply(load(at + 2 * length), r2), known), m2.p);
        const __mmask8 negative = _mm512_cmpgt_epu64_mask(v2, splat(fourier_primes[2] / 2));
        const __m512i size = _mm512_mask_sub_epi64(v2, negative, m2.p, v2);
        const __m512i top[3]{
            _mm512_madd52lo_epu64(zero, size, both_low),
            _mm512_madd52lo_epu64(_mm512_madd52hi_epu64(zero, size, both_low), size, both_high),
            _mm512_madd52hi_epu64(zero, size, both_high),
        };
        const __m512i rest[3]{_mm512_madd52lo_epu64(v0, v1, m0.p), _mm512_madd52hi_epu64(zero, v1, m0.p), zero};
        for (std::size_t i = 0; i < 3; ++i)
            store(at + i * length, _mm512_mask_sub_epi64(rest[i] + top[i], negative, rest[i], top[i]));
    }
}

void recover_sum(const Job& job, const Spectra& spectra, std::size_t index, Word* work) {
    const std::size_t limbs = limbs_of_sum(job, index);
    const std::size_t length = spectra.length;
    for (std::size_t prime = 0; prime < prime_count; ++prime) {
        std::copy_n(spectra.row(job.operand_count() + index, prime), spectra.count, work + prime * length);
        (*spectra.tables)[prime].inverse(work + prime * length, length, spectra.count);
    }
    combine_residues(spectra, limbs, work);
    mp_limb_t* out = begin_limbs(job.sums[index], limbs + 1);
    const auto* digits = reinterpret_cast<const std::int64_t*>(work);
    Int128 carry = 0;
    for (std::size_t i = 0; i < limbs; ++i) {
        carry += digits[i] + (Int128{digits[i + length]} << 52);
        out[i] = static_cast<Word>(carry);
        carry = (carry >> 64) + (Int128{digits[i + 2 * length]} << 40);
    }
    out[limbs] = static_cast<Word>(carry);
    finish_limbs(job.sums[index], limbs + 1);
}

}  // namespace
}  // namespace residua::products

RESIDUA_END_TARGET

namespace residua::products {

void sum_by_transform(const Job& job) {
    std::size_t limbs = 1;
    for (std::size_t k = 0; k < job.plan.sum_count(); ++k) limbs = std::max(limbs, limbs_of_sum(job, k));
    const Spectra spectra(job, limbs);
    const double phase = job.nanoseconds / 3;
    parallel_ranges(job.operand_count(), phase, [&](std::size_t begin, std::size_t end) {
        const Scratch<> work(spectra.length);
        for (std::size_t i = begin; i < end; ++i) transform_operand(Magnitude(job.operand(i)), spectra, i, work.data());
    });
    parallel_ranges(prime_count * spectra.count / fourier_granule, phase, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) multiply_granule(job, spectra, i * fourier_granule);
    });
    parallel_ranges(job.plan.sum_count(), phase, [&](std::size_t begin, std::size_t end) {
        const Scratch<> work(prime_count * spectra.length);
        for (std::size_t k = begin; k < end; ++k) recover_sum(job, spectra, k, work.data());
    });
}

}  // namespace residua::products
#endif
