#include "engine/modular/kernels.hpp"
#include "engine/support/vector_target.hpp"

#ifdef __x86_64__
RESIDUA_BEGIN_IFMA
#include "engine/modular/instantiate.hpp"
#include "engine/products/wide_sum.hpp"

namespace residua::modular {
namespace {

struct Ifma {
    using Word = __m512i;
    using Sum = WideSum;
    static constexpr int prime_bits = 51;
    static constexpr int radix_bits = 104;
    static constexpr double nanoseconds_per_product = 0.8;

    static Word broadcast(std::uint64_t word) { return _mm512_set1_epi64(static_cast<long long>(word)); }
    static void add_product(Sum& sum, Word a, Word b) { sum.add_product(a, b); }
    static void merge(Sum& sum, const Sum& other) {
        sum.low += other.low;
        sum.high += other.high;
    }
    static Word fold(Word x, Word p) { return _mm512_min_epu64(x, x - p); }
    static Word reduce(const Sum& sum, Word p, Word inverse) { return sum.reduce(p, inverse); }
};

}  // namespace
}  // namespace residua::modular

RESIDUA_END_TARGET

const residua::modular::Kernels& residua::modular::ifma_kernels() { return kernels_for<Ifma>; }
#endif
