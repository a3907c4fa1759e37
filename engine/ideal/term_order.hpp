#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace residua {

using Exponent = std::int32_t;

[[noreturn]] void reject_large_exponent();
// Throws LimitError if it does not fit.
inline Exponent checked_exponent(std::int64_t exponent) {
    if (exponent != static_cast<Exponent>(exponent)) [[unlikely]]
        reject_large_exponent();
    return static_cast<Exponent>(exponent);
}

enum class SimpleOrder : std::uint8_t { graded_reverse_lex, graded_lex, lex };

// An order on the monomials in any number of variables.
struct TermOrder {
    struct Block {
        SimpleOrder order;
        std::size_t size;
    };

    // First the products with these rows are compared, one after another.
    std::vector<std::vector<std::int64_t>> matrix;
    // Then consecutive blocks of variables, each by its own order; then all that are left, by `rest`.
    std::vector<Block> blocks;
    SimpleOrder rest = SimpleOrder::graded_reverse_lex;
    // The degree of each variable in the graded orders; 1 for those beyond the end.
    std::vector<std::int64_t> weights;

    std::int64_t weight(std::size_t variable) const { return variable < weights.size() ? weights[variable] : 1; }
    std::int64_t degree(std::span<const Exponent> monomial) const;
    // Positive if a is the larger.
    int compare(std::span<const Exponent> a, std::span<const Exponent> b) const;

    // Whether the degree decides first.
    bool is_graded(std::size_t variable_count) const;
    // Whether every variable is larger than 1.
    bool is_well_order(std::size_t variable_count) const;
    // The same order, spelt out for that many variables, so that more can follow: those only break ties, by `rest`.
    TermOrder restricted_to(std::size_t variable_count) const;
};

}  // namespace residua
