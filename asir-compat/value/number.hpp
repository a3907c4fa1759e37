// Numbers: the rationals, which the core knows, and the interface of all the other kinds.
#pragma once

#include "asir-compat/value/value.hpp"
#include "engine/algebra/rational.hpp"

namespace residua::asir {

// The results of Asir's ntype(). In a mixed operation the higher type decides.
enum class NumberType : std::uint8_t {
    rational = 0,
    real = 1,
    algebraic = 2,
    bigfloat = 3,
    complex = 4,
    modular = 5,
    finite_field = 6,
    number_field = 11,
};

// A rational that is not a small integer. The gcd that ends a sum of long fractions costs far more than the sum, so a
// few sums in a row share one: it is taken when the value is read.
class BigRational final : public Object {
public:
    // With `deferred_sums` above 0 the number may be out of lowest terms, but must not be an integer.
    explicit BigRational(Rational number, int deferred_sums = 0) noexcept
        : Object(number.is_integer() ? Kind::big_integer : Kind::fraction),
          value_(std::move(number)),
          deferred_sums_(deferred_sums) {}

    const Rational& value() const {
        if (deferred_sums_ > 0) [[unlikely]]
            reduce();
        return value_;
    }
    const fmpq* unreduced() const noexcept { return value_.raw(); }
    int deferred_sums() const noexcept { return deferred_sums_; }

private:
    void reduce() const;

    mutable Rational value_;
    mutable int deferred_sums_;
};

// A non-zero number that is not rational.
class Number : public Object {
public:
    virtual NumberType number_type() const = 0;
    virtual void print(std::string& out) const = 0;
    // Whether print() starts with a minus sign.
    virtual bool prints_minus() const { return false; }
    // In both, one operand is this object and the other is a number of the same or a lower type, or zero.
    // The operation is one of + - * /, and never a division by zero.
    virtual Value operate(Operation operation, const Value& left, const Value& right) const = 0;
    virtual int compare(const Value& left, const Value& right) const = 0;
    // Nothing leaves the power to repeated squaring.
    virtual std::optional<Value> power(const Integer& /*exponent*/) const { return std::nullopt; }

protected:
    explicit Number(Kind kind = Kind::other_number) noexcept : Object(kind) {}
};

Value to_value(Integer number);
Value to_value(Rational number);
// The caller has checked is_integer() or is_rational().
Integer to_integer(const Value& value);
Rational to_rational(const Value& value);

// Reads a rational Value as a Rational without copying its digits. The value must outlive the view.
class RationalView {
public:
    explicit RationalView(const Value& value)
        : small_(value.is_small() ? value.small() : 0),
          viewed_(value.is_small() ? &small_ : &value.as<BigRational>().value()) {}
    RationalView(const RationalView&) = delete;
    RationalView& operator=(const RationalView&) = delete;
    const Rational& operator*() const noexcept { return *viewed_; }
    const Rational* operator->() const noexcept { return viewed_; }

private:
    Rational small_;
    const Rational* viewed_;
};

// All of these take numbers only.
NumberType number_type(const Value& number);
Value operate_on_numbers(Operation operation, const Value& left, const Value& right);
int compare_numbers(const Value& left, const Value& right);
Value power_of_number(const Value& base, const Integer& exponent);
// For Number::operate and Number::compare, when the two types do not go together.
[[noreturn]] void reject_mixed_numbers(const Value& left, const Value& right);

// The sign of a difference, as the comparison functions give it.
template <typename T>
int three_way(const T& left, const T& right) {
    if (left < right) return -1;
    return right < left ? 1 : 0;
}

}  // namespace residua::asir
