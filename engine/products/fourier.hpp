// Truncated number-theoretic transforms (van der Hoeven) with lazy butterflies (Harvey), for AVX-512 IFMA.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace residua::products {

// Just below 2^50, and 1 modulo 2^21.
inline constexpr std::array<std::uint64_t, 3> fourier_primes{0x3fffffc600001, 0x3fffffb800001, 0x3fffffac00001};
// Lengths and truncations are multiples of this.
inline constexpr std::size_t fourier_granule = 16;

// A constant factor modulo p with its quotient value * 2^52 / p, which replaces a division (Shoup).
struct Multiplier {
    Multiplier(std::uint64_t factor, std::uint64_t prime);
    std::uint64_t value;
    std::uint64_t quotient;
};

// Node k of the transform's tree splits x^(2m) - w_k^2 into x^m - w_k and x^m + w_k, the nodes 2k and 2k + 1.
struct Twiddles {
    std::vector<std::uint64_t> values;
    std::vector<std::uint64_t> quotients;
};

class Fourier {
public:
    using ForEachPrime = std::array<Fourier, fourier_primes.size()>;
    // Tables for every length up to this power of 2. They are kept, and replaced when a longer one is needed.
    static std::shared_ptr<const ForEachPrime> tables(std::size_t length);

    // From `length` coefficients below 2p to the first `count` values, below 4p, in an order of their own.
    void forward(std::uint64_t* data, std::size_t length, std::size_t count) const;
    // From those values, below 2p, to `length` times the coefficients, below 2p, of a polynomial that has only `count`.
    void inverse(std::uint64_t* data, std::size_t length, std::size_t count) const;

private:
    Fourier(std::uint64_t prime, std::size_t length);

    std::uint64_t prime_;
    Twiddles forward_;
    Twiddles inverse_;
};

}  // namespace residua::products
