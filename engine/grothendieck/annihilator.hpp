// The differential operators that annihilate the local cohomology class [1/(f_1 ... f_n)].
#pragma once

#include "engine/grothendieck/system.hpp"

namespace residua::grothendieck {

// An operator is a polynomial in x_1..x_n, d_1..d_n, with each x to the left of each d.
struct Annihilators {
    // The elements up to the given order of the reduced left Groebner basis, in a term order that compares the orders
    // of operators first. So every annihilator up to that order is a left combination of them, with no higher order
    // on the way. They rise, starting with the basis of the ideal of the f_i.
    std::vector<ZPolynomial> operators;
    // The standard monomials modulo the f_i^(order+1). What an adjoint makes of a polynomial, modulo the f_i, is a
    // combination of what it makes of these.
    std::vector<Monomial> test_monomials;
};

// Cost: linear algebra in a quotient algebra (order+1)^n times as large as the system's.
Annihilators annihilators(const System& system, std::size_t order);

std::int64_t operator_order(const ZPolynomial& differential_operator);
// The formal adjoint of the sum of a_k(x) d^k takes p to the sum of (-d)^k (a_k p).
ZPolynomial apply_adjoint(const ZPolynomial& differential_operator, const Monomial& monomial);

}  // namespace residua::grothendieck
