// Doubles, bigfloats and complex numbers.
#include <algorithm>
#include <cmath>
#include <complex>

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/approximation.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

// A function's name as a template argument.
template <std::size_t Size>
struct Name {
    constexpr Name(const char (&literal)[Size]) { std::copy_n(literal, Size, text); }
    char text[Size]{};
};

mpfr_prec_t precision_in_digits(const Call& call, std::size_t i) {
    return call.size() > i && call.count(i) > 0 ? bits_for_digits(call.small_integer(i)) : working_precision();
}

mpfr_prec_t precision_in_bits(const Call& call, std::size_t i) {
    if (call.size() <= i || call.count(i) == 0) return working_precision();
    require_result_size(16 * static_cast<double>(call.count(i)), "the precision");
    return call.small_integer(i);
}

Value setround(const Call& call) {
    Value previous(static_cast<int>(working_rounding()));
    if (call.size() > 0)
        working_rounding() =
            static_cast<mpfr_rnd_t>(call.require(0, call.count(0) <= MPFR_RNDA, "from 0 to 4").small());
    return previous;
}

template <Name Function>
Value elementary(const Call& call) {
    return function_value(Function.text, call.number(0), precision_in_bits(call, 1));
}

template <Name Function>
Value special(const Call& call) {
    return function_value(Function.text, call.number(0), precision_in_digits(call, 1));
}

template <Rounding Rule>
Value to_nearby_integer(const Call& call) {
    return rounded_to_integer(call.require(0, is_real_number(call[0]), "a real number"), Rule);
}

std::complex<double> complex_argument(const Call& call) {
    return {to_double(real_part(call.number(0))), to_double(imaginary_part(call[0]))};
}

// As in the C library, a real argument outside the real domain gives not-a-number, which disnan detects.
template <typename Function>
Value on_doubles(const Call& call, Function function) {
    if (is_real_number(call[0])) return make_real(function(to_double(call[0])));
    const std::complex<double> result = function(complex_argument(call));
    return make_complex(make_real(result.real()), make_real(result.imag()));
}

Value dsqrt(const Call& call) {
    const std::complex<double> root = std::sqrt(complex_argument(call));
    return make_complex(make_real(root.real()), make_real(root.imag()));
}

Value disnan(const Call& call) {
    const double number = to_double(call.number(0));
    if (std::isnan(number)) return Value(1);
    return Value(std::isinf(number) ? 2 : 0);
}

Value conjugate(const Value& scalar) {
    return map_scalar_numbers(
        scalar, [](const Value& number) { return make_complex(real_part(number), -imaginary_part(number)); });
}

// A quotient is first given a real denominator.
Value part_of(const Call& call, Value (*part)(const Value&)) {
    return map_scalars(call[0], [&](const Value& scalar) {
        if (scalar.is_polynomial()) return map_numbers(scalar, part);
        const Value below = denominator_of(scalar);
        const Value multiplier = map_numbers(below, imaginary_part).is_zero() ? Value(1) : conjugate(below);
        return map_numbers(numerator_of(scalar) * multiplier, part) / (below * multiplier);
    });
}

