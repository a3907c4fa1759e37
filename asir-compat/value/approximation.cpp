#include "asir-compat/value/approximation.hpp"

#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>
#include <limits>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/numeric/arb_special.hpp"
#include "engine/numeric/ball.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

void complex_abs(acb_ptr result, acb_srcptr z, slong bits) {
    acb_abs(acb_realref(result), z, bits);
    arb_zero(acb_imagref(result));
}

void complex_arg(acb_ptr result, acb_srcptr z, slong bits) {
    acb_arg(acb_realref(result), z, bits);
    arb_zero(acb_imagref(result));
}

// PARI's eta is the product of the 1-q^n, which is Dedekind's function over q^(1/24), for q = exp(2 pi i z).
void eta_product(acb_ptr result, acb_srcptr z, slong bits) {
    Ball scale;
    acb_div_si(scale.raw(), z, -12, bits);
    acb_exp_pi_i(scale.raw(), scale.raw(), bits);
    acb_modular_eta(result, z, bits);
    acb_mul(result, result, scale.raw(), bits);
}

// Any of the three may be null.
struct NumericFunction {
    std::string_view name;
    int (*on_real)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
    void (*on_complex)(acb_ptr, acb_srcptr, slong);
    double (*on_double)(double) = nullptr;
};

const NumericFunction* find_numeric_function(std::string_view name) {
    static constexpr auto functions = std::to_array<NumericFunction>({
        {"sin", mpfr_sin, acb_sin, std::sin},
        {"cos", mpfr_cos, acb_cos, std::cos},
        {"tan", mpfr_tan, acb_tan, std::tan},
        {"exp", mpfr_exp, acb_exp, std::exp},
        {"log", mpfr_log, acb_log, std::log},
        {"asin", mpfr_asin, acb_asin, std::asin},
        {"acos", mpfr_acos, acb_acos, std::acos},
        {"atan", mpfr_atan, acb_atan, std::atan},
        {"sinh", mpfr_sinh, acb_sinh, std::sinh},
        {"cosh", mpfr_cosh, acb_cosh, std::cosh},
        {"tanh", mpfr_tanh, acb_tanh, std::tanh},
        {"asinh", mpfr_asinh, acb_asinh, std::asinh},
        {"acosh", mpfr_acosh, acb_acosh, std::acosh},
        {"atanh", mpfr_atanh, acb_atanh, std::atanh},
        {"abs", mpfr_abs, complex_abs, std::fabs},
        {"sqrt", mpfr_sqrt, acb_sqrt},
        {"arg", nullptr, complex_arg},
        {"gamma", mpfr_gamma, acb_gamma},
        {"lngamma", mpfr_lngamma, acb_lgamma},
        {"digamma", mpfr_digamma, acb_digamma},
        {"zeta", mpfr_zeta, acb_zeta},
        {"erf", mpfr_erf, acb_hypgeom_erf},
        {"erfc", mpfr_erfc, acb_hypgeom_erfc},
        {"eint", mpfr_eint, acb_hypgeom_ei},
        {"li2", mpfr_li2, acb_hypgeom_dilog},
        {"dilog", nullptr, acb_hypgeom_dilog},
        // MPFR sums a series for ai whose length grows with the argument.
        {"ai", nullptr,
         [](acb_ptr result, acb_srcptr z, slong bits) {
             acb_hypgeom_airy(result, nullptr, nullptr, nullptr, z, bits);
         }},
        {"j0", mpfr_j0, nullptr},
        {"j1", mpfr_j1, nullptr},
        {"y0", mpfr_y0, nullptr},
        {"y1", mpfr_y1, nullptr},
        {"eta", nullptr, eta_product},
        {"jell", nullptr, acb_modular_j},
    });
    const auto found = std::ranges::find(functions, name, &NumericFunction::name);
    return found != functions.end() ? &*found : nullptr;
}

// Only a fraction is rounded.
Float to_argument(const Value& number, mpfr_prec_t bits) {
    if (number.is_integer()) return to_float(number, std::max<mpfr_prec_t>(bits, to_integer(number).bits()));
    if (const auto* big = number.get_if<BigFloat>()) return to_float(number, big->value.bits());
    return to_float(number, std::max<mpfr_prec_t>(bits, DBL_MANT_DIG));
}

