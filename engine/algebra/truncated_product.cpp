#include "engine/algebra/truncated_product.hpp"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>

#include <algorithm>
#include <bit>

#include "engine/products/kernels.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/vector_unit.hpp"

namespace residua {
namespace {

using Coefficients = std::span<const Integer>;

// The products of blocks grow quadratically in number, and from here on FLINT's slower transform wins.
constexpr std::size_t most_blocks = 12;

Coefficients trimmed(Coefficients a, std::size_t length) {
    a = a.first(std::min(a.size(), length));
    while (!a.empty() && a.back().is_zero()) a = a.first(a.size() - 1);
    return a;
}

std::size_t longest_bits(Coefficients a) { return std::abs(_fmpz_vec_max_bits(a.front().raw(), std::ssize(a))); }

// The values at 2^slot_bits of the consecutive blocks of a.
Integers packed_blocks(Coefficients a, std::size_t block_length, std::size_t slot_bits) {
    Integers blocks;
    for (std::size_t start = 0; start < a.size(); start += block_length) {
        const Coefficients block = trimmed(a.subspan(start), block_length);
        // FLINT only reads the view.
        const fmpz_poly_struct view{const_cast<fmpz*>(a[start].raw()), std::ssize(block), std::ssize(block)};
        fmpz_poly_bit_pack(blocks.emplace_back().raw(), &view, slot_bits);
    }
    return blocks;
}

// Adds the signed digits of the number to the sums, as far as those go.
void add_unpacked(std::span<Integer> sums, const Integer& packed, std::size_t slot_bits) {
    if (packed.is_zero()) return;
    const mpz_srcptr number = COEFF_IS_MPZ(*packed.raw()) ? COEFF_TO_PTR(*packed.raw()) : nullptr;
    std::vector<mp_limb_t> limbs(sums.size() * slot_bits / FLINT_BITS + 2);
    if (number != nullptr)
        std::copy_n(mpz_limbs_read(number), std::min(mpz_size(number), limbs.size()), limbs.begin());
    else
        limbs.front() = std::abs(*packed.raw());
    ZPoly digits(sums.size());
    _fmpz_poly_bit_unpack(digits.front().raw(), std::ssize(digits), limbs.data(), slot_bits,
                          fmpz_sgn(packed.raw()) < 0 ? -1 : 0);
    for (std::size_t i = 0; i < sums.size(); ++i) {
        if (sums[i].is_zero())
            sums[i].swap(digits[i]);
        else
            sums[i] += digits[i];
    }
}

}  // namespace

ZPoly truncated_product(Coefficients a, Coefficients b, std::size_t length) {
    ZPoly result(length);
    a = trimmed(a, length);
    b = trimmed(b, length);
    if (a.size() < b.size()) std::swap(a, b);
    if (b.empty()) return result;
    length = std::min(length, a.size() + b.size() - 1);
    const std::size_t slot_bits = longest_bits(a) + longest_bits(b) + std::bit_width(b.size()) + 1;
    require_result_size(static_cast<double>(length) * static_cast<double>(slot_bits), "a product");
    const std::size_t block_length = (products::longest_transform / 2 - 1) * FLINT_BITS / slot_bits;
    if (vector_unit() == VectorUnit::portable || a.size() > most_blocks * block_length) {
        _fmpz_poly_mullow(result.front().raw(), a.front().raw(), std::ssize(a), b.front().raw(), std::ssize(b),
                          static_cast<slong>(length));
        return result;
    }
    const Integers left = packed_blocks(a, block_length, slot_bits);
    const Integers right = packed_blocks(b, block_length, slot_bits);
    for (std::size_t k = 0, start = 0; start < length; ++k, start += block_length) {
        Integer sum;
        for (std::size_t j = 0; j <= k && j < right.size(); ++j)
            if (k - j < left.size()) sum += product(left[k - j], right[j]);
        add_unpacked(std::span(result).subspan(start, std::min(length - start, 2 * block_length)), sum, slot_bits);
    }
    return result;
}

}  // namespace residua
