#include "asir-compat/value/polynomial.hpp"

#include <algorithm>
#include <numeric>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/number.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

// A dense array may be this many times longer than the list of terms, plus a few slots that cost nothing.
constexpr std::int64_t slots_per_term = 8;
constexpr std::int64_t free_slots = 64;

bool all_rational(std::span<const Term> terms) {
    return std::ranges::all_of(terms, [](const Term& term) { return term.coefficient.is_rational(); });
}

QPoly dense_from(std::span<const Term> terms) {
    QPoly dense = QPoly::monomial(terms.front().exponent);
    fmpq_poly_struct* raw = dense.raw();
    for (const Term& term : terms)
        if (!term.coefficient.is_integer())
            fmpz_lcm(raw->den, raw->den, fmpq_denref(RationalView(term.coefficient)->raw()));
    for (const Term& term : terms) {
        const RationalView coefficient(term.coefficient);
        fmpz* target = raw->coeffs + term.exponent;
        fmpz_divexact(target, raw->den, fmpq_denref(coefficient->raw()));
        fmpz_mul(target, target, fmpq_numref(coefficient->raw()));
    }
    return dense;
}

bool fits_below(Variable variable, const Value& coefficient) {
    return coefficient.is_number() ||
           (coefficient.kind() == Kind::polynomial && variable.outranks(coefficient.as<Polynomial>().variable()));
}

void collect_variables(const Value& value, std::vector<Variable>& found) {
    if (value.is_number()) return;
    check_stack();
    if (value.kind() == Kind::polynomial) {
        const Polynomial& polynomial = value.as<Polynomial>();
        const auto place = std::ranges::lower_bound(found, polynomial.variable(), &Variable::outranks);
        if (place == found.end() || *place != polynomial.variable()) found.insert(place, polynomial.variable());
        if (!polynomial.holds_dense())
            for (const Term& term : polynomial.terms()) collect_variables(term.coefficient, found);
    } else if (value.kind() == Kind::quotient) {
        collect_variables(value.as<Quotient>().numerator, found);
        collect_variables(value.as<Quotient>().denominator, found);
    } else if (is_container(value)) {
        for (const Value& item : container_items(value)) collect_variables(item, found);
    }
}

// Whether the variable cannot occur in the polynomial, as seen from its top level.
bool is_free_of(const Value& polynomial, Variable variable) {
    if (polynomial.is_number()) return true;
    const Polynomial& top = polynomial.as<Polynomial>();
    return top.variable() != variable && (top.holds_dense() || variable.outranks(top.variable()));
}

class MonomialWalk {
public:
    MonomialWalk(std::span<const Variable> variables, const MonomialVisitor& visit)
        : variables_(variables), exponents_(variables.size()), visit_(visit) {}

    void walk(const Value& part, const Value& cofactor) {
        const auto may_occur = [&](Variable variable) { return !is_free_of(part, variable); };
        if (part.is_number() || std::ranges::none_of(variables_, may_occur))
            return visit_(exponents_, cofactor.is_one() ? part : cofactor * part);
        check_stack();
        const Polynomial& polynomial = part.as<Polynomial>();
        const auto slot =
            static_cast<std::size_t>(std::ranges::find(variables_, polynomial.variable()) - variables_.begin());
        for (const Term& term : polynomial.terms()) {
            if (slot == variables_.size()) {
                walk(term.coefficient, cofactor * make_monomial(polynomial.variable(), term.exponent));
            } else {
                exponents_[slot] = term.exponent;
                walk(term.coefficient, cofactor);
                exponents_[slot] = 0;
            }
        }
    }

private:
    std::span<const Variable> variables_;
    std::vector<std::int64_t> exponents_;
    const MonomialVisitor& visit_;
};

// Sorts the monomials by the variable order, then reads the recursive form off the runs of equal exponents.
class MonomialSum {
public:
    MonomialSum(std::span<const Variable> variables, std::span<const std::int64_t> exponents,
                std::span<const Value> coefficients)
        : variables_(variables), exponents_(exponents), coefficients_(coefficients), columns_(variables.size()) {
        std::iota(columns_.begin(), columns_.end(), 0);
        std::ranges::sort(columns_, [&](std::size_t a, std::size_t b) { return variables[a].outranks(variables[b]); });
    }

    Value build() const {
        std::vector<std::size_t> rows(coefficients_.size());
        std::iota(rows.begin(), rows.end(), 0);
        const auto precedes = [&](std::size_t a, std::size_t b) {
            for (const std::size_t column : columns_)
                if (exponent(a, column) != exponent(b, column)) return exponent(a, column) > exponent(b, column);
            return false;
        };
        if (!std::ranges::is_sorted(rows, precedes)) std::ranges::sort(rows, precedes);
        return build(rows, 0);
    }

private:
    std::int64_t exponent(std::size_t row, std::size_t column) const {
        return exponents_[row * columns_.size() + column];
    }

