// Direct reading of an integer's limbs, for vector code.
#pragma once

#include <gmp.h>

#include <cstdlib>

#include "engine/algebra/integer.hpp"

namespace residua {

__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

// The inverse of an odd number modulo 2^64, by Newton's iteration from the five bits of (3 odd) xor 2.
constexpr std::uint64_t inverse_modulo_word(std::uint64_t odd) noexcept {
    std::uint64_t inverse = (3 * odd) ^ 2;
    for (int bits = 5; bits < 64; bits *= 2) inverse *= 2 - odd * inverse;
    return inverse;
}

inline std::size_t limb_count(const Integer& value) noexcept {
    const fmpz word = *value.raw();
    if (COEFF_IS_MPZ(word)) return mpz_size(COEFF_TO_PTR(word));
    return word == 0 ? 0 : 1;
}

// The sign and limbs of an integer, wherever it keeps them.
class Magnitude {
public:
    explicit Magnitude(const Integer& value) noexcept : size_(limb_count(value)) {
        const fmpz word = *value.raw();
        if (COEFF_IS_MPZ(word)) {
            limbs_ = COEFF_TO_PTR(word)->_mp_d;
            negative_ = mpz_sgn(COEFF_TO_PTR(word)) < 0;
        } else {
            word_ = std::abs(word);
            negative_ = word < 0;
        }
    }

    const mp_limb_t* limbs() const noexcept { return limbs_ == nullptr ? &word_ : limbs_; }
    std::size_t size() const noexcept { return size_; }
    bool is_negative() const noexcept { return negative_; }
    std::size_t bits() const noexcept { return size_ == 0 ? 0 : 64 * size_ - __builtin_clzl(limbs()[size_ - 1]); }

private:
    const mp_limb_t* limbs_ = nullptr;
    mp_limb_t word_ = 0;
    std::size_t size_;
    bool negative_ = false;
};

}  // namespace residua
