#include "asir-compat/value/floating.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstdio>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

// Runs an snprintf-like function twice: for the length, then for the text.
template <typename Format>
void append_formatted(std::string& out, Format format) {
    const std::size_t start = out.size();
    const auto length = static_cast<std::size_t>(std::max(format(nullptr, 0), 0));
    out.resize(start + length);
    format(out.data() + start, length + 1);
}

mpfr_prec_t precision_of(const Value& number) {
    const auto* big = number.get_if<BigFloat>();
    return big != nullptr ? big->value.bits() : 0;
}

// Exact for doubles, bigfloats and integers, so that an operation rounds only once.
Float widened(const Value& number, mpfr_prec_t bits) {
    const mpfr_prec_t own = number.is_integer() ? to_integer(number).bits() : precision_of(number);
    return to_float(number, std::max(own, 2 * bits + DBL_MANT_DIG));
}

}  // namespace

void Real::print(std::string& out) const {
    const PrintSettings& settings = print_settings();
    const int digits = settings.real_digits > 0 ? settings.real_digits : 6;
    append_formatted(out, [&](char* text, std::size_t size) {
        switch (settings.float_style) {
        case FloatStyle::fixed: return std::snprintf(text, size, "%.*f", digits, value);
        case FloatStyle::scientific: return std::snprintf(text, size, "%.*e", digits, value);
        default: return std::snprintf(text, size, "%.*g", digits, value);
        }
    });
}

bool Real::prints_minus() const { return std::signbit(value); }

Value Real::operate(Operation operation, const Value& left, const Value& right) const {
    const double a = to_double(left);
    const double b = to_double(right);
    switch (operation) {
    case Operation::add: return make_real(a + b);
    case Operation::subtract: return make_real(a - b);
    case Operation::multiply: return make_real(a * b);
    default: return make_real(a / b);
    }
}

int Real::compare(const Value& left, const Value& right) const {
    const double a = to_double(left);
    const double b = to_double(right);
    // Not-a-number equals nothing.
    return std::isunordered(a, b) ? 1 : three_way(a, b);
}

std::optional<Value> Real::power(const Integer& exponent) const {
    if (exponent.bits() > 31) return make_real(std::pow(value, fmpz_get_d(exponent.raw())));
    // By squaring, for the same last bit as in Asir.
    const Integer count = abs(exponent);
    double result = 1;
    for (std::int64_t bit = count.bits(); bit-- > 0;)
        result = result * result * (fmpz_tstbit(count.raw(), static_cast<ulong>(bit)) != 0 ? value : 1);
    return make_real(exponent.sign() < 0 ? 1 / result : result);
}

void BigFloat::print(std::string& out) const {
    const int digits = std::max(1, static_cast<int>(static_cast<double>(value.bits()) * std::log10(2.0)));
    const char* format = "%.*Rg";
    if (print_settings().float_style == FloatStyle::fixed) format = "%.*Rf";
    if (print_settings().float_style == FloatStyle::scientific) format = "%.*Re";
    append_formatted(
        out, [&](char* text, std::size_t size) { return mpfr_snprintf(text, size, format, digits, value.raw()); });
}

Value BigFloat::operate(Operation operation, const Value& left, const Value& right) const {
    Float result(std::max(precision_of(left), precision_of(right)));
    const Float a = widened(left, result.bits());
    const Float b = widened(right, result.bits());
    switch (operation) {
    case Operation::add: mpfr_add(result.raw(), a.raw(), b.raw(), working_rounding()); break;
    case Operation::subtract: mpfr_sub(result.raw(), a.raw(), b.raw(), working_rounding()); break;
    case Operation::multiply: mpfr_mul(result.raw(), a.raw(), b.raw(), working_rounding()); break;
    default: mpfr_div(result.raw(), a.raw(), b.raw(), working_rounding());
    }
    return make_bigfloat(std::move(result));
}