    Value build(std::span<const std::size_t> rows, std::size_t level) const {
        while (level < columns_.size() && !rows.empty() && exponent(rows.front(), columns_[level]) == 0) ++level;
        if (level == columns_.size() || rows.empty()) {
            Value total;
            for (const std::size_t row : rows) total += coefficients_[row];
            return total;
        }
        check_stack();
        const std::size_t column = columns_[level];
        std::vector<Term> terms;
        while (!rows.empty()) {
            const std::int64_t shared = exponent(rows.front(), column);
            std::size_t run = 1;
            while (run < rows.size() && exponent(rows[run], column) == shared) ++run;
            terms.push_back({shared, build(rows.first(run), level + 1)});
            rows = rows.subspan(run);
        }
        return sum_of_terms(variables_[column], std::move(terms));
    }

    std::span<const Variable> variables_;
    std::span<const std::int64_t> exponents_;
    std::span<const Value> coefficients_;
    std::vector<std::size_t> columns_;
};

}  // namespace

const QPoly* Polynomial::dense() const {
    if (!holds_dense()) {
        const auto count = static_cast<std::int64_t>(terms().size());
        if (degree() > slots_per_term * count + free_slots || !all_rational(terms_)) return nullptr;
        dense_ = dense_from(terms_);
    }
    return &dense_;
}

void Polynomial::make_terms() const {
    std::vector<Term> terms;
    for (std::int64_t k = dense_.degree(); k >= 0; --k)
        if (!fmpz_is_zero(dense_.raw()->coeffs + k)) terms.push_back({k, to_value(dense_.coefficient(k))});
    terms_ = std::move(terms);
}

void Polynomial::rearrange() const {
    check_stack();
    if (!std::ranges::all_of(terms_, [&](const Term& term) { return fits_below(variable_, term.coefficient); })) {
        const Value rebuilt = sum_of_terms(variable_, terms_);
        const auto terms = rebuilt.as<Polynomial>().terms();
        terms_ = std::vector<Term>(terms.begin(), terms.end());
        variable_ = rebuilt.as<Polynomial>().variable();
    }
    order_version_ = variable_order_version;
}

const Value& numerator_of(const Value& scalar) {
    return scalar.kind() == Kind::quotient ? scalar.as<Quotient>().numerator : scalar;
}

Value denominator_of(const Value& scalar) {
    return scalar.kind() == Kind::quotient ? scalar.as<Quotient>().denominator : Value(1);
}

Value to_value(Variable variable) { return make_monomial(variable, 1); }

Value to_value(QPoly polynomial, Variable variable) {
    if (polynomial.is_constant()) return to_value(polynomial.coefficient(0));
    return Value::make<Polynomial>(variable, std::move(polynomial));
}

Value make_monomial(Variable variable, std::int64_t exponent) {
    return make_polynomial(variable, {{exponent, Value(1)}});
}

Value make_polynomial(Variable variable, std::vector<Term> terms) {
    std::erase_if(terms, [](const Term& term) { return term.coefficient.is_zero(); });
    if (terms.empty()) return {};
    if (terms.front().exponent == 0) return std::move(terms.front().coefficient);
    return Value::make<Polynomial>(variable, std::move(terms));
}

Value sum_of_terms(Variable variable, std::vector<Term> terms) {
    if (std::ranges::all_of(terms, [&](const Term& term) { return fits_below(variable, term.coefficient); }))
        return make_polynomial(variable, std::move(terms));
    std::vector<Value> products;
    products.reserve(terms.size());
    for (const Term& term : terms) products.push_back(term.coefficient * make_monomial(variable, term.exponent));
    return sum(products);
}

std::optional<Variable> as_variable(const Value& value) {
    if (value.kind() != Kind::polynomial) return std::nullopt;
    const Polynomial& polynomial = value.as<Polynomial>();
    if (polynomial.degree() != 1 || polynomial.terms().size() != 1 || !polynomial.terms().front().coefficient.is_one())
        return std::nullopt;
    return polynomial.variable();
}

std::optional<Variable> main_variable(const Value& scalar) {
    if (scalar.kind() == Kind::polynomial) return scalar.as<Polynomial>().variable();
    if (scalar.kind() != Kind::quotient) return std::nullopt;
    const auto top = main_variable(scalar.as<Quotient>().numerator);
    const auto bottom = main_variable(scalar.as<Quotient>().denominator);
    return top && (!bottom || top->outranks(*bottom)) ? top : bottom;
}

std::vector<Variable> variables_of(const Value& value) {
    std::vector<Variable> found;
    collect_variables(value, found);
    return found;
}

std::optional<QPoly> to_dense(const Value& value, Variable variable) {
    if (value.is_rational()) return QPoly(*RationalView(value));
    if (value.kind() != Kind::polynomial) return std::nullopt;
    const Polynomial& polynomial = value.as<Polynomial>();
    if (polynomial.variable() != variable) return std::nullopt;
    if (const QPoly* dense = polynomial.dense()) return *dense;
    if (!all_rational(polynomial.terms())) return std::nullopt;
    return dense_from(polynomial.terms());
}

