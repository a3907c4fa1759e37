#include "asir-compat/value/number.hpp"

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

Value operate_on_integers(Operation operation, const fmpz* left, const fmpz* right) {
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

const Number& higher_type(const Value& left, const Value& right) {
    return (number_type(left) >= number_type(right) ? left : right).as<Number>();
}

}  // namespace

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
    if (left.is_rational() && right.is_rational())
        return operate_on_rationals(operation, *RationalView(left), *RationalView(right));
    return higher_type(left, right).operate(operation, left, right);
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
        return to_value(pow(*RationalView(base), std::int64_t{exponent.sign()} * (fmpz_is_odd(exponent.raw()) ? 1 : 2)));
    }
    if (auto result = base.as<Number>().power(exponent)) return *result;
    const Value positive = power_by_squaring(base, abs(exponent));
    return exponent.sign() < 0 ? Value(1) / positive : positive;
}

void reject_mixed_numbers(const Value& left, const Value& right) {
    throw DomainError(describe(left) + " and " + describe(right) + " are kinds of number that do not mix");
}

}  // namespace residua::asir
