#include "asir-compat/value/factorisation.hpp"

#include <algorithm>
#include <map>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/flat_ring.hpp"
#include "asir-compat/value/number.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

// Two polynomials over Q in the same single variable, as FLINT holds them.
class DensePair {
public:
    DensePair(const Value& left, const Value& right) {
        if (left.kind() != Kind::polynomial || right.kind() != Kind::polynomial) return;
        if (left.as<Polynomial>().variable() != right.as<Polynomial>().variable()) return;
        second = right.as<Polynomial>().dense();
        if (second != nullptr) first = left.as<Polynomial>().dense();
    }
    explicit operator bool() const noexcept { return first != nullptr; }

    const QPoly* first = nullptr;
    const QPoly* second = nullptr;
};

// Nothing if a leading coefficient does not divide.
std::optional<Division> long_division(const Value& dividend, const Value& divisor, Variable variable) {
    check_stack();
    const std::vector<Term> divisor_terms = terms_in(divisor, variable);
    const Term& head = divisor_terms.front();
    std::map<std::int64_t, Value, std::greater<>> rest;
    for (Term& term : terms_in(dividend, variable)) rest.emplace_hint(rest.end(), term.exponent, std::move(term.coefficient));
    std::vector<Term> quotient;
    while (!rest.empty() && rest.begin()->first >= head.exponent) {
        check_interrupt();
        const auto top = rest.extract(rest.begin());
        if (top.mapped().is_zero()) continue;
        const std::optional<Value> multiplier = exact_quotient(top.mapped(), head.coefficient);
        if (!multiplier) return std::nullopt;
        const std::int64_t shift = top.key() - head.exponent;
        for (const Term& term : std::span(divisor_terms).subspan(1)) rest[term.exponent + shift] -= *multiplier * term.coefficient;
        quotient.push_back({shift, *multiplier});
    }
    std::vector<Term> remainder;
    remainder.reserve(rest.size());
    for (auto& [exponent, coefficient] : rest) remainder.push_back({exponent, std::move(coefficient)});
    return Division{sum_of_terms(variable, std::move(quotient)), sum_of_terms(variable, std::move(remainder))};
}

Factorisation to_factorisation(const Value& polynomial, MultivariateFactors (*method)(const Multivariate&)) {
    if (polynomial.is_rational()) return {polynomial, {}};
    const FlatRing ring({polynomial});
    const FlatPolynomial flat = ring.flatten(polynomial);
    Factorisation result = ring.to_factorisation(method(flat.integral));
    result.constant *= to_value(flat.scale);
    return result;
}

// The signed content, whose removal normalises.
Value unit_of(const Value& polynomial) {
    const Value content = to_value(numeric_content(polynomial));
    return compare(leading_number(polynomial), Value()) < 0 ? -content : content;
}

std::pair<Value, Value> without_common_factor(const Value& left, const Value& right) {
    if (left.is_number() || right.is_number()) return {left, right};
    if (const DensePair dense{left, right}) {
        const QPoly common = gcd(*dense.first, *dense.second);
        if (common.is_constant()) return {left, right};
        const Variable variable = left.as<Polynomial>().variable();
        return {to_value(*dense.first / common, variable), to_value(*dense.second / common, variable)};
    }
    const FlatRing ring({left, right});
    const FlatPolynomial a = ring.flatten(left);
    const FlatPolynomial b = ring.flatten(right);
    const MultivariateGcd found = gcd_with_cofactors(a.integral, b.integral);
    if (found.gcd.is_constant()) return {left, right};
    return {ring.to_value(found.left_cofactor, a.scale), ring.to_value(found.right_cofactor, b.scale)};
}

}  // namespace

Division divide_in(const Value& dividend, const Value& divisor, Variable variable) {
    if (divisor.is_number()) return {dividend / divisor, Value()};
    if (const DensePair dense{dividend, divisor}; dense && divisor.as<Polynomial>().variable() == variable) {
        auto [quotient, remainder] = divide(*dense.first, *dense.second);
        return {to_value(std::move(quotient), variable), to_value(std::move(remainder), variable)};
    }
    if (auto result = long_division(dividend, divisor, variable)) return std::move(*result);
    throw DomainError("the leading coefficient of " + abbreviated(divisor) + " in " + abbreviated(to_value(variable)) +
                      " does not divide exactly");
}

Value remainder_in(const Value& dividend, const Value& divisor, Variable variable) {
    if (const DensePair dense{dividend, divisor}; dense && divisor.as<Polynomial>().variable() == variable)
        return dense.first->degree() < dense.second->degree() ? dividend : to_value(*dense.first % *dense.second, variable);
    return divide_in(dividend, divisor, variable).remainder;
}

