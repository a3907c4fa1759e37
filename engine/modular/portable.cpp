#include "engine/modular/kernels.hpp"
// After the kernels' declarations.
#include "engine/modular/instantiate.hpp"

namespace residua::modular {
namespace {

// Primes of 58 bits leave room for `longest_sum` products in two words.
struct Portable {
    using Word = std::uint64_t;
    using Sum = Uint128;
    static constexpr int prime_bits = 58;
    static constexpr int radix_bits = 128;
    static constexpr double nanoseconds_per_product = 9;

    static Word broadcast(std::uint64_t word) { return word; }
    static void add_product(Sum& sum, Word a, Word b) { sum += Uint128{a} * b; }
    static void merge(Sum& sum, const Sum& other) { sum += other; }
    static Word fold(Word x, Word p) { return std::min(x, x - p); }
    static Word reduce(const Sum& sum, Word p, Word inverse) { return halve(halve(sum, p, inverse), p, inverse); }
    // Montgomery's step, which drops the low word.
    static Word halve(Sum sum, Word p, Word inverse) {
        const Word multiple = static_cast<Word>(sum) * inverse;
        return static_cast<Word>(sum >> 64) + p - static_cast<Word>(Uint128{multiple} * p >> 64);
    }
};

}  // namespace

const Kernels& portable_kernels() { return kernels_for<Portable>; }

}  // namespace residua::modular
