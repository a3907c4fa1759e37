#pragma once

#include <map>

#include "engine/algebra/integer.hpp"

namespace residua {

// The primes that divide a positive integer, with their exponents. Those above 2^64 pass the Baillie-PSW test but are
// not proved prime. The cost grows with the second largest one: about a minute if it has 25 digits.
std::map<Integer, std::int64_t> prime_factors(const Integer& number);

}  // namespace residua
