#include "engine/methods/difference_quotient.hpp"

#include "engine/support/limits.hpp"

namespace residua {

QPolys difference_quotient(const QPoly& p) {
    const auto degree = static_cast<double>(p.degree());
    require_result_size(degree * degree * static_cast<double>(p.height_bits() + FLINT_BITS) / 2, "the result");
    QPolys quotients(p.degree());
    for (std::int64_t k = 0; k < p.degree(); ++k) fmpq_poly_shift_right(quotients[k].raw(), p.raw(), k + 1);
    return quotients;
}

std::vector<std::vector<QPolys>> kernel_operators(const FactoredDenominator& p) {
    const QPolys quotients = difference_quotient(p.expand());
    std::vector<std::vector<QPolys>> operators(p.factors().size());
    for_each_factor(p, [&](std::size_t factor) { operators[factor] = noether_operator(quotients, p, factor); });
    return operators;
}

}  // namespace residua
