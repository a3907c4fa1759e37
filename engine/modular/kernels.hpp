// Computations modulo sixteen primes at once, one in each vector lane. They are written once over a small arithmetic
// (field.hpp) and compiled for each vector unit.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <optional>

#include "engine/algebra/expansion.hpp"
#include "engine/products/magnitude.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::modular {

inline constexpr std::size_t lane_count = 16;
using Words = std::array<std::uint64_t, lane_count>;

struct PrimeBatch {
    Words primes;
    // Montgomery's constants: each prime's inverse modulo 2^64, and the square of the radix modulo the prime.
    Words inverses;
    Words radix_squares;
    Integer product;
    // The product over each prime, and its inverse modulo that prime.
    Integers cofactors;
    Words cofactor_inverses;
};

// Integers modulo a batch of primes. None if a prime of the batch divides something that had to be inverted.
using Images = std::optional<std::vector<Words>>;

// The residues of h / (f^order g) at f, in the notation of engine/residue/pole.hpp. The order is at least 2.
struct HermiteProblem {
    const ZPoly& f;
    const ZPoly& a;
    std::int64_t order;
    // Each of degree below denominator_degree - 1.
    std::span<const ZPoly> numerators;
    Integer denominator_degree;
    // p and p' - q.
    const ZPoly& radical;
    ZPoly twist;
    // On Horner's basis: B -> B a f', and B -> B' a + B (a' - b), both times lc(f)^step_lead_power.
    BlockEquation step;
    std::uint64_t step_lead_power;
    std::uint64_t result_lead_power;
};

struct Kernels {
    int prime_bits;
    int radix_bits;
    // For the cost models: of one product added to a sum, in all lanes.
    double nanoseconds_per_product;

    // The coefficients of the t of degree below deg f, and then the r, with t a = r modulo f and r = +-Res(f, a).
    Images (*adjugate)(const PrimeBatch& batch, const ZPoly& a, const ZPoly& f);
    // For each numerator, the coefficients of lc(f)^result_lead_power * residue * f'^(2 order) a^(order-1) g modulo f.
    Images (*residues)(const PrimeBatch& batch, const HermiteProblem& problem);
    // Divides the values by the product of all the other primes in `batches`.
    void (*weigh)(const PrimeBatch& batch, std::span<const PrimeBatch* const> batches, std::span<Words> values);
};

const Kernels& portable_kernels();
const Kernels& avx2_kernels();
const Kernels& ifma_kernels();

}  // namespace residua::modular
