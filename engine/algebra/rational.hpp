#pragma once

#include <flint/fmpq.h>

#include "engine/algebra/integer.hpp"

namespace residua {

// A fraction in lowest terms with a positive denominator.
class Rational {
public:
    Rational() noexcept = default;
    explicit Rational(std::int64_t value) { fmpz_set_si(&value_.num, value); }
    explicit Rational(Integer value) noexcept { fmpz_swap(&value_.num, value.raw()); }
    // Throws DomainError if the denominator is 0.
    Rational(const Integer& numerator, const Integer& denominator);
    Rational(const Rational& other) { fmpq_set(&value_, &other.value_); }
    Rational(Rational&& other) noexcept { swap(other); }
    Rational& operator=(Rational other) noexcept {
        swap(other);
        return *this;
    }
    ~Rational() { fmpq_clear(&value_); }

    void swap(Rational& other) noexcept { std::swap(value_, other.value_); }
    bool is_zero() const noexcept { return value_.num == 0; }
    bool is_one() const noexcept { return value_.num == 1 && is_integer(); }
    bool is_integer() const noexcept { return value_.den == 1; }
    int sign() const noexcept { return fmpq_sgn(&value_); }
    Integer numerator() const { return Integer::copy_of(&value_.num); }
    Integer denominator() const { return Integer::copy_of(&value_.den); }
    std::string to_string(int base = 10) const;

    fmpq* raw() noexcept { return &value_; }
    const fmpq* raw() const noexcept { return &value_; }

    friend bool operator==(const Rational& a, const Rational& b) noexcept { return fmpq_equal(a.raw(), b.raw()) != 0; }
    friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
        return fmpq_cmp(a.raw(), b.raw()) <=> 0;
    }

private:
    fmpq value_{0, 1};
};

Rational operator-(const Rational& a);
Rational operator+(const Rational& a, const Rational& b);
Rational operator-(const Rational& a, const Rational& b);
Rational operator*(const Rational& a, const Rational& b);
// Throws DomainError if b is 0.
Rational operator/(const Rational& a, const Rational& b);
// The largest rational of which both are integer multiples; never negative.
Rational gcd(const Rational& a, const Rational& b);
Rational pow(const Rational& base, std::int64_t exponent);

}  // namespace residua
