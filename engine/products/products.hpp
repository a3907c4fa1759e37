// Many sums of products over the same integers: the inner loop of polynomial and matrix products alike. Seeing them
// all at once lets each operand be converted or transformed only once.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/algebra/integer.hpp"
#include "engine/support/scratch.hpp"

namespace residua {

using Integers = std::vector<Integer>;

// Which products make up each sum, as indices into two lists of operands.
class ProductPlan {
public:
    struct Term {
        std::uint32_t left;
        std::uint32_t right;
    };

    ProductPlan() = default;
    ProductPlan(std::size_t expected_sums, std::size_t expected_terms) {
        ends_.reserve(expected_sums);
        terms_.reserve(expected_terms);
    }

    void add(std::size_t left, std::size_t right) {
        terms_.push_back({static_cast<std::uint32_t>(left), static_cast<std::uint32_t>(right)});
    }
    void end_sum() { ends_.push_back(terms_.size()); }
    void clear() noexcept {
        terms_.clear();
        ends_.clear();
    }

    std::size_t sum_count() const noexcept { return ends_.size(); }
    std::size_t term_count() const noexcept { return terms_.size(); }
    std::span<const Term> sum(std::size_t index) const noexcept {
        return {terms_.data() + (index == 0 ? 0 : ends_[index - 1]), terms_.data() + ends_[index]};
    }

private:
    std::vector<Term, ScratchAllocator<Term>> terms_;
    std::vector<std::size_t, ScratchAllocator<std::size_t>> ends_;
};

enum class ProductMethod {
    automatic,
    // One GMP product for each term.
    separate,
    // Long multiplication on 52-bit digits, eight at a time. Needs AVX-512 IFMA.
    schoolbook,
    // Number-theoretic transforms modulo three primes. Needs AVX2 or AVX-512 IFMA.
    transform,
};

// Sets sums[k] to the sum of left[t.left] * right[t.right] over the terms t of plan.sum(k). The sums must not overlap
// the operands. A method that cannot take this input or processor gives way to `separate`.
void sum_products(std::span<const Integer> left, std::span<const Integer> right, const ProductPlan& plan,
                  std::span<Integer> sums, ProductMethod method = ProductMethod::automatic);
Integers sum_products(std::span<const Integer> left, std::span<const Integer> right, const ProductPlan& plan);

// Adds a * b to a word, if all three and the result are integers that FLINT keeps in a word. That needs no call.
inline bool add_word_product(fmpz& sum, fmpz a, fmpz b) noexcept {
    fmpz result = 0;
    if (COEFF_IS_MPZ(sum) || COEFF_IS_MPZ(a) || COEFF_IS_MPZ(b) || __builtin_mul_overflow(a, b, &result) ||
        __builtin_add_overflow(sum, result, &result) || result > COEFF_MAX || result < COEFF_MIN)
        return false;
    sum = result;
    return true;
}

inline void add_product(Integer& sum, const Integer& a, const Integer& b) {
    if (a.is_zero() || b.is_zero() || add_word_product(*sum.raw(), *a.raw(), *b.raw())) return;
    fmpz_addmul(sum.raw(), a.raw(), b.raw());
}

inline void subtract_product(Integer& sum, const Integer& a, const Integer& b) {
    if (a.is_zero() || b.is_zero() || (!COEFF_IS_MPZ(*b.raw()) && add_word_product(*sum.raw(), *a.raw(), -*b.raw())))
        return;
    fmpz_submul(sum.raw(), a.raw(), b.raw());
}

// Each of the values times the factor.
Integers scaled(std::span<const Integer> values, const Integer& factor);
Integer product(const Integer& a, const Integer& b);
// Both matrices are stored by rows; `inner` is the width of the first and the height of the second.
Integers matrix_product(std::span<const Integer> a, std::span<const Integer> b, std::size_t inner);

}  // namespace residua
