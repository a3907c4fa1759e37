#include "engine/algebra/integer.hpp"

#include <cmath>
#include <cstring>

#include "engine/support/error.hpp"
#include "engine/support/limits.hpp"

namespace residua {
namespace {

Integer apply(void (*operation)(fmpz*, const fmpz*, const fmpz*), const Integer& a, const Integer& b) {
    Integer result;
    operation(result.raw(), a.raw(), b.raw());
    return result;
}

const Integer& divisor(const Integer& b) {
    if (b.is_zero()) throw DomainError("division by zero");
    return b;
}

}  // namespace

Integer Integer::copy_of(const fmpz* value) {
    Integer result;
    fmpz_set(result.raw(), value);
    return result;
}

Integer Integer::parse(const std::string& digits, int base) {
    Integer result;
    if (fmpz_set_str(result.raw(), digits.c_str(), base) != 0) throw DomainError("'" + digits + "' is not an integer");
    return result;
}

std::string Integer::to_string(int base) const {
    std::string text(fmpz_sizeinbase(raw(), base) + 2, '\0');
    fmpz_get_str(text.data(), base, raw());
    text.resize(std::strlen(text.c_str()));
    return text;
}

Integer& Integer::operator+=(const Integer& other) {
    fmpz_add(raw(), raw(), other.raw());
    return *this;
}

Integer& Integer::operator-=(const Integer& other) {
    fmpz_sub(raw(), raw(), other.raw());
    return *this;
}

Integer& Integer::operator*=(const Integer& other) {
    fmpz_mul(raw(), raw(), other.raw());
    return *this;
}

Integer operator-(const Integer& a) { return Integer() - a; }
Integer operator+(const Integer& a, const Integer& b) { return apply(fmpz_add, a, b); }
Integer operator-(const Integer& a, const Integer& b) { return apply(fmpz_sub, a, b); }
Integer operator*(const Integer& a, const Integer& b) { return apply(fmpz_mul, a, b); }
Integer abs(const Integer& a) { return a.sign() < 0 ? -a : a; }
Integer gcd(const Integer& a, const Integer& b) { return apply(fmpz_gcd, a, b); }
Integer lcm(const Integer& a, const Integer& b) { return apply(fmpz_lcm, a, b); }
Integer divide_exactly(const Integer& a, const Integer& b) { return apply(fmpz_divexact, a, divisor(b)); }
Integer floor_quotient(const Integer& a, const Integer& b) { return apply(fmpz_fdiv_q, a, divisor(b)); }
Integer floor_remainder(const Integer& a, const Integer& b) { return apply(fmpz_fdiv_r, a, divisor(b)); }

Integer pow(const Integer& base, std::uint64_t exponent) {
    if (base.bits() > 1)
        require_result_size(fmpz_dlog(abs(base).raw()) / std::log(2.0) * static_cast<double>(exponent), "the power");
    Integer result;
    fmpz_pow_ui(result.raw(), base.raw(), exponent);
    return result;
}

Integer factorial(std::uint64_t n) {
    require_result_size(static_cast<double>(n) * std::log2(static_cast<double>(n) + 1), "the factorial");
    Integer result;
    fmpz_fac_ui(result.raw(), n);
    return result;
}

}  // namespace residua