const BuiltinGroup floating_point{
    "Floating-point and complex numbers",
    Standing::reserved,
    {
        {"eval(R[,Digits])",
         "R with each form whose arguments are numbers replaced by its value as a bigfloat. Exact numbers stay exact.",
         {"eval(@pi*x+1/3);", "3.14159265358979*x+1/3"},
         [](const Call& call) { return with_bigfloats(call.scalar(0), precision_in_digits(call, 1)); }},
        {"deval(R)",
         "As eval, with doubles, to which exact numbers are converted too.",
         {"deval(2^(1/2)+1/3);", "1.74755"},
         [](const Call& call) { return with_doubles(call.scalar(0)); }},
        {"todouble(X)",
         "X with each number in it as a double; forms stay.",
         {"todouble([1/4,x/3]);", "[0.25,0.333333*x]"},
         [](const Call& call) {
             return map_scalars(call[0],
                                [](const Value& scalar) { return map_scalar_numbers(scalar, rounded_to_double); });
         }},
        {"setprec([Digits])",
         "Sets the precision of new bigfloats in decimal digits, and gives the previous one.",
         {"setprec(25)$ eval(@e);", "2.71828182845904523536029"},
         [](const Call& call) {
             return Value(digits_for_bits(std::exchange(working_precision(), precision_in_digits(call, 0))));
         }},
        {"setbprec([Bits])",
         "Sets the precision of new bigfloats in bits, and gives the previous one.",
         {"setbprec(100);", "53"},
         [](const Call& call) { return Value(std::exchange(working_precision(), precision_in_bits(call, 0))); }},
        {"setround([Mode])",
         "Sets how bigfloats are rounded, and gives the previous mode: 0 to nearest, 1 toward zero, 2 up, 3 down, 4 "
         "away from zero.",
         {"setround(2);", "0"},
         setround},
        {"real(X)",
         "The real part; indeterminates count as real.",
         {"real((x+@i)^2);", "x^2-1"},
         [](const Call& call) { return part_of(call, real_part); }},
        {"imag(X)",
         "The imaginary part; indeterminates count as real.",
         {"imag((x+@i)^2);", "2*x"},
         [](const Call& call) { return part_of(call, imaginary_part); }},
        {"conj(X)",
         "The complex conjugate; indeterminates count as real.",
         {"conj(1+@i);", "(1-1*@i)"},
         [](const Call& call) { return map_scalars(call[0], conjugate); }},
        {"floor(X)",
         "The largest integer that is not above X.",
         {"floor(-22/7);", "-4"},
         to_nearby_integer<Rounding::down>},
        {"ceil(X)", "The smallest integer that is not below X.", {"ceil(3.2);", "4"}, to_nearby_integer<Rounding::up>},
        {"rint(X)",
         "The nearest integer; a tie goes to the even one.",
         {"rint(5/2);", "2"},
         to_nearby_integer<Rounding::half_to_even>},
        {"dfloor(X)", "The same as floor.", {"dfloor(-0.1);", "-1"}, to_nearby_integer<Rounding::down>},
        {"dceil(X)", "The same as ceil.", {"dceil(0.1);", "1"}, to_nearby_integer<Rounding::up>},
        {"drint(X)", "The same as rint.", {"drint(6.5);", "6"}, to_nearby_integer<Rounding::half_to_even>},
        {"dabs(X)",
         "The absolute value of a real or complex number, as a double.",
         {"dabs(3-4*@i);", "5"},
         [](const Call& call) { return make_real(std::abs(complex_argument(call))); }},
        {"dsqrt(X)", "The square root in doubles; complex for a negative number.", {"dsqrt(-9);", "(3*@i)"}, dsqrt},
        {"dexp(X)",
         "The exponential function in doubles.",
         {"dexp(1);", "2.71828"},
         [](const Call& call) { return on_doubles(call, [](auto x) { return std::exp(x); }); }},
        {"dlog(X)",
         "The natural logarithm in doubles.",
         {"dlog(2);", "0.693147"},
         [](const Call& call) { return on_doubles(call, [](auto x) { return std::log(x); }); }},
        {"dsin(X)",
         "The sine in doubles.",
         {"dsin(1);", "0.841471"},
         [](const Call& call) { return on_doubles(call, [](auto x) { return std::sin(x); }); }},
        {"dcos(X)",
         "The cosine in doubles.",
         {"dcos(1);", "0.540302"},
         [](const Call& call) { return on_doubles(call, [](auto x) { return std::cos(x); }); }},
        {"dtan(X)",
         "The tangent in doubles.",
         {"dtan(1);", "1.55741"},
         [](const Call& call) { return on_doubles(call, [](auto x) { return std::tan(x); }); }},
        {"dasin(X)",
         "The inverse sine in doubles.",
         {"dasin(1);", "1.5708"},
         [](const Call& call) { return on_doubles(call, [](auto x) { return std::asin(x); }); }},
        {"dacos(X)",
         "The inverse cosine in doubles.",
         {"dacos(-1);", "3.14159"},
         [](const Call& call) { return on_doubles(call, [](auto x) { return std::acos(x); }); }},
        {"datan(X)",
         "The inverse tangent in doubles.",
         {"datan(1);", "0.785398"},
         [](const Call& call) { return on_doubles(call, [](auto x) { return std::atan(x); }); }},
        {"disnan(X)",
         "1 for not-a-number, 2 for an infinity, and 0 for any other real number.",
         {"disnan(dlog(-1));", "1"},
         disnan},
    }};

