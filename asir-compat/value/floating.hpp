// Doubles, MPFR bigfloats and complex numbers.
#pragma once

#include "asir-compat/value/number.hpp"

// After GMP, which number.hpp brings in.
#include <mpfr.h>

namespace residua::asir {

class Real final : public Number {
public:
    explicit Real(double number) noexcept : Number(Kind::real), value(number) {}
    NumberType number_type() const override { return NumberType::real; }
    void print(std::string& out) const override;
    bool prints_minus() const override;
    Value operate(Operation operation, const Value& left, const Value& right) const override;
    int compare(const Value& left, const Value& right) const override;
    std::optional<Value> power(const Integer& exponent) const override;

    const double value;
};

// An MPFR number that owns its digits.
class Float {
public:
    explicit Float(mpfr_prec_t bits) { mpfr_init2(&value_, bits); }
    Float(Float&& other) noexcept : value_(std::exchange(other.value_, {})) {}
    Float& operator=(Float&& other) noexcept {
        std::swap(value_, other.value_);
        return *this;
    }
    ~Float() {
        if (value_._mpfr_d != nullptr) mpfr_clear(&value_);
    }
    mpfr_prec_t bits() const noexcept { return mpfr_get_prec(&value_); }
    mpfr_ptr raw() noexcept { return &value_; }
    mpfr_srcptr raw() const noexcept { return &value_; }

private:
    __mpfr_struct value_{};
};

class BigFloat final : public Number {
public:
    explicit BigFloat(Float number) noexcept : value(std::move(number)) {}
    NumberType number_type() const override { return NumberType::bigfloat; }
    void print(std::string& out) const override;
    bool prints_minus() const override { return mpfr_signbit(value.raw()) != 0; }
    Value operate(Operation operation, const Value& left, const Value& right) const override;
    int compare(const Value& left, const Value& right) const override;
    std::optional<Value> power(const Integer& exponent) const override;

    const Float value;
};

// The parts are numbers of lower types, and the imaginary one is not zero.
class Complex final : public Number {
public:
    Complex(Value real_part, Value imaginary_part) noexcept
        : real(std::move(real_part)), imaginary(std::move(imaginary_part)) {}
    NumberType number_type() const override { return NumberType::complex; }
    void print(std::string& out) const override;
    Value operate(Operation operation, const Value& left, const Value& right) const override;
    int compare(const Value& left, const Value& right) const override;

    const Value real;
    const Value imaginary;
};

// Each gives the plain zero, or the real part, where that is what the number is.
Value make_real(double number);
Value make_bigfloat(Float number);
Value make_complex(Value real, Value imaginary);

// Of any number.
Value real_part(const Value& number);
Value imaginary_part(const Value& number);

// A rational, a double or a bigfloat.
bool is_real_number(const Value& value);
// Both round to nearest, but to_double cuts a rational toward zero. They throw DomainError unless is_real_number().
double to_double(const Value& number);
Float to_float(const Value& number, mpfr_prec_t bits);

// The precision of new bigfloats, as setbprec sets it.
mpfr_prec_t& working_precision();
// How bigfloat results are rounded, as setround sets it.
mpfr_rnd_t& working_rounding();

}  // namespace residua::asir
