#include "asir-compat/value/distributed.hpp"

#include <algorithm>
#include <numeric>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/number.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir {
namespace {

// The terms are already sorted, distinct and not zero.
Value from_sorted(DistributedTerms terms) {
    if (terms.size() == 0) return {};
    std::int64_t sugar = current_term_order().degree(terms.monomial(0));
    for (std::size_t k = 1; k < terms.size(); ++k)
        sugar = std::max(sugar, current_term_order().degree(terms.monomial(k)));
    return Value::make<Distributed>(std::make_shared<const DistributedTerms>(std::move(terms)), 0, sugar);
}

void append(DistributedTerms& terms, const Value& operand, bool negate) {
    if (const auto* polynomial = operand.get_if<Distributed>())
        for (std::size_t k = 0; k < polynomial->size(); ++k)
            terms.push_back(polynomial->monomial(k), negate ? -polynomial->coefficient(k) : polynomial->coefficient(k));
    else
        terms.push_back(std::vector<Exponent>(terms.variable_count), negate ? -operand : operand);
}

Value scaled(const Value& polynomial, Operation operation, const Value& scalar) {
    return map_coefficients(polynomial,
                            [&](const Value& coefficient) { return operate(operation, coefficient, scalar); });
}

// The terms [begin, end) of `left` times `right`, halved so that like terms meet early.
Value product(const Distributed& left, std::size_t begin, std::size_t end, const Distributed& right) {
    check_interrupt();
    const std::size_t middle = (begin + end) / 2;
    if (end - begin > 1) return product(left, begin, middle, right) + product(left, middle, end, right);
    DistributedTerms terms{right.variable_count()};
    std::vector<Exponent> monomial(terms.variable_count);
    for (std::size_t k = 0; k < right.size(); ++k) {
        for (std::size_t i = 0; i < monomial.size(); ++i)
            monomial[i] = checked_exponent(std::int64_t{left.monomial(begin)[i]} + right.monomial(k)[i]);
        terms.push_back(monomial, left.coefficient(begin) * right.coefficient(k));
    }
    return make_distributed(std::move(terms));
}

}  // namespace

TermOrder& current_term_order() {
    static TermOrder order;
    return order;
}

void Distributed::print(std::string& out) const {
    for (std::size_t k = 0; k < size(); ++k) {
        out += k == 0 ? "(" : "+(";
        asir::print(coefficient(k), out);
        out += ")*<<";
        for (std::size_t i = 0; i < variable_count(); ++i) out += (i == 0 ? "" : ",") + std::to_string(monomial(k)[i]);
        out += ">>";
    }
}

int Distributed::compare(const Value& other) const {
    const Distributed& that = other.as<Distributed>();
    if (variable_count() != that.variable_count()) return three_way(variable_count(), that.variable_count());
    for (std::size_t k = 0; k < std::min(size(), that.size()); ++k) {
        if (const int order = current_term_order().compare(monomial(k), that.monomial(k))) return order;
        if (const int order = asir::compare(coefficient(k), that.coefficient(k))) return order;
    }
    return three_way(size(), that.size());
}

std::optional<Value> Distributed::operate(Operation operation, const Value& left, const Value& right) const {
    const auto* a = left.get_if<Distributed>();
    const auto* b = right.get_if<Distributed>();
    if ((a == nullptr && !left.is_scalar()) || (b == nullptr && !right.is_scalar())) return std::nullopt;
    if (a != nullptr && b != nullptr && a->variable_count() != b->variable_count())
        throw DomainError("the distributed polynomials have different numbers of variables");
    switch (operation) {
    case Operation::add:
    case Operation::subtract: {
        DistributedTerms terms{variable_count()};
        append(terms, left, false);
        append(terms, right, operation == Operation::subtract);
        return asir::with_sugar(make_distributed(std::move(terms)),
                                std::max(a != nullptr ? a->sugar() : 0, b != nullptr ? b->sugar() : 0));
    }
    case Operation::multiply:
        if (a == nullptr || b == nullptr)
            return scaled(a == nullptr ? right : left, operation, a == nullptr ? left : right);
        return asir::with_sugar(a->size() <= b->size() ? product(*a, 0, a->size(), *b) : product(*b, 0, b->size(), *a),
                                sugar_sum(a->sugar(), b->sugar()));
    case Operation::divide: return b == nullptr ? std::optional(scaled(left, operation, right)) : std::nullopt;
    default: return std::nullopt;
    }
}