int BigFloat::compare(const Value& left, const Value& right) const {
    const Float a = widened(left, value.bits());
    const Float b = widened(right, value.bits());
    return mpfr_unordered_p(a.raw(), b.raw()) != 0 ? 1 : three_way(mpfr_cmp(a.raw(), b.raw()), 0);
}

std::optional<Value> BigFloat::power(const Integer& exponent) const {
    Float result(value.bits());
    mpfr_pow(result.raw(), value.raw(), widened(to_value(exponent), 0).raw(), working_rounding());
    return make_bigfloat(std::move(result));
}

void Complex::print(std::string& out) const {
    out += '(';
    if (!real.is_zero()) {
        asir::print(real, out);
        if (!prints_with_minus(imaginary)) out += '+';
    }
    asir::print(imaginary, out);
    out += "*@i)";
}

Value Complex::operate(Operation operation, const Value& left, const Value& right) const {
    const Value a = real_part(left);
    const Value b = imaginary_part(left);
    const Value c = real_part(right);
    const Value d = imaginary_part(right);
    switch (operation) {
    case Operation::add: return make_complex(a + c, b + d);
    case Operation::subtract: return make_complex(a - c, b - d);
    case Operation::multiply: return make_complex(a * c - b * d, a * d + b * c);
    default:
        if (d.is_zero()) return make_complex(a / c, b / c);
        const Value norm = c * c + d * d;
        return make_complex((a * c + b * d) / norm, (b * c - a * d) / norm);
    }
}

int Complex::compare(const Value& left, const Value& right) const {
    const int by_real_part = compare_numbers(real_part(left), real_part(right));
    return by_real_part != 0 ? by_real_part : compare_numbers(imaginary_part(left), imaginary_part(right));
}

Value make_real(double number) { return number == 0 ? Value() : Value::make<Real>(number); }

Value make_bigfloat(Float number) {
    return mpfr_zero_p(number.raw()) ? Value() : Value::make<BigFloat>(std::move(number));
}

Value make_complex(Value real, Value imaginary) {
    return imaginary.is_zero() ? std::move(real) : Value::make<Complex>(std::move(real), std::move(imaginary));
}

Value real_part(const Value& number) {
    const auto* complex = number.get_if<Complex>();
    return complex != nullptr ? complex->real : number;
}

Value imaginary_part(const Value& number) {
    const auto* complex = number.get_if<Complex>();
    return complex != nullptr ? complex->imaginary : Value();
}

bool is_real_number(const Value& value) { return value.kind() <= Kind::real || value.get_if<BigFloat>() != nullptr; }

double to_double(const Value& number) {
    if (number.kind() == Kind::real) return number.as<Real>().value;
    if (number.is_small() && std::abs(number.small()) >> DBL_MANT_DIG == 0) return static_cast<double>(number.small());
    if (!number.is_rational()) return mpfr_get_d(to_float(number, DBL_MANT_DIG).raw(), MPFR_RNDN);
    // Asir's last bit, which shows in its output wherever terms cancel.
    Float truncated(DBL_MANT_DIG);
    fmpq_get_mpfr(truncated.raw(), RationalView(number)->raw(), MPFR_RNDZ);
    return mpfr_get_d(truncated.raw(), MPFR_RNDN);
}

Float to_float(const Value& number, mpfr_prec_t bits) {
    Float result(bits);
    if (number.is_rational())
        fmpq_get_mpfr(result.raw(), RationalView(number)->raw(), MPFR_RNDN);
    else if (number.kind() == Kind::real)
        mpfr_set_d(result.raw(), number.as<Real>().value, MPFR_RNDN);
    else if (const auto* big = number.get_if<BigFloat>())
        mpfr_set(result.raw(), big->value.raw(), MPFR_RNDN);
    else
        throw DomainError(describe(number) + " has no real floating-point value");
    return result;
}

mpfr_prec_t& working_precision() {
    static mpfr_prec_t bits = DBL_MANT_DIG;
    return bits;
}

mpfr_rnd_t& working_rounding() {
    static mpfr_rnd_t mode = MPFR_RNDN;
    return mode;
}

}  // namespace residua::asir
