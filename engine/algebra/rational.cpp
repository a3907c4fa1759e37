#include "engine/algebra/rational.hpp"

#include "engine/support/error.hpp"

namespace residua {
namespace {

Rational apply(void (*operation)(fmpq*, const fmpq*, const fmpq*), const Rational& a, const Rational& b) {
    Rational result;
    operation(result.raw(), a.raw(), b.raw());
    return result;
}

}  // namespace

Rational::Rational(const Integer& numerator, const Integer& denominator) {
    if (denominator.is_zero()) throw DomainError("division by zero");
    fmpq_set_fmpz_frac(&value_, numerator.raw(), denominator.raw());
}

std::string Rational::to_string(int base) const {
    return numerator().to_string(base) + (is_integer() ? "" : "/" + denominator().to_string(base));
}

Rational operator-(const Rational& a) { return Rational() - a; }
Rational operator+(const Rational& a, const Rational& b) { return apply(fmpq_add, a, b); }
Rational operator-(const Rational& a, const Rational& b) { return apply(fmpq_sub, a, b); }
Rational operator*(const Rational& a, const Rational& b) { return apply(fmpq_mul, a, b); }
Rational gcd(const Rational& a, const Rational& b) { return apply(fmpq_gcd, a, b); }

Rational operator/(const Rational& a, const Rational& b) {
    if (b.is_zero()) throw DomainError("division by zero");
    return apply(fmpq_div, a, b);
}

Rational pow(const Rational& base, std::int64_t exponent) {
    const std::uint64_t magnitude = exponent < 0 ? -static_cast<std::uint64_t>(exponent) : exponent;
    Rational result(pow(base.numerator(), magnitude));
    fmpz_swap(fmpq_denref(result.raw()), pow(base.denominator(), magnitude).raw());
    return exponent < 0 ? Rational(1) / result : result;
}

}  // namespace residua
