#include "engine/algebra/quotient_ring.hpp"

#include <bit>
#include <cmath>

#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua {

QuotientRing::QuotientRing(const QPoly& modulus) {
    if (modulus.is_constant()) throw DomainError("the modulus must not be constant");
    fmpq_poly_primitive_part(modulus_.raw(), modulus.raw());
}

QPoly QuotientRing::reduce(const QPoly& a) const { return a % modulus_; }

QPoly QuotientRing::multiply(const QPoly& a, const QPoly& b) const { return reduce(a * b); }

QPoly QuotientRing::power(const QPoly& a, std::uint64_t exponent) const {
    const QPoly base = reduce(a);
    QPoly result(Rational(1));
    for (int bit = static_cast<int>(std::bit_width(exponent)) - 1; bit >= 0; --bit) {
        check_interrupt();
        if (result.height_bits() > 4096)
            require_result_size(std::ldexp(static_cast<double>(result.height_bits() * degree()), bit), "the power");
        result = multiply(result, result);
        if ((exponent >> bit & 1) != 0) result = multiply(result, base);
    }
    return result;
}

QPoly QuotientRing::inverse(const QPoly& a) const {
    QPoly common;
    QPoly result;
    QPoly unused;
    fmpq_poly_xgcd(common.raw(), unused.raw(), result.raw(), modulus_.raw(), reduce(a).raw());
    if (!common.is_constant())
        throw DomainError("the polynomial has no inverse: it has a root in common with the modulus");
    return result;
}

QPoly QuotientRing::inverse_power(const QPoly& a, std::uint64_t exponent) const { return power(inverse(a), exponent); }

}  // namespace residua
