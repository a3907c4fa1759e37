#include "engine/methods/undetermined_coefficients.hpp"

#include "engine/algebra/integer_matrix.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"

namespace residua {
namespace {

// The entries are about as many bits long as there are unknowns, so such a matrix takes about 1 GiB.
constexpr int most_unknowns = 2000;

// Leaves out the polynomials' denominators.
IntegerMatrix matrix_of(std::span<const QPoly> columns, std::size_t rows) {
    IntegerMatrix matrix(rows, columns.size());
    for (std::size_t k = 0; k < columns.size(); ++k)
        for (slong row = 0; row <= columns[k].degree(); ++row)
            fmpz_set(matrix.at(row, k), columns[k].raw()->coeffs + row);
    return matrix;
}

}  // namespace

void require_solvable_size(double unknowns) {
    if (unknowns > most_unknowns)
        throw LimitError("the linear system of this method is too large: it would have over " +
                         std::to_string(most_unknowns) + " unknowns");
}

std::vector<Rational> weights_in_basis(const QPolys& columns, const QPoly& target) {
    const std::size_t n = columns.size();
    IntegerMatrix solution(n, 1);
    Integer common;
    if (fmpz_mat_solve(solution.raw(), common.raw(), matrix_of(columns, n).raw(),
                       matrix_of(std::span(&target, 1), n).raw()) == 0)
        throw DomainError("the linear system is singular");
    common *= target.denominator();
    std::vector<Rational> weights;
    for (std::size_t k = 0; k < n; ++k) {
        check_interrupt();
        weights.emplace_back(Integer::copy_of(solution.at(k, 0)) * columns[k].denominator(), common);
    }
    return weights;
}

}  // namespace residua
