// The polynomial cases of arithmetic.hpp, which is what other code calls. At least one operand is not a number.
#pragma once

#include "asir-compat/value/polynomial.hpp"

namespace residua::asir {

// add or subtract.
Value add_polynomials(Operation operation, const Value& left, const Value& right);
// multiply or divide, by a number that is not zero.
Value scale_polynomial(Operation operation, const Value& polynomial, const Value& number);
Value multiply_polynomials(const Value& left, const Value& right);
// exponent >= 2.
Value power_of_polynomial(const Value& base, std::int64_t exponent);

}  // namespace residua::asir
