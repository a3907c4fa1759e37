// S-polynomials, normal forms and products in the Weyl algebra.
#include "asir-compat/builtins/groebner/arguments.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/distributed_reduction.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/ideal.hpp"
#include "asir-compat/value/modular.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

// The functions whose names end in _mod take a prime after the arguments that they share with the others.
Value modulus_at(const Call& call, std::size_t i) { return i < call.size() ? prime(call, i) : Value(); }

std::pair<Value, Value> operands(const Call& call, std::size_t first) {
    require_same_ring(distributed_or_zero(call, first), distributed_or_zero(call, first + 1));
    const Value modulus = modulus_at(call, first + 2);
    return {distributed_modulo(call[first], modulus), distributed_modulo(call[first + 1], modulus)};
}

std::pair<Value, Value> nonzero_operands(const Call& call, std::size_t first) {
    auto pair = operands(call, first);
    call.require(first, !pair.first.is_zero(), "a distributed polynomial that is not 0");
    call.require(first + 1, !pair.second.is_zero(), "a distributed polynomial that is not 0");
    return pair;
}

Value dp_weyl_mul(const Call& call) {
    const auto [left, right] = operands(call, 0);
    return multiply(left, right, weyl);
}

template <Algebra algebra>
Value dp_sp(const Call& call) {
    const auto [left, right] = nonzero_operands(call, 0);
    return s_polynomial(left, right, algebra).polynomial;
}

template <Algebra algebra>
Value dp_red(const Call& call) {
    const auto [reduced, reducer] = nonzero_operands(call, 1);
    if (!monomial_divides(reducer.as<Distributed>().monomial(0), reduced.as<Distributed>().monomial(0)))
        throw DomainError("the head term of argument 3 must divide that of argument 2");
    const SPolynomial step = reduction_step(reduced, reducer, algebra);
    return make_list({step.left_coefficient * distributed_or_zero(call, 0), step.polynomial});
}

// Arguments 1 to 3 of dp_nf and its relatives: indices, a polynomial and a vector of reducers.
class IndexedReduction {
public:
    IndexedReduction(const Call& call, const Value& modulus)
        : polynomial_(distributed_modulo(distributed_or_zero(call, 1), modulus)),
          array_size_(call.vector(2).items().size()) {
        for (const Value& index : ListView(call.list(0))) {
            const bool is_index = index.is_small() && index.small() >= 0 && std::cmp_less(index.small(), array_size_);
            call.require(0, is_index, "a list of indices into argument 3");
            const Value& item = call.vector(2).items()[static_cast<std::size_t>(index.small())];
            call.require(2, item.is_zero() || item.get_if<Distributed>() != nullptr,
                         "a vector of distributed polynomials");
            require_same_ring(item, polynomial_);
            Value reducer = has_residues(item) ? item : distributed_modulo(item, modulus);
            if (reducer.is_zero()) continue;
            reducers_.push_back({&reducer.as<Distributed>()});
            owners_.push_back(std::move(reducer));
            indices_.push_back(static_cast<std::size_t>(index.small()));
        }
    }

    // Argument 4 holds the term of each reducer that counts as its head.
    void mark_heads(const Call& call) {
        const std::span<const Value> marks = call.vector(3).items();
        for (std::size_t k = 0; k < reducers_.size(); ++k) {
            const auto* mark = indices_[k] < marks.size() ? marks[indices_[k]].get_if<Distributed>() : nullptr;
            auto& [polynomial, head] = reducers_[k];
            while (mark != nullptr && head < polynomial->size() &&
                   !std::ranges::equal(polynomial->monomial(head), mark->monomial(0)))
                ++head;
            call.require(3, mark != nullptr && head < polynomial->size(), "a vector with one term of each reducer");
        }
    }

    Reduction run(const ReductionRules& rules) const { return reduce(polynomial_, reducers_, rules); }

    Value run_with_quotients(Algebra algebra) const {
        const Reduction reduction = run({.algebra = algebra, .wants_quotients = true});
        std::vector<Value> quotients(array_size_);
        for (std::size_t k = 0; k < indices_.size(); ++k) quotients[indices_[k]] += reduction.quotients[k];
        return make_list({reduction.remainder, reduction.multiplier, make_vector(std::move(quotients))});
    }

private:
    // Loops call this with the same reducers again and again, which need not be copied each time.
    static bool has_residues(const Value& item) {
        return !item.is_zero() && item.as<Distributed>().coefficient(0).get_if<Modular>() != nullptr;
    }

