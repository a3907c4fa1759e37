// Roots and eigenvectors as bigfloats, in the sequence that PARI gives them. Floating-point input counts as exact.
#pragma once

#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/floating.hpp"

namespace residua::asir {

// Each as often as its multiplicity: the real ones ascending, then the others by the size of the imaginary part.
// Throws DomainError unless it is a polynomial in one variable with real or complex coefficients.
std::vector<Value> numeric_roots(const Value& polynomial, mpfr_prec_t bits);

// Of a square real matrix, as columns, by eigenvalue. They are exact for a rational eigenvalue.
Value eigenvectors(const Matrix& matrix, mpfr_prec_t bits);

}  // namespace residua::asir
