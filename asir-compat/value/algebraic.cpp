#include "asir-compat/value/algebraic.hpp"

#include <algorithm>
#include <deque>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/distributed.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/floating.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

struct RootRecord {
    Root root;
    // The defining polynomial with reduced coefficients and leading coefficient 1.
    Value monic;
};

std::deque<RootRecord>& records() {
    static auto* const all = new std::deque<RootRecord>;  // never freed, like the variables
    return *all;
}

// The number is in the name, after the #.
const RootRecord& record_of(Variable inner) { return records()[std::stoul(inner.name().substr(1))]; }

// Modulo the defining polynomial of the main root, then of the earlier ones in each coefficient.
Value reduce(const Value& polynomial) {
    if (polynomial.is_number()) return polynomial;
    check_stack();
    const Variable root = polynomial.as<Polynomial>().variable();
    Value remainder = remainder_in(polynomial, record_of(root).monic, root);
    if (remainder.is_number() || (main_variable(remainder) == root && remainder.as<Polynomial>().holds_dense()))
        return remainder;
    std::vector<Term> terms = terms_in(remainder, root);
    for (Term& term : terms) term.coefficient = reduce(term.coefficient);
    return make_polynomial(root, std::move(terms));
}

[[noreturn]] void reject_zero_divisor(Variable root) {
    throw DomainError("division by a zero divisor: the defining polynomial of " + root.name() + " is reducible");
}

// Of a reduced polynomial, by the extended Euclidean algorithm in its main root over the field of the earlier ones.
Value inverse(const Value& element) {
    if (element.is_number()) return Value(1) / element;
    check_stack();
    const Variable root = element.as<Polynomial>().variable();
    Value previous = record_of(root).monic;
    const std::optional<QPoly> modulus = to_dense(previous, root);
    if (const auto dense = modulus ? to_dense(element, root) : std::nullopt) {
        QPoly common;
        QPoly result;
        QPoly unused;
        fmpq_poly_xgcd(common.raw(), result.raw(), unused.raw(), dense->raw(), modulus->raw());
        if (!common.is_constant()) reject_zero_divisor(root);
        return to_value(std::move(result), root);
    }
    // Throughout, current = cofactor * element modulo the defining polynomial, and likewise the previous pair.
    Value current = element;
    Value cofactor(1);
    Value previous_cofactor;
    while (!current.is_zero()) {
        check_interrupt();
        const std::int64_t degree = degree_in(current, root);
        const Value unit = inverse(coefficient_in(current, root, degree));
        cofactor = reduce(cofactor * unit);
        if (degree == 0) return cofactor;
        current = reduce(current * unit);
        const Division division = divide_in(previous, current, root);
        previous = std::exchange(current, reduce(division.remainder));
        previous_cofactor = std::exchange(cofactor, reduce(previous_cofactor - division.quotient * cofactor));
    }
    reject_zero_divisor(root);
}

Value checked_body(const Value& number, const Value& left, const Value& right) {
    const NumberType type = number_type(number);
    if (type != NumberType::rational && type != NumberType::algebraic && type != NumberType::number_field)
        reject_mixed_numbers(left, right);
    return body_of(number);
}

}  // namespace

std::size_t root_count() { return records().size(); }
const Root& root_at(std::size_t number) { return records().at(number).root; }

const Root& root_of(Variable inner) { return record_of(inner).root; }

Value make_root(const Value& polynomial) {
    if (polynomial.kind() != Kind::polynomial || variables_of(polynomial).size() != 1)
        throw DomainError("a root needs a polynomial in one variable, not " + describe(polynomial));
    const auto terms = polynomial.as<Polynomial>().terms();
    std::vector<Term> bodies;
    for (const Term& term : terms) {
        const NumberType type = number_type(term.coefficient);
        if (type != NumberType::rational && type != NumberType::algebraic)
            throw DomainError("the coefficients must be rational or algebraic, unlike " + describe(term.coefficient));
        const Value body = body_of(term.coefficient);
        bodies.push_back({term.exponent, body.is_polynomial() ? body : reduced_body(body)});
    }
    const auto same_term = [](const Term& a, const Term& b) {
        return a.exponent == b.exponent && a.coefficient == b.coefficient;
    };
    for (const RootRecord& known : records())
        if (std::ranges::equal(known.root.defining_polynomial.as<Polynomial>().terms(), bodies, same_term))
            return make_algebraic(to_value(known.root.inner));
    const Value unit = inverse(reduce(bodies.front().coefficient));
    std::vector<Term> monic = bodies;
    for (Term& term : monic) term.coefficient = reduce(term.coefficient * unit);
    const Variable inner = Variable::new_root(root_count());
    records().push_back({{inner, Variable::new_root_name(root_count()), make_polynomial(inner, std::move(bodies))},
                         make_polynomial(inner, std::move(monic))});
    return make_algebraic(to_value(inner));
}

