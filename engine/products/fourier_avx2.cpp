// The transforms for AVX2, on integers held in doubles. A fused multiply-add gives the rounding error of a product, so
// all arithmetic is exact: the one rounded value is a quotient, and an error in it only adds a multiple of p.
// A settled residue is below 0.6 p in magnitude, and a loose one is below 1.2 p; doubles are exact up to 8 p.
#include <bit>

#include "engine/products/spectra.hpp"
#include "engine/support/vector_target.hpp"

#ifdef __x86_64__
RESIDUA_BEGIN_AVX2
#include "engine/products/fourier.hpp"

namespace residua::products {
namespace {

class DoubleLanes {
public:
    using Vector = __m256d;
    struct Factors {
        Vector values;
        Vector quotients;
    };
    static constexpr std::size_t width = 4;
    static constexpr int radix_bits = 0;

    explicit DoubleLanes(Word prime)
        : p_(_mm256_set1_pd(static_cast<double>(prime))),
          reciprocal_(1 / p_),
          wrap_(_mm256_set1_epi64x(static_cast<long long>((Word{1} << 50) - prime))) {}

    static Multiplier multiplier(Word factor, Word prime) {
        const auto p = static_cast<double>(prime);
        const double balanced = static_cast<double>(factor) - (factor > prime / 2 ? p : 0);
        return {std::bit_cast<Word>(balanced), std::bit_cast<Word>(balanced / p)};
    }
    static Factors factors(const Multiplier& w) { return {splat(w.value), splat(w.quotient)}; }

    static Vector splat(Word word) { return _mm256_set1_pd(std::bit_cast<double>(word)); }
    static Vector load(const Word* words) { return _mm256_load_pd(reinterpret_cast<const double*>(words)); }
    static void store(Word* words, Vector value) { _mm256_store_pd(reinterpret_cast<double*>(words), value); }
    template <std::size_t Count>
    static Vector repeated(const Word* words) {
        if constexpr (Count == 2) return _mm256_broadcast_pd(reinterpret_cast<const __m128d*>(words));
        return _mm256_loadu_pd(reinterpret_cast<const double*>(words));
    }
    static void interleave(Vector& x, Vector& y) {
        exchange_neighbours(x, y);
        exchange_halves(x, y);
    }
    static void separate(Vector& x, Vector& y) {
        exchange_halves(x, y);
        exchange_neighbours(x, y);
    }

    Vector from_limbs(const mp_limb_t* limbs, std::size_t count, bool negative) const {
        const __m256i present = _mm256_set1_epi64x(static_cast<long long>(count)) > _mm256_setr_epi64x(0, 1, 2, 3);
        const __m256i whole = _mm256_maskload_epi64(reinterpret_cast<const long long*>(limbs), present);
        const __m256i folded = (whole & ((1LL << 50) - 1)) + _mm256_mul_epu32(_mm256_srli_epi64(whole, 50), wrap_);
        const Vector x = _mm256_castsi256_pd(folded + _mm256_castpd_si256(rounder())) - rounder();
        return negative ? -x : x;
    }

    // For any x below 2p in magnitude: the quotient is then off by less than 1/2 + 1/16.
    Vector multiply(Vector x, const Factors& w) const {
        const Vector rounded = x * w.values;
        return _mm256_fnmadd_pd(nearest(x, w.quotients), p_, rounded) + _mm256_fmsub_pd(x, w.values, rounded);
    }
    Vector settle(Vector x) const { return _mm256_fnmadd_pd(nearest(x, reciprocal_), p_, x); }
    Vector add(Vector x, Vector y) const { return settle(x + y); }
    Vector subtract(Vector x, Vector y) const { return settle(x - y); }
    Vector halve(Vector x) const {
        const Vector half = (1 - p_) * 0.5;
        return multiply(x, {half, half * reciprocal_});
    }

