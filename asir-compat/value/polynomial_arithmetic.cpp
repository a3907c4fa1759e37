#include "asir-compat/value/polynomial_arithmetic.hpp"

#include <algorithm>
#include <cmath>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/flat_ring.hpp"
#include "asir-compat/value/modular.hpp"
#include "asir-compat/value/number.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

// Below this many products of monomials, converting to FLINT and back costs more than it saves.
constexpr std::size_t flat_product_threshold = 400;
// FLINT's dense type would turn x^1000000 from one term into a million.
constexpr std::int64_t largest_cheap_shift = 16;

const Polynomial* polynomial_in(const Value& value) {
    return value.kind() == Kind::polynomial ? &value.as<Polynomial>() : nullptr;
}

// The operand with the main variable, or `left` if both have it.
bool left_leads(const Polynomial* left, const Polynomial* right) {
    return right == nullptr || (left != nullptr && !right->variable().outranks(left->variable()));
}

void require_degree(double degree) {
    if (degree >= static_cast<double>(Value::max_small)) throw LimitError("a polynomial's degree must be below 2^62");
}

std::int64_t add_degrees(std::int64_t a, std::int64_t b) {
    require_degree(static_cast<double>(a + b));
    return a + b;
}

// A sum stays with FLINT when an operand is already there; terms are not converted for a mere addition.
std::optional<Value> add_dense(Operation operation, const Value& left, const Value& right, const Polynomial& leader) {
    const auto lacks_terms = [](const Value& v) { return !v.is_number() && !v.as<Polynomial>().holds_terms(); };
    if (!lacks_terms(left) && !lacks_terms(right)) return std::nullopt;
    QPoly constant;
    const auto dense = [&](const Value& operand) -> const QPoly* {
        if (operand.is_rational()) return &(constant = QPoly(*RationalView(operand)));
        const Polynomial* polynomial = polynomial_in(operand);
        return polynomial != nullptr && polynomial->variable() == leader.variable() ? polynomial->dense() : nullptr;
    };
    const QPoly* a = dense(left);
    const QPoly* b = a != nullptr ? dense(right) : nullptr;
    if (b == nullptr) return std::nullopt;
    return to_value(operation == Operation::add ? *a + *b : *a - *b, leader.variable());
}

// The terms of an operand in the main variable of the sum; `constant` is storage for a single one.
std::span<const Term> terms_for_sum(const Value& operand, Variable main, Term& constant) {
    const Polynomial* polynomial = polynomial_in(operand);
    if (polynomial != nullptr && polynomial->variable() == main) return polynomial->terms();
    constant = {0, operand};
    return {&constant, operand.is_zero() ? 0U : 1U};
}

// left +- right, as lists of terms.
std::vector<Term> merged(Operation operation, std::span<const Term> left, std::span<const Term> right) {
    std::vector<Term> terms;
    terms.reserve(left.size() + right.size());
    auto a = left.begin();
    for (const Term& b : right) {
        for (; a != left.end() && a->exponent > b.exponent; ++a) terms.push_back(*a);
        if (a != left.end() && a->exponent == b.exponent)
            terms.push_back({b.exponent, operate(operation, (a++)->coefficient, b.coefficient)});
        else
            terms.push_back({b.exponent, operation == Operation::add ? b.coefficient : -b.coefficient});
    }
    terms.insert(terms.end(), a, left.end());
    return terms;
}

std::vector<Term> times_term(std::span<const Term> terms, const Term& factor) {
    std::vector<Term> product;
    product.reserve(terms.size());
    for (const Term& term : terms)
        product.push_back({add_degrees(term.exponent, factor.exponent), term.coefficient * factor.coefficient});
    return product;
}

// Schoolbook. Dense operands accumulate in an array; sparse ones merge their rows in a balanced tree.
std::vector<Term> multiply_terms(std::span<const Term> longer, std::span<const Term> shorter) {
    check_interrupt();
    if (shorter.size() == 1) return times_term(longer, shorter.front());
    const std::int64_t top = add_degrees(longer.front().exponent, shorter.front().exponent);
    const auto width = static_cast<std::size_t>(top - longer.back().exponent - shorter.back().exponent + 1);
    if (width > longer.size() * shorter.size())
        return merged(Operation::add, multiply_terms(longer, shorter.first(shorter.size() / 2)),
                      multiply_terms(longer, shorter.subspan(shorter.size() / 2)));
    std::vector<Term> product(width);
    for (std::size_t i = 0; i < width; ++i) product[i].exponent = top - static_cast<std::int64_t>(i);
    for (const Term& b : shorter) {
        check_interrupt();
        for (const Term& a : longer)
            product[static_cast<std::size_t>(top - a.exponent - b.exponent)].coefficient +=
                a.coefficient * b.coefficient;
    }
    return product;
}

bool is_monomial(const Polynomial& polynomial) { return polynomial.holds_terms() && polynomial.terms().size() == 1; }

std::optional<Value> multiply_dense(const Polynomial& left, const Polynomial& right) {
    const auto is_mere_shift = [](const Polynomial& factor, const Polynomial& other) {
        return is_monomial(factor) && (other.holds_terms() || factor.degree() > largest_cheap_shift + other.degree());
    };
    if (is_mere_shift(left, right) || is_mere_shift(right, left)) return std::nullopt;
    const QPoly* a = left.dense();
    const QPoly* b = a != nullptr ? right.dense() : nullptr;
    if (b == nullptr) return std::nullopt;
    return to_value(*a * *b, left.variable());
}

