#include "asir-compat/value/factorisation.hpp"

#include <algorithm>
#include <map>

#include "asir-compat/value/algebraic.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/flat_ring.hpp"
#include "asir-compat/value/linear_algebra.hpp"
#include "asir-compat/value/powers.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/algebra/factor_powers.hpp"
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

// From here on a division is not simply run step by step: only a sparse polynomial has such a degree.
constexpr std::int64_t huge_degree = std::int64_t{1} << 16;

// A long division has come down to `exponent`. If something is left a divisor's width below the last term of the
// dividend, it never cancels, and the quotient gains a term in each such width until the dividend's next term.
void require_room_for_quotient(std::span<const Term> dividend, std::span<const Term> divisor, std::int64_t exponent) {
    const std::int64_t width = divisor.front().exponent - divisor.back().exponent;
    const auto next = std::ranges::upper_bound(dividend, exponent, std::greater<>(), &Term::exponent);
    if (width == 0 || std::prev(next)->exponent - exponent <= width) return;
    const std::int64_t end = std::max(next != dividend.end() ? next->exponent : 0, divisor.front().exponent);
    const std::int64_t terms_to_come = (exponent - end) / width;
    require_result_size(static_cast<double>(terms_to_come) * 8 * sizeof(Term), "the quotient");
}

// Nothing if a leading coefficient does not divide.
std::optional<Division> long_division(const Value& dividend, const Value& divisor, Variable variable) {
    check_stack();
    const std::vector<Term> divisor_terms = terms_in(divisor, variable);
    const Term& head = divisor_terms.front();
    std::map<std::int64_t, Value, std::greater<>> rest;
    const std::vector<Term> dividend_terms = terms_in(dividend, variable);
    for (const Term& term : dividend_terms) rest.emplace_hint(rest.end(), term.exponent, term.coefficient);
    std::vector<Term> quotient;
    while (!rest.empty() && rest.begin()->first >= head.exponent) {
        check_interrupt();
        const auto top = rest.extract(rest.begin());
        if (top.mapped().is_zero()) continue;
        if (top.key() > huge_degree) require_room_for_quotient(dividend_terms, divisor_terms, top.key());
        const std::optional<Value> multiplier = exact_quotient(top.mapped(), head.coefficient);
        if (!multiplier) return std::nullopt;
        const std::int64_t shift = top.key() - head.exponent;
        for (const Term& term : std::span(divisor_terms).subspan(1))
            rest[term.exponent + shift] -= *multiplier * term.coefficient;
        quotient.push_back({shift, *multiplier});
    }
    std::vector<Term> remainder;
    remainder.reserve(rest.size());
    for (auto& [exponent, coefficient] : rest) remainder.push_back({exponent, std::move(coefficient)});
    return Division{sum_of_terms(variable, std::move(quotient)), sum_of_terms(variable, std::move(remainder))};
}

