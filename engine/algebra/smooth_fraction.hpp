#pragma once

#include "engine/algebra/zpoly.hpp"

namespace residua {

// A polynomial over Q, not always in lowest terms, with a short number that all primes of its denominator divide.
// Cancelling against that number takes linear time if little cancels, where a gcd of long numbers would not.
struct SmoothFraction {
    ZPoly numerator;
    Integer denominator{1};
    Integer support{1};

    static SmoothFraction from(const QPoly& a);
    // Divides by a positive integer, all of whose primes divide `primes`.
    void divide_by(const Integer& divisor, const Integer& primes);
    void cancel();
    QPoly in_lowest_terms() &&;
};

// Divides the values by their gcd with the positive `bound`, and returns that gcd.
Integer remove_common_factor(std::span<Integer> values, Integer bound);

// Divides the values by their largest common divisor that consists of primes of `support`, and returns it.
// They must not all be zero.
Integer remove_smooth_content(std::span<Integer> values, const Integer& support);

}  // namespace residua
