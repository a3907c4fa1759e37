// Recursive polynomials: a main variable, and coefficients that are numbers or polynomials in later variables.
// Unless a comment says otherwise, a `polynomial` parameter may also be a number, and the caller has checked that.
#pragma once

#include <functional>
#include <span>

#include "asir-compat/value/variable.hpp"
#include "engine/algebra/qpoly.hpp"

namespace residua::asir {

struct Term {
    std::int64_t exponent;
    Value coefficient;
};

// Never a constant. One over Q in one variable may be held as terms, by FLINT, or both; each is made on demand.
class Polynomial final : public Object {
public:
    Polynomial(Variable variable, std::vector<Term> terms) noexcept
        : Object(Kind::polynomial), variable_(variable), terms_(std::move(terms)) {}
    Polynomial(Variable variable, QPoly dense) noexcept
        : Object(Kind::polynomial), variable_(variable), dense_(std::move(dense)) {}

    Variable variable() const {
        follow_order();
        return variable_;
    }
    // Exponents fall and no coefficient is zero.
    std::span<const Term> terms() const {
        follow_order();
        if (terms_.empty()) make_terms();
        return terms_;
    }
    std::int64_t degree() const { return holds_dense() ? dense_.degree() : terms().front().exponent; }
    bool holds_dense() const noexcept { return !dense_.is_zero(); }
    bool holds_terms() const noexcept { return !terms_.empty(); }
    // Null unless all coefficients are rational and a fair share of them are not zero.
    const QPoly* dense() const;

private:
    void follow_order() const {
        if (order_version_ != variable_order_version) [[unlikely]]
            rearrange();
    }
    void rearrange() const;
    void make_terms() const;

    mutable std::uint32_t order_version_ = variable_order_version;
    mutable Variable variable_;
    mutable std::vector<Term> terms_;
    mutable QPoly dense_;
};

// Numerator and denominator are polynomials or numbers, not zero. As in Asir, nothing is cancelled.
class Quotient final : public Object {
public:
    Quotient(Value top, Value bottom) noexcept
        : Object(Kind::quotient), numerator(std::move(top)), denominator(std::move(bottom)) {}
    const Value numerator;
    const Value denominator;
};

// Of a scalar. A number or a polynomial is its own numerator, even with fractions in it.
const Value& numerator_of(const Value& scalar);
Value denominator_of(const Value& scalar);

Value to_value(Variable variable);
Value to_value(QPoly polynomial, Variable variable);
Value make_monomial(Variable variable, std::int64_t exponent);
// Exponents must fall, and the variable must outrank those of the coefficients. Zero terms are dropped.
Value make_polynomial(Variable variable, std::vector<Term> terms);
// The same for coefficients that are any scalars in any variables; slower if they break the rule above.
Value sum_of_terms(Variable variable, std::vector<Term> terms);

// If the value is exactly one indeterminate.
std::optional<Variable> as_variable(const Value& value);
// Of a scalar; nothing for a number.
std::optional<Variable> main_variable(const Value& scalar);
// Those of a scalar or of the scalars in a container, the main one first. Forms are not opened.
std::vector<Variable> variables_of(const Value& value);
// Nothing unless the value is a polynomial over Q in that variable alone. Throws LimitError for a huge degree.
std::optional<QPoly> to_dense(const Value& value, Variable variable);

// With respect to any variable. The exponents fall.
std::vector<Term> terms_in(const Value& polynomial, Variable variable);
// -1 for zero.
std::int64_t degree_in(const Value& polynomial, Variable variable);
Value coefficient_in(const Value& polynomial, Variable variable, std::int64_t exponent);
// The number that is printed first.
Value leading_number(const Value& polynomial);
std::size_t monomial_count(const Value& polynomial);
bool has_rational_coefficients(const Value& polynomial);

// Visits or replaces each non-zero numeric coefficient. A replacement may be any scalar.
void for_each_number(const Value& polynomial, const std::function<void(const Value&)>& visit);
Value map_numbers(const Value& polynomial, const std::function<Value(const Value&)>& transform);

// Visits each monomial with its exponents in `variables`, in any order of those. Whatever else it holds is the
// coefficient; if that is more than a number, one exponent vector may come up several times.
using MonomialVisitor = std::function<void(std::span<const std::int64_t> exponents, const Value& coefficient)>;
void for_each_monomial(const Value& polynomial, std::span<const Variable> variables, const MonomialVisitor& visit);
// The sum of coefficients[k] times the monomial whose exponents are row k of `exponents`. Rows come in any order.
Value sum_of_monomials(std::span<const Variable> variables, std::span<const std::int64_t> exponents,
                       std::span<const Value> coefficients);

}  // namespace residua::asir
