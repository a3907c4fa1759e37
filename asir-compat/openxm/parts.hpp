// What the two encodings have in common: checked ways to put a value together from its parts, and to take it apart.
// Each maker throws DomainError for parts that make no such value.
#pragma once

#include "asir-compat/openxm/bytes.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/distributed.hpp"
#include "asir-compat/value/floating.hpp"
#include "asir-compat/value/polynomial.hpp"

namespace residua::asir::openxm {

// sign * mantissa * 2^(exponent - 32 * words), with the top bit of the highest word set.
struct FloatParts {
    std::int64_t precision = 0;
    std::int64_t sign = 0;
    std::int64_t exponent = 0;
    std::size_t words = 0;
    Integer mantissa;
};

// Throws DomainError for an infinity or a NaN.
FloatParts parts_of(const BigFloat& number);
// Both encodings end a bigfloat with its count of words and the words.
void read_mantissa(ByteReader& in, FloatParts& parts);
void write_mantissa(ByteWriter& out, const FloatParts& parts);

Value checked_bigfloat(const FloatParts& parts);
Value checked_complex(Value real, Value imaginary);
Value checked_variable(const std::string& name);
// The terms may come in any order, and their variables may outrank this one: the sender has an order of its own.
Value checked_polynomial(const Value& variable, std::vector<Term> terms);
Value checked_quotient(const Value& numerator, const Value& denominator);
Value checked_distributed(DistributedTerms terms);

// Appends that many words to the exponents.
void read_exponents(ByteReader& in, std::size_t count, DistributedTerms& terms);
void write_exponents(ByteWriter& out, std::span<const Exponent> monomial);

Value read_real(ByteReader& in);
void write_real(ByteWriter& out, const Real& number);
Value read_byte_array(ByteReader& in);
void write_byte_array(ByteWriter& out, const ByteArray& array);

// The list of `count` results of read().
Value read_items(std::size_t count, const std::function<Value()>& read);

}  // namespace residua::asir::openxm
