#include "engine/algebra/qpoly.hpp"

#include <flint/fmpz_vec.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/algebra/smooth_fraction.hpp"
#include "engine/support/error.hpp"
#include "engine/support/limits.hpp"

namespace residua {
namespace {

using FlintPoly = fmpq_poly_struct;

QPoly apply(void (*operation)(FlintPoly*, const FlintPoly*, const FlintPoly*), const QPoly& a, const QPoly& b) {
    QPoly result;
    operation(result.raw(), a.raw(), b.raw());
    return result;
}

QPoly apply(void (*operation)(FlintPoly*, const FlintPoly*), const QPoly& a) {
    QPoly result;
    operation(result.raw(), a.raw());
    return result;
}

// From about this size, the engine's transforms repay a copy of the coefficients.
bool is_long(const QPoly& a) {
    constexpr slong least_limbs = 200;
    const FlintPoly* raw = a.raw();
    return raw->length > 1 && raw->length * _fmpz_vec_max_limbs(raw->coeffs, raw->length) >= least_limbs;
}

const QPoly& divisor(const QPoly& b) {
    if (b.is_zero()) throw DomainError("division by zero");
    return b;
}

void require_dense_size(double length, double bits, std::string_view what) {
    require_result_size(length * (bits + FLINT_BITS), what);
}

// The base-2 logarithm of the sum of the integer coefficients' magnitudes, which bounds the growth in a power.
double log_norm(const QPoly& a) {
    Integer norm(a.denominator() - Integer(1));
    for (slong i = 0; i <= a.degree(); ++i) norm += abs(Integer::copy_of(a.raw()->coeffs + i));
    return fmpz_dlog(norm.raw()) / std::log(2.0);
}

}  // namespace

QPoly QPoly::from_coefficients(std::span<const Rational> coefficients) {
    QPoly result;
    FlintPoly* raw = result.raw();
    const auto length = static_cast<slong>(coefficients.size());
    fmpq_poly_fit_length(raw, length);
    for (const Rational& c : coefficients)
        if (!c.is_integer()) fmpz_lcm(raw->den, raw->den, fmpq_denref(c.raw()));
    for (slong i = 0; i < length; ++i) {
        if (coefficients[i].is_zero()) continue;
        fmpz_divexact(raw->coeffs + i, raw->den, fmpq_denref(coefficients[i].raw()));
        fmpz_mul(raw->coeffs + i, raw->coeffs + i, fmpq_numref(coefficients[i].raw()));
    }
    _fmpq_poly_set_length(raw, length);
    _fmpq_poly_normalise(raw);
    return result;
}

QPoly QPoly::from_coefficients(std::initializer_list<std::int64_t> coefficients) {
    return from_coefficients(std::vector<Rational>(coefficients.begin(), coefficients.end()));
}

QPoly QPoly::monomial(std::int64_t degree, const Rational& coefficient) {
    require_dense_size(static_cast<double>(degree), 0, "the dense polynomial");
    QPoly result;
    fmpq_poly_set_coeff_fmpq(result.raw(), degree, coefficient.raw());
    return result;
}

Rational QPoly::coefficient(std::int64_t degree) const {
    Rational result;
    if (degree >= 0) fmpq_poly_get_coeff_fmpq(result.raw(), raw(), degree);
    return result;
}

std::int64_t QPoly::height_bits() const noexcept {
    return std::abs(_fmpz_vec_max_bits(poly_.coeffs, poly_.length)) + static_cast<std::int64_t>(fmpz_bits(poly_.den));
}

std::string QPoly::to_string(const std::string& variable) const {
    std::string text;
    for (std::int64_t k = degree(); k >= 0; --k) {
        const Rational c = coefficient(k);
        if (c.is_zero()) continue;
        if (c.sign() < 0 || !text.empty()) text += c.sign() < 0 ? '-' : '+';
        const Rational magnitude = c.sign() < 0 ? -c : c;
        if (k == 0 || !magnitude.is_one()) text += magnitude.to_string() + (k == 0 ? "" : "*");
        if (k > 0) text += variable;
        if (k > 1) text += '^' + std::to_string(k);
    }
    return text.empty() ? "0" : text;
}

QPoly operator-(const QPoly& a) { return apply(fmpq_poly_neg, a); }
QPoly operator+(const QPoly& a, const QPoly& b) { return apply(fmpq_poly_add, a, b); }
QPoly operator-(const QPoly& a, const QPoly& b) { return apply(fmpq_poly_sub, a, b); }
QPoly operator/(const QPoly& a, const QPoly& b) { return apply(fmpq_poly_div, a, divisor(b)); }
QPoly operator/(const QPoly& a, const Rational& scalar) { return a * (Rational(1) / scalar); }
QPoly derivative(const QPoly& a) { return apply(fmpq_poly_derivative, a); }
QPoly gcd(const QPoly& a, const QPoly& b) { return apply(fmpq_poly_gcd, a, b); }

// Long coefficients and a short divisor are a case for plain long division, where each step is a pass over one number.
QPoly operator%(const QPoly& a, const QPoly& b) {
    if (b.is_constant() || a.degree() < b.degree() || !is_long(a) || is_long(b))
        return apply(fmpq_poly_rem, a, divisor(b));
    QPoly primitive;
    fmpq_poly_primitive_part(primitive.raw(), b.raw());
    const ZPoly f = numerator_of(primitive);
    const Integer scale = lead_scale(f, a.degree());
    ZPoly remainder = exact_remainder(scale.is_one() ? numerator_of(a) : scaled(numerator_of(a), scale), f);
    const Integer denominator = a.denominator() * scale;
    const Integer cancelled = remove_common_factor(remainder, denominator);
    return to_qpoly(std::move(remainder), divide_exactly(denominator, cancelled));
}

// By Gauss's lemma, a numerator can only cancel against the other's denominator.
QPoly operator*(const QPoly& a, const QPoly& b) {
    // With more terms than this, FLINT pads the short coefficients of one factor to the length of the other's.
    const bool is_short_by_long = std::min(a.degree(), b.degree()) >= 6 && (is_long(a) || is_long(b));
    if (!is_short_by_long && !(is_long(a) && is_long(b))) return apply(fmpq_poly_mul, a, b);
    ZPoly left = numerator_of(a);
    ZPoly right = numerator_of(b);
    const Integer cancelled =
        remove_common_factor(left, b.denominator()) * remove_common_factor(right, a.denominator());
    return to_qpoly(multiply(left, right), divide_exactly(product(a.denominator(), b.denominator()), cancelled));
}

QPoly operator*(const QPoly& a, const Rational& scalar) {
    QPoly result;
    if (scalar.is_integer())
        fmpq_poly_scalar_mul_fmpz(result.raw(), a.raw(), fmpq_numref(scalar.raw()));
    else
        fmpq_poly_scalar_mul_fmpq(result.raw(), a.raw(), scalar.raw());
    return result;
}

QPolyDivision divide(const QPoly& a, const QPoly& b) {
    QPolyDivision result;
    fmpq_poly_divrem(result.quotient.raw(), result.remainder.raw(), a.raw(), divisor(b).raw());
    return result;
}

QPoly pow(const QPoly& base, std::uint64_t exponent) {
    const auto n = static_cast<double>(exponent);
    if (!base.is_zero())
        require_dense_size(n * static_cast<double>(base.degree()) + 1, n * log_norm(base), "the power");
    QPoly result;
    fmpq_poly_pow(result.raw(), base.raw(), exponent);
    return result;
}

Rational evaluate(const QPoly& a, const Rational& point) {
    const auto point_bits = static_cast<double>(fmpq_height_bits(point.raw()));
    require_result_size(static_cast<double>(a.degree()) * (point_bits - 1), "the value");
    Rational result;
    fmpq_poly_evaluate_fmpq(result.raw(), a.raw(), point.raw());
    return result;
}

QPoly compose(const QPoly& outer, const QPoly& inner) {
    const auto n = static_cast<double>(outer.degree());
    if (!inner.is_zero())
        require_dense_size(n * static_cast<double>(inner.degree()), n * log_norm(inner), "the result");
    return apply(fmpq_poly_compose, outer, inner);
}

Rational content(const QPoly& a) {
    Rational result;
    fmpq_poly_content(result.raw(), a.raw());
    return result;
}

QPoly primitive_part(const QPoly& a) {
    QPoly result = apply(fmpq_poly_primitive_part, a);
    if (!a.is_zero() && fmpz_sgn(a.raw()->coeffs + a.degree()) < 0) fmpq_poly_neg(result.raw(), result.raw());
    return result;
}

}  // namespace residua
