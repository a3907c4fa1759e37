// Asir's operators on values of every type. An operation that is not defined throws DomainError.
#pragma once

#include <span>

#include "asir-compat/value/value.hpp"
#include "engine/algebra/integer.hpp"

namespace residua::asir {

Value operate(Operation operation, const Value& left, const Value& right);
Value operator-(const Value& value);
Value operator+(const Value& left, const Value& right);
Value operator-(const Value& left, const Value& right);
Value operator*(const Value& left, const Value& right);
Value operator/(const Value& left, const Value& right);
Value operator%(const Value& left, const Value& right);
Value power(const Value& base, const Value& exponent);
inline Value& operator+=(Value& left, const Value& right) { return left = left + right; }
inline Value& operator-=(Value& left, const Value& right) { return left = left - right; }
inline Value& operator*=(Value& left, const Value& right) { return left = left * right; }

// Polynomials are added in a balanced tree, so that n terms cost n log n; anything else from left to right.
Value sum(std::span<const Value> values);
// exponent >= 1.
Value power_by_squaring(const Value& base, const Integer& exponent);

// The one order behind <, qsort and fctr: -1, 0 or 1.
int compare(const Value& left, const Value& right);
bool operator==(const Value& left, const Value& right);

}  // namespace residua::asir
