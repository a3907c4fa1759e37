// The linear algebra of F4: sparse rows are reduced by a triangular set of pivot rows, over one of three fields.
#pragma once

#include <flint/nmod_vec.h>

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "engine/algebra/multivariate.hpp"

namespace residua {

// The positions are columns in a matrix, and numbers of monomials in a polynomial. The head comes first.
template <typename Element>
struct SparseRow {
    std::vector<std::uint32_t> positions;
    std::vector<Element> coefficients;

    bool empty() const noexcept { return positions.empty(); }
    std::uint32_t head() const noexcept { return positions.front(); }
};

// The multiples of one polynomial share its coefficients. The head has the lowest column; the others are in any order.
template <typename Element>
struct MatrixRow {
    std::vector<std::uint32_t> columns;
    std::span<const Element> coefficients;
};

template <typename Element>
struct ReductionMatrix {
    // For each column, the row whose head is there, or an empty one.
    std::vector<MatrixRow<Element>> pivots;
    std::vector<MatrixRow<Element>> rows;
};

enum class Heads : std::uint8_t { reduce, keep };

inline constexpr std::size_t any_rank = std::numeric_limits<std::size_t>::max();

// Pivots must be monic.
class PrimeField {
public:
    using Element = std::uint64_t;
    static constexpr bool is_modular = true;

    explicit PrimeField(std::uint64_t prime) { nmod_init(&modulus_, prime); }
    std::uint64_t prime() const noexcept { return modulus_.n; }
    Element reduce(const Integer& number) const { return fmpz_fdiv_ui(number.raw(), modulus_.n); }

    static Element zero() noexcept { return 0; }
    static bool is_zero(Element element) noexcept { return element == 0; }
    static double size_in_bits(Element /*element*/) noexcept { return 64; }
    void add_multiple(Element& total, Element element, const Integer& factor) const;
    // Makes the first coefficient 1.
    void normalise(std::vector<Element>& coefficients) const;

    std::vector<SparseRow<Element>> remainders(const ReductionMatrix<Element>& matrix, Heads heads) const;
    // The reduced echelon form of the remainders, by rising column. Both stop once the rank is `rank_bound`.
    std::vector<SparseRow<Element>> echelon_form(ReductionMatrix<Element> matrix, std::size_t rank_bound) const;
    // The rows whose remainders do not depend on those before them.
    std::vector<std::size_t> independent_rows(ReductionMatrix<Element> matrix, std::size_t rank_bound) const;

private:
    nmod_t modulus_{};
};

// The fractions of Integer or of Multivariate. Rows are kept free of denominators.
template <typename Ring>
class FractionField {
public:
    using Element = Ring;
    static constexpr bool is_modular = false;

    explicit FractionField(Element zero) : zero_(std::move(zero)) {}

    const Element& zero() const noexcept { return zero_; }
    static bool is_zero(const Element& element) noexcept { return element.is_zero(); }
    static double size_in_bits(const Element& element);
    void add_multiple(Element& total, const Element& element, const Integer& factor) const;
    // Removes the content and makes the first coefficient positive.
    void normalise(std::vector<Element>& coefficients) const;

    // Each up to a factor.
    std::vector<SparseRow<Element>> remainders(const ReductionMatrix<Element>& matrix, Heads heads) const;
    // The reduced echelon form of the remainders, by rising column.
    std::vector<SparseRow<Element>> echelon_form(const ReductionMatrix<Element>& matrix) const;
    // Keeps at most `rank_bound` rows, those that are independent in an image modulo a prime. They are independent
    // here too; that the others depend on them is only likely.
    void drop_dependent_rows(ReductionMatrix<Element>& matrix, std::size_t rank_bound) const;

private:
    Element zero_;
};

extern template class FractionField<Integer>;
extern template class FractionField<Multivariate>;

// The reduced echelon form over Q, by rising column, from images modulo primes. The rows are integral but not
// primitive.
std::vector<SparseRow<Integer>> lifted_echelon_form(std::span<const SparseRow<Integer>> rows);

}  // namespace residua
