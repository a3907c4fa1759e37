#include "asir-compat/value/linear_algebra.hpp"

#include <flint/fmpz_mat.h>
#include <flint/nmod_vec.h>

#include <algorithm>
#include <numeric>

#include "asir-compat/value/algebraic.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/flat_ring.hpp"
#include "asir-compat/value/modular.hpp"
#include "asir-compat/value/modular_polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/algebra/integer_matrix.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir {
namespace {

template <typename Entry>
using Rows = std::vector<std::vector<Entry>>;

template <typename Predicate>
bool all_entries(const Matrix& matrix, Predicate holds) {
    for (std::size_t i = 0; i < matrix.rows(); ++i)
        for (const Value& entry : matrix.row(i).as<Vector>().items()) {
            if (!entry.is_scalar())
                throw DomainError("the entries must be polynomials or rational functions, unlike " + describe(entry));
            if (!holds(entry)) return false;
        }
    return true;
}

bool is_rational(const Matrix& matrix) {
    return all_entries(matrix, [](const Value& entry) { return entry.is_rational(); });
}

bool is_over_q(const Value& entry) { return entry.is_polynomial() && has_rational_coefficients(entry); }

// Where division is exact, or at least leaves a plain number. Algebraic numbers would pile up unreduced.
bool allows_division(const Matrix& matrix) {
    return all_entries(matrix, is_over_q) || all_entries(matrix, [](const Value& entry) {
               return entry.is_number() && entry.get_if<Algebraic>() == nullptr;
           });
}

Rows<Value> rows_of(const Matrix& matrix) {
    Rows<Value> rows;
    for (std::size_t i = 0; i < matrix.rows(); ++i) rows.push_back(container_items(matrix.row(i)));
    return rows;
}

// Each row times the common denominator of its entries; `scale` gets the product of those.
IntegerMatrix integral_rows(const Matrix& matrix, Integer& scale) {
    IntegerMatrix result(matrix.rows(), matrix.columns());
    scale = Integer(1);
    for (std::size_t i = 0; i < matrix.rows(); ++i) {
        Integer common(1);
        for (const Value& entry : matrix.row(i).as<Vector>().items())
            common = lcm(common, RationalView(entry)->denominator());
        for (std::size_t j = 0; j < matrix.columns(); ++j)
            fmpz_set(result.at(i, j), (*RationalView(matrix.at(i, j)) * Rational(common)).numerator().raw());
        scale *= common;
    }
    return result;
}

std::size_t pivot_cost(const Value& entry) { return monomial_count(entry); }
std::size_t pivot_cost(const Multivariate& entry) { return entry.size(); }

// Bareiss's elimination, in which each entry is a minor of the input, so that the division by the previous pivot is
// exact. The last pivot is the determinant, times the sign returned; 0 is returned for a singular matrix.
// `clear_above` leaves the pivot times the inverse of the square part, times the columns beyond it, in those columns.
template <typename Entry>
int eliminate(Rows<Entry>& rows, bool clear_above) {
    int sign = 1;
    for (std::size_t k = 0; k < rows.size(); ++k) {
        std::size_t best = k;
        for (std::size_t i = k + 1; i < rows.size(); ++i)
            if (!rows[i][k].is_zero() &&
                (rows[best][k].is_zero() || pivot_cost(rows[i][k]) < pivot_cost(rows[best][k])))
                best = i;
        if (rows[best][k].is_zero()) return 0;
        if (best != k) sign = -sign;
        std::swap(rows[k], rows[best]);
        for (std::size_t i = clear_above ? 0 : k + 1; i < rows.size(); ++i)
            for (std::size_t j = k + 1; i != k && j < rows[i].size(); ++j) {
                check_interrupt();
                Entry minor = rows[k][k] * rows[i][j] - rows[i][k] * rows[k][j];
                rows[i][j] = k == 0 ? std::move(minor) : *exact_quotient(minor, rows[k - 1][k - 1]);
            }
    }
    return sign;
}

// Stays with the engine's polynomials throughout, which saves two conversions in each step.
Value polynomial_determinant(const Matrix& matrix) {
    Rows<Value> values = rows_of(matrix);
    const FlatRing ring({make_list(values, [](const std::vector<Value>& row) { return make_list(row); })});
    Rows<Multivariate> rows;
    Rational scale(1);
    for (const std::vector<Value>& row : values) {
        Rational content;
        for (const Value& entry : row) content = gcd(content, numeric_content(entry));
        if (content.is_zero()) return {};
        rows.emplace_back();
        for (const Value& entry : row) rows.back().push_back(ring.flatten(entry / to_value(content)).integral);
        scale = scale * content;
    }
    const int sign = eliminate(rows, false);
    return sign == 0 ? Value() : ring.to_value(rows.back().back(), scale * Rational(sign));
}

}  // namespace

// Berkowitz's algorithm, which needs no division and O(n^4) products. With A the leading block, R and C the row and
// column that border it and a the corner, the next polynomial is the last one times t - a - sum R A^k C / t^(k+1).
std::vector<Value> characteristic_coefficients(const Matrix& matrix) {
    all_entries(matrix, [](const Value&) { return true; });
    std::vector<Value> coefficients{Value(1)};
    for (std::size_t size = 0; size < matrix.rows(); ++size) {
        std::vector<Value> series{Value(1), -matrix.at(size, size)};
        std::vector<Value> column;
        for (std::size_t i = 0; i < size; ++i) column.push_back(matrix.at(i, size));
        for (std::size_t k = 0; k < size; ++k) {
            check_interrupt();
            std::vector<Value> product(size + 1);
            for (std::size_t i = k + 1 < size ? 0 : size; i <= size; ++i)
                for (std::size_t j = 0; j < size; ++j) product[i] = cancelled(product[i] + matrix.at(i, j) * column[j]);
            series.push_back(-product.back());
            column = std::move(product);
        }
        std::vector<Value> next(size + 2);
        for (std::size_t i = 0; i <= size; ++i)
            for (std::size_t j = 0; i + j < next.size(); ++j)
                next[i + j] = cancelled(next[i + j] + coefficients[i] * series[j]);
        coefficients = std::move(next);
    }
    return coefficients;
}

