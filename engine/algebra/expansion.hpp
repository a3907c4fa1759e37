// A polynomial near the roots of f, as a list of terms of deg f integers each, and linear maps on such lists.
//
// The terms are either its digits in radix f or its Taylor coefficients at a root. To keep them integral the caller
// scales the polynomial by lead_scale(f, its degree + deg f - 1), which also covers the products below.
#pragma once

#include "engine/algebra/zpoly.hpp"

namespace residua {

enum class Expansion { digits, taylor };

// The first `count` terms, one after the other.
Integers expand(Expansion kind, const ZPoly& a, const ZPoly& f, std::int64_t count);

// Square matrices M_0, M_1, ...: the map that takes the terms y_n to the sums of M_j y_(n-j).
class Blocks {
public:
    Blocks() = default;
    // Each column runs through all the matrices.
    explicit Blocks(std::vector<Integers> columns) : columns_(std::move(columns)), size_(std::ssize(columns_)) {}

    std::int64_t size() const noexcept { return size_; }
    std::int64_t count() const noexcept { return std::ssize(columns_.front()) / size_; }
    const Integer& at(std::int64_t block, std::int64_t row, std::int64_t column) const noexcept {
        return columns_[column][block * size_ + row];
    }

private:
    std::vector<Integers> columns_;
    std::int64_t size_ = 0;
};

// Multiplication by the polynomial with these terms.
Blocks multiplication_by(Expansion kind, Integers terms, const ZPoly& f);

// The equations sum of ((n - j) slope_j + intercept_j) y_(n-j) = 0. Both have the same count, and intercept_0 is 0.
struct BlockEquation {
    Blocks slope;
    Blocks intercept;
};

// What a u' + e u = 0 says of the digits of u, up to `count` matrices: slope is B -> B a f', intercept is
// B -> (B' a + B e) f, both times `scale`. Column c belongs to the B that is the quotient of `basis` by x^(deg f - c).
BlockEquation digit_equation(const ZPoly& a, const ZPoly& e, const ZPoly& f, const ZPoly& basis, const Integer& scale,
                             std::int64_t count);

}  // namespace residua