Value make_distributed(DistributedTerms terms, const TermOrder& order) {
    std::vector<std::size_t> sorted(terms.size());
    std::iota(sorted.begin(), sorted.end(), 0);
    const auto precedes = [&](std::size_t a, std::size_t b) {
        return order.compare(terms.monomial(a), terms.monomial(b)) > 0;
    };
    // A sum arrives as two sorted runs, which one merge settles.
    const auto second_run = std::is_sorted_until(sorted.begin(), sorted.end(), precedes);
    if (!std::is_sorted(second_run, sorted.end(), precedes)) std::stable_sort(second_run, sorted.end(), precedes);
    std::inplace_merge(sorted.begin(), second_run, sorted.end(), precedes);
    DistributedTerms result{terms.variable_count};
    for (auto next = sorted.begin(); next != sorted.end();) {
        const auto monomial = terms.monomial(*next);
        Value total;
        for (; next != sorted.end() && std::ranges::equal(terms.monomial(*next), monomial); ++next)
            total += terms.coefficients[*next];
        result.push_back(monomial, std::move(total));
    }
    return from_sorted(std::move(result));
}

Value sorted_again(const Distributed& polynomial) {
    DistributedTerms terms{polynomial.variable_count()};
    for (std::size_t k = 0; k < polynomial.size(); ++k)
        terms.push_back(polynomial.monomial(k), polynomial.coefficient(k));
    return with_sugar(make_distributed(std::move(terms)), polynomial.sugar());
}

Value make_distributed_term(std::span<const Exponent> monomial, Value coefficient) {
    DistributedTerms terms{monomial.size()};
    terms.push_back(monomial, std::move(coefficient));
    return from_sorted(std::move(terms));
}

Value with_sugar(const Value& polynomial, std::int64_t sugar) {
    if (polynomial.is_zero() || polynomial.as<Distributed>().sugar() == sugar) return polynomial;
    return polynomial.as<Distributed>().with_sugar(sugar);
}

Value map_coefficients(const Value& polynomial, const std::function<Value(const Value&)>& transform) {
    if (polynomial.is_zero()) return polynomial;
    const Distributed& source = polynomial.as<Distributed>();
    DistributedTerms terms{source.variable_count()};
    for (std::size_t k = 0; k < source.size(); ++k)
        terms.push_back(source.monomial(k), transform(source.coefficient(k)));
    return with_sugar(from_sorted(std::move(terms)), source.sugar());
}

Value make_distributed_monomial(std::span<const Value> exponents) {
    DistributedTerms terms{exponents.size(), {}, {Value(1)}};
    for (const Value& exponent : exponents) {
        if (!exponent.is_small()) throw DomainError("an exponent must be a small integer, not " + describe(exponent));
        terms.exponents.push_back(checked_exponent(exponent.small()));
    }
    return from_sorted(std::move(terms));
}

Value to_distributed(const Value& polynomial, std::span<const Variable> variables, const TermOrder& order) {
    DistributedTerms terms{variables.size()};
    std::vector<Exponent> monomial(variables.size());
    for_each_monomial(polynomial, variables, [&](std::span<const std::int64_t> exponents, const Value& coefficient) {
        std::ranges::transform(exponents, monomial.begin(), checked_exponent);
        terms.push_back(monomial, coefficient);
    });
    return make_distributed(std::move(terms), order);
}

Value to_recursive(const Distributed& polynomial, std::span<const Variable> variables) {
    if (variables.size() < polynomial.variable_count())
        throw DomainError(std::to_string(polynomial.variable_count()) + " variables are needed, not " +
                          std::to_string(variables.size()));
    std::vector<std::int64_t> exponents;
    std::vector<Value> coefficients;
    for (std::size_t k = 0; k < polynomial.size(); ++k) {
        exponents.insert(exponents.end(), polynomial.monomial(k).begin(), polynomial.monomial(k).end());
        coefficients.push_back(polynomial.coefficient(k));
    }
    variables = variables.first(polynomial.variable_count());
    std::vector<std::int64_t> denominator(variables.size());
    for (std::size_t k = 0; k < exponents.size(); ++k)
        denominator[k % variables.size()] = std::max(denominator[k % variables.size()], -exponents[k]);
    if (std::ranges::all_of(denominator, [](std::int64_t exponent) { return exponent == 0; }))
        return sum_of_monomials(variables, exponents, coefficients);
    for (std::size_t k = 0; k < exponents.size(); ++k) exponents[k] += denominator[k % variables.size()];
    const Value one(1);
    return sum_of_monomials(variables, exponents, coefficients) / sum_of_monomials(variables, denominator, {&one, 1});
}

}  // namespace residua::asir
