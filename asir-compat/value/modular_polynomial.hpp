// Polynomials with integer coefficients, taken modulo a prime. Results have coefficients in 0..p-1.
#pragma once

#include "asir-compat/value/factorisation.hpp"

namespace residua::asir {

// Throws DomainError unless it is a prime below 2^63.
std::uint64_t word_prime(const Value& prime);

// All throw DomainError unless the prime is one that fits a machine word and the coefficients are rational with
// denominators that it does not divide.
Value reduced_modulo(const Value& polynomial, const Value& prime);
std::optional<Value> exact_quotient_modulo(const Value& dividend, const Value& divisor, const Value& prime);
// With leading number 1.
Value gcd_modulo(const Value& left, const Value& right, const Value& prime);
// The factors have leading number 1.
Factorisation factorise_modulo(const Value& polynomial, const Value& prime);
Factorisation squarefree_factorise_modulo(const Value& polynomial, const Value& prime);

}  // namespace residua::asir
