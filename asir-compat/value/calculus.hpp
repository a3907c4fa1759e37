// Substitution and differentiation of scalars: numbers, polynomials and rational functions.
#pragma once

#include "asir-compat/value/polynomial.hpp"

namespace residua::asir {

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
