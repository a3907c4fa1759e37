// The coefficient fields: Q, then parameters, then algebraic generators, each a root of a polynomial over the field
// before it. One more step of the same kind gives K[x]/(f), where the values "at f" live.
#pragma once

#include "engine/field/element.hpp"

namespace residua::field {

struct Division {
    Element quotient;
    Element remainder;
};

// Results are reduced: their degree in each generator is below that of its relation, so equal values are equal
// Elements. Arguments must be reduced too, except for reduce().
class Tower {
public:
    struct Relation {
        std::size_t variable;
        // Its leading coefficient in the variable holds only parameters.
        Multivariate polynomial;
    };

    explicit Tower(std::size_t variable_count) : variable_count_(variable_count) {}

    // With `variable` as a root of that polynomial in x. Its index must be below those of the generators so far. Unless
    // the polynomial is irreducible the result is only a ring.
    Tower extended(const Element& polynomial, std::size_t variable = x_index) const;
    // The least part of the tower that holds the element's generators.
    Tower field_of(const Element& a) const;
    // Without the generator adjoined last.
    Tower base() const;
    // Whether there is a generator, and a parameter in its relation or in `a`. Then Euclid's algorithm swells.
    bool mixes_generators_and_parameters(const Element& a) const;
    // The last adjoined comes first.
    const std::vector<Relation>& relations() const noexcept { return relations_; }

    std::size_t variable_count() const noexcept { return variable_count_; }
    Element constant(const Rational& value) const { return {variable_count_, value}; }
    Element constant(std::int64_t value) const { return constant(Rational(value)); }
    Element variable(std::size_t index = x_index) const { return reduce(Element::variable(variable_count_, index)); }

    Element reduce(const Element& a) const { return reduce(a.numerator(), a.denominator()); }
    Element multiply(const Element& a, const Element& b) const;
    // Throws LimitError for a result that is too large.
    Element power(const Element& a, std::int64_t exponent) const;
    // `a` may hold x only if x has a relation. Throws DomainError for zero and for a zero divisor.
    Element inverse(const Element& a) const;
    Element substitute(const Element& a, std::size_t variable, const Element& value) const;

    // Of polynomials in x.
    Element monic(const Element& a, std::size_t variable = x_index) const;
    // The monic multiple without its denominator.
    Element primitive(const Element& a) const { return Element(monic(a).numerator()); }
    Division divide(const Element& a, const Element& b) const;
    // Primitive; zero for two zeros.
    Element gcd(const Element& a, const Element& b) const;
    // A quick test, with integers in place of the parameters. Only true is a proof.
    bool are_coprime_at_sample(const Element& a, const Element& b) const;
    // Eliminates x, up to a factor from the field.
    Element resultant(const Element& a, const Element& b, std::size_t variable = x_index) const;

private:
    Element reduce(Multivariate numerator, Multivariate denominator) const;
    Element euclid(Element a, Element b) const;
    Division divide_by_monic(const Element& a, const Element& b, std::size_t variable) const;

    std::size_t variable_count_;
    std::vector<Relation> relations_;
};

}  // namespace residua::field
