#pragma once

#include <cstdint>

#include "engine/algebra/qpoly.hpp"

namespace residua {

// Q[x]/(f), for any f of positive degree. Every polynomial is accepted as an element; results are the
// representatives of degree below deg f.
class QuotientRing {
public:
    // Throws DomainError if the modulus is constant.
    explicit QuotientRing(const QPoly& modulus);

    // The primitive multiple of f with a positive leading coefficient.
    const QPoly& modulus() const noexcept { return modulus_; }
    std::int64_t degree() const noexcept { return modulus_.degree(); }

    QPoly reduce(const QPoly& a) const;
    QPoly multiply(const QPoly& a, const QPoly& b) const;
    // Throws LimitError for a result that is too large.
    QPoly power(const QPoly& a, std::uint64_t exponent) const;
    // Both throw DomainError if a and f have a common root.
    QPoly inverse(const QPoly& a) const;
    QPoly inverse_power(const QPoly& a, std::uint64_t exponent) const;

private:
    QPoly modulus_;
};

}  // namespace residua
