// Numeric values of elementary and special functions, and of the expressions that hold them as forms.
#pragma once

#include <span>
#include <string_view>

#include "asir-compat/value/floating.hpp"

namespace residua {
class Ball;
}

namespace residua::asir {

struct Functor;

// Asir's conversions, both rounded down. The first throws LimitError for a precision beyond reason.
mpfr_prec_t bits_for_digits(std::int64_t digits);
std::int64_t digits_for_bits(mpfr_prec_t bits);

// The names are those of the forms, and sqrt, arg, gamma, lngamma, digamma, zeta, erf, erfc, eint, li2, dilog, ai, j0,
// j1, y0, y1, eta and jell.
bool has_numeric_function(std::string_view name);
// A bigfloat, or a complex number of bigfloats where the argument is complex or lies outside the real domain. Both
// throw DomainError for an argument that is not a real or complex number, and at a pole.
Value function_value(std::string_view name, const Value& number, mpfr_prec_t bits);
Value power_value(const Value& base, const Value& exponent, mpfr_prec_t bits);

// The midpoint. A part that the ball cannot tell from 0 is 0.
Value to_value(const Ball& ball, mpfr_prec_t bits);

// eval: each form of a scalar whose arguments come to numbers becomes a bigfloat. Exact numbers stay.
Value with_bigfloats(const Value& scalar, mpfr_prec_t bits);
// deval: the same with doubles, to which all numbers are converted too.
Value with_doubles(const Value& scalar);
// Of a form with numbers as arguments; nothing for a function that a script declared.
std::optional<Value> form_value(const Functor& functor, std::span<const Value> arguments, mpfr_prec_t bits);
std::optional<Value> double_form_value(const Functor& functor, std::span<const Value> arguments);
// Of a real or complex number.
Value rounded_to_double(const Value& number);

enum class Rounding : std::uint8_t { down, up, toward_zero, half_to_even, half_away };

// The exact value of a finite real number. Both throw DomainError for anything else.
Rational exact_value(const Value& number);
Value rounded_to_integer(const Value& number, Rounding rounding);

}  // namespace residua::asir
