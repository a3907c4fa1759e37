// Residues modulo an integer: the numbers of setmod (ntype 5) and of setmod_ff (ntype 6).
#pragma once

#include "asir-compat/value/number.hpp"

namespace residua::asir {

// Unlike Asir's, a residue keeps its own modulus, so a later setmod cannot change its meaning.
class Modular final : public Number {
public:
    Modular(Value reduced, Value modulo, NumberType type) noexcept
        : residue(std::move(reduced)), modulus(std::move(modulo)), type_(type) {}
    NumberType number_type() const override { return type_; }
    void print(std::string& out) const override;
    Value operate(Operation operation, const Value& left, const Value& right) const override;
    int compare(const Value& left, const Value& right) const override;
    std::optional<Value> power(const Integer& exponent) const override;

    // Integers with 0 < residue < modulus. The modulus is 0 in a residue that was read from a file while none was
    // set; it then follows current_modulus().
    const Value residue;
    const Value modulus;

private:
    const Value& effective_modulus() const;
    NumberType type_;
};

// What setmod (modular) or setmod_ff (finite_field) has set; 0 before that.
Value& current_modulus(NumberType type = NumberType::modular);

// That of setmod_ff. Throws DomainError if none is set.
const Value& field_characteristic();

// The representative in 0..modulus-1 of a rational or a residue. Throws DomainError if it has none.
Value least_residue(const Value& number, const Value& modulus);
// The class of a rational or a residue; the plain zero for a multiple of the modulus.
Value make_modular(const Value& number, const Value& modulus, NumberType type = NumberType::modular);

// ptomp and mptop: both convert each coefficient of a polynomial. lifted() leaves other numbers alone.
Value to_modular(const Value& polynomial, const Value& modulus, NumberType type = NumberType::modular);
Value lifted(const Value& polynomial);

}  // namespace residua::asir
