// Groebner bases and normal forms. All polynomials of one call have the same number of variables.
#pragma once

#include "engine/algebra/multivariate.hpp"
#include "engine/ideal/distributed_polynomial.hpp"

namespace residua {

// In the Weyl algebra the variables are x_1..x_n, then d_1..d_n, with d_i x_i = x_i d_i + 1; if their number is odd,
// the last one is h, and d_i x_i = x_i d_i + h^2. Its ideals are left ideals.
enum class Algebra : std::uint8_t { commutative, weyl };

// The coefficients are polynomials in parameters, and stand for the field of rational functions in those.
using ParametricPolynomial = DistributedPolynomial<Multivariate>;

// The reduced basis over Q, smallest head first. Its elements are primitive, with positive heads. The result is
// proved: no choice of a prime can make it wrong. Throws DomainError for a negative exponent, and if the order is not
// a well-order while the generators are not homogeneous.
std::vector<ZPolynomial> groebner_basis(std::span<const ZPolynomial> generators, const TermOrder& order,
                                        Algebra algebra = Algebra::commutative);
std::vector<ParametricPolynomial> groebner_basis(std::span<const ParametricPolynomial> generators,
                                                 const TermOrder& order, Algebra algebra = Algebra::commutative);
// The same modulo a prime. The elements are monic, with coefficients from 1 to prime - 1.
std::vector<ZPolynomial> groebner_basis_modulo(std::span<const ZPolynomial> generators, const TermOrder& order,
                                               std::uint64_t prime, Algebra algebra = Algebra::commutative);

enum class Check : std::uint8_t { no, yes };

// Makes a Groebner basis the reduced one. With the check, returns nothing if the candidate is not a basis.
std::optional<std::vector<ZPolynomial>> reduced_basis(std::span<const ZPolynomial> candidate, const TermOrder& order,
                                                      Check check, Algebra algebra = Algebra::commutative);
std::optional<std::vector<ParametricPolynomial>> reduced_basis(std::span<const ParametricPolynomial> candidate,
                                                               const TermOrder& order, Check check,
                                                               Algebra algebra = Algebra::commutative);
std::optional<std::vector<ZPolynomial>> reduced_basis_modulo(std::span<const ZPolynomial> candidate,
                                                             const TermOrder& order, std::uint64_t prime, Check check,
                                                             Algebra algebra = Algebra::commutative);

// The remainder by the first divisors in the list: over Q a multiple of it, and modulo a prime with coefficients from 1
// to prime - 1.
ZPolynomial normal_form(const ZPolynomial& polynomial, std::span<const ZPolynomial> basis, const TermOrder& order,
                        Algebra algebra = Algebra::commutative);
ZPolynomial normal_form_modulo(const ZPolynomial& polynomial, std::span<const ZPolynomial> basis,
                               const TermOrder& order, std::uint64_t prime, Algebra algebra = Algebra::commutative);

}  // namespace residua