const Root* as_root(const Value& value) {
    const auto* number = value.get_if<Algebraic>();
    const std::optional<Variable> inner = number != nullptr ? as_variable(number->body) : std::nullopt;
    return inner ? &record_of(*inner).root : nullptr;
}

void Algebraic::print(std::string& out) const {
    out += '(';
    asir::print(body, out);
    out += ')';
}

Value Algebraic::operate(Operation operation, const Value& left, const Value& right) const {
    return make_algebraic(asir::operate(operation, body_of(left), body_of(right)));
}

int Algebraic::compare(const Value& left, const Value& right) const {
    return asir::compare(body_of(left), body_of(right));
}

std::optional<Value> Algebraic::power(const Integer& exponent) const {
    return make_algebraic(asir::power(body, to_value(exponent)));
}

std::pair<Value, Value> FieldElement::as_fraction() const {
    const Value denominator = to_value(numeric_content(body).denominator());
    return {to_distributed(body * denominator, roots, {.rest = SimpleOrder::lex}), denominator};
}

void FieldElement::print(std::string& out) const {
    const auto [numerator, denominator] = as_fraction();
    out += "(" + to_string(numerator) + ")" + (denominator.is_one() ? "" : "/" + to_string(denominator));
}

Value FieldElement::operate(Operation operation, const Value& left, const Value& right) const {
    return make_field_element(
        asir::operate(operation, checked_body(left, left, right), checked_body(right, left, right)), roots);
}

int FieldElement::compare(const Value& left, const Value& right) const {
    return asir::compare(reduced_body(checked_body(left, left, right)), reduced_body(checked_body(right, left, right)));
}

Value body_of(const Value& number) {
    if (const auto* algebraic = number.get_if<Algebraic>()) return algebraic->body;
    if (const auto* element = number.get_if<FieldElement>()) return element->body;
    return number;
}

Value make_algebraic(Value body) {
    return body.is_number() ? std::move(body) : Value::make<Algebraic>(std::move(body));
}

Value make_field_element(const Value& body, const std::vector<Variable>& roots) {
    Value reduced = reduced_body(body);
    for (const Variable root : variables_of(reduced))
        if (std::ranges::find(roots, root) == roots.end())
            throw DomainError(root.name() + " is not in the field of set_field");
    return reduced.is_zero() ? Value() : Value::make<FieldElement>(std::move(reduced), roots);
}

Value reduced_body(const Value& body) {
    if (body.kind() != Kind::quotient) return reduce(body);
    return reduce(reduce(numerator_of(body)) * inverse(reduce(denominator_of(body))));
}

Value simplified(const Value& scalar) {
    return map_scalar_numbers(scalar, [](const Value& number) {
        if (const auto* complex = number.get_if<Complex>())
            return make_complex(simplified(complex->real), simplified(complex->imaginary));
        return number.get_if<Algebraic>() != nullptr ? make_algebraic(reduced_body(body_of(number))) : number;
    });
}

Value roots_to_variables(const Value& scalar) {
    return map_scalar_numbers(scalar, [](const Value& number) {
        return substitute_outside_forms(body_of(number),
                                        [](Variable inner) { return to_value(record_of(inner).root.outer); });
    });
}

Value variables_to_roots(const Value& scalar) {
    return substitute_outside_forms(scalar, [](Variable variable) -> std::optional<Value> {
        if (!variable.name().starts_with("t#")) return std::nullopt;
        const auto found =
            std::ranges::find(records(), variable, [](const RootRecord& record) { return record.root.outer; });
        if (found == records().end()) return std::nullopt;
        return make_algebraic(to_value(found->root.inner));
    });
}

}  // namespace residua::asir
