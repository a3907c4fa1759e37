#pragma once

#include <flint/fmpz.h>

#include <compare>
#include <cstdint>
#include <string>
#include <utility>

namespace residua {

// An integer of any size. Below 2^62 in magnitude it needs no allocation.
class Integer {
public:
    Integer() noexcept = default;
    explicit Integer(std::int64_t value) { fmpz_set_si(&value_, value); }
    Integer(const Integer& other) { fmpz_set(&value_, &other.value_); }
    Integer(Integer&& other) noexcept { swap(other); }
    Integer& operator=(Integer other) noexcept {
        swap(other);
        return *this;
    }
    ~Integer() { fmpz_clear(&value_); }

    static Integer copy_of(const fmpz* value);
    // Throws DomainError unless the text is an optional minus sign and digits of that base.
    static Integer parse(const std::string& digits, int base = 10);

    void swap(Integer& other) noexcept { std::swap(value_, other.value_); }
    bool is_zero() const noexcept { return value_ == 0; }
    bool is_one() const noexcept { return value_ == 1; }
    int sign() const noexcept { return fmpz_sgn(&value_); }
    // The length of the magnitude in binary; 0 for zero.
    std::int64_t bits() const noexcept { return static_cast<std::int64_t>(fmpz_bits(&value_)); }
    bool fits_int64() const noexcept { return fmpz_fits_si(&value_) != 0; }
    std::int64_t to_int64() const noexcept { return fmpz_get_si(&value_); }
    std::string to_string(int base = 10) const;

    Integer& operator+=(const Integer& other);
    Integer& operator-=(const Integer& other);
    Integer& operator*=(const Integer& other);

    fmpz* raw() noexcept { return &value_; }
    const fmpz* raw() const noexcept { return &value_; }

    friend bool operator==(const Integer& a, const Integer& b) noexcept { return fmpz_equal(a.raw(), b.raw()) != 0; }
    friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) noexcept {
        return fmpz_cmp(a.raw(), b.raw()) <=> 0;
    }

private:
    fmpz value_ = 0;
};

Integer operator-(const Integer& a);
Integer operator+(const Integer& a, const Integer& b);
Integer operator-(const Integer& a, const Integer& b);
Integer operator*(const Integer& a, const Integer& b);
Integer abs(const Integer& a);
Integer gcd(const Integer& a, const Integer& b);
Integer lcm(const Integer& a, const Integer& b);
// b must divide a.
Integer divide_exactly(const Integer& a, const Integer& b);
// The quotient is rounded down, so the remainder has the sign of b. Both throw DomainError if b is 0.
Integer floor_quotient(const Integer& a, const Integer& b);
Integer floor_remainder(const Integer& a, const Integer& b);
// Both throw LimitError for a result that is too large.
Integer pow(const Integer& base, std::uint64_t exponent);
Integer factorial(std::uint64_t n);

}  // namespace residua
