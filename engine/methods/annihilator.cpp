#include "engine/methods/annihilator.hpp"

#include "engine/support/interrupt.hpp"

namespace residua {

FirstOrderOperator annihilator(const FactoredDenominator& denominator) {
    FirstOrderOperator result{QPoly(Rational(1)), QPoly()};
    for (const Factor& factor : denominator.factors()) {
        check_interrupt();
        result.q = result.q * factor.polynomial + result.p * derivative(factor.polynomial) * Rational(factor.order);
        result.p = result.p * factor.polynomial;
    }
    return result;
}

}  // namespace residua
