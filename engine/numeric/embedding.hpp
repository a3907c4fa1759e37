// A coefficient field as a part of the complex numbers.
#pragma once

#include "engine/field/tower.hpp"
#include "engine/numeric/roots.hpp"

namespace residua::field {

// Every generator is real, except the imaginary unit.
struct Embedding {
    Tower field;
    std::optional<std::size_t> imaginary_unit;
    // Throws DomainError for a generator that has no real value.
    std::function<Ball(std::size_t variable, std::int64_t precision)> generator;
    // Transcendental generators are taken to be independent. If they are not, a ball may hold zero at every precision,
    // so all below throw LimitError beyond this one.
    std::int64_t precision_limit;

    // These two leave x alone.
    Element conjugate(const Element& a) const;
    Element real_part(const Element& a) const;

    BallPolynomial polynomial(const Element& a, std::int64_t precision) const;
    // Both of an element without x; for the sign it must be real.
    Ball value(const Element& a, std::int64_t precision) const;
    int sign(const Element& a) const;
};

}  // namespace residua::field
