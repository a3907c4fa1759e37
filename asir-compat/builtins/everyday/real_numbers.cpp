#include "asir-compat/builtins/everyday/real_numbers.hpp"

#include <flint/fmpz_factor.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "asir-compat/runtime/literals.hpp"
#include "asir-compat/value/approximation.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/numeric/ball.hpp"
#include "engine/support/error.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir::everyday {
namespace {

constexpr std::int64_t double_digits = 15;

// As d.ddde+NN.
std::string scientific(const Float& number, std::int64_t digits) {
    // The sign, the point and the exponent.
    constexpr std::size_t extra = 32;
    std::string text(static_cast<std::size_t>(digits) + extra, '\0');
    text.resize(mpfr_snprintf(text.data(), text.size(), "%.*Re", static_cast<int>(digits - 1), number.raw()));
    return text;
}

[[noreturn]] void reject_constant(const Value& constant) {
    throw DomainError(abbreviated(constant) + " has no real numeric value");
}

Ball enclosure(const Value& constant, std::int64_t precision);

// The complex function alone would not always show that a value is real.
struct Elementary {
    std::string_view name;
    void (*on_real)(arb_ptr, arb_srcptr, slong);
    void (*on_complex)(acb_ptr, acb_srcptr, slong);

    Ball operator()(const Ball& argument, std::int64_t precision) const {
        Ball value;
        on_real(value.real(), argument.real(), precision);
        if (acb_is_real(argument.raw()) == 0 || arb_is_finite(value.real()) == 0)
            on_complex(value.raw(), argument.raw(), precision);
        return value;
    }
};

Ball variable_ball(Variable variable, std::int64_t precision) {
    static constexpr auto functions = std::to_array<Elementary>({
        {"sin", arb_sin, acb_sin},
        {"cos", arb_cos, acb_cos},
        {"tan", arb_tan, acb_tan},
        {"asin", arb_asin, acb_asin},
        {"acos", arb_acos, acb_acos},
        {"atan", arb_atan, acb_atan},
        {"sinh", arb_sinh, acb_sinh},
        {"cosh", arb_cosh, acb_cosh},
        {"tanh", arb_tanh, acb_tanh},
        {"asinh", arb_asinh, acb_asinh},
        {"acosh", arb_acosh, acb_acosh},
        {"atanh", arb_atanh, acb_atanh},
        {"exp", arb_exp, acb_exp},
        {"log", arb_log, acb_log},
    });
    if (!variable.is_form())
        throw DomainError("the result depends on the parameter " + variable.name() + ", which needs a value");
    const std::string name = variable.functor().printed_name();
    const auto argument = [&](std::size_t i) { return enclosure(variable.arguments()[i], precision); };
    const auto* const function = std::ranges::find(functions, name, &Elementary::name);
    Ball value;
    if (name == "@pi")
        arb_const_pi(value.real(), precision);
    else if (name == "@e")
        arb_const_e(value.real(), precision);
    else if (name == "pow")
        acb_pow(value.raw(), argument(0).raw(), argument(1).raw(), precision);
    else if (name == "abs")
        acb_abs(value.real(), argument(0).raw(), precision);
    else if (function != functions.end())
        value = (*function)(argument(0), precision);
    else
        reject_constant(to_value(variable));
    return value;
}

Ball enclosure(const Value& constant, std::int64_t precision) {
    check_stack();
    Ball value;
    if (constant.kind() == Kind::quotient) {
        acb_div(value.raw(), enclosure(numerator_of(constant), precision).raw(),
                enclosure(denominator_of(constant), precision).raw(), precision);
    } else if (constant.kind() == Kind::polynomial) {
        const Ball base = variable_ball(constant.as<Polynomial>().variable(), precision);
        Ball power;
        for (const Term& term : constant.as<Polynomial>().terms()) {
            acb_pow_ui(power.raw(), base.raw(), term.exponent, precision);
            acb_addmul(value.raw(), power.raw(), enclosure(term.coefficient, precision).raw(), precision);
        }
    } else if (is_real_number(constant)) {
        arb_set_fmpq(value.real(), spelled_decimal(constant).raw(), precision);
    } else if (const auto* complex = constant.get_if<Complex>()) {
        value = enclosure(complex->real, precision);
        arb_set(value.imaginary(), enclosure(complex->imaginary, precision).real());
    } else if (number_type(constant) == NumberType::algebraic) {
        throw DomainError("the result depends on which root " + abbreviated(constant) +
                          " is; write it with radicals, such as 2^(1/2)");
    } else {
        reject_constant(constant);
    }
    return value;
}

}  // namespace

