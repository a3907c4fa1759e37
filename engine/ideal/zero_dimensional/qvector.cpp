#include "engine/ideal/zero_dimensional/qvector.hpp"

#include <algorithm>

#include "engine/products/products.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::zero_dimensional {
namespace {

// Most denominators of one computation divide each other, and a division is cheaper than a gcd.
void include_in_lcm(Integer& multiple, const Integer& number) {
    if (!number.is_one() && fmpz_divisible(multiple.raw(), number.raw()) == 0) multiple = lcm(multiple, number);
}

void reduce(QVector& vector) {
    Integer common = abs(vector.denominator);
    for (const auto& entry : vector.entries) {
        if (common.is_one()) break;
        check_interrupt();
        fmpz_gcd(common.raw(), common.raw(), entry.numerator.raw());
    }
    if (vector.denominator.sign() < 0) common = -common;
    if (common.is_one()) return;
    for (auto& entry : vector.entries) fmpz_divexact(entry.numerator.raw(), entry.numerator.raw(), common.raw());
    vector.denominator = divide_exactly(vector.denominator, common);
}

}  // namespace

QVector QVector::from_dense(std::vector<Integer> numerators, Integer denominator) {
    QVector vector{.denominator = std::move(denominator)};
    for (std::size_t i = 0; i < numerators.size(); ++i)
        if (!numerators[i].is_zero()) vector.entries.push_back({i, std::move(numerators[i])});
    reduce(vector);
    return vector;
}

QVector QVector::from_coefficients(const QPoly& polynomial) {
    std::vector<Integer> numerators;
    for (std::int64_t k = 0; k <= polynomial.degree(); ++k)
        numerators.push_back(Integer::copy_of(polynomial.raw()->coeffs + k));
    return from_dense(std::move(numerators), polynomial.denominator());
}

const Integer* QVector::find(std::size_t index) const {
    const auto entry = std::ranges::lower_bound(entries, index, {}, &Entry::index);
    return entry != entries.end() && entry->index == index ? &entry->numerator : nullptr;
}

Rational QVector::operator[](std::size_t index) const {
    const Integer* numerator = find(index);
    return numerator != nullptr ? Rational(*numerator, denominator) : Rational();
}

QVector combine(const QVector& weights, const std::function<const QVector&(std::size_t)>& column) {
    std::vector<const QVector*> columns;
    Integer common(1);
    std::size_t length = 0;
    for (const auto& weight : weights.entries) {
        const QVector& used = *columns.emplace_back(&column(weight.index));
        include_in_lcm(common, used.denominator);
        length = std::max(length, used.length());
    }
    std::vector<Integer> sums(length);
    Integer factor;
    for (std::size_t k = 0; k < columns.size(); ++k) {
        check_interrupt();
        fmpz_divexact(factor.raw(), common.raw(), columns[k]->denominator.raw());
        factor *= weights.entries[k].numerator;
        for (const auto& [index, numerator] : columns[k]->entries) add_product(sums[index], factor, numerator);
    }
    return QVector::from_dense(std::move(sums), common * weights.denominator);
}

QVector operator*(const QMatrix& matrix, const QVector& vector) {
    return combine(vector, [&](std::size_t k) -> const QVector& { return matrix[k]; });
}

QVector operator+(const QVector& a, const QVector& b) {
    return combine(QVector::from_dense({Integer(1), Integer(1)}),
                   [&](std::size_t k) -> const QVector& { return k == 0 ? a : b; });
}

QVector operator*(const QVector& vector, const Rational& scalar) {
    return combine(QVector::from_dense({scalar.numerator()}, scalar.denominator()),
                   [&](std::size_t /*k*/) -> const QVector& { return vector; });
}

Rational dot(const QVector& a, const QVector& b) {
    check_interrupt();
    Integer sum;
    for (const auto& [index, numerator] : a.entries)
        if (const Integer* other = b.find(index)) add_product(sum, numerator, *other);
    return {sum, a.denominator * b.denominator};
}

QMatrix transpose(const QMatrix& matrix, std::size_t row_count) {
    QMatrix rows(row_count);
    for (const QVector& column : matrix)
        for (const auto& entry : column.entries) include_in_lcm(rows[entry.index].denominator, column.denominator);
    for (std::size_t k = 0; k < matrix.size(); ++k) {
        check_interrupt();
        for (const auto& [index, numerator] : matrix[k].entries) {
            QVector& row = rows[index];
            row.entries.push_back({k, numerator * divide_exactly(row.denominator, matrix[k].denominator)});
        }
    }
    for (QVector& row : rows) reduce(row);
    return rows;
}

}  // namespace residua::zero_dimensional
