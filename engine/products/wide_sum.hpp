// To be included inside an IFMA region.
#pragma once

namespace residua {

// Eight sums, each low + 2^52 high, of fewer than 4096 products of 52-bit numbers.
struct WideSum {
    __m512i low;
    __m512i high;

    void add_product(__m512i a, __m512i b) {
        asm("" : "+v"(a), "+v"(b));  // Or the compiler loads an operand twice, and loads are the bottleneck.
        low = _mm512_madd52lo_epu64(low, a, b);
        high = _mm512_madd52hi_epu64(high, a, b);
    }

    // The sum over 2^104 modulo p, below p + 2^12, by two of Montgomery's steps. `inverse` is 1/p modulo 2^52.
    __m512i reduce(__m512i p, __m512i inverse) const {
        const __m512i zero = _mm512_setzero_si512();
        const __m512i once = high + _mm512_srli_epi64(low, 52) + p -
                             _mm512_madd52hi_epu64(zero, _mm512_madd52lo_epu64(zero, low, inverse), p);
        return _mm512_srli_epi64(once, 52) + p -
               _mm512_madd52hi_epu64(zero, _mm512_madd52lo_epu64(zero, once, inverse), p);
    }
};

}  // namespace residua
