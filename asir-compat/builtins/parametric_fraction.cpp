#include "asir-compat/builtins/parametric_fraction.hpp"

#include <map>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir {
namespace {

bool is_polynomial_in(const Value& value, Variable variable) {
    if (!value.is_scalar() || degree_in(denominator_of(value), variable) > 0) return false;
    for (const Variable other : variables_of(value))
        if (other.is_form() && !differentiate(to_value(other), variable).is_zero()) return false;
    return true;
}

}  // namespace

SplitPolynomial::SplitPolynomial(const Value& polynomial, Variable variable) : variable_(variable) {
    if (auto dense = to_dense(polynomial, variable)) {
        parts_.push_back(std::move(*dense));
        weights_.emplace_back(1);
        return;
    }
    const Value reduced = cancelled(polynomial);
    if (!is_polynomial_in(reduced, variable))
        throw DomainError("a polynomial in " + abbreviated(to_value(variable)) + " is needed, not " +
                          describe(polynomial));
    divisor_ = denominator_of(reduced);
    split(numerator_of(reduced));
}

// One part for each monomial in the parameters, and one for each number that is not rational.
void SplitPolynomial::split(const Value& polynomial) {
    std::vector<Variable> parameters = variables_of(polynomial);
    std::erase(parameters, variable_);
    std::map<std::vector<std::int64_t>, std::vector<Term>> rational_terms;
    const auto add_part = [&](std::vector<Term> terms, std::span<const std::int64_t> exponents, const Value& number) {
        parts_.push_back(dense_argument(make_polynomial(variable_, std::move(terms)), variable_));
        weights_.push_back(sum_of_monomials(parameters, exponents, std::span(&number, 1)));
    };
    for (const Term& term : terms_in(polynomial, variable_))
        for_each_monomial(term.coefficient, parameters, [&](std::span<const std::int64_t> powers, const Value& number) {
            if (number.is_rational())
                rational_terms[{powers.begin(), powers.end()}].push_back({term.exponent, number});
            else
                add_part({{term.exponent, Value(1)}}, powers, number);
        });
    for (auto& [exponents, terms] : rational_terms) add_part(std::move(terms), exponents, Value(1));
}

Value SplitPolynomial::combine(QPolys images) const {
    std::vector<Value> terms;
    for (std::size_t k = 0; k < images.size(); ++k) {
        check_interrupt();
        Value image = to_value(std::move(images[k]), variable_);
        terms.push_back(weights_[k].is_one() ? std::move(image) : image * weights_[k]);
    }
    Value total = terms.size() == 1 ? std::move(terms[0]) : sum(terms);
    return divisor_.is_one() ? total : cancelled(total / divisor_);
}

std::vector<Value> SplitPolynomial::combine(std::vector<QPolys> images) const {
    std::vector<Value> result;
    for (std::size_t i = 0; i < images.front().size(); ++i) {
        QPolys column;
        for (QPolys& sequence : images) column.push_back(std::move(sequence[i]));
        result.push_back(combine(std::move(column)));
    }
    return result;
}

void SplitPolynomial::cancel(FactoredDenominator& denominator) {
    if (parts_.size() == 1) {
        denominator.cancel(parts_[0]);
        return;
    }
    QPoly common;
    for (const QPoly& part : parts_) common = gcd(common, part);
    QPoly rest = common;
    denominator.cancel(rest);
    const QPoly removed = common / rest;
    for (QPoly& part : parts_) part = part / removed;
}

Value ParametricFraction::factor(std::size_t index) const {
    return to_value(denominator.factors()[index].polynomial, numerator.variable());
}

ParametricFraction parametric_fraction(const Value& numerator, const Value& denominator) {
    const Variable x = only_variable(std::span(&denominator, 1));
    ParametricFraction result{{numerator, x}, fraction_argument(Value(1), denominator, x).denominator};
    if (!denominator.is_list()) result.numerator.cancel(result.denominator);
    return result;
}

}  // namespace residua::asir
