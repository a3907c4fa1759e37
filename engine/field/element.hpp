// The values of the generic residue algorithm: coefficients, and polynomials in x over them.
#pragma once

#include <optional>
#include <vector>

#include "engine/algebra/multivariate.hpp"
#include "engine/algebra/qpoly.hpp"

namespace residua::field {

// The variables are numbered: x, a spare one for eliminations, the algebraic generators from the last adjoined to the
// first, and then the parameters.
inline constexpr std::size_t x_index = 0;
inline constexpr std::size_t spare_index = 1;
inline constexpr std::size_t first_generator = 2;

// A quotient of polynomials over Z in lowest terms, whose denominator holds only parameters and has a positive leading
// coefficient. The operators here know no relation between the variables; a Tower does.
class Element {
public:
    explicit Element(Multivariate polynomial);
    // Throws DomainError if the denominator is 0.
    Element(Multivariate numerator, Multivariate denominator);
    Element(std::size_t variable_count, const Rational& constant);
    // A polynomial in x.
    Element(std::size_t variable_count, const QPoly& polynomial);
    static Element variable(std::size_t variable_count, std::size_t index);

    const Multivariate& numerator() const noexcept { return numerator_; }
    const Multivariate& denominator() const noexcept { return denominator_; }
    std::size_t variable_count() const noexcept { return numerator_.variable_count(); }
    bool is_zero() const noexcept { return numerator_.is_zero(); }
    bool involves(std::size_t variable) const;
    // Of the numerator; -1 for zero.
    std::int64_t degree(std::size_t variable = x_index) const;
    Element coefficient(std::int64_t exponent, std::size_t variable = x_index) const;
    Element leading_coefficient(std::size_t variable = x_index) const {
        return coefficient(degree(variable), variable);
    }
    // Nothing unless it is a polynomial in x over Q.
    std::optional<QPoly> dense() const;

    friend bool operator==(const Element& a, const Element& b) = default;

private:
    Multivariate numerator_;
    Multivariate denominator_;
};

Element operator-(const Element& a);
Element operator+(const Element& a, const Element& b);
Element operator-(const Element& a, const Element& b);
Element operator*(const Element& a, const Rational& scalar);
// With respect to x.
Element derivative(const Element& a);

// -1 for zero.
std::int64_t degree_in(const Multivariate& a, std::size_t variable);
Multivariate coefficient_in(const Multivariate& a, std::size_t variable, std::int64_t exponent);

}  // namespace residua::field
