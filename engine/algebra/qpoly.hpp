#pragma once

#include <flint/fmpq_poly.h>

#include <initializer_list>
#include <span>

#include "engine/algebra/rational.hpp"

namespace residua {

// A dense polynomial over Q in one unnamed variable: integer coefficients over one denominator, in lowest terms.
class QPoly {
public:
    QPoly() noexcept { fmpq_poly_init(&poly_); }
    explicit QPoly(const Rational& constant) : QPoly() { fmpq_poly_set_fmpq(&poly_, constant.raw()); }
    QPoly(const QPoly& other) : QPoly() { fmpq_poly_set(&poly_, &other.poly_); }
    QPoly(QPoly&& other) noexcept : QPoly() { swap(other); }
    QPoly& operator=(QPoly other) noexcept {
        swap(other);
        return *this;
    }
    ~QPoly() { fmpq_poly_clear(&poly_); }

    // Both take the constant term first.
    static QPoly from_coefficients(std::span<const Rational> coefficients);
    static QPoly from_coefficients(std::initializer_list<std::int64_t> coefficients);
    static QPoly monomial(std::int64_t degree, const Rational& coefficient = Rational(1));

    void swap(QPoly& other) noexcept { std::swap(poly_, other.poly_); }
    bool is_zero() const noexcept { return poly_.length == 0; }
    bool is_constant() const noexcept { return poly_.length <= 1; }
    bool is_integral() const noexcept { return poly_.den[0] == 1; }
    // -1 for zero.
    std::int64_t degree() const noexcept { return poly_.length - 1; }
    Rational coefficient(std::int64_t degree) const;
    Rational leading_coefficient() const { return is_zero() ? Rational() : coefficient(degree()); }
    Integer denominator() const { return Integer::copy_of(poly_.den); }
    // The bits of the longest integer coefficient and of the denominator together.
    std::int64_t height_bits() const noexcept;
    // Highest degree first, as in "1/2*x^2-x+3".
    std::string to_string(const std::string& variable = "x") const;

    fmpq_poly_struct* raw() noexcept { return &poly_; }
    const fmpq_poly_struct* raw() const noexcept { return &poly_; }

    friend bool operator==(const QPoly& a, const QPoly& b) noexcept { return fmpq_poly_equal(a.raw(), b.raw()) != 0; }

private:
    fmpq_poly_struct poly_{};
};

struct QPolyDivision {
    QPoly quotient;
    QPoly remainder;
};

QPoly operator-(const QPoly& a);
QPoly operator+(const QPoly& a, const QPoly& b);
QPoly operator-(const QPoly& a, const QPoly& b);
QPoly operator*(const QPoly& a, const QPoly& b);
QPoly operator*(const QPoly& a, const Rational& scalar);
// The four divisions throw DomainError on a zero divisor.
QPoly operator/(const QPoly& a, const Rational& scalar);
QPoly operator/(const QPoly& a, const QPoly& b);
QPoly operator%(const QPoly& a, const QPoly& b);
QPolyDivision divide(const QPoly& a, const QPoly& b);
QPoly pow(const QPoly& base, std::uint64_t exponent);
QPoly derivative(const QPoly& a);
Rational evaluate(const QPoly& a, const Rational& point);
// outer(inner(x)).
QPoly compose(const QPoly& outer, const QPoly& inner);
// Monic, or zero.
QPoly gcd(const QPoly& a, const QPoly& b);
// The positive rational c for which a/c has coprime integer coefficients; 0 for zero.
Rational content(const QPoly& a);
// a/content(a): the sign stays.
QPoly primitive_part(const QPoly& a);

}  // namespace residua
