// Many steps of a recurrence whose matrix is linear in the index, by binary splitting.
#pragma once

#include "engine/products/products.hpp"

namespace residua {

// Step k takes A to (k slope + intercept) A / (k divisor). The matrices are square and stored by rows.
struct LinearStep {
    std::size_t size;
    Integers slope;
    Integers intercept;
    Integer divisor;
};

// Starts from A = addends[0] and takes the steps k = count, ..., 1, adding addends[i], if there is one, after i of
// them. Returns the last A times count! divisor^count. The addends are matrices of one shape, with step.size rows.
Integers apply_steps(const LinearStep& step, std::int64_t count, std::span<const Integers> addends);

// The cost of that, for entries of `step_bits` bits in a step's matrix.
double step_product_nanoseconds(double size, double columns, double count, double addends, double step_bits);

}  // namespace residua
