// Polynomials over Z as plain lists of coefficients, constant term first. High coefficients may be zero, except in a
// divisor f, which is primitive with a positive leading coefficient.
#pragma once

#include "engine/algebra/qpoly.hpp"
#include "engine/products/exact_division.hpp"
#include "engine/products/products.hpp"

namespace residua {

using ZPoly = Integers;

// The integer coefficients, without the denominator.
ZPoly numerator_of(const QPoly& a);
// The denominator must be positive and coprime to the content.
QPoly to_qpoly(ZPoly numerator, Integer denominator = Integer(1));

// Drops the high zeros.
void trim(ZPoly& a);
ZPoly multiply(const ZPoly& a, const ZPoly& b);
ZPoly derivative(const ZPoly& a);
// sum += factor * a.
void add_multiple(ZPoly& sum, const ZPoly& a, const Integer& factor);
// The gcd of the coefficients.
Integer content(const ZPoly& a);
// The base-2 logarithm of the Euclidean norm, rounded up a little; 0 for zero.
double log_norm(const ZPoly& a);

// An e for which lc(f)^e times any polynomial of this degree has integer quotients and remainders by all powers of f.
std::uint64_t lead_power(const ZPoly& f, std::int64_t degree);
// lc(f)^lead_power(f, degree).
Integer lead_scale(const ZPoly& f, std::int64_t degree);

// Long division, where the quotient is known to have integer coefficients. It leaves the remainder in the first deg f
// places and the quotient in the others.
void divide_in_place(std::span<Integer> a, const ZPoly& f);
// f must divide a.
ZPoly exact_quotient(ZPoly a, const ZPoly& f);
// Exactly deg f coefficients. The quotient must have integer coefficients.
ZPoly exact_remainder(ZPoly a, const ZPoly& f);

}  // namespace residua
