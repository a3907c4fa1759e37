#include "asir-compat/value/distributed_reduction.hpp"

#include "asir-compat/value/algebraic.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "engine/ideal/monomial_table.hpp"
#include "engine/ideal/weyl.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir {
namespace {

// left * a = right * b.
struct Cofactors {
    Value left;
    Value right;
};

bool is_over_rationals(const Value& value) { return value.is_polynomial() && has_rational_coefficients(value); }

Cofactors cofactors(const Value& a, const Value& b, Denominators denominators) {
    if (b.is_one()) return {b, a};
    if (denominators == Denominators::avoid && a.is_rational() && b.is_rational()) {
        const Value common = to_value(gcd(*RationalView(a), *RationalView(b)));
        return {b / common, a / common};
    }
    if (denominators == Denominators::avoid && is_over_rationals(a) && is_over_rationals(b)) {
        const Value common = polynomial_gcd(a, b) * to_value(gcd(numeric_content(a), numeric_content(b)));
        return {*exact_quotient(b, common), *exact_quotient(a, common)};
    }
    if (denominators == Denominators::avoid && b.kind() == Kind::polynomial) return {b, a};
    return {Value(1), cancelled(a / b)};
}

// Algebraic numbers and rational functions do not reduce themselves, and would hide a zero or grow without need.
Value tidied(const Value& coefficient) {
    if (coefficient.is_rational()) return coefficient;
    const Value reduced = root_count() > 0 ? simplified(coefficient) : coefficient;
    return reduced.kind() == Kind::quotient ? cancelled(reduced) : reduced;
}

// A sum of terms that hands out its largest one first.
class TermQueue {
public:
    explicit TermQueue(std::size_t variable_count) : table_(variable_count, current_term_order()) {}

    bool empty() const noexcept { return heap_.empty(); }

    void add(std::span<const Exponent> monomial, const Value& coefficient) {
        const MonomialId id = table_.insert(monomial);
        sums_.resize(table_.size());
        if (sums_[id]) {
            *sums_[id] += coefficient;
            return;
        }
        sums_[id] = coefficient;
        heap_.push_back(id);
        std::ranges::push_heap(heap_, [&](MonomialId a, MonomialId b) { return table_.less(a, b); });
    }

    // The coefficient may be zero.
    Value pop(std::vector<Exponent>& monomial) {
        std::ranges::pop_heap(heap_, [&](MonomialId a, MonomialId b) { return table_.less(a, b); });
        const MonomialId id = heap_.back();
        heap_.pop_back();
        monomial.assign(table_[id].begin(), table_[id].end());
        return *std::exchange(sums_[id], std::nullopt);
    }

    void scale(const Value& factor) {
        for (const MonomialId id : heap_) *sums_[id] *= factor;
    }

private:
    MonomialTable table_;
    // By the number of a monomial; set for those in the heap.
    std::vector<std::optional<Value>> sums_;
    std::vector<MonomialId> heap_;
};

// Adds coefficient * monomial * polynomial, but for the commutative product with the term `skipped`.
void add_multiple(TermQueue& sum, std::span<const Exponent> monomial, const Value& coefficient,
                  const Distributed& polynomial, Algebra algebra, std::optional<std::size_t> skipped = std::nullopt) {
    const std::size_t pairs = algebra == Algebra::weyl ? monomial.size() / 2 : 0;
    if (std::ranges::all_of(monomial.subspan(pairs, pairs), [](Exponent exponent) { return exponent == 0; })) {
        check_interrupt();
        std::vector<Exponent> term(monomial.size());
        for (std::size_t k = 0; k < polynomial.size(); ++k) {
            if (k == skipped) continue;
            for (std::size_t i = 0; i < term.size(); ++i)
                term[i] = checked_exponent(std::int64_t{monomial[i]} + polynomial.monomial(k)[i]);
            sum.add(term, coefficient * polynomial.coefficient(k));
        }
        return;
    }
    Value product;
    bool skips = false;
    const WeylTermVisitor add = [&](std::span<const Exponent> term, const Integer& factor) {
        if (!std::exchange(skips, false)) sum.add(term, factor.is_one() ? product : product * to_value(factor));
    };
    for (std::size_t k = 0; k < polynomial.size(); ++k) {
        check_interrupt();
        product = coefficient * polynomial.coefficient(k);
        skips = k == skipped;
        for_each_weyl_term(monomial, polynomial.monomial(k), pairs, current_term_order(), add);
    }
}

void scale(DistributedTerms& terms, const Value& factor) {
    for (Value& coefficient : terms.coefficients) coefficient *= factor;
}

SPolynomial cancel_heads(const Value& left, const Value& right, const Cofactors& factors, Algebra algebra) {
    const auto lcm = monomial_lcm(left.as<Distributed>().monomial(0), right.as<Distributed>().monomial(0));
    const auto multiple = [&](const Value& factor, const Value& polynomial) {
        const auto shift = monomial_quotient(lcm, polynomial.as<Distributed>().monomial(0));
        return multiply(make_distributed_term(shift, factor), polynomial, algebra);
    };
    return {multiple(factors.left, left) - multiple(factors.right, right), factors.left};
}

}  // namespace

