// Polynomials in one variable over a tower of algebraic numbers: their factors and their splitting fields.
// Factors are scaled as by with_integer_coefficients(). All throw DomainError for any other polynomial.
#pragma once

#include "asir-compat/value/algebraic.hpp"
#include "asir-compat/value/factorisation.hpp"

namespace residua::asir {

// The inner variables of the roots in the scalars of any value, the newest first; then with all that define them too.
std::vector<Variable> roots_in(const Value& value);
std::vector<Variable> tower_of(const Value& value);

// A polynomial with algebraic coefficients as one in the inner variables too, and back.
Value with_inner_variables(const Value& polynomial);
Value with_algebraic_numbers(const Value& polynomial);
// Divided by the positive rational that leaves coprime integers as coefficients of the roots.
Value with_integer_coefficients(const Value& polynomial);

Value algebraic_gcd(const Value& left, const Value& right);
// Both leave out the constant, and sort by multiplicity, then as fctr does.
std::vector<Factor> algebraic_squarefree_factors(const Value& polynomial);
// Over the field that the polynomial's own roots and those in `generators` generate.
std::vector<Factor> algebraic_factors(const Value& polynomial, const Value& generators);

struct SplittingField {
    // One for each distinct root.
    std::vector<Value> linear_factors;
    // Those that were adjoined, the newest first.
    std::vector<Value> roots;
};

SplittingField splitting_field(const Value& polynomial);

}  // namespace residua::asir
