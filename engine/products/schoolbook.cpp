// Long multiplication in radix 2^52. A block of the sum stays in registers while every term adds to it, so carries are
// propagated once for each sum instead of once for each digit of each term.
#include <array>
#include <cstring>

#include "engine/products/kernels.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/vector_target.hpp"

#ifdef __x86_64__
RESIDUA_BEGIN_IFMA
#include "engine/products/wide_sum.hpp"

namespace residua::products {
namespace {

using Digit = std::uint64_t;
using Count = std::ptrdiff_t;

constexpr Count widest_block = 4;
// Zeros on both sides of an operand of the longer side let a block read past its ends.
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
        _mm512_storeu_si512(out, _mm512_srlv_epi64(spread, shifts));
    }
    return out;
}

// 8 * Width columns of a sum. The high half of a product belongs to the next column.
template <Count Width>
struct Block {
    WideSum sums[Width]{};

    [[gnu::always_inline]] void add(std::span<const Product> terms, Count first_column) {
        for (const Product& term : terms) {
            const Count end = std::min(term.shorter_size, first_column + 8 * Width);
            for (Count j = std::max<Count>(0, first_column + 1 - term.longer_size); j < end; ++j) {
                const __m512i multiplier = _mm512_set1_epi64(static_cast<long long>(term.shorter[j]));
#pragma GCC unroll 4
                for (Count v = 0; v < Width; ++v) {
                    sums[v].add_product(_mm512_loadu_si512(term.longer + first_column - j + 8 * v), multiplier);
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
        block.sums[v].low = -block.sums[v].low;
        block.sums[v].high = -block.sums[v].high;
    }
    block.add(positive, first_column);
#pragma GCC unroll 4
    for (Count v = 0; v < Width; ++v) {
        _mm512_store_si512(columns + first_column + 8 * v,
                           block.sums[v].low + _mm512_alignr_epi64(block.sums[v].high, previous_high, 7));
        previous_high = block.sums[v].high;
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

void compute_sums(const Job& job, const Operand* operands, bool left_is_shorter, Count longest_operand,
                  std::size_t begin, std::size_t end) {
    std::array<Product, most_schoolbook_digits> terms;
    const Scratch<> columns(2 * longest_operand + 2 * padding);
    const Operand* right = operands + job.right_offset();
    for (std::size_t k = begin; k < end; ++k) {
        Product* negative_end = terms.data();
        Product* positive_begin = terms.data() + job.plan.sum(k).size();
        Product* const positive_end = positive_begin;
        Count digits = 0;
        for (const ProductPlan::Term& term : job.plan.sum(k)) {
            const Operand* a = operands + term.left;
            const Operand* b = right + term.right;
            if (left_is_shorter) std::swap(a, b);
            if (a->size == 0) b = a;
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

// Returns the most digits in one of them.
Count convert_operands(std::span<const Integer> values, bool padded, Operand* operands, Digit*& out) {
    Count longest = 0;
    for (const Integer& integer : values) {
        const Magnitude value(integer);
        const auto digits = static_cast<Count>((value.bits() + digit_bits - 1) / digit_bits);
        *operands++ = {out, digits, value.is_negative()};
        longest = std::max(longest, digits);
        if (padded) {
            if (digits > 0) out = write_padding(write_digits(value, digits, out));
        } else if (value.size() <= 1) {
            *out++ = value.limbs()[0];
            *out++ = value.limbs()[0] >> digit_bits;
        } else {
            write_digits(value, digits, out);
            out += digits;
        }
    }
    return longest;
}

Count convert_both_sides(const Job& job, bool left_is_shorter, Operand* operands, Digit* out) {
    Operand* right = operands + job.right_offset();
    out = write_padding(out);
    if (job.right_offset() == 0) return convert_operands(job.right, true, right, out);
    const Count longer =
        convert_operands(left_is_shorter ? job.right : job.left, true, left_is_shorter ? right : operands, out);
    return std::max(longer, convert_operands(left_is_shorter ? job.left : job.right, false,
                                             left_is_shorter ? operands : right, out));
}

}  // namespace
}  // namespace residua::products

RESIDUA_END_TARGET

namespace residua::products {

void sum_by_schoolbook(const Job& job, bool left_is_shorter) {
    std::size_t limbs = 0;
    for (std::size_t i = 0; i < job.operand_count(); ++i) limbs += limb_count(job.operand(i));
    const Scratch<> digits(limbs * 64 / digit_bits + (job.operand_count() + 1) * (padding + 9));
    const Scratch<Operand> operands(job.operand_count());
    const Count longest = convert_both_sides(job, left_is_shorter, operands.data(), digits.data());
    const std::size_t sums = job.plan.sum_count();
    const auto compute = [&](std::size_t begin, std::size_t end) {
        compute_sums(job, operands.data(), left_is_shorter, longest, begin, end);
    };
    parallel_ranges(sums, job.nanoseconds, std::cref(compute));
}

}  // namespace residua::products
#endif
