#include <algorithm>
#include <array>
#include <deque>

#include "engine/ideal/elimination.hpp"
#include "engine/support/interrupt.hpp"

#if defined(__x86_64__) && defined(__linux__) && !defined(__SANITIZE_THREAD__)
#define RESIDUA_VECTOR_CLONES __attribute__((target_clones("avx2", "default")))
#else
#define RESIDUA_VECTOR_CLONES
#endif

namespace residua {
namespace {

using Word = std::uint64_t;
using Row = MatrixRow<Word>;

// This many rows are reduced side by side: a pivot is read once for all, and vector instructions apply.
constexpr std::size_t lane_count = 8;
using Lanes = std::array<Word, lane_count>;
// Below this, sums stay unreduced in [0, prime^2), which leaves the sign bit free.
constexpr Word small_prime_bound = Word{1} << 31U;

RESIDUA_VECTOR_CLONES void subtract_unreduced(Lanes* sums, const Row& pivot, const Lanes& multipliers, Word square) {
    std::array<std::uint32_t, lane_count> factors{};
    std::ranges::copy(multipliers, factors.begin());
    const std::uint32_t* columns = pivot.columns.data();
    const std::span<const Word> coefficients = pivot.coefficients;
    for (std::size_t k = 1; k < coefficients.size(); ++k) {
        Lanes& sum = sums[columns[k]];
        const auto coefficient = static_cast<std::uint32_t>(coefficients[k]);
#pragma GCC unroll 1  // or the loop is gone before it can be vectorised
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            const Word difference = sum[lane] - Word{factors[lane]} * coefficient;
            sum[lane] = difference + (static_cast<std::int64_t>(difference) < 0 ? square : 0);
        }
    }
}

class Reducer {
public:
    // The pivots may change between calls.
    Reducer(const std::vector<Row>& pivots, nmod_t modulus)
        : pivots_(pivots), modulus_(modulus), sums_(pivots.size()) {}

    // Of at most lane_count rows.
    std::vector<SparseRow<Word>> reduce(std::span<const Row> rows, Heads heads) {
        std::vector<SparseRow<Word>> remainders(rows.size());
        std::size_t first = sums_.size();
        for (std::size_t lane = 0; lane < rows.size(); ++lane) {
            const Row& row = rows[lane];
            if (row.columns.empty()) continue;
            first = std::min<std::size_t>(first, row.columns.front());
            if (heads == Heads::keep) remainders[lane] = {{row.columns.front()}, {row.coefficients.front()}};
            for (std::size_t k = heads == Heads::keep ? 1 : 0; k < row.columns.size(); ++k)
                sums_[row.columns[k]][lane] = row.coefficients[k];
        }
        for (std::size_t column = first; column < sums_.size(); ++column) {
            if (is_zero(sums_[column])) continue;
            Lanes values = std::exchange(sums_[column], {});
            for (Word& value : values) NMOD_RED2(value, Word{0}, value, modulus_);
            if (!pivots_[column].columns.empty()) {
                if (!is_zero(values)) subtract(pivots_[column], values);
                continue;
            }
            for (std::size_t lane = 0; lane < rows.size(); ++lane) {
                if (values[lane] == 0) continue;
                remainders[lane].positions.push_back(static_cast<std::uint32_t>(column));
                remainders[lane].coefficients.push_back(values[lane]);
            }
        }
        return remainders;
    }

    SparseRow<Word> reduce(const SparseRow<Word>& row, Heads heads) {
        const Row view{row.positions, row.coefficients};
        return std::move(reduce({&view, 1}, heads).front());
    }

private:
    static bool is_zero(const Lanes& values) {
        Word any = 0;
        for (const Word value : values) any |= value;
        return any == 0;
    }

    void subtract(const Row& pivot, const Lanes& multipliers) {
        check_interrupt();
        if (modulus_.n < small_prime_bound)
            return subtract_unreduced(sums_.data(), pivot, multipliers, modulus_.n * modulus_.n);
        for (std::size_t lane = 0; lane < lane_count; ++lane)
            for (std::size_t k = 1; multipliers[lane] != 0 && k < pivot.columns.size(); ++k) {
                Word& sum = sums_[pivot.columns[k]][lane];
                sum = nmod_sub(sum, nmod_mul(multipliers[lane], pivot.coefficients[k], modulus_), modulus_);
            }
    }

    const std::vector<Row>& pivots_;
    nmod_t modulus_;
    // All zero between calls.
    std::vector<Lanes> sums_;
};

std::span<const Row> block_at(std::span<const Row> rows, std::size_t begin) {
    return rows.subspan(begin, std::min(lane_count, rows.size() - begin));
}

struct NewPivots {
    std::deque<SparseRow<Word>> rows;
    std::vector<std::size_t> sources;
};

// Each remainder that is not zero becomes a pivot of the matrix.
NewPivots triangulate(ReductionMatrix<Word>& matrix, const PrimeField& field, nmod_t modulus, std::size_t rank_bound) {
    NewPivots found;
    Reducer reducer(matrix.pivots, modulus);
    for (std::size_t begin = 0; begin < matrix.rows.size() && found.rows.size() < rank_bound; begin += lane_count) {
        const std::size_t rank_before = found.rows.size();
        std::vector<SparseRow<Word>> block = reducer.reduce(block_at(matrix.rows, begin), Heads::reduce);
        for (std::size_t lane = 0; lane < block.size(); ++lane) {
            SparseRow<Word>& row = block[lane];
            if (!row.empty() && found.rows.size() > rank_before) row = reducer.reduce(row, Heads::reduce);
            if (row.empty()) continue;
            field.normalise(row.coefficients);
            const SparseRow<Word>& kept = found.rows.emplace_back(std::move(row));
            found.sources.push_back(begin + lane);
            matrix.pivots[kept.head()] = {kept.positions, kept.coefficients};
        }
    }
    return found;
}

}  // namespace

void PrimeField::add_multiple(Element& total, Element element, const Integer& factor) const {
    total = nmod_add(total, nmod_mul(element, reduce(factor), modulus_), modulus_);
}

void PrimeField::normalise(std::vector<Element>& coefficients) const {
    if (coefficients.empty() || coefficients.front() == 1) return;
    const Element inverse = n_invmod(coefficients.front(), modulus_.n);
    for (Element& coefficient : coefficients) coefficient = nmod_mul(coefficient, inverse, modulus_);
}

std::vector<SparseRow<Word>> PrimeField::remainders(const ReductionMatrix<Word>& matrix, Heads heads) const {
    std::vector<SparseRow<Word>> result;
    Reducer reducer(matrix.pivots, modulus_);
    for (std::size_t begin = 0; begin < matrix.rows.size(); begin += lane_count)
        for (SparseRow<Word>& row : reducer.reduce(block_at(matrix.rows, begin), heads))
            result.push_back(std::move(row));
    return result;
}

std::vector<SparseRow<Word>> PrimeField::echelon_form(ReductionMatrix<Word> matrix, std::size_t rank_bound) const {
    const NewPivots found = triangulate(matrix, *this, modulus_, rank_bound);
    matrix.rows.clear();
    for (const SparseRow<Word>& row : found.rows) matrix.rows.push_back({row.positions, row.coefficients});
    std::ranges::sort(matrix.rows, {}, [](const Row& row) { return row.columns.front(); });
    return remainders(matrix, Heads::keep);
}

std::vector<std::size_t> PrimeField::independent_rows(ReductionMatrix<Word> matrix, std::size_t rank_bound) const {
    return triangulate(matrix, *this, modulus_, rank_bound).sources;
}

}  // namespace residua
