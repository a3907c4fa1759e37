// Eight residues modulo one transform prime. To be included inside an IFMA region.
#pragma once

namespace residua::products {

inline __m512i splat(std::uint64_t word) { return _mm512_set1_epi64(static_cast<long long>(word)); }
inline __m512i load(const std::uint64_t* words) { return _mm512_load_si512(words); }
inline void store(std::uint64_t* words, __m512i value) { _mm512_store_si512(words, value); }
// From below twice the bound to below the bound.
inline __m512i fold(__m512i x, __m512i bound) { return _mm512_min_epu64(x, x - bound); }

struct Factors {
    __m512i values;
    __m512i quotients;
};

struct Modulus {
    explicit Modulus(std::uint64_t prime) : p(splat(prime)), twice(splat(2 * prime)), negated(splat(-prime)) {}

    // For x below 2^52; the result is below 2p.
    __m512i multiply(__m512i x, const Factors& w) const {
        const __m512i zero = _mm512_setzero_si512();
        const __m512i quotient = _mm512_madd52hi_epu64(zero, x, w.quotients);
        return _mm512_madd52lo_epu64(_mm512_madd52lo_epu64(zero, x, w.values), quotient, negated) &
               splat((std::uint64_t{1} << 52) - 1);
    }

    // On values below 2p.
    __m512i add(__m512i x, __m512i y) const { return fold(x + y, twice); }
    __m512i subtract(__m512i x, __m512i y) const { return fold(x - y + twice, twice); }

    __m512i p;
    __m512i twice;
    __m512i negated;
};

}  // namespace residua::products
