// Multivariate polynomials modulo a word-size prime, passed as integer ones. Results have coefficients in 0..p-1.
#pragma once

#include "engine/algebra/multivariate.hpp"

namespace residua {

// Nothing unless b divides a. Throws DomainError if b is 0 modulo the prime.
std::optional<Multivariate> exact_quotient_modulo(const Multivariate& a, const Multivariate& b, std::uint64_t prime);
// The gcd and the factors are monic.
Multivariate gcd_modulo(const Multivariate& a, const Multivariate& b, std::uint64_t prime);
MultivariateFactors factor_modulo(const Multivariate& a, std::uint64_t prime);
MultivariateFactors squarefree_factors_modulo(const Multivariate& a, std::uint64_t prime);

}  // namespace residua
