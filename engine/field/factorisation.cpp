#include "engine/field/factorisation.hpp"

#include <algorithm>

namespace residua::field {
namespace {

// By Gauss's lemma the factors over Q(parameters) are those over Z that hold x.
std::vector<Factor> factors_in_x(MultivariateFactors found) {
    std::vector<Factor> factors;
    for (MultivariateFactor& entry : found.factors)
        if (degree_in(entry.factor, x_index) > 0)
            factors.push_back({Element(std::move(entry.factor)), entry.multiplicity});
    return factors;
}

// Trager's algorithm. For the last generator a and all but finitely many s, the norm of f(x - s a) is squarefree, and
// then each of its factors over the field without a shares one irreducible factor with f(x - s a).
std::vector<Element> split(const Tower& field, const Element& squarefree) {
    if (squarefree.degree() == 1) return {squarefree};
    const Tower base = field.base();
    const auto& [generator, relation] = field.relations().front();
    for (std::int64_t s = squarefree.involves(generator) ? 0 : 1;; ++s) {
        const Element shift = field.variable(generator) * Rational(s);
        const Element shifted = field.substitute(squarefree, x_index, field.variable() - shift);
        const Element norm = base.resultant(shifted, Element(relation), generator);
        if (!is_squarefree(base, norm)) continue;
        const std::vector<Factor> below = irreducible_factors(base, norm);
        if (below.size() == 1) return {squarefree};
        std::vector<Element> factors;
        factors.reserve(below.size());
        for (const Factor& factor : below) {
            const Element common = field.gcd(shifted, factor.polynomial);
            factors.push_back(field.primitive(field.substitute(common, x_index, field.variable() + shift)));
        }
        return factors;
    }
}

}  // namespace

std::vector<Factor> squarefree_factors(const Tower& field, const Element& polynomial) {
    if (field.field_of(polynomial).relations().empty())
        return factors_in_x(residua::squarefree_factors(polynomial.numerator()));
    // Yun's algorithm: `rest` is the product of the factors of this order or a higher one.
    std::vector<Factor> factors;
    Element rest = polynomial;
    Element slope = derivative(polynomial);
    for (std::int64_t order = 0; rest.degree() > 0; ++order) {
        const Element common = field.gcd(rest, slope);
        if (order > 0 && common.degree() > 0) factors.push_back({common, order});
        rest = field.divide(rest, common).quotient;
        slope = field.divide(slope, common).quotient - derivative(rest);
    }
    return factors;
}

std::vector<Factor> irreducible_factors(const Tower& field, const Element& polynomial) {
    if (field.relations().empty()) return factors_in_x(factor(polynomial.numerator()));
    std::vector<Factor> factors;
    for (const Factor& part : squarefree_factors(field, polynomial))
        for (Element& piece : split(field, part.polynomial)) factors.push_back({std::move(piece), part.order});
    return factors;
}

bool is_squarefree(const Tower& field, const Element& polynomial) {
    return field.gcd(polynomial, derivative(polynomial)).degree() == 0;
}

Element squarefree_part(const Tower& field, const Element& polynomial) {
    return field.divide(polynomial, field.gcd(polynomial, derivative(polynomial))).quotient;
}

std::int64_t divide_out(const Tower& field, Element& polynomial, const Element& factor, std::int64_t limit) {
    std::int64_t count = 0;
    // The exponent doubles while the division is exact and halves when it is not.
    for (std::int64_t step = 1;;) {
        step = std::min({step, limit - count, polynomial.degree() / factor.degree()});
        if (step == 0) return count;
        Division division = field.divide(polynomial, field.power(factor, step));
        if (division.remainder.is_zero()) {
            polynomial = std::move(division.quotient);
            count += step;
            step *= 2;
        } else {
            step /= 2;
        }
    }
}

}  // namespace residua::field
