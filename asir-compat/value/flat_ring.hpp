// The bridge between recursive polynomials over Q and the engine's multivariate ones over Z.
#pragma once

#include "asir-compat/value/factorisation.hpp"
#include "engine/algebra/multivariate.hpp"

namespace residua::asir {

// scale * integral.
struct FlatPolynomial {
    Multivariate integral;
    Rational scale;
};

// Numbers the variables, so that values can cross to the engine and back.
class FlatRing {
public:
    explicit FlatRing(std::vector<Variable> variables) : variables_(std::move(variables)) {}
    // The variables of these values, the main one first. Both sides then agree on which term leads.
    explicit FlatRing(std::initializer_list<Value> values);

    const std::vector<Variable>& variables() const noexcept { return variables_; }
    // The variable must be one of the ring's.
    std::size_t index_of(Variable variable) const;
    // The scale is one over the common denominator. Throws DomainError for anything but a polynomial over Q in
    // the ring's variables.
    FlatPolynomial flatten(const Value& polynomial) const;
    Value to_value(const Multivariate& polynomial, const Rational& scale = Rational(1)) const;
    Factorisation to_factorisation(const MultivariateFactors& factors) const;

private:
    std::vector<Variable> variables_;
};

}  // namespace residua::asir
