#pragma once

#include <cstdint>

#include "engine/algebra/smooth_fraction.hpp"

namespace residua {

// Q[x]/(f), for any f of positive degree. Every polynomial is accepted as an element; results are the
// representatives of degree below deg f.
class QuotientRing {
public:
    // Throws DomainError if the modulus is constant.
    explicit QuotientRing(const QPoly& modulus);

    // The primitive multiple of f with a positive leading coefficient.
    const QPoly& modulus() const noexcept { return modulus_; }
    const ZPoly& integer_modulus() const noexcept { return integer_modulus_; }
    std::int64_t degree() const noexcept { return modulus_.degree(); }

    QPoly reduce(const QPoly& a) const;
    QPoly multiply(const QPoly& a, const QPoly& b) const;
    // Throws LimitError for a result that is too large.
    QPoly power(const QPoly& a, std::uint64_t exponent) const;
    // Both throw DomainError if a and f have a common root.
    QPoly inverse(const QPoly& a) const;
    QPoly inverse_power(const QPoly& a, std::uint64_t exponent) const;

    // Neither cancels.
    SmoothFraction reduce(SmoothFraction a) const;
    SmoothFraction multiply(const SmoothFraction& a, const SmoothFraction& b) const;

    struct Power {
        SmoothFraction base;
        std::uint64_t exponent;
    };
    // One over the product of the powers, in lowest terms. They share one chain of squarings (Straus), so this costs
    // about two products of half the result's size.
    SmoothFraction inverse_product(std::span<const Power> powers) const;

private:
    SmoothFraction inverse_of_bases(std::span<const Power> powers, const std::vector<bool>& chosen) const;
    // The product of multipliers[k]^(2^k), where null stands for 1.
    SmoothFraction square_and_multiply(std::span<const SmoothFraction* const> multipliers) const;

    QPoly modulus_;
    ZPoly integer_modulus_;
};

}  // namespace residua