Ball to_ball(const Value& number, mpfr_prec_t bits) {
    Ball ball;
    arf_set_mpfr(arb_midref(ball.real()), to_argument(real_part(number), bits).raw());
    arf_set_mpfr(arb_midref(ball.imaginary()), to_argument(imaginary_part(number), bits).raw());
    return ball;
}

// Raises the working precision until both parts are known to `bits`. A part that is exactly 0 never gets there, so
// the search ends at a multiple of the precision, provided that the number as a whole is known by then.
template <typename Compute>
Value by_balls(std::string_view name, mpfr_prec_t bits, Compute compute) {
    constexpr slong guard_bits = 24;
    const slong wanted = bits + guard_bits / 2;
    Ball result;
    for (slong working = bits + guard_bits; working <= 64 * (bits + guard_bits); working *= 2) {
        check_interrupt();
        compute(result.raw(), working);
        const bool parts_known =
            arb_rel_accuracy_bits(result.real()) >= wanted && arb_rel_accuracy_bits(result.imaginary()) >= wanted;
        if (acb_is_finite(result.raw()) != 0 && (parts_known || acb_rel_accuracy_bits(result.raw()) >= 4 * wanted))
            break;
    }
    if (acb_is_finite(result.raw()) == 0) throw DomainError(std::string(name) + " has no finite value there");
    return to_value(result, bits);
}

Value constant_value(const std::string& name, mpfr_prec_t bits) {
    if (name == "@e") return function_value("exp", Value(1), bits);
    Float pi(bits);
    mpfr_const_pi(pi.raw(), working_rounding());
    return make_bigfloat(std::move(pi));
}

template <typename Convert, typename Evaluate>
Value replace_forms(const Value& scalar, Convert convert_argument, Evaluate evaluate) {
    return substitute_outside_forms(scalar, [&](Variable form) -> std::optional<Value> {
        if (!form.is_form()) return std::nullopt;
        std::vector<Value> arguments;
        for (const Value& argument : form.arguments()) arguments.push_back(convert_argument(argument));
        if (std::ranges::all_of(arguments, &Value::is_number))
            if (auto value = evaluate(form.functor(), arguments)) return value;
        return make_form(form.functor(), std::move(arguments));
    });
}

}  // namespace

mpfr_prec_t bits_for_digits(std::int64_t digits) {
    const double bits = static_cast<double>(digits) * 3.32193;
    require_result_size(16 * bits, "the precision");
    return static_cast<mpfr_prec_t>(std::max(bits, double{MPFR_PREC_MIN}));
}

std::int64_t digits_for_bits(mpfr_prec_t bits) {
    return static_cast<std::int64_t>(static_cast<double>(bits) * 0.30103);
}

bool has_numeric_function(std::string_view name) { return find_numeric_function(name) != nullptr; }

Value function_value(std::string_view name, const Value& number, mpfr_prec_t bits) {
    const NumericFunction& function = *find_numeric_function(name);
    if (function.on_real != nullptr && is_real_number(number)) {
        const Float argument = to_argument(number, bits);
        Float result(bits);
        function.on_real(result.raw(), argument.raw(), working_rounding());
        if (!mpfr_nan_p(result.raw()) || !mpfr_number_p(argument.raw())) return make_bigfloat(std::move(result));
    }
    if (function.on_complex == nullptr)
        throw DomainError(std::string(name) + " has no real value at " + abbreviated(number));
    const Ball argument = to_ball(number, bits);
    return by_balls(name, bits,
                    [&](acb_ptr result, slong working) { function.on_complex(result, argument.raw(), working); });
}

Value power_value(const Value& base, const Value& exponent, mpfr_prec_t bits) {
    if (is_real_number(base) && is_real_number(exponent)) {
        Float result(bits);
        mpfr_pow(result.raw(), to_argument(base, bits).raw(), to_argument(exponent, bits).raw(), working_rounding());
        if (!mpfr_nan_p(result.raw())) return make_bigfloat(std::move(result));
    }
    const Ball a = to_ball(base, bits);
    const Ball b = to_ball(exponent, bits);
    return by_balls("the power", bits,
                    [&](acb_ptr result, slong working) { acb_pow(result, a.raw(), b.raw(), working); });
}