Factorisation to_factorisation(const Value& polynomial, MultivariateFactors (*method)(const Multivariate&)) {
    if (polynomial.is_number()) return {polynomial, {}};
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

// Horner's rule with a power modulo the divisor for each gap, so that x^(10^15) costs fifty products.
Value sparse_remainder(std::span<const Term> terms, const Value& divisor, Variable variable) {
    Value total;
    for (std::size_t i = 0; i < terms.size(); ++i) {
        const Integer gap(terms[i].exponent - (i + 1 < terms.size() ? terms[i + 1].exponent : 0));
        const Value shift = power_modulo(to_value(variable), gap, divisor, variable);
        total = remainder_in((total + terms[i].coefficient) * shift, divisor, variable);
    }
    return total;
}

Value with_leading_one(const Value& polynomial) { return simplified(polynomial / leading_number(polynomial)); }

// Algebraic numbers are reduced first, or a remainder that is 0 would not look it.
Value without_content(const Value& polynomial, Variable variable) {
    const Value content = content_in(polynomial, variable);
    if (content.is_number()) return with_leading_one(polynomial);
    std::vector<Term> terms = terms_in(polynomial, variable);
    for (Term& term : terms)
        term.coefficient = simplified(divide_in(term.coefficient, content, *main_variable(content)).quotient);
    return with_leading_one(sum_of_terms(variable, std::move(terms)));
}

// Euclid's algorithm on primitive parts, for the numbers that FLINT does not know.
Value gcd_over_any_field(Value left, Value right) {
    check_stack();
    const Variable variable = variables_of(make_list({left, right})).front();
    Value common = polynomial_gcd(content_in(left, variable), content_in(right, variable));
    left = without_content(left, variable);
    while (!right.is_zero()) {
        check_interrupt();
        if (degree_in(right, variable) == 0) return common;
        right = without_content(right, variable);
        Value remainder = simplified(pseudo_remainder(left, right, variable));
        left = std::exchange(right, std::move(remainder));
    }
    return simplified(common * left);
}

Value sylvester_determinant(const Value& left, const Value& right, Variable variable) {
    const auto left_rows = static_cast<std::size_t>(degree_in(right, variable));
    const std::size_t size = left_rows + static_cast<std::size_t>(degree_in(left, variable));
    const Value matrix = make_matrix(size, size);
    for (std::size_t i = 0; i < size; ++i) {
        const std::vector<Term> terms = terms_in(i < left_rows ? left : right, variable);
        for (const Term& term : terms)
            matrix.as<Matrix>().at(i, (i < left_rows ? i : i - left_rows) +
                                          static_cast<std::size_t>(terms.front().exponent - term.exponent)) =
                term.coefficient;
    }
    return determinant(matrix.as<Matrix>());
}

Factorisation factorise_dense(const QPoly& polynomial, Variable variable) {
    const Rational unit = content(polynomial) * Rational(polynomial.leading_coefficient().sign());
    Factorisation result{to_value(unit), {}};
    for (auto& [factor, multiplicity] : irreducible_factors(residua::numerator_of(polynomial)))
        result.factors.push_back({to_value(to_qpoly(std::move(factor)), variable), multiplicity});
    result.sort();
    return result;
}

// Multiplies squarefree factors together as Asir has them. A variable stays alone. Of the others, those that hold the
// variable of least degree are joined by multiplicity, and the rest, the content in that variable, in the same way.
Factorisation grouped(Factorisation pieces) {
    Factorisation result{std::move(pieces.constant), {}};
    std::vector<Factor> rest;
    for (Factor& piece : pieces.factors)
        (as_variable(piece.factor) ? result.factors : rest).push_back(std::move(piece));
    while (!rest.empty()) {
        const Variable variable = std::ranges::min(variables_of(to_value(rest)), {}, [&](Variable candidate) {
            std::int64_t degree = 0;
            for (const Factor& piece : rest) degree += piece.multiplicity * degree_in(piece.factor, candidate);
            return degree;
        });
        std::map<std::int64_t, Value> products;
        std::vector<Factor> content;
        for (const Factor& piece : rest) {
            if (degree_in(piece.factor, variable) == 0)
                content.push_back(piece);
            else
                products.try_emplace(piece.multiplicity, 1).first->second *= piece.factor;
        }
        for (const auto& [multiplicity, product] : products) result.factors.push_back({product, multiplicity});
        rest = std::move(content);
    }
    result.sort();
    return result;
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
        return dense.first->degree() < dense.second->degree() ? dividend
                                                              : to_value(*dense.first % *dense.second, variable);
    // Only long gaps pay for the squarings, and those need a leading coefficient that divides everything.
    constexpr std::int64_t divisors_per_gap = 256;
    const std::int64_t degree = degree_in(divisor, variable);
    if (degree > 0 && degree_in(dividend, variable) / degree > divisors_per_gap &&
        coefficient_in(divisor, variable, degree).is_number()) {
        const std::vector<Term> terms = terms_in(dividend, variable);
        if (terms.front().exponent / degree > divisors_per_gap * std::ssize(terms))
            return sparse_remainder(terms, divisor, variable);
    }
    return divide_in(dividend, divisor, variable).remainder;
}

Value pseudo_remainder(const Value& dividend, const Value& divisor, Variable variable) {
    if (divisor.is_zero()) throw DomainError("division by zero");
    std::vector<Term> tail = terms_in(divisor, variable);
    const Term head = tail.front();
    tail.erase(tail.begin());
    const Value divisor_tail = sum_of_terms(variable, std::move(tail));
    std::int64_t steps = std::max<std::int64_t>(degree_in(dividend, variable) - head.exponent + 1, 0);
    if (steps > huge_degree && head.coefficient.is_number())
        return power(head.coefficient, Value(steps)) * remainder_in(dividend, divisor, variable);
    require_result_size(static_cast<double>(steps) * FLINT_BITS, "the pseudo-remainder");
    // The heads are dropped, not subtracted, so that rounding cannot leave a trace of them.
    Value rest = dividend;
    for (; degree_in(rest, variable) >= head.exponent; --steps) {
        check_interrupt();
        std::vector<Term> terms = terms_in(rest, variable);
        const Value multiplier =
            terms.front().coefficient * make_monomial(variable, terms.front().exponent - head.exponent);
        terms.erase(terms.begin());
        rest = sum_of_terms(variable, std::move(terms)) * head.coefficient - multiplier * divisor_tail;
    }
    return rest * power(head.coefficient, Value(steps));
}

Value content_in(const Value& polynomial, Variable variable) {
    const std::vector<Term> terms = terms_in(polynomial, variable);
    if (terms.size() == 1) return terms.front().coefficient;
    Value common;
    for (const Term& term : terms)
        if (!common.is_one()) common = polynomial_gcd(common, term.coefficient);
    return has_rational_coefficients(polynomial) ? common * to_value(numeric_content(polynomial)) : common;
}

std::optional<Value> exact_quotient(const Value& dividend, const Value& divisor) {
    if (divisor.is_number() || dividend.is_zero()) return dividend / divisor;
    if (dividend.is_number()) return std::nullopt;
    const Variable variable = divisor.as<Polynomial>().variable();
    // FLINT would start on a quotient of any length.
    const auto is_huge = [&](Variable candidate) { return degree_in(dividend, candidate) > huge_degree; };
    if (DensePair(dividend, divisor) || !has_rational_coefficients(dividend) || !has_rational_coefficients(divisor) ||
        std::ranges::any_of(variables_of(divisor), is_huge)) {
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
    if (!has_rational_coefficients(left) || !has_rational_coefficients(right)) {
        const Value a = simplified(left);
        const Value b = simplified(right);
        if (a.is_zero() || b.is_zero()) return a.is_identical(b) ? a : with_leading_one(a + b);
        return a.is_number() || b.is_number() ? Value(1) : gcd_over_any_field(a, b);
    }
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
    if (!has_rational_coefficients(left) || !has_rational_coefficients(right))
        return sylvester_determinant(left, right, variable);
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

Factorisation factorise(const Value& polynomial) {
    if (polynomial.kind() == Kind::polynomial)
        if (const QPoly* dense = polynomial.as<Polynomial>().dense())
            return factorise_dense(*dense, polynomial.as<Polynomial>().variable());
    return to_factorisation(polynomial, factor);
}

Factorisation squarefree_factorise(const Value& polynomial) {
    // With few distinct roots and a high degree, the irreducible factors come sooner than a gcd with the derivative.
    constexpr std::int64_t few_roots = 50;
    const QPoly* dense = polynomial.kind() == Kind::polynomial ? polynomial.as<Polynomial>().dense() : nullptr;
    const bool has_few_roots = dense != nullptr && dense->degree() >= 4 * few_roots &&
                               least_root_count(residua::numerator_of(*dense)) <= few_roots;
    return grouped(has_few_roots ? factorise(polynomial) : to_factorisation(polynomial, squarefree_factors));
}

void Factorisation::sort() {
    std::ranges::sort(factors, [](const Factor& a, const Factor& b) { return compare(a.factor, b.factor) < 0; });
}

Value to_value(const std::vector<Factor>& factors) {
    return make_list(factors, [](const Factor& entry) { return make_list({entry.factor, Value(entry.multiplicity)}); });
}

Value to_value(const Factorisation& factorisation) {
    return cons(make_list({factorisation.constant, Value(1)}), to_value(factorisation.factors));
}

Value cancelled(const Value& scalar) {
    if (scalar.kind() != Kind::quotient) return scalar;
    const Value& top = scalar.as<Quotient>().numerator;
    const Value& bottom = scalar.as<Quotient>().denominator;
    if (bottom.is_number()) return top / bottom;
    if (!has_rational_coefficients(top) || !has_rational_coefficients(bottom)) return scalar;
    const auto [numerator, denominator] = without_common_factor(top, bottom);
    const Value unit = unit_of(denominator);
    return unit.is_one() ? numerator / denominator : (numerator / unit) / (denominator / unit);
}

}  // namespace residua::asir
