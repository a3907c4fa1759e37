#include "engine/field/tower.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::field {
namespace {

// scale * a = quotient * b + remainder.
struct PseudoDivision {
    Multivariate scale;
    Multivariate quotient;
    Multivariate remainder;
};

// No variable of b may come before `variable`. Then b's leading term has the full degree in it, and after scaling by a
// power of the leading coefficient, FLINT's division by that term is exact at every step.
PseudoDivision pseudo_divide(const Multivariate& a, const Multivariate& b, std::size_t variable) {
    const std::int64_t degree = degree_in(b, variable);
    const std::int64_t steps = std::max<std::int64_t>(degree_in(a, variable) - degree + 1, 0);
    // The coefficients of the quotient grow with each step, unless the divisor is a monomial.
    if (b.size() > 1) require_result_size(std::pow(static_cast<double>(steps), 2), "the quotient");
    const Multivariate zero(a.variable_count());
    PseudoDivision result{pow(coefficient_in(b, variable, degree), static_cast<std::uint64_t>(steps)), zero, zero};
    fmpz_mpoly_divrem(result.quotient.raw(), result.remainder.raw(), (a * result.scale).raw(), b.raw(), a.context());
    return result;
}

double size_in_bits(const Multivariate& a) {
    return static_cast<double>(a.size()) * static_cast<double>(std::abs(fmpz_mpoly_max_bits(a.raw())) + FLINT_BITS);
}

bool any_involves(const std::vector<Tower::Relation>& relations, std::size_t variable) {
    return std::ranges::any_of(relations,
                               [&](const auto& relation) { return degree_in(relation.polynomial, variable) > 0; });
}

}  // namespace

Tower Tower::extended(const Element& polynomial, std::size_t variable) const {
    Element relation = primitive(polynomial);
    if (variable != x_index) relation = substitute(relation, x_index, this->variable(variable));
    Tower result = *this;
    result.relations_.insert(result.relations_.begin(), {variable, relation.numerator()});
    return result;
}

Tower Tower::field_of(const Element& a) const {
    Tower result(variable_count_);
    for (const Relation& relation : relations_) {
        if (a.involves(relation.variable) || any_involves(result.relations_, relation.variable))
            result.relations_.push_back(relation);
    }
    return result;
}

Tower Tower::base() const {
    Tower result = *this;
    result.relations_.erase(result.relations_.begin());
    return result;
}

bool Tower::mixes_generators_and_parameters(const Element& a) const {
    if (relations_.empty()) return false;
    for (std::size_t v = relations_.back().variable + 1; v < variable_count_; ++v)
        if (a.degree(v) > 0 || any_involves(relations_, v)) return true;
    return false;
}

Element Tower::reduce(Multivariate numerator, Multivariate denominator) const {
    check_interrupt();
    for (const auto& [variable, polynomial] : relations_) {
        if (degree_in(numerator, variable) < degree_in(polynomial, variable)) continue;
        PseudoDivision division = pseudo_divide(numerator, polynomial, variable);
        numerator = std::move(division.remainder);
        denominator = denominator * division.scale;
    }
    return {std::move(numerator), std::move(denominator)};
}

Element Tower::multiply(const Element& a, const Element& b) const {
    return reduce(a.numerator() * b.numerator(), a.denominator() * b.denominator());
}

Element Tower::power(const Element& a, std::int64_t exponent) const {
    if (exponent == 0) return constant(1);
    if (exponent == 1) return a;
    const Element root = power(a, exponent / 2);
    // Squaring doubles both the length of the coefficients and the range of each exponent.
    constexpr double growth = 64;
    require_result_size(growth * (size_in_bits(root.numerator()) + size_in_bits(root.denominator())), "the power");
    const Element square = multiply(root, root);
    return exponent % 2 == 0 ? square : multiply(square, a);
}

Element Tower::inverse(const Element& a) const {
    const auto top =
        std::ranges::find_if(relations_, [&](const Relation& relation) { return a.degree(relation.variable) > 0; });
    if (top == relations_.end()) return {a.denominator(), a.numerator()};
    check_stack();
    // The extended Euclidean algorithm. Modulo the relation, current = cofactor * a, and likewise the previous pair.
    Element previous(top->polynomial);
    Element previous_cofactor = constant(0);
    Element current = a;
    Element cofactor = constant(1);
    while (!current.is_zero()) {
        const Element unit = inverse(current.leading_coefficient(top->variable));
        cofactor = multiply(cofactor, unit);
        if (current.degree(top->variable) == 0) return cofactor;
        current = multiply(current, unit);
        Division division = divide_by_monic(previous, current, top->variable);
        previous = std::exchange(current, std::move(division.remainder));
        previous_cofactor = std::exchange(cofactor, previous_cofactor - multiply(division.quotient, cofactor));
    }
    throw DomainError("division by a zero divisor");
}

Element Tower::substitute(const Element& a, std::size_t variable, const Element& value) const {
    Element result = constant(0);
    for (std::int64_t k = a.degree(variable); k >= 0; --k)
        result = multiply(result, value) + Element(coefficient_in(a.numerator(), variable, k));
    return {result.numerator(), result.denominator() * a.denominator()};
}

Element Tower::monic(const Element& a, std::size_t variable) const {
    return a.is_zero() ? a : multiply(a, inverse(a.leading_coefficient(variable)));
}

Division Tower::divide_by_monic(const Element& a, const Element& b, std::size_t variable) const {
    PseudoDivision division = pseudo_divide(a.numerator(), b.numerator(), variable);
    const Multivariate denominator = a.denominator() * division.scale;
    return {reduce(division.quotient * b.denominator(), denominator),
            reduce(std::move(division.remainder), denominator)};
}

Division Tower::divide(const Element& a, const Element& b) const {
    const Element unit = inverse(b.leading_coefficient());
    Division division = divide_by_monic(a, multiply(b, unit), x_index);
    division.quotient = multiply(division.quotient, unit);
    return division;
}

Element Tower::euclid(Element a, Element b) const {
    if (field_of(a).relations_.empty() && field_of(b).relations_.empty())
        return primitive(Element(residua::gcd(a.numerator(), b.numerator())));
    while (b.degree() > 0) {
        b = monic(b);
        a = std::exchange(b, divide_by_monic(a, b, x_index).remainder);
    }
    return b.is_zero() ? primitive(a) : constant(1);
}

// A common factor would survive at every sample that keeps the degree of a. Parameters under a radical stay.
bool Tower::are_coprime_at_sample(const Element& a, const Element& b) const {
    std::array sample{a.numerator(), b.numerator()};
    for (std::size_t v = first_generator; v < variable_count_; ++v) {
        if (any_involves(relations_, v)) continue;
        const Integer value(static_cast<std::int64_t>(v * v * v + 2));
        for (Multivariate& part : sample)
            if (fmpz_mpoly_evaluate_one_fmpz(part.raw(), part.raw(), static_cast<slong>(v), value.raw(),
                                             part.context()) == 0)
                return false;
    }
    return degree_in(sample[0], x_index) == a.degree() && euclid(Element(sample[0]), Element(sample[1])).degree() == 0;
}

Element Tower::gcd(const Element& a, const Element& b) const {
    const bool may_swell = mixes_generators_and_parameters(a) || mixes_generators_and_parameters(b);
    return may_swell && are_coprime_at_sample(a, b) ? constant(1) : euclid(a, b);
}

Element Tower::resultant(const Element& a, const Element& b, std::size_t variable) const {
    return reduce(Element(residua::resultant(a.numerator(), b.numerator(), variable)));
}

}  // namespace residua::field
