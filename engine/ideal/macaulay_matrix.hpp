// Polynomials as rows, and F4's symbolic preprocessing: the matrix of all the multiples that a reduction can need.
#pragma once

#include <deque>
#include <numeric>

#include "engine/ideal/elimination.hpp"
#include "engine/ideal/monomial_table.hpp"
#include "engine/ideal/weyl.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua {

struct RingShape {
    std::size_t variable_count;
    TermOrder order;
    // As for for_each_weyl_term(); 0 in a commutative ring.
    std::size_t weyl_pairs;
};

template <typename Field>
struct PolynomialRing {
    using Element = typename Field::Element;
    // Its positions are numbers in `table`, falling in the order.
    using Polynomial = SparseRow<Element>;

    PolynomialRing(const Field& coefficient_field, const RingShape& shape)
        : field(coefficient_field), table(shape.variable_count, shape.order), weyl_pairs(shape.weyl_pairs) {}

    Polynomial to_row(const DistributedPolynomial<Element>& polynomial) {
        check_interrupt();
        std::vector<std::size_t> terms(polynomial.size());
        std::iota(terms.begin(), terms.end(), 0);
        const auto precedes = [&](std::size_t a, std::size_t b) {
            return table.order().compare(polynomial.monomial(a), polynomial.monomial(b)) > 0;
        };
        if (!std::ranges::is_sorted(terms, precedes)) std::ranges::sort(terms, precedes);
        Polynomial row;
        for (const std::size_t term : terms) {
            row.positions.push_back(table.insert(polynomial.monomial(term)));
            row.coefficients.push_back(polynomial.coefficients[term]);
        }
        return row;
    }

    // Normalised, and without zeros.
    std::vector<Polynomial> to_rows(std::span<const DistributedPolynomial<Element>> polynomials) {
        std::vector<Polynomial> rows;
        for (const DistributedPolynomial<Element>& polynomial : polynomials)
            if (!polynomial.is_zero()) field.normalise(rows.emplace_back(to_row(polynomial)).coefficients);
        return rows;
    }

    DistributedPolynomial<Element> to_distributed(Polynomial row) const {
        DistributedPolynomial<Element> polynomial{table.variable_count(), {}, std::move(row.coefficients)};
        for (const MonomialId id : row.positions)
            polynomial.exponents.insert(polynomial.exponents.end(), table[id].begin(), table[id].end());
        return polynomial;
    }

    Field field;
    MonomialTable table;
    std::size_t weyl_pairs;
};

// Add rows, then call finish() once. The polynomials and this object must outlive the matrix.
template <typename Field>
class MacaulayMatrix {
public:
    using Element = typename Field::Element;
    using Polynomial = SparseRow<Element>;

    explicit MacaulayMatrix(PolynomialRing<Field>& ring) : ring_(ring) {}

    void add_row(const Polynomial& polynomial) {
        matrix_.rows.push_back(enter({polynomial.positions, polynomial.coefficients}));
    }

    // The multiple with that head: a pivot if it is the first one, and else a row.
    void add_multiple(const Polynomial& polynomial, MonomialId head) {
        MatrixRow<Element> row = enter(multiple(polynomial, head));
        MatrixRow<Element>& pivot = matrix_.pivots[row.columns.front()];
        if (pivot.columns.empty())
            pivot = std::move(row);
        else
            matrix_.rows.push_back(std::move(row));
    }

    // Gives each column a pivot from the first reducer that divides it, then sorts the columns, largest monomial first.
    ReductionMatrix<Element> finish(std::span<const Polynomial* const> reducers) {
        for (std::size_t column = 0; column < monomials_.size(); ++column) {
            if (!matrix_.pivots[column].columns.empty()) continue;
            const MonomialId monomial = monomials_[column];
            const auto divides = [&](const Polynomial* reducer) {
                return ring_.table.divides(reducer->head(), monomial);
            };
            if (const auto found = std::ranges::find_if(reducers, divides); found != reducers.end())
                add_multiple(**found, monomial);
        }
        sort_columns();
        return std::move(matrix_);
    }

    Polynomial to_polynomial(SparseRow<Element> row) const {
        for (std::uint32_t& position : row.positions) position = monomials_[position];
        return row;
    }

private:
    static constexpr std::uint32_t absent = ~std::uint32_t{0};

    // In the numbers of the table.
    MatrixRow<Element> multiple(const Polynomial& polynomial, MonomialId head) {
        MonomialTable& table = ring_.table;
        const MonomialId factor = table.quotient(head, polynomial.head());
        const auto derivations = table[factor].subspan(ring_.weyl_pairs, ring_.weyl_pairs);
        if (std::ranges::any_of(derivations, [](Exponent exponent) { return exponent > 0; }))
            return weyl_multiple(polynomial, factor);
        MatrixRow<Element> row{polynomial.positions, polynomial.coefficients};
        for (std::uint32_t& monomial : row.columns) monomial = table.product(factor, monomial);
        return row;
    }

