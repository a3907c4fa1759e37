// The algorithm of Faugere, Gianni, Lazard and Mora modulo a prime. Over Q it is zero_dimensional::change_order.
#pragma once

#include "engine/ideal/macaulay_matrix.hpp"

namespace residua {

// From a reduced basis in the ring `from`, with finitely many zeros and at least one, to the reduced basis in a
// well-order, smallest head first. Cost: the cube of the number of zeros.
std::vector<DistributedPolynomial<std::uint64_t>> change_order_modulo(
    const std::vector<DistributedPolynomial<std::uint64_t>>& basis, const PrimeField& field, const RingShape& from,
    const TermOrder& to);

}  // namespace residua