Value multiply(const Value& left, const Value& right, Algebra algebra) {
    if (algebra == Algebra::commutative || left.is_zero() || right.is_zero()) return left * right;
    const Distributed& a = left.as<Distributed>();
    const Distributed& b = right.as<Distributed>();
    TermQueue sum(a.variable_count());
    for (std::size_t k = 0; k < a.size(); ++k) add_multiple(sum, a.monomial(k), a.coefficient(k), b, algebra);
    DistributedTerms terms{a.variable_count()};
    for (std::vector<Exponent> monomial; !sum.empty();) {
        Value coefficient = sum.pop(monomial);
        terms.push_back(monomial, std::move(coefficient));
    }
    return with_sugar(make_distributed(std::move(terms)), sugar_sum(a.sugar(), b.sugar()));
}

Reduction reduce(const Value& polynomial, std::span<const Reducer> reducers, const ReductionRules& rules) {
    Reduction result{polynomial, Value(1), std::vector<Value>(rules.wants_quotients ? reducers.size() : 0)};
    if (polynomial.is_zero()) return result;
    const Distributed& start = polynomial.as<Distributed>();
    TermQueue rest(start.variable_count());
    for (std::size_t k = 0; k < start.size(); ++k) rest.add(start.monomial(k), start.coefficient(k));
    DistributedTerms remainder{start.variable_count()};
    std::vector<DistributedTerms> quotients(result.quotients.size(), remainder);
    std::int64_t sugar = start.sugar();
    for (std::vector<Exponent> monomial; !rest.empty();) {
        Value coefficient = tidied(rest.pop(monomial));
        if (coefficient.is_zero()) continue;
        const auto divides = [&](const Reducer& r) {
            return monomial_divides(r.polynomial->monomial(r.head), monomial);
        };
        const auto found =
            rules.reduces_tail || remainder.is_zero() ? std::ranges::find_if(reducers, divides) : reducers.end();
        if (found == reducers.end()) {
            remainder.push_back(monomial, std::move(coefficient));
            continue;
        }
        const Distributed& reducer = *found->polynomial;
        const auto [factor, quotient] = cofactors(coefficient, reducer.coefficient(found->head), rules.denominators);
        if (!factor.is_one()) {
            result.multiplier *= factor;
            rest.scale(factor);
            scale(remainder, factor);
            for (DistributedTerms& terms : quotients) scale(terms, factor);
        }
        const std::vector<Exponent> shift = monomial_quotient(monomial, reducer.monomial(found->head));
        add_multiple(rest, shift, -quotient, reducer, rules.algebra, found->head);
        sugar = std::max(sugar, sugar_sum(reducer.sugar(), current_term_order().degree(shift)));
        if (rules.wants_quotients)
            quotients[static_cast<std::size_t>(found - reducers.begin())].push_back(shift, quotient);
    }
    result.remainder = with_sugar(make_distributed(std::move(remainder)), sugar);
    for (std::size_t k = 0; k < quotients.size(); ++k) result.quotients[k] = make_distributed(std::move(quotients[k]));
    return result;
}

SPolynomial s_polynomial(const Value& left, const Value& right, Algebra algebra) {
    const Value& a = left.as<Distributed>().coefficient(0);
    const Value& b = right.as<Distributed>().coefficient(0);
    const bool cancels = a.is_integer() && b.is_integer();
    return cancel_heads(left, right, cancels ? cofactors(a, b, Denominators::avoid) : Cofactors{b, a}, algebra);
}

SPolynomial reduction_step(const Value& left, const Value& right, Algebra algebra) {
    const Cofactors factors =
        cofactors(left.as<Distributed>().coefficient(0), right.as<Distributed>().coefficient(0), Denominators::avoid);
    return cancel_heads(left, right, factors, algebra);
}

Value without_polynomial_content(const Value& polynomial) {
    const Distributed& terms = polynomial.as<Distributed>();
    Value common;
    for (std::size_t k = 0; k < terms.size() && (common.is_zero() || !common.is_number()); ++k)
        common = polynomial_gcd(common, terms.coefficient(k));
    return map_coefficients(polynomial, [&](const Value& c) { return exact_quotient(c, common).value(); });
}

std::vector<Exponent> monomial_lcm(std::span<const Exponent> a, std::span<const Exponent> b) {
    std::vector<Exponent> lcm(a.size());
    for (std::size_t i = 0; i < a.size(); ++i) lcm[i] = std::max(a[i], b[i]);
    return lcm;
}

std::vector<Exponent> monomial_quotient(std::span<const Exponent> a, std::span<const Exponent> b) {
    std::vector<Exponent> quotient(a.size());
    for (std::size_t i = 0; i < a.size(); ++i) quotient[i] = checked_exponent(std::int64_t{a[i]} - b[i]);
    return quotient;
}

}  // namespace residua::asir
