// Substitution and differentiation of scalars: numbers, polynomials and rational functions.
#pragma once

#include "asir-compat/value/polynomial.hpp"

namespace residua::asir {

// Replaces each non-zero number in a scalar; forms are not opened.
Value map_scalar_numbers(const Value& scalar, const std::function<Value(const Value&)>& transform);
// Replaces each scalar in a value, be it an item of a container or a coefficient of a distributed polynomial.
Value map_scalars(const Value& value, const std::function<Value(const Value&)>& transform);

// What a variable becomes; nothing leaves it alone.
using Replacement = std::function<std::optional<Value>(Variable)>;

// Replaces all variables at once. A form that is not replaced stays as it is.
Value substitute_outside_forms(const Value& scalar, const Replacement& replacement);
// The same, and also in the arguments of forms.
Value substitute(const Value& scalar, const Replacement& replacement);
Value substitute(const Value& scalar, Variable variable, const Value& value);

// By the chain rule through forms. A quotient gets the square of its denominator, uncancelled.
Value differentiate(const Value& scalar, Variable variable);

}  // namespace residua::asir
