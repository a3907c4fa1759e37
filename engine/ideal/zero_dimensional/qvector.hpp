// Sparse vectors and matrices over Q. Their one operation is the linear combination.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "engine/algebra/qpoly.hpp"

namespace residua::zero_dimensional {

// Integers over one positive denominator, in lowest terms. Indices rise, and no entry is zero.
struct QVector {
    struct Entry {
        std::size_t index;
        Integer numerator;
        friend bool operator==(const Entry&, const Entry&) = default;
    };

    std::vector<Entry> entries;
    Integer denominator{1};

    static QVector unit(std::size_t index) { return {.entries = {{index, Integer(1)}}}; }
    // Zeros are left out and the fraction is reduced. The denominator must not be 0.
    static QVector from_dense(std::vector<Integer> numerators, Integer denominator = Integer(1));
    static QVector from_coefficients(const QPoly& polynomial);

    bool is_zero() const noexcept { return entries.empty(); }
    // One more than the last index in use.
    std::size_t length() const noexcept { return is_zero() ? 0 : entries.back().index + 1; }
    // Null for zero.
    const Integer* find(std::size_t index) const;
    Rational operator[](std::size_t index) const;

    friend bool operator==(const QVector&, const QVector&) = default;
};

// The columns.
using QMatrix = std::vector<QVector>;

// The sum of weights[k] * column(k). `column` is called once for each weight that is not zero, in rising order.
QVector combine(const QVector& weights, const std::function<const QVector&(std::size_t)>& column);
QVector operator*(const QMatrix& matrix, const QVector& vector);
QVector operator+(const QVector& a, const QVector& b);
QVector operator*(const QVector& vector, const Rational& scalar);
Rational dot(const QVector& a, const QVector& b);
QMatrix transpose(const QMatrix& matrix, std::size_t row_count);

}  // namespace residua::zero_dimensional