const BuiltinGroup bigfloat_functions{
    "Bigfloat functions",
    Standing::reserved,
    {
        {"mpfr_sin(X[,Bits])", "The sine.", {"mpfr_sin(1/2);", "0.479425538604203"}, elementary<"sin">},
        {"mpfr_cos(X[,Bits])", "The cosine.", {"mpfr_cos(1/2);", "0.877582561890373"}, elementary<"cos">},
        {"mpfr_tan(X[,Bits])", "The tangent.", {"mpfr_tan(1/2);", "0.54630248984379"}, elementary<"tan">},
        {"mpfr_asin(X[,Bits])", "The inverse sine.", {"mpfr_asin(1/2);", "0.523598775598299"}, elementary<"asin">},
        {"mpfr_acos(X[,Bits])", "The inverse cosine.", {"mpfr_acos(1/2);", "1.0471975511966"}, elementary<"acos">},
        {"mpfr_atan(X[,Bits])", "The inverse tangent.", {"mpfr_atan(1/2);", "0.463647609000806"}, elementary<"atan">},
        {"mpfr_sinh(X[,Bits])", "The hyperbolic sine.", {"mpfr_sinh(1/2);", "0.521095305493747"}, elementary<"sinh">},
        {"mpfr_cosh(X[,Bits])", "The hyperbolic cosine.", {"mpfr_cosh(1/2);", "1.12762596520638"}, elementary<"cosh">},
        {"mpfr_tanh(X[,Bits])", "The hyperbolic tangent.", {"mpfr_tanh(1/2);", "0.46211715726001"}, elementary<"tanh">},
        {"mpfr_asinh(X[,Bits])",
         "The inverse hyperbolic sine.",
         {"mpfr_asinh(1/2);", "0.481211825059603"},
         elementary<"asinh">},
        {"mpfr_acosh(X[,Bits])",
         "The inverse hyperbolic cosine.",
         {"mpfr_acosh(2);", "1.31695789692482"},
         elementary<"acosh">},
        {"mpfr_atanh(X[,Bits])",
         "The inverse hyperbolic tangent.",
         {"mpfr_atanh(1/2);", "0.549306144334055"},
         elementary<"atanh">},
        {"mpfr_exp(X[,Bits])", "The exponential function.", {"mpfr_exp(1/2);", "1.64872127070013"}, elementary<"exp">},
        {"mpfr_log(X[,Bits])", "The natural logarithm.", {"mpfr_log(1/2);", "-0.693147180559945"}, elementary<"log">},
        {"mpfr_gamma(X[,Digits])", "The gamma function.", {"mpfr_gamma(1/2);", "1.77245385090552"}, special<"gamma">},
        {"mpfr_lngamma(X[,Digits])",
         "The logarithm of the gamma function.",
         {"mpfr_lngamma(1/2);", "0.5723649429247"},
         special<"lngamma">},
        {"mpfr_digamma(X[,Digits])",
         "The logarithmic derivative of the gamma function.",
         {"mpfr_digamma(1/2);", "-1.96351002602142"},
         special<"digamma">},
        {"mpfr_zeta(X[,Digits])",
         "Riemann's zeta function.",
         {"mpfr_zeta(1/2);", "-1.46035450880959"},
         special<"zeta">},
        {"mpfr_erf(X[,Digits])", "The error function.", {"mpfr_erf(1/2);", "0.520499877813047"}, special<"erf">},
        {"mpfr_erfc(X[,Digits])",
         "1 minus the error function.",
         {"mpfr_erfc(1/2);", "0.479500122186953"},
         special<"erfc">},
        {"mpfr_eint(X[,Digits])",
         "The exponential integral Ei.",
         {"mpfr_eint(1/2);", "0.454219904863174"},
         special<"eint">},
        {"mpfr_li2(X[,Digits])",
         "The dilogarithm; for a real argument, its real part.",
         {"mpfr_li2(1/2);", "0.582240526465012"},
         special<"li2">},
        {"mpfr_ai(X[,Digits])", "The Airy function Ai.", {"mpfr_ai(1/2);", "0.231693606480833"}, special<"ai">},
        {"mpfr_j0(X[,Digits])", "The Bessel function J0.", {"mpfr_j0(1/2);", "0.938469807240813"}, special<"j0">},
        {"mpfr_j1(X[,Digits])", "The Bessel function J1.", {"mpfr_j1(1/2);", "0.242268457674874"}, special<"j1">},
        {"mpfr_y0(X[,Digits])", "The Bessel function Y0.", {"mpfr_y0(1/2);", "-0.444518733506707"}, special<"y0">},
        {"mpfr_y1(X[,Digits])", "The Bessel function Y1.", {"mpfr_y1(1/2);", "-1.47147239267024"}, special<"y1">},
        {"mpfr_pow(X,Y[,Bits])",
         "X to the power Y.",
         {"mpfr_pow(2,1/2);", "1.4142135623731"},
         [](const Call& call) { return power_value(call.number(0), call.number(1), precision_in_bits(call, 2)); }},
        {"mpfr_floor(X[,Digits])", "The same as floor.", {"mpfr_floor(5/2);", "2"}, to_nearby_integer<Rounding::down>},
        {"mpfr_ceil(X[,Digits])", "The same as ceil.", {"mpfr_ceil(5/2);", "3"}, to_nearby_integer<Rounding::up>},
        {"mpfr_round(X[,Digits])",
         "The nearest integer; a tie goes away from zero.",
         {"mpfr_round(5/2);", "3"},
         to_nearby_integer<Rounding::half_away>},
    }};

}  // namespace
}  // namespace residua::asir
