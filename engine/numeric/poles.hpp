// Poles and residues as proved numbers. Fractions must come from lowest_terms().
#pragma once

#include "engine/field/fraction.hpp"
#include "engine/numeric/embedding.hpp"

namespace residua::field {

// Each real and each imaginary part is exactly zero, or has the relative accuracy that was asked for.
struct NumericPole {
    Ball position;
    std::int64_t order;
    std::vector<Ball> values;
};

// With the residue as the one value, sorted by real and then by imaginary part.
std::vector<NumericPole> numeric_residues(const Fraction& fraction, const Embedding& embedding, std::int64_t bits);

// The roots of one factor, in the same order, with the Laurent coefficients of the orders -L to -1 as values.
std::vector<NumericPole> numeric_principal_parts(const Fraction& fraction, std::size_t factor,
                                                 const Embedding& embedding, std::int64_t bits);

}  // namespace residua::field