    Value polynomial_;
    std::size_t array_size_;
    std::vector<Reducer> reducers_;
    std::vector<Value> owners_;
    std::vector<std::size_t> indices_;
};

Reduction indexed_reduction(const Call& call, Algebra algebra, Denominators denominators = Denominators::avoid) {
    return IndexedReduction(call, modulus_at(call, 4)).run({algebra, call.small_integer(3) != 0, denominators});
}

Value as_pair(const Reduction& reduction) { return make_list({reduction.remainder, reduction.multiplier}); }

template <Algebra algebra, Denominators denominators = Denominators::avoid>
Value dp_nf(const Call& call) {
    return indexed_reduction(call, algebra, denominators).remainder;
}

Value dp_true_nf(const Call& call) { return as_pair(indexed_reduction(call, commutative)); }

template <Algebra algebra>
Value with_quotients(const Call& call) {
    return IndexedReduction(call, modulus_at(call, 3)).run_with_quotients(algebra);
}

IndexedReduction marked(const Call& call) {
    IndexedReduction reduction(call, modulus_at(call, 4));
    reduction.mark_heads(call);
    return reduction;
}

template <Algebra algebra>
Value marked_with_quotients(const Call& call) {
    return marked(call).run_with_quotients(algebra);
}

Value dp_true_nf_marked(const Call& call) {
    const Reduction reduction = marked(call).run({});
    return make_list({reduction.remainder, Value(1), reduction.multiplier});
}

Value dp_true_nf_marked_mod(const Call& call) { return as_pair(marked(call).run({})); }

// A row of Gaussian elimination on polynomials: the tag undergoes the same steps, and so records the combination.
struct TaggedRow {
    Value polynomial;
    Value tag;
};

TaggedRow tagged_row(const Call& call, std::size_t i, const Value& item) {
    const std::vector<Value> pair = item.is_list() ? list_items(item) : std::vector<Value>();
    const auto is_distributed = [](const Value& part) {
        return part.is_zero() || part.get_if<Distributed>() != nullptr;
    };
    call.require(i, pair.size() == 2 && std::ranges::all_of(pair, is_distributed),
                 i == 0 ? "a pair of distributed polynomials" : "a list of pairs of distributed polynomials");
    return {pair[0], pair[1]};
}

Value dp_lnf(const Call& call) {
    const Value modulus = modulus_at(call, 2);
    const auto in_field = [&](const TaggedRow& row) {
        return TaggedRow{distributed_modulo(row.polynomial, modulus), distributed_modulo(row.tag, modulus)};
    };
    TaggedRow row = in_field(tagged_row(call, 0, call[0]));
    std::vector<TaggedRow> pivots;
    for (const Value& item : ListView(call.list(1))) {
        TaggedRow pivot = in_field(tagged_row(call, 1, item));
        require_same_ring(pivot.polynomial, row.polynomial);
        if (!pivot.polynomial.is_zero()) pivots.push_back(std::move(pivot));
    }
    // Each head is cancelled at most once, so that polynomials sorted by another order cannot make this loop for ever.
    while (!row.polynomial.is_zero()) {
        const Distributed& terms = row.polynomial.as<Distributed>();
        const auto pivot = std::ranges::find_if(pivots, [&](const TaggedRow& candidate) {
            return std::ranges::equal(candidate.polynomial.as<Distributed>().monomial(0), terms.monomial(0));
        });
        if (pivot == pivots.end()) break;
        const Value factor = cancelled(terms.coefficient(0) / pivot->polynomial.as<Distributed>().coefficient(0));
        row = {map_coefficients(row.polynomial - factor * pivot->polynomial, cancelled),
               map_coefficients(row.tag - factor * pivot->tag, cancelled)};
        pivots.erase(pivot);
    }
    return make_list({row.polynomial, row.tag});
}

// Arguments 1 to 4 of p_nf and its relatives: a polynomial, the reducers, the variables and the order, which stays set.
Reduction recursive_reduction(const Call& call, Algebra algebra, const Value& modulus) {
    const std::vector<Variable> variables = ring_variables(call, 2);
    set_order_argument(call, 3, variables.size());
    std::vector<Value> basis = to_distributed_items(call, 1, variables);
    std::vector<Reducer> reducers;
    for (Value& element : basis) {
        element = distributed_modulo(element, modulus);
        if (!element.is_zero()) reducers.push_back({&element.as<Distributed>()});
    }
    const Value polynomial = distributed_modulo(as_distributed(call[0], variables), modulus);
    Reduction reduction = reduce(polynomial, reducers, {.algebra = algebra});
    reduction.remainder = to_recursive_or_zero(reduction.remainder, variables);
    if (modulus.is_zero()) return reduction;
    return {lifted(reduction.remainder), lifted(reduction.multiplier)};
}

