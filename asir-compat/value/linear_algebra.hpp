// Determinants, inverses and echelon forms of matrices of scalars. All throw DomainError for other entries.
#pragma once

#include "asir-compat/value/containers.hpp"

namespace residua::asir {

// These three take a square matrix.
Value determinant(const Matrix& matrix);
// The coefficients of det(t-M), the highest first.
std::vector<Value> characteristic_coefficients(const Matrix& matrix);

// A matrix over a scalar.
struct ScaledMatrix {
    Value numerator;
    Value denominator;
};

// The adjugate over the determinant, which may be 0.
ScaledMatrix adjugate(const Matrix& matrix);
// The denominator is the determinant up to its sign. Throws DomainError if that is 0.
ScaledMatrix scaled_inverse(const Matrix& matrix);

struct EchelonForm {
    // The non-zero rows of the reduced form.
    ScaledMatrix rows;
    // For each of them, the column of its pivot and the row of the input that supplied it.
    std::vector<std::size_t> pivot_columns;
    std::vector<std::size_t> source_rows;

    // Those without a pivot.
    std::vector<std::size_t> free_columns() const;
};

// Over Q the numerator is integral, and source_rows is left empty.
EchelonForm rational_echelon_form(const Matrix& matrix);
// The denominator is 1. Throws DomainError unless the modulus is a prime below 2^63.
EchelonForm modular_echelon_form(const Matrix& matrix, const Value& prime);

}  // namespace residua::asir
