// Long multiplication in radix 2^52. A block of the sum stays in registers while every term adds to it, so carries are
// propagated once for each sum instead of once for each digit of each term.
#include <array>
#include <cstring>

#include "engine/products/kernels.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/vector_target.hpp"

#ifdef __x86_64__
RESIDUA_BEGIN_IFMA

namespace residua::products {
namespace {

using Digit = std::uint64_t;
using Count = std::ptrdiff_t;

constexpr int digit_bits = 52;
constexpr Digit digit_mask = (Digit{1} << digit_bits) - 1;
constexpr Count widest_block = 4;
// Zeros on both sides of every operand let a block read past its ends.
constexpr Count padding = 8 * widest_block;

// The bits of a digit above the 52nd are arbitrary: the multiplier ignores them.
struct Operand {
    const Digit* digits;
    Count size;
    bool negative;
};

struct Product {
    const Digit* longer;
    const Digit* shorter;
    Count longer_size;
    Count shorter_size;
};

Digit* write_padding(Digit* out) {
    for (Count i = 0; i < padding; i += 8) _mm512_store_si512(out + i, _mm512_setzero_si512());
    return out + padding;
}

// Eight digits are 52 bytes: digit i starts at byte 6.5 i.
Digit* write_digits(const Magnitude& value, Count digits, Digit* out) {
    constexpr long long each_byte = 0x0101010101010101;
    const __m512i bytes = _mm512_set1_epi64(0x0706050403020100) +
                          _mm512_setr_epi64(0, 6 * each_byte, 13 * each_byte, 19 * each_byte, 26 * each_byte,
                                            32 * each_byte, 39 * each_byte, 45 * each_byte);
    const __m512i shifts = _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4);
    const auto* source = reinterpret_cast<const char*>(value.limbs());
    std::size_t remaining = 8 * value.size();
    for (Count i = 0; i < digits; i += 8, source += 52, remaining -= 52, out += 8) {
        const __mmask64 present = _bzhi_u64(~0ULL, std::min<std::size_t>(remaining, 64));
        const __m512i spread = _mm512_permutexvar_epi8(bytes, _mm512_maskz_loadu_epi8(present, source));
        _mm512_store_si512(out, _mm512_srlv_epi64(spread, shifts));
    }
    return out;
}

// 8 * Width columns of a sum. The high half of a product belongs to the next column.
template <Count Width>
struct Block {
    __m512i low[Width]{};
    __m512i high[Width]{};