template <Algebra algebra>
Value nd_nf(const Call& call) {
    const Value modulus = call[4].is_zero() ? call[4] : prime(call, 4);
    const std::vector<Variable> variables = ring_variables(call, 2);
    std::vector<Value> items = call.items(1);
    if (!modulus.is_small() || !is_over_rationals(items, variables) || !is_over_rationals({&call[0], 1}, variables)) {
        const OrderScope scope;
        return recursive_reduction(call, algebra, modulus).remainder;
    }
    const TermOrder order = to_term_order(call[3], variables.size());
    const auto integral = [&](const Value& item) {
        return modulus.is_zero() ? item : lifted(to_modular(item, modulus));
    };
    std::ranges::transform(items, items.begin(), integral);
    const ZPolynomial polynomial = to_q_polynomial(integral(call[0]), variables, order).numerator;
    const std::vector<ZPolynomial> basis = to_generators(items, variables, order);
    if (modulus.is_zero()) return primitive_part(to_value(normal_form(polynomial, basis, order, algebra), variables));
    const auto word = static_cast<std::uint64_t>(modulus.small());
    return to_value(normal_form_modulo(polynomial, basis, order, word, algebra), variables);
}

// Over Q, without fractions in the numerator.
Reduction library_reduction(const Call& call) {
    Reduction reduction = recursive_reduction(call, commutative, modulus_at(call, 4));
    if (reduction.remainder.is_polynomial() && has_rational_coefficients(reduction.remainder)) {
        const Value denominator = to_value(numeric_content(reduction.remainder).denominator());
        reduction.remainder *= denominator;
        reduction.multiplier *= denominator;
    }
    return reduction;
}

Value p_nf(const Call& call) { return library_reduction(call).remainder; }
Value p_true_nf(const Call& call) { return as_pair(library_reduction(call)); }

