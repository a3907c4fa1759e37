#include "asir-compat/value/modular.hpp"

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

const Value& lifted_number(const Value& number) {
    const auto* modular = number.get_if<Modular>();
    return modular != nullptr ? modular->residue : number;
}

Value inverse_modulo(const Value& residue, const Value& modulus) {
    if (residue.is_zero()) throw DomainError("division by zero");
    return least_residue(Value(1) / residue, modulus);
}

}  // namespace

const Value& Modular::effective_modulus() const {
    const Value& chosen = modulus.is_zero() ? current_modulus(type_) : modulus;
    if (chosen.is_zero()) throw DomainError("no modulus is set; call setmod or setmod_ff first");
    return chosen;
}

void Modular::print(std::string& out) const { asir::print(residue, out); }

Value Modular::operate(Operation operation, const Value& left, const Value& right) const {
    const Value& common = effective_modulus();
    for (const Value* operand : {&left, &right})
        if (const auto* other = operand->get_if<Modular>(); other != nullptr && other->effective_modulus() != common)
            throw DomainError("residues modulo " + abbreviated(common) + " and modulo " +
                              abbreviated(other->effective_modulus()) + " do not mix");
    const Value a = least_residue(left, common);
    const Value b = least_residue(right, common);
    return make_modular(operation == Operation::divide ? a * inverse_modulo(b, common) : asir::operate(operation, a, b),
                        common, type_);
}

int Modular::compare(const Value& left, const Value& right) const {
    if (modulus.is_zero()) return asir::compare(lifted_number(left), lifted_number(right));
    return compare_numbers(least_residue(left, modulus), least_residue(right, modulus));
}

std::optional<Value> Modular::power(const Integer& exponent) const {
    const Value& common = effective_modulus();
    Integer result = to_integer(exponent.sign() < 0 ? inverse_modulo(residue, common) : residue);
    fmpz_powm(result.raw(), result.raw(), abs(exponent).raw(), to_integer(common).raw());
    return make_modular(to_value(std::move(result)), common, type_);
}

Value& current_modulus(NumberType type) {
    static auto* const word = new Value;
    static auto* const field = new Value;
    return type == NumberType::modular ? *word : *field;
}

const Value& field_characteristic() {
    const Value& prime = current_modulus(NumberType::finite_field);
    if (prime.is_zero()) throw DomainError("no field is set; call setmod_ff first");
    return prime;
}

Value least_residue(const Value& number, const Value& modulus) {
    const Value& plain = lifted_number(number);
    if (plain.is_small() && modulus.is_small() && modulus.small() > 0) {
        const std::int64_t rest = plain.small() % modulus.small();
        return Value::from_small(rest < 0 ? rest + modulus.small() : rest);
    }
    if (!modulus.is_integer() || RationalView(modulus)->sign() <= 0)
        throw DomainError("the modulus must be a positive integer, not " + describe(modulus));
    if (plain.is_integer()) return to_value(floor_remainder(to_integer(plain), to_integer(modulus)));
    Integer residue;
    if (!plain.is_rational() ||
        fmpq_mod_fmpz(residue.raw(), RationalView(plain)->raw(), fmpq_numref(RationalView(modulus)->raw())) == 0)
        throw DomainError(describe(number) + " has no value modulo " + abbreviated(modulus));
    return to_value(std::move(residue));
}

Value make_modular(const Value& number, const Value& modulus, NumberType type) {
    Value residue = modulus.is_zero() && number.is_integer() ? number : least_residue(number, modulus);
    return residue.is_zero() ? Value() : Value::make<Modular>(std::move(residue), modulus, type);
}

Value to_modular(const Value& polynomial, const Value& modulus, NumberType type) {
    return map_numbers(polynomial, [&](const Value& number) { return make_modular(number, modulus, type); });
}

Value lifted(const Value& polynomial) { return map_numbers(polynomial, lifted_number); }

}  // namespace residua::asir
