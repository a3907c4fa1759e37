#include "engine/methods/pole.hpp"

#include <cmath>

#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua {

void require_room_for_pole(const FactoredDenominator& denominator, std::size_t factor) {
    const Factor& pole = denominator.factors()[factor];
    const auto order = static_cast<double>(pole.order);
    const auto degree = static_cast<double>(pole.polynomial.degree());
    // A coefficient holds a factorial, and a power of the resultant of f with each factor.
    double bits = order * std::log2(order) / 2;
    for (const Factor& other : denominator.factors()) bits += static_cast<double>(other.order) * degree;
    require_result_size(order * degree * bits, "the work of this method");
}

QPoly cofactor(const QuotientRing& ring, const FactoredDenominator& denominator, std::size_t factor) {
    QPoly product(denominator.constant());
    const std::vector<Factor>& factors = denominator.factors();
    for (std::size_t j = 0; j < factors.size(); ++j)
        if (j != factor) product = ring.multiply(product, ring.power(factors[j].polynomial, factors[j].order));
    return product;
}

QPolys taylor_coefficients_in(const QuotientRing& ring, QPoly a, std::int64_t count) {
    QPolys result;
    for (std::int64_t j = 0; j < count && !a.is_zero(); ++j) {
        check_interrupt();
        result.push_back(ring.reduce(a));
        a = derivative(a) / Rational(j + 1);
    }
    return result;
}

IsolatedFactor isolate_factor(const FactoredDenominator& denominator, const QPoly& f, const std::string& variable) {
    const QPoly wanted = QuotientRing(f).modulus();
    const std::vector<Factor>& factors = denominator.factors();
    for (std::size_t j = 0; j < factors.size(); ++j)
        if (QuotientRing(factors[j].polynomial).modulus() == wanted) return {denominator, j};

    Factor gathered{QPoly(Rational(1)), 0};
    std::vector<Factor> grouped{{QPoly(denominator.constant()), 1}};
    for (const Factor& factor : factors) {
        const QPoly common = primitive_part(gcd(factor.polynomial, wanted));
        grouped.push_back({factor.polynomial / common, factor.order});
        if (common.is_constant()) continue;
        if (gathered.order != 0 && gathered.order != factor.order)
            throw DomainError("the roots of " + f.to_string(variable) + " are poles of different orders");
        gathered = {gathered.polynomial * common, factor.order};
    }
    if (gathered.polynomial != wanted)
        throw DomainError(f.to_string(variable) + " is not a squarefree factor of the denominator");
    grouped.insert(grouped.begin(), std::move(gathered));
    return {FactoredDenominator(std::move(grouped), variable), 0};
}

}  // namespace residua