Value to_value(const Ball& ball, mpfr_prec_t bits) {
    const auto midpoint = [&](arb_srcptr part) {
        if (arb_contains_zero(part) != 0) return Value();
        if (fmpz_bits(ARF_EXPREF(arb_midref(part))) > 29)
            throw LimitError("the result is beyond the range of bigfloats");
        Float result(bits);
        arf_get_mpfr(result.raw(), arb_midref(part), MPFR_RNDN);
        return make_bigfloat(std::move(result));
    };
    return make_complex(midpoint(ball.real()), midpoint(ball.imaginary()));
}

Value with_bigfloats(const Value& scalar, mpfr_prec_t bits) {
    return replace_forms(
        scalar, [&](const Value& argument) { return with_bigfloats(argument, bits); },
        [&](const Functor& functor, std::span<const Value> arguments) { return form_value(functor, arguments, bits); });
}

std::optional<Value> form_value(const Functor& functor, std::span<const Value> arguments, mpfr_prec_t bits) {
    if (!functor.is_elementary) return std::nullopt;
    if (arguments.empty()) return constant_value(functor.name, bits);
    if (arguments.size() == 2) return power_value(arguments[0], arguments[1], bits);
    if (functor.name == "factorial") return function_value("gamma", arguments[0] + Value(1), bits);
    return function_value(functor.name, arguments[0], bits);
}

// The C library's value where it has one, so that the last bit is the one Asir prints.
std::optional<Value> double_form_value(const Functor& functor, std::span<const Value> arguments) {
    double result = std::numeric_limits<double>::quiet_NaN();
    if (functor.is_elementary && std::ranges::all_of(arguments, is_real_number)) {
        if (arguments.size() == 2)
            result = std::pow(to_double(arguments[0]), to_double(arguments[1]));
        else if (const NumericFunction* function = find_numeric_function(functor.name))
            result = function->on_double(to_double(arguments[0]));
    }
    if (!std::isnan(result)) return make_real(result);
    const std::optional<Value> value = form_value(functor, arguments, DBL_MANT_DIG);
    return value ? std::optional(rounded_to_double(*value)) : std::nullopt;
}

Value with_doubles(const Value& scalar) {
    return replace_forms(map_scalar_numbers(scalar, rounded_to_double), with_doubles, double_form_value);
}

Value rounded_to_double(const Value& number) {
    return make_complex(make_real(to_double(real_part(number))), make_real(to_double(imaginary_part(number))));
}

Rational exact_value(const Value& number) {
    if (number.is_rational()) return to_rational(number);
    const Float binary = to_argument(number, DBL_MANT_DIG);
    if (!mpfr_number_p(binary.raw())) throw DomainError(describe(number) + " is not finite");
    Integer mantissa;
    const mpfr_exp_t exponent = mpfr_get_z_2exp(_fmpz_promote(mantissa.raw()), binary.raw());
    _fmpz_demote_val(mantissa.raw());
    return Rational(std::move(mantissa)) * pow(Rational(2), exponent);
}

Value rounded_to_integer(const Value& number, Rounding rounding) {
    if (number.is_integer()) return number;
    const Rational exact = exact_value(number);
    const Integer below = floor_quotient(exact.numerator(), exact.denominator());
    const Rational excess = exact - Rational(below);
    const Rational half(Integer(1), Integer(2));
    bool up = excess > half;
    switch (rounding) {
    case Rounding::down: up = false; break;
    case Rounding::up: up = !exact.is_integer(); break;
    case Rounding::toward_zero: up = !exact.is_integer() && exact.sign() < 0; break;
    case Rounding::half_to_even: up = up || (excess == half && fmpz_is_odd(below.raw()) != 0); break;
    case Rounding::half_away: up = up || (excess == half && exact.sign() > 0); break;
    }
    return to_value(up ? below + Integer(1) : below);
}

}  // namespace residua::asir
