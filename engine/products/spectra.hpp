// An integer is a polynomial in 2^64. Sums of products of these polynomials are formed point by point modulo three
// primes. Their coefficients stay below 2^148 in magnitude, a quarter of the primes' product, so the residues determine
// them. This is the data that the vector units work on; each keeps a residue in a word, in a form of its own.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "engine/products/kernels.hpp"

namespace residua::products {

using Word = std::uint64_t;

// Just below 2^50, and 1 modulo 2^21.
inline constexpr std::array<Word, 3> fourier_primes{0x3fffffc600001, 0x3fffffb800001, 0x3fffffac00001};
inline constexpr std::size_t prime_count = fourier_primes.size();
// Lengths and truncations are multiples of this.
inline constexpr std::size_t fourier_granule = 16;

// A constant factor modulo p with its quotient by p, which replaces a division (Shoup).
struct Multiplier {
    Word value;
    Word quotient;
};

// Node k of the transform's tree splits x^(2m) - w_k^2 into x^m - w_k and x^m + w_k, the nodes 2k and 2k + 1.
struct Twiddles {
    std::vector<Word> values;
    std::vector<Word> quotients;
};

// Garner's form of a number with the residues x_i is v0 + v1 p0 + v2 p0 p1, where
// v_i = (x_i - v0 - ... ) / (p0 ... p_(i-1)).
struct GarnerConstants {
    // These also undo the scale that the transforms leave.
    std::vector<Multiplier> of_residue;
    // Of v0 modulo p1; then of v1 and v0 modulo p2.
    std::vector<Multiplier> of_digit;
};

// For every length up to some power of 2.
struct FourierTables {
    std::array<Twiddles, prime_count> forward;
    std::array<Twiddles, prime_count> inverse;
    // By the logarithm of the length.
    std::vector<GarnerConstants> garner;
};

// The values of all operands and then of all sums: a row of `count` points for each prime.
struct Spectra {
    Word* row(std::size_t index, std::size_t prime) const { return data + index * stride + prime * count; }

    std::size_t count;
    std::size_t length;
    std::size_t stride;
    const FourierTables& tables;
    Word* data;
};

struct FourierKernels {
    Multiplier (*multiplier)(Word factor, Word prime);
    // A product of points comes out divided by this power of 2.
    int radix_bits;
    // `work` has room for the length, here, and for the length at each prime, in recover_sum.
    void (*transform_operand)(const Magnitude& value, const Spectra& spectra, std::size_t index, Word* work);
    // All sums at one granule of points, whose operands then stay in the first cache.
    void (*multiply_granule)(const Job& job, const Spectra& spectra, std::size_t first_point);
    // Writes limbs + 1 limbs in two's complement.
    void (*recover_sum)(const Spectra& spectra, std::size_t index, Word* work, mp_limb_t* out, std::size_t limbs);
};

const FourierKernels& avx2_fourier();
const FourierKernels& ifma_fourier();

}  // namespace residua::products
