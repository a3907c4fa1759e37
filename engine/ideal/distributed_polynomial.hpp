// Polynomials as flat lists of terms: the form in which ideals enter and leave the engine.
#pragma once

#include <algorithm>

#include "engine/algebra/integer.hpp"
#include "engine/ideal/term_order.hpp"

namespace residua {

// No coefficient is zero and no monomial comes twice. The engine takes terms in any order and returns them falling,
// so that term 0 is the head.
template <typename Coefficient>
struct DistributedPolynomial {
    std::size_t variable_count = 0;
    // One row for each term.
    std::vector<Exponent> exponents;
    std::vector<Coefficient> coefficients;

    std::size_t size() const noexcept { return coefficients.size(); }
    bool is_zero() const noexcept { return coefficients.empty(); }
    std::span<const Exponent> monomial(std::size_t term) const noexcept {
        return std::span(exponents).subspan(term * variable_count, variable_count);
    }
    // Skips a zero coefficient.
    void push_back(std::span<const Exponent> monomial, Coefficient coefficient) {
        if constexpr (std::is_integral_v<Coefficient>) {
            if (coefficient == 0) return;
        } else if (coefficient.is_zero()) {
            return;
        }
        exponents.insert(exponents.end(), monomial.begin(), monomial.end());
        coefficients.push_back(std::move(coefficient));
    }

    friend bool operator==(const DistributedPolynomial&, const DistributedPolynomial&) = default;
};

using ZPolynomial = DistributedPolynomial<Integer>;

// A polynomial over the field of fractions of the coefficients.
template <typename Coefficient>
struct DistributedFraction {
    DistributedPolynomial<Coefficient> numerator;
    Coefficient denominator;
};

using QPolynomial = DistributedFraction<Integer>;

inline bool monomial_divides(std::span<const Exponent> divisor, std::span<const Exponent> multiple) {
    return std::ranges::equal(divisor, multiple, [](Exponent a, Exponent b) { return a <= b; });
}

}  // namespace residua
