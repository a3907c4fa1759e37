#include "asir-compat/value/number.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

Value operate_on_integers(Operation operation, const fmpz* left, const fmpz* right) {
    if (operation == Operation::multiply)
        require_result_size(static_cast<double>(fmpz_bits(left) + fmpz_bits(right)), "the product");
    Rational result;
    fmpz* numerator = fmpq_numref(result.raw());
    switch (operation) {
    case Operation::add: fmpz_add(numerator, left, right); break;
    case Operation::subtract: fmpz_sub(numerator, left, right); break;
    case Operation::multiply: fmpz_mul(numerator, left, right); break;
    default: fmpq_set_fmpz_frac(result.raw(), left, right);
    }
    return to_value(std::move(result));
}

Value operate_on_rationals(Operation operation, const Rational& left, const Rational& right) {
    if (left.is_integer() && right.is_integer())
        return operate_on_integers(operation, fmpq_numref(left.raw()), fmpq_numref(right.raw()));
    switch (operation) {
    case Operation::add: return to_value(left + right);
    case Operation::subtract: return to_value(left - right);
    case Operation::multiply: return to_value(left * right);
    default: return to_value(left / right);
    }
}

// A cheap proof that it is no integer: some prime below 50 divides the denominator and not the numerator.
bool is_surely_fractional(const fmpq* number) {
    constexpr ulong primorial = 614'889'782'588'491'410;
    const ulong small_primes = n_gcd(primorial, fmpz_fdiv_ui(fmpq_denref(number), primorial));
    return fmpz_fdiv_ui(fmpq_numref(number), small_primes) != 0;
}

// A fraction that may be out of lowest terms. The bound on the sums keeps common factors from piling up.
Value deferred(Rational unreduced, int sums) {
    constexpr int most_sums = 16;
    if (sums <= most_sums && is_surely_fractional(unreduced.raw()))
        return Value::make<BigRational>(std::move(unreduced), sums);
    fmpq_canonicalise(unreduced.raw());
    return to_value(std::move(unreduced));
}

// a/b +- c/d = (a d' +- c b') / (b d'), where b = g b' and d = g d'. What can still cancel divides g. That gcd is put
// off only if g is most of the denominator, so that taking it later against the whole costs little more.
std::optional<Value> deferred_sum(Operation operation, const BigRational& left, const BigRational& right) {
    const fmpq* a = left.unreduced();
    const fmpq* b = right.unreduced();
    const auto [shorter, longer] = std::minmax({fmpz_size(fmpq_denref(a)), fmpz_size(fmpq_denref(b))});
    if (shorter < 3 || 2 * shorter < longer) return std::nullopt;
    Integer common;
    fmpz_gcd(common.raw(), fmpq_denref(a), fmpq_denref(b));
    const int sums = std::max(left.deferred_sums(), right.deferred_sums());
    const bool is_worth_deferring = 3 * fmpz_size(common.raw()) >= 2 * longer;
    if (!is_worth_deferring && sums > 0) return std::nullopt;
    Integer cofactor;
    Rational result;
    fmpz* numerator = fmpq_numref(result.raw());
    fmpz* denominator = fmpq_denref(result.raw());
    fmpz_divexact(cofactor.raw(), fmpq_denref(b), common.raw());
    fmpz_mul(numerator, fmpq_numref(a), cofactor.raw());
    fmpz_mul(denominator, fmpq_denref(a), cofactor.raw());
    fmpz_divexact(cofactor.raw(), fmpq_denref(a), common.raw());
    (operation == Operation::add ? fmpz_addmul : fmpz_submul)(numerator, fmpq_numref(b), cofactor.raw());
    if (is_worth_deferring) return deferred(std::move(result), sums + 1);
    fmpz_gcd(common.raw(), numerator, common.raw());
    fmpz_divexact(numerator, numerator, common.raw());
    fmpz_divexact(denominator, denominator, common.raw());
    return to_value(std::move(result));
}

std::optional<Value> deferred_multiple(const Value& fraction, const Value& multiplier) {
    if (fraction.kind() != Kind::fraction || !multiplier.is_small()) return std::nullopt;
    const BigRational& big = fraction.as<BigRational>();
    if (big.deferred_sums() == 0) return std::nullopt;
    Rational result;
    fmpq_mul_si(result.raw(), big.unreduced(), multiplier.small());
    return deferred(std::move(result), big.deferred_sums());
}

std::optional<Value> operate_deferring(Operation operation, const Value& left, const Value& right) {
    if (operation == Operation::multiply)
        return left.is_small() ? deferred_multiple(right, left) : deferred_multiple(left, right);
    if (operation == Operation::divide || left.kind() != Kind::fraction || right.kind() != Kind::fraction)
        return std::nullopt;
    return deferred_sum(operation, left.as<BigRational>(), right.as<BigRational>());
}

const Number& higher_type(const Value& left, const Value& right) {
    return (number_type(left) >= number_type(right) ? left : right).as<Number>();
}

}  // namespace

void BigRational::reduce() const {
    // On a copy, so that an interruption leaves the number whole.
    value_ = Rational(value_.numerator(), value_.denominator());
    deferred_sums_ = 0;
}

Value to_value(Integer number) { return to_value(Rational(std::move(number))); }

Value to_value(Rational number) {
    const fmpz numerator = *fmpq_numref(number.raw());
    if (number.is_integer() && !COEFF_IS_MPZ(numerator)) return Value::from_small(numerator);
    return Value::make<BigRational>(std::move(number));
}

Integer to_integer(const Value& value) { return RationalView(value)->numerator(); }
Rational to_rational(const Value& value) { return *RationalView(value); }

NumberType number_type(const Value& number) {
    return number.is_rational() ? NumberType::rational : number.as<Number>().number_type();
}

Value operate_on_numbers(Operation operation, const Value& left, const Value& right) {
    if (operation == Operation::divide && right.is_zero()) throw DomainError("division by zero");
    if (!left.is_rational() || !right.is_rational()) return higher_type(left, right).operate(operation, left, right);
    if (auto result = operate_deferring(operation, left, right)) return std::move(*result);
    return operate_on_rationals(operation, *RationalView(left), *RationalView(right));
}

int compare_numbers(const Value& left, const Value& right) {
    if (left.is_rational() && right.is_rational())
        return three_way(fmpq_cmp(RationalView(left)->raw(), RationalView(right)->raw()), 0);
    return higher_type(left, right).compare(left, right);
}

Value power_of_number(const Value& base, const Integer& exponent) {
    if (base.is_rational()) {
        if (exponent.fits_int64()) return to_value(pow(*RationalView(base), exponent.to_int64()));
        if (!base.is_small() || std::abs(base.small()) > 1) require_result_size(2 * max_result_bits, "the power");
        return to_value(
            pow(*RationalView(base), std::int64_t{exponent.sign()} * (fmpz_is_odd(exponent.raw()) ? 1 : 2)));
    }
    if (auto result = base.as<Number>().power(exponent)) return *result;
    const Value positive = power_by_squaring(base, abs(exponent));
    return exponent.sign() < 0 ? Value(1) / positive : positive;
}

void reject_mixed_numbers(const Value& left, const Value& right) {
    throw DomainError(describe(left) + " and " + describe(right) + " are kinds of number that do not mix");
}

}  // namespace residua::asir