Value determinant(const Matrix& matrix) {
    if (is_rational(matrix)) {
        Integer scale;
        Integer result;
        fmpz_mat_det(result.raw(), integral_rows(matrix, scale).raw());
        return to_value(Rational(result, scale));
    }
    if (all_entries(matrix, is_over_q)) return polynomial_determinant(matrix);
    if (!allows_division(matrix))
        return characteristic_coefficients(matrix).back() * Value(matrix.rows() % 2 == 0 ? 1 : -1);
    Rows<Value> rows = rows_of(matrix);
    const int sign = eliminate(rows, false);
    return rows.back().back() * Value(sign);
}

// By the Cayley-Hamilton theorem: M (M^(n-1) + c1 M^(n-2) + ... + c(n-1)) = -cn.
ScaledMatrix adjugate(const Matrix& matrix) {
    const std::size_t size = matrix.rows();
    const std::vector<Value> coefficients = characteristic_coefficients(matrix);
    const Value copy = make_matrix(size, size, [&](std::size_t i, std::size_t j) { return matrix.at(i, j); });
    const Value identity = power(copy, Value());
    Value horner = identity;
    for (std::size_t k = 1; k < size; ++k) horner = map_items(copy * horner + coefficients[k] * identity, cancelled);
    if (size % 2 == 0) return {-horner, coefficients.back()};
    return {horner, -coefficients.back()};
}

ScaledMatrix scaled_inverse(const Matrix& matrix) {
    const std::size_t size = matrix.rows();
    if (size == 0) return {make_matrix(0, 0), Value(1)};
    ScaledMatrix result;
    if (allows_division(matrix)) {
        Rows<Value> rows = rows_of(matrix);
        for (std::size_t i = 0; i < size; ++i) {
            rows[i].resize(2 * size);
            rows[i][size + i] = Value(1);
        }
        if (eliminate(rows, true) != 0)
            result = {make_matrix(size, size, [&](std::size_t i, std::size_t j) { return rows[i][size + j]; }),
                      rows.back()[size - 1]};
    } else {
        result = adjugate(matrix);
    }
    if (simplified(result.denominator).is_zero()) throw DomainError("the matrix is singular");
    return result;
}

std::vector<std::size_t> EchelonForm::free_columns() const {
    std::vector<std::size_t> columns;
    for (std::size_t j = 0; j < rows.numerator.as<Matrix>().columns(); ++j)
        if (!std::ranges::binary_search(pivot_columns, j)) columns.push_back(j);
    return columns;
}

EchelonForm rational_echelon_form(const Matrix& matrix) {
    if (!is_rational(matrix)) throw DomainError("the entries must be rational numbers");
    Integer denominator;
    IntegerMatrix rows = integral_rows(matrix, denominator);
    IntegerMatrix reduced(matrix.rows(), matrix.columns());
    const auto rank = static_cast<std::size_t>(fmpz_mat_rref(reduced.raw(), denominator.raw(), rows.raw()));
    EchelonForm form;
    for (std::size_t j = 0; form.pivot_columns.size() < rank; ++j)
        if (fmpz_is_zero(reduced.at(form.pivot_columns.size(), j)) == 0) form.pivot_columns.push_back(j);
    form.rows = {
        make_matrix(rank, matrix.columns(),
                    [&](std::size_t i, std::size_t j) { return to_value(Integer::copy_of(reduced.at(i, j))); }),
        rank == 0 ? Value(1) : to_value(denominator)};
    return form;
}

// By hand, because FLINT's reduction does not tell where its rows came from.
EchelonForm modular_echelon_form(const Matrix& matrix, const Value& prime) {
    nmod_t field;
    nmod_init(&field, word_prime(prime));
    Rows<ulong> rows(matrix.rows());
    for (std::size_t i = 0; i < rows.size(); ++i)
        for (const Value& entry : matrix.row(i).as<Vector>().items())
            rows[i].push_back(fmpz_get_ui(to_integer(least_residue(entry, prime)).raw()));
    EchelonForm form;
    form.source_rows.resize(rows.size());
    std::iota(form.source_rows.begin(), form.source_rows.end(), 0);
    std::size_t rank = 0;
    for (std::size_t j = 0; j < matrix.columns(); ++j) {
        check_interrupt();
        std::size_t found = rank;
        while (found < rows.size() && rows[found][j] == 0) ++found;
        if (found == rows.size()) continue;
        std::swap(rows[rank], rows[found]);
        std::swap(form.source_rows[rank], form.source_rows[found]);
        ulong* pivot = &rows[rank][j];
        const auto length = static_cast<slong>(matrix.columns() - j);
        _nmod_vec_scalar_mul_nmod(pivot, pivot, length, n_invmod(*pivot, field.n), field);
        for (std::size_t i = 0; i < rows.size(); ++i)
            if (i != rank && rows[i][j] != 0)
                _nmod_vec_scalar_addmul_nmod(&rows[i][j], pivot, length, field.n - rows[i][j], field);
        form.pivot_columns.push_back(j);
        ++rank;
    }
    form.source_rows.resize(rank);
    form.rows = {make_matrix(rank, matrix.columns(), [&](std::size_t i, std::size_t j) { return Value(rows[i][j]); }),
                 Value(1)};
    return form;
}

}  // namespace residua::asir
