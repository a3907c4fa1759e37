// Between Asir's numbers and the exact or proved ones of the engine.
#pragma once

#include "asir-compat/runtime/builtin.hpp"

namespace residua {
class Ball;
}

namespace residua::asir::everyday {

// A double as the nearest decimal of 15 significant digits, and a bigfloat as the decimal that it prints. A rational
// stays. Throws DomainError for any other value, and for infinity and not-a-number.
Rational spelled_decimal(const Value& number);

struct PrimePower {
    Integer prime;
    std::int64_t exponent;
};

// Of a positive integer. A large part that has no small factor counts as a prime.
std::vector<PrimePower> prime_powers(const Integer& number);

// The value of a scalar made of numbers, @pi, @e and elementary functions. Throws DomainError if it has no real value.
Ball real_ball(const Value& constant, std::int64_t precision);

// Whether the scalar has a numeric value, and that cancels to a thousand digits.
bool seems_zero(const Value& scalar);

// A number of significant decimal digits.
class Digits {
public:
    explicit Digits(std::int64_t count) : count_(count) {}
    // Nothing if the call has no |digits=D.
    static std::optional<Digits> option(const Call& call);
    // As setprec has set it, but 15 or more.
    static Digits by_default();

    // The relative accuracy that number() needs in either part.
    std::int64_t accuracy() const;
    // Bigfloats that print this many digits: those of the true value, rounded to nearest. Only a value within a
    // millionth of the last place from a tie may be rounded the other way.
    Value number(const Ball& ball) const;

private:
    std::int64_t bits() const;

    std::int64_t count_;
};

}  // namespace residua::asir::everyday