    MatrixRow<Element> weyl_multiple(const Polynomial& polynomial, MonomialId factor) {
        MonomialTable& table = ring_.table;
        const std::vector<Exponent> left(table[factor].begin(), table[factor].end());
        std::vector<Exponent> right;
        Polynomial sum;
        std::size_t term = 0;
        const WeylTermVisitor add = [&](std::span<const Exponent> monomial, const Integer& coefficient) {
            const MonomialId id = table.insert(monomial);
            term_of_.resize(table.size(), absent);
            if (term_of_[id] == absent) {
                term_of_[id] = static_cast<std::uint32_t>(sum.positions.size());
                sum.positions.push_back(id);
                sum.coefficients.push_back(ring_.field.zero());
            }
            ring_.field.add_multiple(sum.coefficients[term_of_[id]], polynomial.coefficients[term], coefficient);
        };
        for (; term < polynomial.positions.size(); ++term) {
            right.assign(table[polynomial.positions[term]].begin(), table[polynomial.positions[term]].end());
            for_each_weyl_term(left, right, ring_.weyl_pairs, table.order(), add);
        }
        MatrixRow<Element> row;
        std::vector<Element>& coefficients = own_coefficients_.emplace_back();
        for (std::size_t k = 0; k < sum.positions.size(); ++k) {
            term_of_[sum.positions[k]] = absent;
            if (Field::is_zero(sum.coefficients[k])) continue;
            row.columns.push_back(sum.positions[k]);
            coefficients.push_back(std::move(sum.coefficients[k]));
        }
        row.coefficients = coefficients;
        return row;
    }

    // From the numbers of the table to columns, which are numbered as they first appear.
    MatrixRow<Element> enter(MatrixRow<Element> row) {
        check_interrupt();
        entries_ += row.columns.size();
        require_result_size(32.0 * static_cast<double>(entries_), "a matrix of the computation");
        column_of_.resize(ring_.table.size(), absent);
        for (std::uint32_t& position : row.columns) {
            if (column_of_[position] == absent) {
                column_of_[position] = static_cast<std::uint32_t>(monomials_.size());
                monomials_.push_back(position);
            }
            position = column_of_[position];
        }
        matrix_.pivots.resize(monomials_.size());
        return row;
    }

    void sort_columns() {
        std::ranges::sort(monomials_, [&](MonomialId a, MonomialId b) { return ring_.table.less(b, a); });
        std::vector<std::uint32_t> moved_to(monomials_.size());
        std::vector<MatrixRow<Element>> pivots;
        for (const MonomialId monomial : monomials_) {
            moved_to[column_of_[monomial]] = static_cast<std::uint32_t>(pivots.size());
            pivots.push_back(std::move(matrix_.pivots[column_of_[monomial]]));
        }
        matrix_.pivots = std::move(pivots);
        for (auto* rows : {&matrix_.pivots, &matrix_.rows})
            for (MatrixRow<Element>& row : *rows)
                for (std::uint32_t& column : row.columns) column = moved_to[column];
    }

    PolynomialRing<Field>& ring_;
    ReductionMatrix<Element> matrix_;
    std::vector<MonomialId> monomials_;
    // By the number of a monomial: its column, and its place in the product that is being summed.
    std::vector<std::uint32_t> column_of_;
    std::vector<std::uint32_t> term_of_;
    std::deque<std::vector<Element>> own_coefficients_;
    std::size_t entries_ = 0;
};

// The remainders of the polynomials, in their order; in characteristic 0, each up to a factor.
template <typename Field, typename Element = typename Field::Element>
std::vector<SparseRow<Element>> reduce_all(PolynomialRing<Field>& ring, std::span<const SparseRow<Element>> polynomials,
                                           const std::vector<SparseRow<Element>>& basis, Heads heads) {
    MacaulayMatrix<Field> builder(ring);
    for (const SparseRow<Element>& polynomial : polynomials) builder.add_row(polynomial);
    std::vector<const SparseRow<Element>*> reducers;
    reducers.reserve(basis.size());
    for (const SparseRow<Element>& element : basis) reducers.push_back(&element);
    std::vector<SparseRow<Element>> remainders = ring.field.remainders(builder.finish(reducers), heads);
    for (SparseRow<Element>& remainder : remainders) remainder = builder.to_polynomial(std::move(remainder));
    return remainders;
}

}  // namespace residua
