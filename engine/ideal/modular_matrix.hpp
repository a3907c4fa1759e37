#pragma once

#include <flint/nmod_mat.h>

#include <cstddef>

namespace residua {

// A dense matrix modulo a word-size prime, at first of zeros.
class ModularMatrix {
public:
    ModularMatrix(std::size_t rows, std::size_t columns, mp_limb_t prime) {
        nmod_mat_init(&matrix_, static_cast<slong>(rows), static_cast<slong>(columns), prime);
    }
    ModularMatrix(const ModularMatrix&) = delete;
    ModularMatrix& operator=(const ModularMatrix&) = delete;
    ~ModularMatrix() { nmod_mat_clear(&matrix_); }

    mp_limb_t& at(std::size_t row, std::size_t column) { return nmod_mat_entry(&matrix_, row, column); }
    nmod_mat_struct* raw() noexcept { return &matrix_; }

private:
    nmod_mat_struct matrix_{};
};

}  // namespace residua