const BuiltinGroup reduction{
    "Normal forms",
    Standing::reserved,
    {
        {"dp_sp(D,E)",
         "The S-polynomial, scaled so that no fraction arises.",
         {"dp_sp(<<2,0>>+<<0,1>>,2*<<1,1>>);", "(2)*<<0,2>>"},
         dp_sp<commutative>},
        {"dp_sp_mod(D,E,Prime)",
         "dp_sp modulo a prime.",
         {"dp_sp_mod(<<2,0>>-<<0,1>>,<<1,1>>,7);", "(6)*<<0,2>>"},
         dp_sp<commutative>},
        {"dp_red(Done,D,E)",
         "One step of reducing Done+D by E, whose head must divide that of D: [a*Done,a*D-b*t*E], for coefficients "
         "a, b and a monomial t.",
         {"dp_red(<<5>>,<<2>>,2*<<1>>+<<0>>);", "[(2)*<<5>>,(-1)*<<1>>]"},
         dp_red<commutative>},
        {"dp_red_mod(Done,D,E,Prime)",
         "dp_red modulo a prime.",
         {"dp_red_mod(0,<<2>>,<<1>>+<<0>>,7);", "[0,(6)*<<1>>]"},
         dp_red<commutative>},
        {"dp_nf(Indices,D,Reducers,Full)",
         "A constant multiple of the normal form of D by those entries of the vector Reducers; earlier indices are "
         "tried first. With Full=0 reduction stops at a head that none divides.",
         {"dp_nf([0],<<2>>,ltov([2*<<1>>-3*<<0>>]),1);", "(9)*<<0>>"},
         dp_nf<commutative>},
        {"dp_nf_f(Indices,D,Reducers,Full)",
         "The exact normal form, for coefficients in a field.",
         {"dp_nf_f([0],<<2>>,ltov([2*<<1>>-3*<<0>>]),1);", "(9/4)*<<0>>"},
         dp_nf<commutative, Denominators::allow>},
        {"dp_nf_mod(Indices,D,Reducers,Full,Prime)",
         "The normal form modulo a prime.",
         {"dp_nf_mod([0],<<2>>,ltov([2*<<1>>-3*<<0>>]),1,7);", "(4)*<<0>>"},
         dp_nf<commutative>},
        {"dp_true_nf(Indices,D,Reducers,Full)",
         "The exact normal form as [Numerator,Denominator].",
         {"dp_true_nf([0],<<2>>,ltov([2*<<1>>-3*<<0>>]),1);", "[(9)*<<0>>,4]"},
         dp_true_nf},
        {"dp_true_nf_mod(Indices,D,Reducers,Full,Prime)",
         "dp_true_nf modulo a prime.",
         {"dp_true_nf_mod([0],<<2>>,ltov([2*<<1>>-3*<<0>>]),1,7);", "[(4)*<<0>>,1]"},
         dp_true_nf},
        {"dp_true_nf_and_quotient(Indices,D,Reducers)",
         "[R,C,Q] such that C*D is R plus the sum of the Q[I]*Reducers[I], with R fully reduced.",
         {"dp_true_nf_and_quotient([0],<<1>>,ltov([2*<<1>>-<<0>>]));", "[(1)*<<0>>,2,[ (1)*<<0>> ]]"},
         with_quotients<commutative>},
        {"dp_true_nf_and_quotient_mod(Indices,D,Reducers,Prime)",
         "dp_true_nf_and_quotient modulo a prime.",
         {"dp_true_nf_and_quotient_mod([0],<<1>>,ltov([2*<<1>>]),7);", "[0,1,[ (4)*<<0>> ]]"},
         with_quotients<commutative>},
        {"dp_true_nf_marked(Indices,D,Reducers,Heads)",
         "[R,A,B] such that R*A/B is the normal form when Heads[I] counts as the head of Reducers[I].",
         {"dp_true_nf_marked([0],<<0,1>>,ltov([<<2,0>>-<<0,1>>]),ltov([<<0,1>>]));", "[(-1)*<<2,0>>,1,-1]"},
         dp_true_nf_marked},
        {"dp_true_nf_marked_mod(Indices,D,Reducers,Heads,Prime)",
         "The same modulo a prime, as [Numerator,Denominator].",
         {"dp_true_nf_marked_mod([0],<<0,1>>,ltov([<<2,0>>-<<0,1>>]),ltov([<<0,1>>]),7);", "[(1)*<<2,0>>,1]"},
         dp_true_nf_marked_mod},
        {"dp_true_nf_and_quotient_marked(Indices,D,Reducers,Heads)",
         "dp_true_nf_and_quotient when Heads[I] counts as the head of Reducers[I].",
         {"dp_true_nf_and_quotient_marked([0],<<0,1>>,ltov([<<0,1>>-<<2,0>>]),ltov([<<0,1>>]))[0];", "(1)*<<2,0>>"},
         marked_with_quotients<commutative>},
        {"dp_true_nf_and_quotient_marked_mod(Indices,D,Reducers,Heads,Prime)",
         "dp_true_nf_and_quotient_marked modulo a prime.",
         {"dp_true_nf_and_quotient_marked_mod([0],<<0,1>>,ltov([<<0,1>>+<<2,0>>]),ltov([<<0,1>>]),7)[0];",
          "(6)*<<2,0>>"},
         marked_with_quotients<commutative>},
        {"dp_lnf_f(Pair,Pairs)",
         "Gaussian elimination on pairs [D,Tag] over a field: subtracts constant multiples of Pairs from Pair, until "
         "no D among them has the head term of its D.",
         {"dp_lnf_f([3*<<2>>+<<1>>,<<5>>],[[2*<<2>>,<<4>>]]);", "[(1)*<<1>>,(1)*<<5>>+(-3/2)*<<4>>]"},
         dp_lnf},
        {"dp_lnf_mod(Pair,Pairs,Prime)",
         "dp_lnf_f modulo a prime.",
         {"dp_lnf_mod([3*<<2>>+<<1>>,<<5>>],[[2*<<2>>,<<4>>]],7);", "[(1)*<<1>>,(1)*<<5>>+(2)*<<4>>]"},
         dp_lnf},
        {"nd_nf(F,Basis,Variables,Order,Prime)",
         "The normal form of a polynomial modulo a prime; over Q, for Prime=0, a constant multiple of it.",
         {"nd_nf(x^3,[x^2-y],[x,y],0,0);", "y*x"},
         nd_nf<commutative>},
    }};

