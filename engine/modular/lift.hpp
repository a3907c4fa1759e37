// From images modulo many primes back to integers.
#pragma once

#include <functional>
#include <string_view>

#include "engine/modular/kernels.hpp"

namespace residua::modular {

// The fastest kernels for integers of `bits` bits, when the primes must avoid about `divisors` word-size numbers.
const Kernels& choose_kernels(double bits, double divisors);

// How many batches of primes determine integers of magnitude at most 2^bits.
double batch_count(const Kernels& kernels, double bits);
// The cost of lift() for `count` integers, without that of their images.
double lift_nanoseconds(const Kernels& kernels, double bits, double count);

struct Lifting {
    const Kernels& kernels;
    // A proved bound: no integer exceeds 2^bits in magnitude.
    double bits;
    double nanoseconds_per_batch;
    std::string_view label;
};

// The integers with these images. Batches run on several threads, and one that gives no images is replaced.
Integers lift(const Lifting& lifting, const std::function<Images(const PrimeBatch&)>& images_of);

}  // namespace residua::modular
