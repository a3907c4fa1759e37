// Determinants, inverses, linear systems and elementary operations on matrices.
#include <algorithm>
#include <numeric>

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/linear_algebra.hpp"
#include "asir-compat/value/modular.hpp"
#include "asir-compat/value/modular_polynomial.hpp"

namespace residua::asir {
namespace {

const Matrix& square_matrix(const Call& call) {
    const Matrix& matrix = call.matrix(0);
    call.require(0, matrix.rows() == matrix.columns(), "a square matrix");
    return matrix;
}

// Of an array of polynomials.
Value entries_modulo(const Call& call, const Value& array) {
    return map_items(array, [&](const Value& entry) {
        call.require(0, entry.is_polynomial(), "an array of polynomials");
        return lifted(to_modular(entry, call[1]));
    });
}

// A determinant is a polynomial over Z in the entries, so reduction may come before and after it.
Value det(const Call& call) {
    const Matrix& matrix = square_matrix(call);
    if (call.size() == 1 || call[1].is_zero()) return determinant(matrix);
    return determinant(entries_modulo(call, call[0]).as<Matrix>()) % call[1];
}

Value invmat(const Call& call) {
    const Matrix& matrix = square_matrix(call);
    if (call.size() == 1) {
        const auto [numerator, denominator] = scaled_inverse(matrix);
        return make_list({numerator, denominator});
    }
    const auto [numerator, denominator] = scaled_inverse(entries_modulo(call, call[0]).as<Matrix>());
    call.require(0, !(denominator % call[1]).is_zero(), "invertible modulo the prime");
    return make_list({entries_modulo(call, numerator), denominator % call[1]});
}

Value index_vector(const std::vector<std::size_t>& indices) {
    return make_vector(std::vector<Value>(indices.begin(), indices.end()));
}

// The part of an echelon form outside its pivot columns, and the indices of those other columns.
std::pair<Value, Value> free_part(const EchelonForm& form) {
    const Matrix& rows = form.rows.numerator.as<Matrix>();
    const std::vector<std::size_t> columns = form.free_columns();
    return {
        make_matrix(rows.rows(), columns.size(), [&](std::size_t i, std::size_t j) { return rows.at(i, columns[j]); }),
        index_vector(columns)};
}

Value generic_gauss_elim(const Call& call) {
    const EchelonForm form = rational_echelon_form(call.matrix(0));
    const auto [entries, columns] = free_part(form);
    return make_list({entries, form.rows.denominator, index_vector(form.pivot_columns), columns});
}

Value generic_gauss_elim_mod(const Call& call) {
    const EchelonForm form = modular_echelon_form(call.matrix(0), call[1]);
    if (call.flag("asis")) return form.rows.numerator;
    const auto [entries, columns] = free_part(form);
    return make_list({entries, index_vector(form.pivot_columns), columns, index_vector(form.source_rows)});
}

Value leqm(const Call& call) {
    const EchelonForm form = modular_echelon_form(call.matrix(0), call[1]);
    const Matrix& rows = form.rows.numerator.as<Matrix>();
    if (rows.rows() + 1 != rows.columns() || (rows.rows() > 0 && form.pivot_columns.back() == rows.rows())) return {};
    std::vector<Value> solution;
    for (std::size_t i = 0; i < rows.rows(); ++i) solution.push_back(least_residue(-rows.at(i, rows.rows()), call[1]));
    return make_vector(std::move(solution));
}

// The reduced form of [B I] is [I B^-1].
Value geninvm_swap(const Call& call) {
    const Matrix& matrix = call.matrix(0);
    const std::size_t size = matrix.columns();
    const std::vector<std::size_t> chosen = modular_echelon_form(matrix, call[1]).source_rows;
    if (chosen.size() < size) return {};
    const Value augmented = make_matrix(size, 2 * size, [&](std::size_t i, std::size_t j) {
        return j < size ? matrix.at(chosen[i], j) : Value(j - size == i ? 1 : 0);
    });
    std::vector<std::size_t> rows(matrix.rows());
    std::iota(rows.begin(), rows.end(), 0);
    for (std::size_t i = 0; i < size; ++i) std::swap(rows[i], *std::ranges::find(rows, chosen[i]));
    return make_list({free_part(modular_echelon_form(augmented.as<Matrix>(), call[1])).first, index_vector(rows)});
}

Value remainder_of_entries(const Call& call) { return entries_modulo(call, call[0]); }

Value mul_mat_vect_int(const Call& call) {
    call.require(1, call.matrix(0).columns() == call.vector(1).items().size(),
                 "a vector with an entry for each column");
    return call[0] * call[1];
}

enum class Line : std::uint8_t { row, column };

// The row or column of the matrix that argument i numbers.
template <Line Direction>
std::vector<Value*> line_at(const Call& call, std::size_t i) {
    const Matrix& matrix = call.matrix(0);
    constexpr bool is_row = Direction == Line::row;
    const std::size_t index = call.count(i);
    call.require(i, index < (is_row ? matrix.rows() : matrix.columns()),
                 is_row ? "the index of a row" : "the index of a column");
    std::vector<Value*> entries(is_row ? matrix.columns() : matrix.rows());
    for (std::size_t k = 0; k < entries.size(); ++k) entries[k] = is_row ? &matrix.at(index, k) : &matrix.at(k, index);
    return entries;
}

template <Line Direction>
Value exchange_lines(const Call& call) {
    const std::vector<Value*> first = line_at<Direction>(call, 1);
    const std::vector<Value*> second = line_at<Direction>(call, 2);
    for (std::size_t k = 0; k < first.size(); ++k) std::swap(*first[k], *second[k]);
    return call[0];
}

template <Line Direction>
Value scale_line(const Call& call) {
    for (Value* entry : line_at<Direction>(call, 1)) *entry *= call[2];
    return call[0];
}

template <Line Direction>
Value add_line(const Call& call) {
    const std::vector<Value*> target = line_at<Direction>(call, 1);
    const std::vector<Value*> source = line_at<Direction>(call, 2);
    for (std::size_t k = 0; k < target.size(); ++k) *target[k] += *source[k] * call[3];
    return call[0];
}

Value mat_col(const Call& call) {
    std::vector<Value> column;
    for (const Value* entry : line_at<Line::column>(call, 1)) column.push_back(*entry);
    return make_vector(std::move(column));
}

const BuiltinGroup matrix_algebra{
    "Matrix algebra",
    Standing::reserved,
    {
        {"det(M[,Prime])",
         "The determinant, or its remainder modulo the prime.",
         {"det(newmat(2,2,[[x,1],[y,x]]));", "x^2-y"},
         det},
        {"nd_det(M[,Prime])", "The same as det.", {"nd_det(newmat(2,2,[[1,2],[3,4]]),7);", "5"}, det},
        {"invmat(M[,Prime])",
         "[N,D], where N/D is the inverse of M and D is its determinant up to the sign.",
         {"invmat(newmat(2,2,[[1,2],[3,4]]));", "[[ 4 -2 ]\n[ -3 1 ],-2]"},
         invmat},
        {"generic_gauss_elim(M)",
         "[N,D,Pivots,Others] for the reduced echelon form over Q: the indices of its pivot columns and of the others, "
         "whose entries are N/D.",
         {"generic_gauss_elim(newmat(1,2,[[2,3]]));", "[[ 3 ],2,[ 0 ],[ 1 ]]"},
         generic_gauss_elim},
        {"generic_gauss_elim_mod(M,Prime)",
         "[N,Pivots,Others,Rows]: the same modulo a prime, with the rows of M that gave the pivots. |asis=1 gives the "
         "non-zero rows of the form itself.",
         {"generic_gauss_elim_mod(newmat(1,2,[[2,3]]),7);", "[[ 5 ],[ 0 ],[ 1 ],[ 0 ]]"},
         generic_gauss_elim_mod},
        {"indep_rows_mod(M,Prime)",
         "The indices of a largest set of rows that are independent modulo the prime.",
         {"indep_rows_mod(newmat(2,2,[[7,0],[1,2]]),7);", "[ 1 ]"},
         [](const Call& call) { return index_vector(modular_echelon_form(call.matrix(0), call[1]).source_rows); }},
        {"leqm(M,Prime)",
         "The vector X with A*X+B=0 modulo the prime, where B is the last column of M and A the rest; 0 unless there "
         "is exactly one.",
         {"leqm(newmat(1,2,[[2,1]]),7);", "[ 3 ]"},
         leqm},
        {"remainder(A,M)",
         "The polynomial, vector or matrix A with its numbers reduced modulo M.",
         {"remainder(newvect(2,[9,-1]),7);", "[ 2 6 ]"},
         remainder_of_entries},
        {"sremainder(A,M)",
         "The same as remainder.",
         {"sremainder(newvect(2,[9,-1]),7);", "[ 2 6 ]"},
         remainder_of_entries},
        {"geninvm_swap(M,Prime)",
         "[N,Rows]: a permutation of the row indices, whose first ones select an invertible square part of M, and the "
         "inverse of that part modulo the prime; 0 if the columns are dependent.",
         {"geninvm_swap(newmat(2,1,[[7],[2]]),7);", "[[ 4 ],[ 1 0 ]]"},
         geninvm_swap},
        {"mul_mat_vect_int(M,V)",
         "M*V, for a matrix and a vector.",
         {"mul_mat_vect_int(newmat(1,2,[[2,-3]]),newvect(2,[4,5]));", "[ -7 ]"},
         mul_mat_vect_int},
        {"mat_col(M,J)",
         "A copy of column J, as a vector.",
         {"mat_col(newmat(2,2,[[1,2],[3,4]]),1);", "[ 2 4 ]"},
         mat_col},
        {"mat_swap_row_destructive(M,I,J)",
         "The same as rowx.",
         {"mat_swap_row_destructive(newmat(2,1,[[1],[2]]),0,1);", "[ 2 ]\n[ 1 ]"},
         exchange_lines<Line::row>},
        {"mat_swap_col_destructive(M,I,J)",
         "The same as colx.",
         {"mat_swap_col_destructive(newmat(1,2,[[1,2]]),0,1);", "[ 2 1 ]"},
         exchange_lines<Line::column>},
        {"rowx(M,I,J)",
         "Exchanges two rows in place, and gives M.",
         {"rowx(newmat(2,1,[[1],[2]]),0,1);", "[ 2 ]\n[ 1 ]"},
         exchange_lines<Line::row>},
        {"rowm(M,I,C)",
         "Multiplies row I by C in place, and gives M.",
         {"rowm(newmat(1,2,[[1,2]]),0,x);", "[ x 2*x ]"},
         scale_line<Line::row>},
        {"rowa(M,I,J,C)",
         "Adds C times row J to row I in place, and gives M.",
         {"rowa(newmat(2,1,[[1],[2]]),0,1,x);", "[ 2*x+1 ]\n[ 2 ]"},
         add_line<Line::row>},
        {"colx(M,I,J)",
         "Exchanges two columns in place, and gives M.",
         {"colx(newmat(1,2,[[1,2]]),0,1);", "[ 2 1 ]"},
         exchange_lines<Line::column>},
        {"colm(M,J,C)",
         "Multiplies column J by C in place, and gives M.",
         {"colm(newmat(1,2,[[1,2]]),1,x);", "[ 1 2*x ]"},
         scale_line<Line::column>},
        {"cola(M,I,J,C)",
         "Adds C times column J to column I in place, and gives M.",
         {"cola(newmat(1,2,[[1,2]]),0,1,x);", "[ 2*x+1 2 ]"},
         add_line<Line::column>},
    }};

}  // namespace
}  // namespace residua::asir
