// The transforms for AVX-512 IFMA. A settled residue is an integer below 2p, and a loose one is below 4p.
#include <bit>

#include "engine/products/spectra.hpp"
#include "engine/support/vector_target.hpp"

#ifdef __x86_64__
RESIDUA_BEGIN_IFMA
#include "engine/products/fourier.hpp"
#include "engine/products/wide_sum.hpp"

namespace residua::products {
namespace {

class IntegerLanes {
public:
    using Vector = __m512i;
    struct Factors {
        Vector values;
        Vector quotients;
    };
    static constexpr std::size_t width = 8;
    static constexpr int radix_bits = 2 * digit_bits;

    explicit IntegerLanes(Word prime)
        : p_(splat(prime)),
          twice_(splat(2 * prime)),
          negated_(splat(-prime)),
          inverse_(splat(inverse_modulo_word(prime))) {}

    static Multiplier multiplier(Word factor, Word prime) {
        return {factor, static_cast<Word>((Uint128{factor} << digit_bits) / prime)};
    }
    static Factors factors(const Multiplier& w) { return {splat(w.value), splat(w.quotient)}; }

    static Vector splat(Word word) { return _mm512_set1_epi64(static_cast<long long>(word)); }
    static Vector load(const Word* words) { return _mm512_load_si512(words); }
    static void store(Word* words, Vector value) { _mm512_store_si512(words, value); }
    template <std::size_t Count>
    static Vector repeated(const Word* words) {
        if constexpr (Count == 2)
            return _mm512_broadcast_i32x4(_mm_loadu_si128(reinterpret_cast<const __m128i*>(words)));
        if constexpr (Count == 4)
            return _mm512_broadcast_i64x4(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(words)));
        return _mm512_loadu_si512(words);
    }
    static void interleave(Vector& x, Vector& y) { permute(x, y, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), 4); }
    static void separate(Vector& x, Vector& y) { permute(x, y, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), 1); }

    Vector from_limbs(const mp_limb_t* limbs, std::size_t count, bool negative) const {
        const Vector whole = _mm512_maskz_loadu_epi64(_bzhi_u32(0xff, std::min(count, width)), limbs);
        const Vector x = low(whole & splat(digit_mask >> 2), _mm512_srli_epi64(whole, 50), splat(Word{1} << 50) - p_);
        return negative ? subtract(Vector{}, x) : x;
    }

    // For any x below 2^52.
    Vector multiply(Vector x, const Factors& w) const {
        return low(low(Vector{}, x, w.values), high(Vector{}, x, w.quotients), negated_) & splat(digit_mask);
    }
    Vector settle(Vector x) const { return fold(x, twice_); }
    Vector add(Vector x, Vector y) const { return settle(x + y); }
    Vector subtract(Vector x, Vector y) const { return settle(x - y + twice_); }
    Vector halve(Vector x) const {
        return _mm512_srli_epi64(_mm512_mask_add_epi64(x, _mm512_test_epi64_mask(x, splat(1)), x, p_), 1);
    }

    void split(Vector& x, Vector& y, const Factors& w) const {
        const Vector product = multiply(y, w);
        y = settle(x) - product + twice_;
        x = settle(x) + product;
    }
    void join(Vector& x, Vector& y, const Factors& w) const {
        const Vector difference = x - y + twice_;
        x = add(x, y);
        y = multiply(difference, w);
    }

    void sum_granule(std::span<const ProductPlan::Term> terms, const Word* left, const Word* right, std::size_t stride,
                     Word* out) const {
        WideSum sum[2]{};
        for (const ProductPlan::Term& term : terms)
            for (std::size_t v = 0; v < 2; ++v)
                sum[v].add_product(load(left + term.left * stride + width * v),
                                   load(right + term.right * stride + width * v));
        for (std::size_t v = 0; v < 2; ++v) store(out + width * v, sum[v].reduce(p_, inverse_));
    }

    Vector digit(Vector x) const { return fold(x, p_); }

    // From Garner's digits to three signed ones in radix 2^52.
    static void store_digits(Vector v0, Vector v1, Vector v2, Word* at, std::size_t length) {
        const Uint128 both = Uint128{fourier_primes[0]} * fourier_primes[1];
        const Vector both_low = splat(static_cast<Word>(both) & digit_mask);
        const Vector both_high = splat(static_cast<Word>(both >> digit_bits));
        const Vector p0 = splat(fourier_primes[0]);
        const Vector zero{};
        const __mmask8 negative = _mm512_cmpgt_epu64_mask(v2, splat(fourier_primes[2] / 2));
        const Vector size = _mm512_mask_sub_epi64(v2, negative, splat(fourier_primes[2]), v2);
        const Vector top[3]{low(zero, size, both_low), low(high(zero, size, both_low), size, both_high),
                            high(zero, size, both_high)};
        const Vector rest[3]{low(v0, v1, p0), high(zero, v1, p0), zero};
        for (std::size_t i = 0; i < 3; ++i)
            store(at + i * length, _mm512_mask_sub_epi64(rest[i] + top[i], negative, rest[i], top[i]));
    }

    static Word next_limb(Int128& carry, std::int64_t first, std::int64_t second, std::int64_t third) {
        const Int128 sum = carry + first + (Int128{second} << digit_bits);
        carry = (sum >> 64) + (Int128{third} << (2 * digit_bits - 64));
        return static_cast<Word>(sum);
    }

private:
    static Vector low(Vector sum, Vector a, Vector b) { return _mm512_madd52lo_epu64(sum, a, b); }
    static Vector high(Vector sum, Vector a, Vector b) { return _mm512_madd52hi_epu64(sum, a, b); }
    // From below twice the bound to below the bound.
    static Vector fold(Vector x, Vector bound) { return _mm512_min_epu64(x, x - bound); }
    static void permute(Vector& x, Vector& y, Vector places, Word offset_of_second) {
        const Vector first = _mm512_permutex2var_epi64(x, places, y);
        y = _mm512_permutex2var_epi64(x, places + splat(offset_of_second), y);
        x = first;
    }

    Vector p_;
    Vector twice_;
    Vector negated_;
    Vector inverse_;
};

}  // namespace
}  // namespace residua::products

RESIDUA_END_TARGET

const residua::products::FourierKernels& residua::products::ifma_fourier() { return fourier_kernels<IntegerLanes>; }
#endif
