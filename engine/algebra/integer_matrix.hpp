#pragma once

#include <flint/fmpz_mat.h>

#include <utility>

namespace residua {

// A dense matrix over Z, at first of zeros.
class IntegerMatrix {
public:
    IntegerMatrix(std::size_t rows, std::size_t columns) {
        fmpz_mat_init(&matrix_, static_cast<slong>(rows), static_cast<slong>(columns));
    }
    IntegerMatrix(const IntegerMatrix& other) { fmpz_mat_init_set(&matrix_, &other.matrix_); }
    IntegerMatrix(IntegerMatrix&& other) noexcept : IntegerMatrix(0, 0) { std::swap(matrix_, other.matrix_); }
    IntegerMatrix& operator=(IntegerMatrix other) noexcept {
        std::swap(matrix_, other.matrix_);
        return *this;
    }
    ~IntegerMatrix() { fmpz_mat_clear(&matrix_); }

    std::size_t rows() const noexcept { return static_cast<std::size_t>(matrix_.r); }
    std::size_t columns() const noexcept { return static_cast<std::size_t>(matrix_.c); }
    fmpz* at(std::size_t i, std::size_t j) const noexcept {
        return fmpz_mat_entry(&matrix_, static_cast<slong>(i), static_cast<slong>(j));
    }

    fmpz_mat_struct* raw() noexcept { return &matrix_; }
    const fmpz_mat_struct* raw() const noexcept { return &matrix_; }

private:
    fmpz_mat_struct matrix_{};
};

}  // namespace residua