std::vector<Term> terms_in(const Value& polynomial, Variable variable) {
    if (polynomial.is_zero()) return {};
    if (is_free_of(polynomial, variable)) return {{0, polynomial}};
    const Polynomial& top = polynomial.as<Polynomial>();
    if (top.variable() == variable) return {top.terms().begin(), top.terms().end()};
    check_stack();
    std::vector<std::pair<std::int64_t, Term>> swapped;
    for (const Term& outer : top.terms())
        for (Term& inner : terms_in(outer.coefficient, variable))
            swapped.emplace_back(inner.exponent, Term{outer.exponent, std::move(inner.coefficient)});
    std::ranges::stable_sort(swapped, [](const auto& a, const auto& b) { return a.first > b.first; });
    std::vector<Term> result;
    for (auto next = swapped.begin(); next != swapped.end();) {
        const std::int64_t exponent = next->first;
        std::vector<Term> terms;
        for (; next != swapped.end() && next->first == exponent; ++next) terms.push_back(std::move(next->second));
        result.push_back({exponent, make_polynomial(top.variable(), std::move(terms))});
    }
    return result;
}

std::int64_t degree_in(const Value& polynomial, Variable variable) {
    if (is_free_of(polynomial, variable)) return polynomial.is_zero() ? -1 : 0;
    const Polynomial& top = polynomial.as<Polynomial>();
    if (top.variable() == variable) return top.degree();
    check_stack();
    std::int64_t degree = 0;
    for (const Term& term : top.terms()) degree = std::max(degree, degree_in(term.coefficient, variable));
    return degree;
}

Value coefficient_in(const Value& polynomial, Variable variable, std::int64_t exponent) {
    if (is_free_of(polynomial, variable)) return exponent == 0 ? polynomial : Value();
    const Polynomial& top = polynomial.as<Polynomial>();
    if (top.variable() == variable) {
        if (!top.holds_terms()) return to_value(top.dense()->coefficient(exponent));
        const auto found = std::ranges::lower_bound(top.terms(), exponent, std::greater<>(), &Term::exponent);
        return found != top.terms().end() && found->exponent == exponent ? found->coefficient : Value();
    }
    check_stack();
    std::vector<Term> terms;
    for (const Term& term : top.terms())
        terms.push_back({term.exponent, coefficient_in(term.coefficient, variable, exponent)});
    return make_polynomial(top.variable(), std::move(terms));
}

Value leading_number(const Value& polynomial) {
    Value leading = polynomial;
    while (!leading.is_number()) {
        const Polynomial& top = leading.as<Polynomial>();
        leading = coefficient_in(leading, top.variable(), top.degree());
    }
    return leading;
}

std::size_t monomial_count(const Value& polynomial) {
    if (polynomial.is_number()) return polynomial.is_zero() ? 0 : 1;
    check_stack();
    std::size_t count = 0;
    for (const Term& term : polynomial.as<Polynomial>().terms()) count += monomial_count(term.coefficient);
    return count;
}

bool has_rational_coefficients(const Value& polynomial) {
    if (polynomial.kind() != Kind::polynomial) return polynomial.is_rational();
    check_stack();
    const Polynomial& top = polynomial.as<Polynomial>();
    return top.holds_dense() || std::ranges::all_of(top.terms(), [](const Term& term) {
               return has_rational_coefficients(term.coefficient);
           });
}

void for_each_number(const Value& polynomial, const std::function<void(const Value&)>& visit) {
    if (polynomial.is_zero()) return;
    if (polynomial.is_number()) return visit(polynomial);
    check_stack();
    for (const Term& term : polynomial.as<Polynomial>().terms()) for_each_number(term.coefficient, visit);
}

Value map_numbers(const Value& polynomial, const std::function<Value(const Value&)>& transform) {
    if (polynomial.is_number()) return polynomial.is_zero() ? Value() : transform(polynomial);
    check_stack();
    check_interrupt();
    const Polynomial& top = polynomial.as<Polynomial>();
    std::vector<Term> terms;
    terms.reserve(top.terms().size());
    for (const Term& term : top.terms()) terms.push_back({term.exponent, map_numbers(term.coefficient, transform)});
    return sum_of_terms(top.variable(), std::move(terms));
}

void for_each_monomial(const Value& polynomial, std::span<const Variable> variables, const MonomialVisitor& visit) {
    if (!polynomial.is_zero()) MonomialWalk(variables, visit).walk(polynomial, Value(1));
}

Value sum_of_monomials(std::span<const Variable> variables, std::span<const std::int64_t> exponents,
                       std::span<const Value> coefficients) {
    return MonomialSum(variables, exponents, coefficients).build();
}

}  // namespace residua::asir