    [[gnu::always_inline]] void add(std::span<const Product> terms, Count first_column) {
        for (const Product& term : terms) {
            const Count end = std::min(term.shorter_size, first_column + 8 * Width);
            for (Count j = std::max<Count>(0, first_column + 1 - term.longer_size); j < end; ++j) {
                const __m512i multiplier = _mm512_set1_epi64(static_cast<long long>(term.shorter[j]));
#pragma GCC unroll 4
                for (Count v = 0; v < Width; ++v) {
                    __m512i digits = _mm512_loadu_si512(term.longer + first_column - j + 8 * v);
                    asm("" : "+v"(digits));  // Or the compiler loads it twice, across two cache lines.
                    low[v] = _mm512_madd52lo_epu64(low[v], digits, multiplier);
                    high[v] = _mm512_madd52hi_epu64(high[v], digits, multiplier);
                }
            }
        }
    }
};

template <Count Width>
void sum_block(std::span<const Product> negative, std::span<const Product> positive, Count first_column,
               __m512i& previous_high, Digit* columns) {
    Block<Width> block;
    block.add(negative, first_column);
#pragma GCC unroll 4
    for (Count v = 0; v < Width; ++v) {
        block.low[v] = -block.low[v];
        block.high[v] = -block.high[v];
    }
    block.add(positive, first_column);
#pragma GCC unroll 4
    for (Count v = 0; v < Width; ++v) {
        _mm512_store_si512(columns + first_column + 8 * v,
                           block.low[v] + _mm512_alignr_epi64(block.high[v], previous_high, 7));
        previous_high = block.high[v];
    }
}

// Propagates the carries of an even number of signed columns. Two digits fill 13 bytes.
void write_sum(const Digit* columns, Count count, Integer& sum) {
    const std::size_t size = count * digit_bits / 64;
    auto* out = reinterpret_cast<char*>(begin_limbs(sum, size + 2));
    std::int64_t carry = 0;
    for (Count i = 0; i < count; i += 2, out += 13) {
        const std::int64_t even = carry + static_cast<std::int64_t>(columns[i]);
        const std::int64_t odd = (even >> digit_bits) + static_cast<std::int64_t>(columns[i + 1]);
        carry = odd >> digit_bits;
        const Digit first = (static_cast<Digit>(even) & digit_mask) | static_cast<Digit>(odd) << digit_bits;
        const Digit second = static_cast<Digit>(odd) >> (64 - digit_bits);
        std::memcpy(out, &first, 8);
        std::memcpy(out + 8, &second, 8);
    }
    finish_limbs(sum, size);
}

void compute_sums(const Job& job, const Operand* operands, Count longest_operand, std::size_t begin, std::size_t end) {
    std::array<Product, most_schoolbook_digits> terms;
    const Scratch columns(2 * longest_operand + 2 * padding);
    const Operand* right = operands + job.right_offset();
    for (std::size_t k = begin; k < end; ++k) {
        Product* negative_end = terms.data();
        Product* positive_begin = terms.data() + job.plan.sum(k).size();
        Product* const positive_end = positive_begin;
        Count digits = 0;
        for (const ProductPlan::Term& term : job.plan.sum(k)) {
            const Operand* a = operands + term.left;
            const Operand* b = right + term.right;
            if (a->size < b->size) std::swap(a, b);
            const bool is_negative = a->negative != b->negative;
            *(is_negative ? negative_end : positive_begin - 1) = {a->digits, b->digits, a->size, b->size};
            negative_end += is_negative ? 1 : 0;
            positive_begin -= is_negative ? 0 : 1;
            digits = std::max(digits, a->size + b->size);
        }
        // Two more digits hold the carries and the sign, even when rounded down to limbs.
        digits = (digits + 3) / 2 * 2;
        const std::span<const Product> negative(terms.data(), negative_end);
        const std::span<const Product> positive(positive_begin, positive_end);
        __m512i previous_high = _mm512_setzero_si512();
        for (Count column = 0; column < digits; column += 8 * widest_block) {
            if (digits - column <= 8)
                sum_block<1>(negative, positive, column, previous_high, columns.data());
            else if (digits - column <= 16)
                sum_block<2>(negative, positive, column, previous_high, columns.data());
            else
                sum_block<widest_block>(negative, positive, column, previous_high, columns.data());
        }
        write_sum(columns.data(), digits, job.sums[k]);
    }
}

Count convert_operands(const Job& job, Operand* operands, Digit* out) {
    Count longest = 0;
    out = write_padding(out);
    for (std::size_t i = 0; i < job.operand_count(); ++i) {
        const Magnitude value(job.operand(i));
        const auto digits = static_cast<Count>((value.bits() + digit_bits - 1) / digit_bits);
        operands[i] = {out, digits, value.is_negative()};
        longest = std::max(longest, digits);
        if (digits > 0) out = write_padding(write_digits(value, digits, out));
    }
    return longest;
}

}  // namespace
}  // namespace residua::products

RESIDUA_END_TARGET

namespace residua::products {

void sum_by_schoolbook(const Job& job) {
    std::size_t limbs = 0;
    for (std::size_t i = 0; i < job.operand_count(); ++i) limbs += limb_count(job.operand(i));
    const Scratch digits(limbs * 64 / digit_bits + (job.operand_count() + 1) * (padding + 9));
    const auto operands = std::make_unique_for_overwrite<Operand[]>(job.operand_count());
    const Count longest = convert_operands(job, operands.get(), digits.data());
    const std::size_t sums = job.plan.sum_count();
    const auto compute = [&](std::size_t begin, std::size_t end) {
        compute_sums(job, operands.get(), longest, begin, end);
    };
    parallel_ranges(sums, job.nanoseconds, std::cref(compute));
}

}  // namespace residua::products
#endif