Rational spelled_decimal(const Value& number) {
    if (number.is_rational()) return to_rational(number);
    if (!is_real_number(number)) throw DomainError(describe(number) + " cannot be a coefficient");
    const auto* big = number.get_if<BigFloat>();
    const Float value = to_float(number, big != nullptr ? big->value.bits() : FLINT_BITS);
    if (mpfr_number_p(value.raw()) == 0) throw DomainError(describe(number) + " is not finite");
    const std::int64_t digits = big != nullptr ? digits_for_bits(value.bits()) : double_digits;
    return to_rational(exact_decimal(scientific(value, std::max<std::int64_t>(digits, 1))));
}

std::vector<PrimePower> prime_powers(const Integer& number) {
    constexpr std::int64_t quick_to_factor = 100;
    constexpr slong trial_primes = 3000;
    fmpz_factor_t found;
    fmpz_factor_init(found);
    if (number.bits() <= quick_to_factor)
        fmpz_factor(found, number.raw());
    else
        fmpz_factor_trial_range(found, number.raw(), 0, trial_primes);
    std::vector<PrimePower> powers;
    Integer rest = number;
    for (slong i = 0; i < found->num; ++i) {
        powers.push_back({Integer::copy_of(found->p + i), static_cast<std::int64_t>(found->exp[i])});
        rest = divide_exactly(rest, pow(powers.back().prime, found->exp[i]));
    }
    fmpz_factor_clear(found);
    if (rest.is_one()) return powers;
    std::int64_t exponent = 1;
    for (; fmpz_is_square(rest.raw()) != 0; exponent *= 2) fmpz_sqrt(rest.raw(), rest.raw());
    powers.push_back({std::move(rest), exponent});
    return powers;
}

Ball real_ball(const Value& constant, std::int64_t precision) {
    // Outside a function's real domain the ball fails at every precision; near its edge only at a low one.
    constexpr std::int64_t patience = 4096;
    for (const std::int64_t working : {precision, precision + patience})
        if (Ball value = enclosure(constant, working); acb_is_finite(value.raw()) != 0 && acb_is_real(value.raw()) != 0)
            return value;
    reject_constant(constant);
}

bool seems_zero(const Value& scalar) {
    constexpr std::int64_t precision = 4096;
    try {
        const Ball value = enclosure(scalar, precision);
        return acb_is_finite(value.raw()) != 0 && acb_contains_zero(value.raw()) != 0;
    } catch (const DomainError&) {
        return false;
    }
}

std::optional<Digits> Digits::option(const Call& call) {
    constexpr std::int64_t most = 10'000'000;
    const std::optional<Value> count = call.option("digits");
    if (!count) return std::nullopt;
    if (!count->is_small() || count->small() < 1 || count->small() > most)
        throw DomainError("digits must be an integer from 1 to " + std::to_string(most) + ", not " + describe(*count));
    return Digits(count->small());
}

Digits Digits::by_default() { return Digits(std::max(double_digits, digits_for_bits(working_precision()))); }

// The most bits that print as this many digits, so that every decimal of that length is within reach.
std::int64_t Digits::bits() const {
    return static_cast<std::int64_t>(static_cast<double>(count_ + 1) / std::log10(2.0));
}

std::int64_t Digits::accuracy() const {
    constexpr std::int64_t millionth = 20;
    return bits() + millionth;
}

Value Digits::number(const Ball& ball) const {
    const auto convert = [&](arb_srcptr part) -> Value {
        constexpr slong widest_exponent = 1 << 29;
        if (arb_is_zero(part) != 0) return {};
        if (std::abs(arf_abs_bound_lt_2exp_si(arb_midref(part))) > widest_exponent)
            throw LimitError("a value is beyond the range of bigfloats");
        Float middle(2 * accuracy());
        arf_get_mpfr(middle.raw(), arb_midref(part), MPFR_RNDN);
        Float result(bits());
        const int excess = mpfr_set(result.raw(), middle.raw(), MPFR_RNDN);
        // Rounding to binary first may cross a decimal tie; the neighbour is on the right side of it.
        if (scientific(result, count_) != scientific(middle, count_))
            (excess > 0 ? mpfr_nextbelow : mpfr_nextabove)(result.raw());
        return make_bigfloat(std::move(result));
    };
    return make_complex(convert(ball.real()), convert(ball.imaginary()));
}

}  // namespace residua::asir::everyday