// Residues of one modulus are multiplied as integers, and reduced once.
std::optional<Value> multiply_residues(const Value& left, const Value& right) {
    const Value lead = leading_number(left);
    const auto* first = lead.get_if<Modular>();
    if (first == nullptr || first->modulus.is_zero()) return std::nullopt;
    bool all_alike = true;
    const auto check = [&](const Value& number) {
        const auto* other = number.get_if<Modular>();
        all_alike = all_alike && other != nullptr && other->modulus == first->modulus &&
                    other->number_type() == first->number_type();
    };
    for_each_number(left, check);
    for_each_number(right, check);
    if (!all_alike) return std::nullopt;
    return to_modular(lifted(left) * lifted(right), first->modulus, first->number_type());
}

std::optional<Value> multiply_flat(const Value& left, const Value& right) {
    const std::size_t a = monomial_count(left);
    const std::size_t b = monomial_count(right);
    if (std::min(a, b) < 4 || a * b < flat_product_threshold) return std::nullopt;
    if (!has_rational_coefficients(left) || !has_rational_coefficients(right)) return multiply_residues(left, right);
    const FlatRing ring({left, right});
    const FlatPolynomial x = ring.flatten(left);
    const FlatPolynomial y = ring.flatten(right);
    return ring.to_value(x.integral * y.integral, x.scale * y.scale);
}

// An upper estimate of a power's size: its monomials, each with a coefficient of n times the norm's length.
double power_bits(const Value& base, std::int64_t exponent) {
    const auto n = static_cast<double>(exponent);
    const auto count = static_cast<double>(monomial_count(base));
    double box = 1;
    for (const Variable variable : variables_of(base)) box *= n * static_cast<double>(degree_in(base, variable)) + 1;
    const double selections = std::exp(std::lgamma(n + count) - std::lgamma(n + 1) - std::lgamma(count));
    double height = 0;
    for_each_number(base, [&](const Value& number) {
        if (number.is_rational())
            height = std::max(height, static_cast<double>(fmpq_height_bits(RationalView(number)->raw()) - 1));
    });
    return std::min(box, std::max(selections, n)) * (n * (height + std::log2(count)) + FLINT_BITS);
}

}  // namespace

Value add_polynomials(Operation operation, const Value& left, const Value& right) {
    check_stack();
    const Polynomial& leader = (left_leads(polynomial_in(left), polynomial_in(right)) ? left : right).as<Polynomial>();
    if (auto result = add_dense(operation, left, right, leader)) return std::move(*result);
    Term left_constant{};
    Term right_constant{};
    return make_polynomial(leader.variable(), merged(operation, terms_for_sum(left, leader.variable(), left_constant),
                                                     terms_for_sum(right, leader.variable(), right_constant)));
}

Value scale_polynomial(Operation operation, const Value& polynomial, const Value& number) {
    check_stack();
    const Polynomial& top = polynomial.as<Polynomial>();
    if (!top.holds_terms() && number.is_rational()) {
        const RationalView scalar(number);
        return to_value(operation == Operation::divide ? *top.dense() / *scalar : *top.dense() * *scalar,
                        top.variable());
    }
    std::vector<Term> terms;
    terms.reserve(top.terms().size());
    for (const Term& term : top.terms()) terms.push_back({term.exponent, operate(operation, term.coefficient, number)});
    return make_polynomial(top.variable(), std::move(terms));
}

Value multiply_polynomials(const Value& left, const Value& right) {
    if (right.is_number()) return scale_polynomial(Operation::multiply, left, right);
    if (left.is_number()) return scale_polynomial(Operation::multiply, right, left);
    check_stack();
    const Polynomial& a = left.as<Polynomial>();
    const Polynomial& b = right.as<Polynomial>();
    if (!left_leads(&a, &b)) return multiply_polynomials(right, left);
    if (a.variable() != b.variable()) return make_polynomial(a.variable(), times_term(a.terms(), {0, right}));
    if (auto result = multiply_dense(a, b)) return std::move(*result);
    if (!is_monomial(a) && !is_monomial(b))
        if (auto result = multiply_flat(left, right)) return std::move(*result);
    return make_polynomial(a.variable(), a.terms().size() >= b.terms().size() ? multiply_terms(a.terms(), b.terms())
                                                                              : multiply_terms(b.terms(), a.terms()));
}

Value power_of_polynomial(const Value& base, std::int64_t exponent) {
    check_stack();
    const Polynomial& top = base.as<Polynomial>();
    require_degree(static_cast<double>(top.degree()) * static_cast<double>(exponent));
    if (top.terms().size() == 1)
        return make_polynomial(top.variable(),
                               {{top.degree() * exponent, power(top.terms().front().coefficient, Value(exponent))}});
    if (const QPoly* dense = top.dense())
        return to_value(pow(*dense, static_cast<std::uint64_t>(exponent)), top.variable());
    if (exponent > 2) require_result_size(power_bits(base, exponent), "the power");
    if (exponent == 2 || !has_rational_coefficients(base)) return power_by_squaring(base, Integer(exponent));
    const FlatRing ring({base});
    const FlatPolynomial flat = ring.flatten(base);
    return ring.to_value(pow(flat.integral, static_cast<std::uint64_t>(exponent)), pow(flat.scale, exponent));
}

}  // namespace residua::asir
