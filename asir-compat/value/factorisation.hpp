// Division, gcds and factors of recursive polynomials. Arguments are polynomials or numbers.
#pragma once

#include "asir-compat/value/polynomial.hpp"

namespace residua::asir {

struct Division {
    Value quotient;
    Value remainder;
};

// Long division in one variable, with any numbers as coefficients. Throws DomainError if the divisor is zero or its
// leading coefficient fails to divide at some step.
Division divide_in(const Value& dividend, const Value& divisor, Variable variable);
// The remainder alone, which is often much cheaper.
Value remainder_in(const Value& dividend, const Value& divisor, Variable variable);
// Nothing unless the divisor divides.
std::optional<Value> exact_quotient(const Value& dividend, const Value& divisor);

// The remainder of lc(divisor)^(difference of the degrees + 1) * dividend, which needs no division.
Value pseudo_remainder(const Value& dividend, const Value& divisor, Variable variable);
// Over Q it is normalised; over other numbers its leading number is 1. It is 0 only for two zeros.
Value polynomial_gcd(const Value& left, const Value& right);
// The gcd of the coefficients in that variable, over Q with their numeric content; a single one is its own gcd.
Value content_in(const Value& polynomial, Variable variable);
Value resultant(const Value& left, const Value& right, Variable variable);

// All below need rational coefficients, and throw DomainError otherwise.

// The positive rational that leaves coprime integer coefficients when divided out; 0 for zero.
Rational numeric_content(const Value& polynomial);
// Divided by its numeric content: the sign stays.
Value primitive_part(const Value& polynomial);
// The same with a positive leading number.
Value normalised(const Value& polynomial);

struct Factor {
    Value factor;
    std::int64_t multiplicity;
};

// The factors are normalised and in ascending order.
struct Factorisation {
    Value constant;
    std::vector<Factor> factors;

    // Brings the factors into that order.
    void sort();
};

Factorisation factorise(const Value& polynomial);
Factorisation squarefree_factorise(const Value& polynomial);
// [[factor,multiplicity],...]
Value to_value(const std::vector<Factor>& factors);
// [[constant,1],[factor,multiplicity],...]
Value to_value(const Factorisation& factorisation);

// Asir's red: lowest terms with a normalised denominator. With coefficients that are not rational, it
// only divides by a denominator that is a number.
Value cancelled(const Value& scalar);

}  // namespace residua::asir
