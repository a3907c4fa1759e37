// The pairs [N,D] that taji_alc gives for a value N/D.
//
// taji_alc.rr puts each value over a denominator that depends only on the fraction's denominator, and then cancels
// what it can. That leaves integers in lowest terms if the factors are monic and the numerator is integral. Otherwise
// N and D may keep fractions, and which ones depends on that first denominator: the functions below give it.
#pragma once

#include "asir-compat/value/value.hpp"
#include "engine/algebra/quotient_ring.hpp"
#include "engine/residue/denominator.hpp"

namespace residua::asir::taji_alc {

// For `power`, which is base^(-exponent) in the ring.
Rational inverse_power_scale(const QuotientRing& ring, const QPoly& base, std::int64_t exponent, const QPoly& power);
Rational residue_scale(const FactoredDenominator& denominator, std::size_t factor);
// For the coefficients of the Noether operator times (L-1)!.
Rational operator_scale(const FactoredDenominator& denominator, std::size_t factor);

// The partial fraction over f^(L-i) starts over first * ratio^i.
struct DigitScales {
    Rational first;
    Rational ratio;
};
DigitScales digit_scales(const FactoredDenominator& denominator, std::size_t factor);

// What is left of `scale` as a denominator of values with that content.
Rational cancelled_scale(const Rational& content, const Rational& scale);
// Of a scalar's numerator; 1 if not all its numbers are rational.
Rational rational_content(const Value& value);
Value pair_from_scale(const Value& value, const Rational& scale);

}  // namespace residua::asir::taji_alc
