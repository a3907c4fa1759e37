// The arguments that the residue functions share: a denominator `Den` and a rational function `R`.
// Each function throws a DomainError that says what is wrong with the argument.
#pragma once

#include "asir-compat/runtime/builtin.hpp"
#include "engine/residue/denominator.hpp"

namespace residua::asir {

// The only indeterminate in the values, or x if they have none.
Variable only_variable(std::span<const Value> values);
// A polynomial over Q in that variable.
QPoly dense_argument(const Value& polynomial, Variable variable);
std::int64_t pole_order(const Value& order);

struct Fraction {
    QPoly numerator;
    FactoredDenominator denominator;
};

// `Den` is a list [[F,L],...], which is taken as it stands, or a polynomial, which is factored and cancelled.
Fraction fraction_argument(const Value& numerator, const Value& denominator, Variable variable);
// `R`, a rational function or [Num,Den], as those two parts.
std::pair<Value, Value> fraction_parts(const Call& call, std::size_t i);

}  // namespace residua::asir