const BuiltinGroup weyl_reduction{
    "The Weyl algebra",
    Standing::reserved,
    {
        {"dp_weyl_mul(D,E)",
         "The product of differential operators. The first half of the exponents is for variables and the second for "
         "their derivations; an odd last one is for h, and makes the commutator h^2.",
         {"dp_weyl_mul(<<0,1>>,<<1,0>>);", "(1)*<<1,1>>+(1)*<<0,0>>"},
         dp_weyl_mul},
        {"dp_weyl_mul_mod(D,E,Prime)",
         "dp_weyl_mul modulo a prime.",
         {"dp_weyl_mul_mod(<<0,1>>,<<7,0>>,7);", "(1)*<<7,1>>"},
         dp_weyl_mul},
        {"dp_weyl_sp(D,E)", "dp_sp for operators.", {"dp_weyl_sp(<<0,1>>,<<1,0>>);", "(-1)*<<0,0>>"}, dp_sp<weyl>},
        {"dp_weyl_red(Done,D,E)",
         "dp_red for operators.",
         {"dp_weyl_red(0,<<1,1>>,<<1,0>>);", "[0,(-1)*<<0,0>>]"},
         dp_red<weyl>},
        {"dp_weyl_nf(Indices,D,Reducers,Full)",
         "dp_nf for a left ideal of operators.",
         {"dp_weyl_nf([0],<<1,1>>,ltov([<<1,0>>]),1);", "(-1)*<<0,0>>"},
         dp_nf<weyl>},
        {"dp_weyl_nf_f(Indices,D,Reducers,Full)",
         "dp_nf_f for a left ideal of operators.",
         {"dp_weyl_nf_f([0],<<1,1>>,ltov([2*<<1,0>>]),1);", "(-1)*<<0,0>>"},
         dp_nf<weyl, Denominators::allow>},
        {"dp_weyl_nf_mod(Indices,D,Reducers,Full,Prime)",
         "dp_weyl_nf modulo a prime.",
         {"dp_weyl_nf_mod([0],<<1,1>>,ltov([<<1,0>>]),1,7);", "(6)*<<0,0>>"},
         dp_nf<weyl>},
        {"dp_weyl_true_nf_and_quotient(Indices,D,Reducers)",
         "dp_true_nf_and_quotient for a left ideal of operators.",
         {"dp_weyl_true_nf_and_quotient([0],<<1,1>>,ltov([<<1,0>>]));", "[(-1)*<<0,0>>,1,[ (1)*<<0,1>> ]]"},
         with_quotients<weyl>},
        {"dp_weyl_true_nf_and_quotient_mod(Indices,D,Reducers,Prime)",
         "dp_weyl_true_nf_and_quotient modulo a prime.",
         {"dp_weyl_true_nf_and_quotient_mod([0],<<1,1>>,ltov([<<1,0>>]),7)[0];", "(6)*<<0,0>>"},
         with_quotients<weyl>},
        {"dp_weyl_true_nf_and_quotient_marked(Indices,D,Reducers,Heads)",
         "dp_true_nf_and_quotient_marked for a left ideal of operators.",
         {"dp_weyl_true_nf_and_quotient_marked([0],<<1,1>>,ltov([<<1,0>>]),ltov([<<1,0>>]))[0];", "(-1)*<<0,0>>"},
         marked_with_quotients<weyl>},
        {"dp_weyl_true_nf_and_quotient_marked_mod(Indices,D,Reducers,Heads,Prime)",
         "dp_weyl_true_nf_and_quotient_marked modulo a prime.",
         {"dp_weyl_true_nf_and_quotient_marked_mod([0],<<1,1>>,ltov([<<1,0>>]),ltov([<<1,0>>]),7)[0];", "(6)*<<0,0>>"},
         marked_with_quotients<weyl>},
        {"nd_weyl_nf(F,Basis,Variables,Order,Prime)",
         "nd_nf for a left ideal of operators.",
         {"nd_weyl_nf(x*dx,[x],[x,dx],0,0);", "-1"},
         nd_nf<weyl>},
    }};

const BuiltinGroup library_normal_forms{
    "Normal forms",
    Standing::replaceable,
    {
        {"p_nf(F,Basis,Variables,Order)",
         "A constant multiple of the normal form of a polynomial. The order stays the current one.",
         {"p_nf(x^3,[2*x^2-y],[x,y],0);", "y*x"},
         p_nf},
        {"p_nf_mod(F,Basis,Variables,Order,Prime)",
         "The normal form modulo a prime.",
         {"p_nf_mod(x^3,[2*x^2-y],[x,y],0,7);", "4*y*x"},
         p_nf},
        {"p_true_nf(F,Basis,Variables,Order)",
         "The exact normal form as [Numerator,Denominator]. The order stays the current one.",
         {"p_true_nf(x^3,[2*x^2-y],[x,y],0);", "[y*x,2]"},
         p_true_nf},
        {"p_true_nf_mod(F,Basis,Variables,Order,Prime)",
         "p_true_nf modulo a prime.",
         {"p_true_nf_mod(x^3,[2*x^2-y],[x,y],0,7);", "[4*y*x,1]"},
         p_true_nf},
    }};

}  // namespace
}  // namespace residua::asir
