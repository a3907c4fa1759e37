// What the vector methods of sum_products share.
#pragma once

#include <algorithm>

#include "engine/products/magnitude.hpp"
#include "engine/products/products.hpp"

namespace residua::products {

// What one IFMA multiplier takes.
inline constexpr int digit_bits = 52;
inline constexpr std::uint64_t digit_mask = (std::uint64_t{1} << digit_bits) - 1;

struct Job {
    std::span<const Integer> left;
    std::span<const Integer> right;
    const ProductPlan& plan;
    std::span<Integer> sums;
    // The estimate for the chosen method.
    double nanoseconds = 0;

    // Both lists in one numbering. A list that is on both sides counts once.
    std::size_t right_offset() const noexcept {
        return left.data() == right.data() && left.size() == right.size() ? 0 : left.size();
    }
    std::size_t operand_count() const noexcept { return right_offset() + right.size(); }
    const Integer& operand(std::size_t index) const noexcept {
        return index < left.size() ? left[index] : right[index - left.size()];
    }
};

// Room for `size` limbs of the target, to be followed by finish_limbs.
inline mp_limb_t* begin_limbs(Integer& target, std::size_t size) {
    return mpz_limbs_write(_fmpz_promote(target.raw()), static_cast<mp_size_t>(size));
}

// Reads the first `size` limbs as a number in two's complement.
inline void finish_limbs(Integer& target, std::size_t size) {
    const mpz_ptr value = COEFF_TO_PTR(*target.raw());
    const auto length = static_cast<mp_size_t>(size);
    const bool negative = value->_mp_d[size - 1] >> 63 != 0;
    if (negative) mpn_neg(value->_mp_d, value->_mp_d, length);
    mpz_limbs_finish(value, negative ? -length : length);
    if (mpz_size(value) <= 1) _fmpz_demote_val(target.raw());
}

// In no sum may the operands on the shorter side have more digits together: the accumulators would overflow.
inline constexpr std::size_t most_schoolbook_digits = 1023;
// The left operands are taken to be the shorter ones, or else the right ones.
void sum_by_schoolbook(const Job& job, bool left_is_shorter);

// The most limbs in one sum, and in the shorter operands of its terms together.
inline constexpr std::size_t longest_transform = std::size_t{1} << 20;
inline constexpr std::size_t most_transform_terms = 4095;
void sum_by_transform(const Job& job);

}  // namespace residua::products