    void split(Vector& x, Vector& y, const Factors& w) const {
        const Vector product = multiply(y, w);
        y = settle(x) - product;
        x = settle(x) + product;
    }
    void join(Vector& x, Vector& y, const Factors& w) const {
        const Vector difference = x - y;
        x = add(x, y);
        y = multiply(difference, w);
    }

    // The operands come from `settle`, so a product is at most about 2^98. Seven of them move `high` by less than
    // 2^101, and it stays a multiple of 2^50; `low` takes what each addition rounds away.
    void sum_granule(std::span<const ProductPlan::Term> terms, const Word* left, const Word* right, std::size_t stride,
                     Word* out) const {
        constexpr std::size_t vectors = fourier_granule / width;
        constexpr std::size_t run = 7;
        const Vector start = _mm256_set1_pd(0x1.8p102);
        Vector low[vectors]{};
        for (std::size_t first = 0; first < terms.size(); first += run) {
            Vector high[vectors]{start, start, start, start};
            for (const ProductPlan::Term& term : terms.subspan(first, std::min(run, terms.size() - first))) {
                for (std::size_t v = 0; v < vectors; ++v) {
                    const Vector a = load(left + term.left * stride + width * v);
                    const Vector b = load(right + term.right * stride + width * v);
                    const Vector next = _mm256_fmadd_pd(a, b, high[v]);
                    low[v] += _mm256_fmadd_pd(a, b, high[v] - next);
                    high[v] = next;
                }
            }
            for (std::size_t v = 0; v < vectors; ++v) low[v] = add(low[v], settle(high[v] - start));
        }
        for (std::size_t v = 0; v < vectors; ++v) store(out + width * v, low[v]);
    }

    // Settled digits of either sign give a number below 0.7 times the primes' product, which can only be the right one.
    static Vector digit(Vector x) { return x; }

    static void store_digits(Vector v0, Vector v1, Vector v2, Word* at, std::size_t length) {
        store(at, as_integers(v0));
        store(at + length, as_integers(v1));
        store(at + 2 * length, as_integers(v2));
    }

    static Word next_limb(Int128& carry, std::int64_t v0, std::int64_t v1, std::int64_t v2) {
        constexpr auto p0 = static_cast<std::int64_t>(fourier_primes[0]);
        constexpr Int128 both = Int128{p0} * fourier_primes[1];
        constexpr auto both_low = static_cast<std::int64_t>(both);
        constexpr auto both_high = static_cast<std::int64_t>((both - both_low) >> 64);
        const Int128 sum = carry + (v0 + Int128{v1} * p0 + Int128{v2} * both_low);
        carry = (sum >> 64) + Int128{v2} * both_high;
        return static_cast<Word>(sum);
    }

private:
    // Adding it rounds a number below 2^51 in magnitude to an integer, which then stands in the low bits.
    static Vector rounder() { return _mm256_set1_pd(0x1.8p52); }
    static Vector nearest(Vector a, Vector b) { return _mm256_fmadd_pd(a, b, rounder()) - rounder(); }
    static Vector as_integers(Vector x) {
        return _mm256_castsi256_pd(_mm256_castpd_si256(x + rounder()) - _mm256_castpd_si256(rounder()));
    }
    static void exchange_neighbours(Vector& x, Vector& y) {
        const Vector first = _mm256_unpacklo_pd(x, y);
        y = _mm256_unpackhi_pd(x, y);
        x = first;
    }
    static void exchange_halves(Vector& x, Vector& y) {
        const Vector first = _mm256_permute2f128_pd(x, y, 0x20);
        y = _mm256_permute2f128_pd(x, y, 0x31);
        x = first;
    }

    Vector p_;
    Vector reciprocal_;
    // 2^50 modulo p.
    __m256i wrap_;
};

}  // namespace
}  // namespace residua::products

RESIDUA_END_TARGET

const residua::products::FourierKernels& residua::products::avx2_fourier() { return fourier_kernels<DoubleLanes>; }
#endif
