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

// The product of the conjugates, up to a constant, in its factors over Q(parameters).
std::vector<Factor> factors_of_norm(Tower field, Element polynomial) {
    while (!field.relations().empty()) {
        const Tower::Relation top = field.relations().front();
        field = field.base();
        polynomial = field.resultant(polynomial, Element(top.polynomial), top.variable);
    }
    return factors_in_x(factor(polynomial.numerator()));
}

// An element that differs from all its conjugates.
Element primitive_element(const Tower& field) {
    for (std::int64_t k = 1;; ++k) {
        Element sum = field.constant(0);
        for (const Tower::Relation& relation : field.relations())
            sum = sum * Rational(k) + field.variable(relation.variable);
        if (factors_of_norm(field, field.variable() - sum).front().order == 1) return sum;
    }
}

// Trager's algorithm without a gcd. For a primitive element a and an indeterminate s, each factor h of f gives an
// irreducible factor N(x), the norm of h(x - s a). In N(x + s a) every conjugate but h(x) itself grows with s, so the
// leading coefficient in s is a constant times h.
std::vector<Element> split_by_generic_shift(const Tower& field, const Element& polynomial) {
    if (polynomial.degree() == 1) return {field.primitive(polynomial)};
    const Element shift = field.multiply(primitive_element(field), field.variable(spare_index));
    std::vector<Element> factors;
    for (const Factor& norm : factors_of_norm(field, field.substitute(polynomial, x_index, field.variable() - shift))) {
        const Element restored = field.substitute(norm.polynomial, x_index, field.variable() + shift);
        factors.push_back(field.primitive(restored.leading_coefficient(spare_index)));
    }
    return factors;
}

// The factors are among those of the norm's factors, which are often far smaller than the polynomial.
std::vector<Factor> factors_with_parameters(const Tower& field, Element polynomial) {
    std::vector<Factor> norms = factors_of_norm(field, polynomial);
    if (norms.size() == 1 && norms.front().order == 1) return {{field.primitive(polynomial)}};
    std::ranges::sort(norms, {}, [](const Factor& norm) { return norm.polynomial.degree(); });
    std::vector<Factor> factors;
    for (const Factor& norm : norms) {
        const Element multiple = polynomial.degree() <= norm.polynomial.degree() ? polynomial : norm.polynomial;
        if (multiple.degree() == 0) break;
        const bool is_plain = multiple == norm.polynomial && !field.mixes_generators_and_parameters(multiple);
        for (Element& candidate : is_plain ? split(field, multiple) : split_by_generic_shift(field, multiple))
            if (const std::int64_t order = divide_out(field, polynomial, candidate, polynomial.degree()); order > 0)
                factors.push_back({std::move(candidate), order});
    }
    return factors;
}

}  // namespace

std::vector<Factor> squarefree_factors(const Tower& field, const Element& polynomial) {
    if (field.field_of(polynomial).relations().empty())
        return factors_in_x(residua::squarefree_factors(polynomial.numerator()));
    if (field.mixes_generators_and_parameters(polynomial))
        return factors_with_parameters(field.field_of(polynomial), polynomial);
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
    if (field.mixes_generators_and_parameters(polynomial)) return factors_with_parameters(field, polynomial);
    std::vector<Factor> factors;
    for (const Factor& part : squarefree_factors(field, polynomial))
        for (Element& piece : split(field, part.polynomial)) factors.push_back({std::move(piece), part.order});
    return factors;
}

Element common_part(const Tower& field, const Element& denominator, Element numerator) {
    if (!field.mixes_generators_and_parameters(denominator) && !field.mixes_generators_and_parameters(numerator))
        return field.gcd(denominator, numerator);
    Element common = field.constant(1);
    if (field.are_coprime_at_sample(denominator, numerator)) return common;
    for (const auto& [factor, order] : irreducible_factors(field, denominator))
        common = field.multiply(common, field.power(factor, divide_out(field, numerator, factor, order)));
    return common;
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
