#include "engine/modular/kernels.hpp"
#include "engine/support/vector_target.hpp"

#ifdef __x86_64__
RESIDUA_BEGIN_AVX2
#include "engine/modular/instantiate.hpp"

namespace residua::modular {
namespace {

// The multiplier takes 32 bits. Primes of 26 bits leave room for `longest_sum` products in one word.
struct Avx2 {
    using Word = __m256i;
    using Sum = __m256i;
    static constexpr int prime_bits = 26;
    static constexpr int radix_bits = 64;
    static constexpr double nanoseconds_per_product = 1.1;

    static Word broadcast(std::uint64_t word) { return _mm256_set1_epi64x(static_cast<long long>(word)); }
    static void add_product(Sum& sum, Word a, Word b) { sum += _mm256_mul_epu32(a, b); }
    static void merge(Sum& sum, const Sum& other) { sum += other; }
    static Word fold(Word x, Word p) { return _mm256_min_epu32(x, x - p); }
    static Word reduce(const Sum& sum, Word p, Word inverse) { return halve(halve(sum, p, inverse), p, inverse); }
    // Montgomery's step, which drops the low 32 bits.
    static Word halve(Sum sum, Word p, Word inverse) {
        const Word multiple = _mm256_mul_epu32(_mm256_mul_epu32(sum, inverse), p);
        return _mm256_srli_epi64(sum, 32) + p - _mm256_srli_epi64(multiple, 32);
    }
};

}  // namespace
}  // namespace residua::modular

RESIDUA_END_TARGET

const residua::modular::Kernels& residua::modular::avx2_kernels() { return kernels_for<Avx2>; }
#endif
