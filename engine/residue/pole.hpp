// One factor of a denominator and its surroundings, over Z. The engine's notation:
//
//     denominator = constant * f^L * g,   g = product of f_j^(L_j),   all of f and the f_j primitive;
//     a = product of the f_j,   b/a = g'/g;        p = f a,   q/p = denominator'/denominator.
#pragma once

#include "engine/algebra/quotient_ring.hpp"
#include "engine/residue/denominator.hpp"

namespace residua {

class Pole {
public:
    // The denominator must outlive the pole.
    Pole(const FactoredDenominator& denominator, std::size_t factor);

    const QuotientRing& ring() const noexcept { return ring_; }
    const ZPoly& f() const noexcept { return ring_.integer_modulus(); }
    std::int64_t degree() const noexcept { return ring_.degree(); }
    std::int64_t order() const noexcept { return denominator_.factors()[factor_].order; }
    const PrimitiveFactors& primitive() const noexcept { return denominator_.primitive(); }
    // The place of f among primitive().factors.
    std::size_t index() const noexcept { return factor_; }
    std::int64_t radical_degree() const noexcept { return std::ssize(primitive().radical) - 1; }

    struct Cofactor {
        ZPoly a;
        ZPoly b;
        // a' - b, which is g (a/g)'.
        ZPoly twist() const;
    };
    Cofactor cofactor() const;

    // 1 / (constant * f'^slope_exponent * a^radical_exponent * g) modulo f.
    SmoothFraction reciprocal(std::uint64_t slope_exponent, std::uint64_t radical_exponent) const;

    // A bound on the bits in the denominator of 1 / (a f') modulo f.
    double bits_per_order() const;

private:
    const FactoredDenominator& denominator_;
    std::size_t factor_;
    QuotientRing ring_;
};

}  // namespace residua
