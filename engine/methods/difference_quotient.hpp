// The kernel (P(x) - P(y))/((x - y) P(y)). Its residues in y against g(y) give Hermite's interpolation of g modulo P,
// and against exp(z*y) the fundamental solutions of P(d/dz) u = 0.
#pragma once

#include "engine/residue/residue.hpp"

namespace residua {

// The coefficients of x^0, ..., x^(deg p - 1) in (p(x) - p(y))/(x - y), as polynomials in y.
QPolys difference_quotient(const QPoly& p);

// Entry [factor][k] is the Noether operator of the kernel's coefficient of x^k at that factor of p.
std::vector<std::vector<QPolys>> kernel_operators(const FactoredDenominator& p);

}  // namespace residua
