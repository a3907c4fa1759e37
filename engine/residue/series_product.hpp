// The expansion of a long numerator times that of 1/denominator, as one product.
//
// Term by term, that product takes count^2 deg f^2 long multiplications. Here both expansions become polynomials in one
// variable, with 2 deg f - 1 places for each term, and cost one multiplication of about four times the result's size.
#pragma once

#include <functional>

#include "engine/algebra/expansion.hpp"
#include "engine/algebra/smooth_fraction.hpp"

namespace residua {

class SeriesMultiplier {
public:
    // The denominator of each term of the series must divide that of the next.
    SeriesMultiplier(Expansion kind, ZPoly f, std::vector<SmoothFraction> series);

    // Hands each term of the numerator's expansion times the series to the sink, on any thread.
    void multiply(const QPoly& numerator, const std::function<void(std::int64_t n, SmoothFraction term)>& sink) const;

private:
    Expansion kind_;
    ZPoly f_;
    std::size_t degree_;
    std::size_t stride_;
    // Without their numerators.
    std::vector<SmoothFraction> terms_;
    // The last denominator over each one.
    Integers cofactors_;
    // The numerators over the last denominator.
    ZPoly spread_;
};

}  // namespace residua
