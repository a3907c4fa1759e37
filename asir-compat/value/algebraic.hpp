// Algebraic numbers: rational expressions in roots #0, #1, ..., each defined by a polynomial over the earlier ones.
#pragma once

#include "asir-compat/value/number.hpp"
#include "asir-compat/value/polynomial.hpp"

namespace residua::asir {

struct Root {
    // #N, which occurs only in the body of an algebraic number, and t#N, the indeterminate that stands for it outside.
    Variable inner;
    Variable outer;
    // In the inner variables.
    Value defining_polynomial;
};

// By number. Roots live as long as the process.
std::size_t root_count();
const Root& root_at(std::size_t number);
const Root& root_of(Variable inner);
// A root of a polynomial in one variable, with rational or algebraic coefficients. The same polynomial gives the
// same root again. Irreducibility is not checked.
Value make_root(const Value& polynomial);
// Null unless the value is exactly one root.
const Root* as_root(const Value& value);

// As in Asir, arithmetic does not reduce it; simplified() does.
class Algebraic final : public Number {
public:
    explicit Algebraic(Value expression) noexcept : body(std::move(expression)) {}
    NumberType number_type() const override { return NumberType::algebraic; }
    void print(std::string& out) const override;
    Value operate(Operation operation, const Value& left, const Value& right) const override;
    int compare(const Value& left, const Value& right) const override;
    std::optional<Value> power(const Integer& exponent) const override;

    // A polynomial or quotient in the inner variables.
    const Value body;
};

// An element of the field of set_field, which stays reduced: Asir's DAlg.
class FieldElement final : public Number {
public:
    FieldElement(Value reduced, std::vector<Variable> inner_variables) noexcept
        : body(std::move(reduced)), roots(std::move(inner_variables)) {}
    NumberType number_type() const override { return NumberType::number_field; }
    void print(std::string& out) const override;
    Value operate(Operation operation, const Value& left, const Value& right) const override;
    int compare(const Value& left, const Value& right) const override;
    // A distributed polynomial with integer coefficients, and the integer to divide it by.
    std::pair<Value, Value> as_fraction() const;

    // A reduced polynomial in `roots`, or a rational.
    const Value body;
    const std::vector<Variable> roots;
};

// The body of a number of either class; any other number is its own. The inverse gives a plain number for a constant.
Value body_of(const Value& number);
Value make_algebraic(Value body);
// Reduces the body first. Throws DomainError if it has a root that is not among `roots`.
Value make_field_element(const Value& body, const std::vector<Variable>& roots);

// A body as a polynomial of degree below that of each root. Throws DomainError if its denominator has no inverse.
Value reduced_body(const Value& body);
// simpalg: reduces each coefficient of a scalar.
Value simplified(const Value& scalar);
// Each #N in the coefficients of a scalar becomes t#N, and back.
Value roots_to_variables(const Value& scalar);
Value variables_to_roots(const Value& scalar);

}  // namespace residua::asir
