// The field that the coefficients of some Asir values generate, and the way to the engine's elements and back.
#pragma once

#include <span>

#include "asir-compat/value/variable.hpp"
#include "engine/field/tower.hpp"

namespace residua::field {
struct Embedding;
}

namespace residua::asir::everyday {

using field::Element;

// What the scalars hold besides rationals and x.
struct Generators {
    // base^(1/index), where the base is a prime or is not a positive rational.
    struct Radical {
        Value base;
        std::int64_t index;
    };

    // Throws DomainError unless the scalar is rational in x.
    void add(const Value& scalar, Variable x);

    std::vector<Radical> radicals;
    bool has_imaginary_unit = false;
    // The variables inside algebraic numbers, each after those that define it.
    std::vector<Variable> roots;
    // Indeterminates, and forms other than radicals.
    std::vector<Variable> parameters;
    // The first floating-point number.
    Value decimal;

private:
    void add_number(const Value& number, Variable x);
    void add_variable(Variable variable, Variable x);
};

// coefficient * factor, where the factor is any polynomial, such as t*exp(t).
struct Product {
    Element coefficient;
    Value factor;
};

// outside * inside^(1/2).
struct SquareRoot {
    Element outside;
    Element inside;
};

// Algebraic are @i, the roots of newalg, and radicals such as 2^(1/2) and a^(1/3). All other indeterminates and forms
// are independent parameters.
class CoefficientField {
public:
    // Throws DomainError unless the scalars are rational in x, and if their algebraic numbers make no field.
    CoefficientField(std::span<const Value> scalars, Variable x);

    const field::Tower& tower() const noexcept { return tower_; }
    Variable x() const noexcept { return x_; }
    const Generators& generators() const noexcept { return generators_; }
    // Fit for results of that many bits. It must not outlive this object.
    field::Embedding embedding(std::int64_t bits) const;

    // One of the scalars, or its numerator or denominator. Throws DomainError unless it is a polynomial in x.
    Element read(const Value& scalar) const;
    // In lowest terms, with a denominator as `red` gives it.
    Value write(const Element& element) const;
    Value write_sum(std::span<const Product> products) const;
    // The square root of an element without x, with the evident squares outside, up to its sign.
    SquareRoot square_root(const Element& element) const;
    // inside^(1/2).
    Value write_radical(const SquareRoot& root) const;

private:
    void adjoin(std::size_t index, const Element& polynomial, bool may_be_reducible);
    std::size_t index_of(const Value& generator) const;
    Element read_polynomial(const Value& polynomial) const;
    Element read_constant(const Value& constant) const;
    Element read_variable(Variable variable) const;
    Value write_polynomial(const Multivariate& polynomial, const Rational& scale) const;

    Variable x_;
    Generators generators_;
    // What each of the engine's variables stands for.
    std::vector<Value> meanings_;
    field::Tower tower_{0};
};

// Whether the form has the variable in its arguments, at any depth.
bool depends_on(Variable form, Variable variable);

}  // namespace residua::asir::everyday
