#include "engine/field/fraction.hpp"

#include <algorithm>

#include "engine/support/error.hpp"

namespace residua::field {
namespace {

std::int64_t checked_sum(std::int64_t start, std::int64_t a, std::int64_t b) {
    constexpr double limit = 0x1p62;
    if (static_cast<double>(start) + static_cast<double>(a) * static_cast<double>(b) >= limit)
        throw LimitError("the degree of the denominator is too large");
    return start + a * b;
}

// Replaces the factors with their irreducible or squarefree parts, and adds up the orders of equal ones.
void refine(Fraction& fraction, const Tower& over, decltype(irreducible_factors) parts_of) {
    const Tower& field = fraction.field;
    for (const Factor& whole : std::exchange(fraction.factors, {})) {
        Element unit = field.inverse(whole.polynomial.leading_coefficient());
        for (Factor& part : parts_of(over, whole.polynomial)) {
            unit = field.multiply(unit, field.power(part.polynomial.leading_coefficient(), part.order));
            const auto known = std::ranges::find(fraction.factors, part.polynomial, &Factor::polynomial);
            if (known == fraction.factors.end())
                fraction.factors.push_back({std::move(part.polynomial), checked_sum(0, part.order, whole.order)});
            else
                known->order = checked_sum(known->order, part.order, whole.order);
        }
        fraction.numerator = field.multiply(fraction.numerator, field.power(unit, whole.order));
    }
}

void drop_spent_factors(std::vector<Factor>& factors) {
    std::erase_if(factors, [](const Factor& factor) { return factor.order == 0 || factor.polynomial.degree() == 0; });
}

}  // namespace

Fraction Fraction::from_parts(Tower field, Element numerator, std::vector<Factor> factors) {
    for (const Factor& factor : factors) {
        if (factor.polynomial.is_zero()) throw DomainError("the denominator is zero");
        if (factor.polynomial.degree() == 0)
            numerator = field.multiply(numerator, field.power(field.inverse(factor.polynomial), factor.order));
    }
    drop_spent_factors(factors);
    return {std::move(field), std::move(numerator), std::move(factors)};
}

Element Fraction::denominator() const { return cofactor(factors.size()); }

Element Fraction::cofactor(std::size_t factor) const {
    Element product = field.constant(1);
    for (std::size_t j = 0; j < factors.size(); ++j)
        if (j != factor) product = field.multiply(product, field.power(factors[j].polynomial, factors[j].order));
    return product;
}

std::int64_t Fraction::denominator_degree() const {
    std::int64_t degree = 0;
    for (const Factor& factor : factors) degree = checked_sum(degree, factor.polynomial.degree(), factor.order);
    return degree;
}

void Fraction::rescale(std::size_t factor, Element multiple) {
    auto& [polynomial, order] = factors[factor];
    const Element unit =
        field.multiply(multiple.leading_coefficient(), field.inverse(polynomial.leading_coefficient()));
    numerator = field.multiply(numerator, field.power(unit, order));
    polynomial = std::move(multiple);
}

Fraction lowest_terms(Fraction fraction) {
    const Tower& field = fraction.field;
    if (fraction.numerator.is_zero()) fraction.factors.clear();
    if (fraction.factors.empty()) return fraction;
    if (field.relations().empty()) {
        refine(fraction, field, irreducible_factors);
        for (Factor& factor : fraction.factors)
            factor.order -= divide_out(field, fraction.numerator, factor.polynomial, factor.order);
        drop_spent_factors(fraction.factors);
        return fraction;
    }
    // Generators may vanish when factors are multiplied or cancelled, so both come before the choice of the field.
    const Element denominator = fraction.denominator();
    const Element common = common_part(field, denominator, fraction.numerator);
    fraction.numerator = field.divide(fraction.numerator, common).quotient;
    fraction.factors = {{field.divide(denominator, common).quotient}};
    fraction.rescale(0, field.primitive(fraction.factors[0].polynomial));
    refine(fraction, field.field_of(fraction.factors[0].polynomial), irreducible_factors);
    return fraction;
}

Fraction with_first_factor(Fraction fraction, const Element& factor) {
    const Tower& field = fraction.field;
    refine(fraction, field, squarefree_factors);
    // The numerator takes up whatever a common divisor lacks of the factor it is merged into.
    fraction.numerator = field.multiply(fraction.numerator, factor);
    std::vector<Factor> coprime{{factor}};
    for (Factor& next : fraction.factors) {
        for (Factor& known : coprime) {
            const Element common = field.gcd(known.polynomial, next.polynomial);
            if (common.degree() == 0) continue;
            next.polynomial = field.divide(next.polynomial, common).quotient;
            const Element lack = field.divide(known.polynomial, common).quotient;
            fraction.numerator = field.multiply(fraction.numerator, field.power(lack, next.order));
            known.order = checked_sum(known.order, next.order, 1);
        }
        coprime.push_back(std::move(next));
    }
    return Fraction::from_parts(field, std::move(fraction.numerator), std::move(coprime));
}

}  // namespace residua::field