std::optional<Value> exact_quotient(const Value& dividend, const Value& divisor) {
    if (divisor.is_number() || dividend.is_zero()) return dividend / divisor;
    if (dividend.is_number()) return std::nullopt;
    const Variable variable = divisor.as<Polynomial>().variable();
    if (DensePair(dividend, divisor) || !has_rational_coefficients(dividend) || !has_rational_coefficients(divisor)) {
        const auto division = DensePair(dividend, divisor) ? divide_in(dividend, divisor, variable)
                                                           : long_division(dividend, divisor, variable);
        if (!division || !division->remainder.is_zero()) return std::nullopt;
        return division->quotient;
    }
    // By Gauss's lemma a primitive divisor over Q is one over Z.
    const Rational content = numeric_content(divisor);
    const FlatRing ring({dividend, divisor});
    const FlatPolynomial flat = ring.flatten(dividend);
    const auto quotient = exact_quotient(flat.integral, ring.flatten(divisor / to_value(content)).integral);
    if (!quotient) return std::nullopt;
    return ring.to_value(*quotient, flat.scale / content);
}

Rational numeric_content(const Value& polynomial) {
    if (polynomial.kind() == Kind::polynomial && polynomial.as<Polynomial>().holds_dense())
        return content(*polynomial.as<Polynomial>().dense());
    Rational common;
    for_each_number(polynomial, [&](const Value& number) {
        if (!number.is_rational()) throw DomainError("the coefficients must be rational, unlike " + describe(number));
        if (!common.is_one() || !number.is_integer()) common = gcd(common, *RationalView(number));
    });
    return common;
}

Value primitive_part(const Value& polynomial) {
    if (polynomial.is_zero()) return {};
    if (polynomial.kind() == Kind::polynomial && polynomial.as<Polynomial>().holds_dense())
        return to_value(primitive_part(*polynomial.as<Polynomial>().dense()), polynomial.as<Polynomial>().variable());
    const Rational content = numeric_content(polynomial);
    return content.is_one() ? polynomial : polynomial / to_value(content);
}

Value normalised(const Value& polynomial) { return polynomial.is_zero() ? Value() : polynomial / unit_of(polynomial); }

Value polynomial_gcd(const Value& left, const Value& right) {
    if (left.is_zero() || right.is_zero()) return normalised(left + right);
    if (left.is_number() || right.is_number()) return Value(1);
    if (const DensePair dense{left, right})
        return to_value(primitive_part(gcd(*dense.first, *dense.second)), left.as<Polynomial>().variable());
    const FlatRing ring({left, right});
    return normalised(ring.to_value(gcd(ring.flatten(left).integral, ring.flatten(right).integral)));
}

Value resultant(const Value& left, const Value& right, Variable variable) {
    if (left.is_zero() || right.is_zero()) return {};
    const std::int64_t left_degree = degree_in(left, variable);
    const std::int64_t right_degree = degree_in(right, variable);
    if (left_degree == 0) return power(left, Value(right_degree));
    if (right_degree == 0) return power(right, Value(left_degree));
    if (const DensePair dense{left, right}) {
        Rational result;
        fmpq_poly_resultant(result.raw(), dense.first->raw(), dense.second->raw());
        return to_value(std::move(result));
    }
    const FlatRing ring({left, right});
    const FlatPolynomial a = ring.flatten(left);
    const FlatPolynomial b = ring.flatten(right);
    return ring.to_value(resultant(a.integral, b.integral, ring.index_of(variable)),
                         pow(a.scale, right_degree) * pow(b.scale, left_degree));
}

Factorisation factorise(const Value& polynomial) { return to_factorisation(polynomial, factor); }
Factorisation squarefree_factorise(const Value& polynomial) { return to_factorisation(polynomial, squarefree_factors); }

Value to_value(const Factorisation& factorisation) {
    return cons(make_list({factorisation.constant, Value(1)}), make_list(factorisation.factors, [](const Factor& entry) {
                    return make_list({entry.factor, Value(entry.multiplicity)});
                }));
}

Value cancelled(const Value& scalar) {
    if (scalar.kind() != Kind::quotient) return scalar;
    const Value& top = scalar.as<Quotient>().numerator;
    const Value& bottom = scalar.as<Quotient>().denominator;
    if (!has_rational_coefficients(top) || !has_rational_coefficients(bottom))
        return exact_quotient(top, bottom).value_or(scalar);
    const auto [numerator, denominator] = without_common_factor(top, bottom);
    const Value unit = unit_of(denominator);
    return unit.is_one() ? numerator / denominator : (numerator / unit) / (denominator / unit);
}

}  // namespace residua::asir
