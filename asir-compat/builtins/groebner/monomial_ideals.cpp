// The terms of polynomials, and what the head terms of a basis say about its ideal.
#include "asir-compat/builtins/groebner/arguments.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "engine/ideal/monomial_ideal.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

std::vector<Monomial> heads_of(const std::vector<Value>& polynomials) {
    std::vector<Monomial> heads;
    for (const Value& polynomial : polynomials) {
        const auto head = polynomial.as<Distributed>().monomial(0);
        if (std::ranges::any_of(head, [](Exponent exponent) { return exponent < 0; }))
            throw DomainError("a polynomial cannot have a negative exponent");
        heads.emplace_back(head.begin(), head.end());
    }
    return heads;
}

Value dp_mbase(const Call& call) {
    const std::vector<Monomial> heads = heads_of(distributed_items(call, 0));
    if (heads.empty()) throw DomainError("the ideal is not zero-dimensional");
    Value list = empty_list();
    for (const Monomial& monomial : standard_monomials(heads, heads.front().size(), current_term_order()))
        list = cons(make_distributed_term(monomial), list);
    return list;
}

Value dp_mono_reduce(const Call& call) {
    const std::vector<Value> divisors = distributed_items(call, 1);
    Value list = empty_list();
    for (const Value& term : distributed_items(call, 0)) {
        check_interrupt();
        const auto divides = [&](const Value& divisor) {
            require_same_ring(divisor, term);
            return monomial_divides(divisor.as<Distributed>().monomial(0), term.as<Distributed>().monomial(0));
        };
        if (std::ranges::none_of(divisors, divides)) list = cons(term, list);
    }
    return list;
}

// The minimal sets of variables that meet every monomial, built up one monomial at a time.
Value dp_mono_raddec(const Call& call) {
    const std::vector<Variable> variables = ring_variables(call, 1);
    std::vector<Monomial> covers{Monomial(variables.size())};
    for (const Monomial& head : heads_of(to_distributed_items(call, 0, variables))) {
        require_result_size(64.0 * static_cast<double>(covers.size() * head.size() * head.size()), "the decomposition");
        std::vector<Monomial> extended;
        for (const Monomial& cover : covers)
            for (std::size_t i = 0; i < head.size(); ++i)
                if (head[i] > 0) extended.emplace_back(cover)[i] = 1;
        covers = minimal_generators(std::move(extended));
    }
    std::ranges::reverse(covers);
    return make_list(covers, [&](const Monomial& cover) {
        ListBuilder prime;
        for (std::size_t i = 0; i < cover.size(); ++i)
            if (cover[i] != 0) prime.push_back(to_value(variables[i]));
        return prime.finish();
    });
}

// The number of monomials of that degree in `count` variables, as a polynomial in the degree.
Value monomials_of_degree(const Value& degree, std::size_t count) {
    Value product(count > 0 ? 1 : 0);
    for (std::size_t k = 1; k < count; ++k) {
        check_interrupt();
        product = product * (degree + Value(k)) / Value(k);
    }
    return product;
}

Value dp_monomial_hilbert_poincare(const Call& call) {
    const std::vector<Variable> variables = ring_variables(call, 1);
    const std::size_t count = variables.size();
    const HilbertNumerator series = hilbert_numerator(heads_of(to_distributed_items(call, 0, variables)), {});
    const Value t = to_value(Variable::named("t"));
    const Value n = to_value(Variable::named("n"));
    // From this degree on, the Hilbert function is the Hilbert polynomial.
    const std::int64_t regular = series.empty() ? 0 : series.rbegin()->first + 1 - static_cast<std::int64_t>(count);
    const Value early = make_vector(static_cast<std::size_t>(std::max<std::int64_t>(regular, 0)));
    const std::span<Value> values = early.as<Vector>().items();
    Value numerator;
    Value polynomial;
    for (const auto& [degree, coefficient] : series) {
        numerator += to_value(coefficient) * power(t, Value(degree));
        polynomial += to_value(coefficient) * monomials_of_degree(n - Value(degree), count);
        if (degree < regular) values[static_cast<std::size_t>(degree)] = to_value(coefficient);
    }
    std::vector<Value> powers{Value(1)};
    for (std::size_t i = 0; i < count; ++i) {
        check_interrupt();
        powers.push_back(powers.back() * (Value(1) - t));
        for (std::size_t k = 1; k < values.size(); ++k) values[k] += values[k - 1];
    }
    return make_list({numerator, Value(count), early, polynomial, make_vector(std::move(powers))});
}

// Arguments 2 and 3 of the library's functions: the variables, and an order that stays set.
std::vector<Variable> enter_ring(const Call& call) {
    std::vector<Variable> variables = ring_variables(call, 1);
    set_order_argument(call, 2, variables.size());
    return variables;
}

Value monomials_of(const Value& polynomial, std::span<const Variable> variables) {
    ListBuilder list;
    if (const auto* terms = polynomial.get_if<Distributed>())
        for (std::size_t k = 0; k < terms->size(); ++k)
            list.push_back(to_recursive_or_zero(make_distributed_term(terms->monomial(k)), variables));
    return list.finish();
}

Value dp_terms(const Call& call) { return monomials_of(distributed_or_zero(call, 0), call.variables(1)); }

Value p_terms(const Call& call) {
    const std::vector<Variable> variables = enter_ring(call);
    return monomials_of(to_distributed(call.polynomial(0), variables), variables);
}

Value hmlist(const Call& call) {
    const std::vector<Variable> variables = enter_ring(call);
    return make_list(call.items(0), [&](const Value& item) {
        if (item.is_zero()) return item;
        const Value polynomial = as_distributed(item, variables);
        const Distributed& terms = polynomial.as<Distributed>();
        return to_recursive_or_zero(make_distributed_term(terms.monomial(0), terms.coefficient(0)), variables);
    });
}

Value valid_modulus(const Call& call) {
    const Value& modulus = prime(call, 1);
    for (const Value& head : call.items(0)) {
        call.require(0, head.is_polynomial(), "a list of polynomials");
        if ((head % modulus).is_zero()) return {};
    }
    return Value(1);
}

// As in Asir, the unit ideal does not count.
Value zero_dim(const Call& call) {
    const std::vector<Variable> variables = enter_ring(call);
    std::vector<Monomial> heads = heads_of(to_distributed_items(call, 0, variables));
    std::erase(heads, Monomial(variables.size()));
    return Value(has_finite_staircase(heads, variables.size()) ? 1 : 0);
}

Value vs_dim(const Call& call) {
    const std::vector<Variable> variables = enter_ring(call);
    return to_value(staircase_size(heads_of(to_distributed_items(call, 0, variables)), variables.size()));
}

const BuiltinGroup monomial_ideals{
    "Groebner bases",
    Standing::reserved,
    {
        {"dp_mbase(Basis)",
         "The monomials that no head term divides, largest first. There must be finitely many.",
         {"dp_mbase([<<2,0>>,<<0,1>>]);", "[(1)*<<1,0>>,(1)*<<0,0>>]"},
         dp_mbase},
        {"dp_mono_reduce(Terms,Divisors)",
         "The distributed terms that none of the divisors divides, in reverse order.",
         {"dp_mono_reduce([<<2,1>>,<<2,0>>],[<<1,1>>]);", "[(1)*<<2,0>>]"},
         dp_mono_reduce},
        {"dp_mono_raddec(Monomials,Variables)",
         "The minimal primes of a monomial ideal, each as a list of variables.",
         {"dp_mono_raddec([x^2*z,x*y],[x,y,z]);", "[[x],[y,z]]"},
         dp_mono_raddec},
        {"dp_monomial_hilbert_poincare(Monomials,Variables)",
         "[N,K,Values,P,Powers] for the quotient by a monomial ideal in K variables. Its Hilbert series is N/(1-t)^K; "
         "its Hilbert function starts with Values and goes on as the polynomial P in n. Powers holds those of 1-t.",
         {"dp_monomial_hilbert_poincare([x^2,x*y],[x,y]);", "[t^3-2*t^2+1,2,[ 1 2 ],1,[ 1 -t+1 t^2-2*t+1 ]]"},
         dp_monomial_hilbert_poincare},
    }};

const BuiltinGroup library_terms{
    "Groebner bases",
    Standing::replaceable,
    {
        {"p_terms(F,Variables,Order)",
         "The monomials of F, largest first. The order stays the current one.",
         {"p_terms(3*x+y^2,[x,y],2);", "[x,y^2]"},
         p_terms},
        {"dp_terms(D,Variables)",
         "The monomials of a distributed polynomial, as ordinary ones.",
         {"dp_terms(3*<<1,1>>+<<0,0>>,[x,y]);", "[y*x,1]"},
         dp_terms},
        {"hmlist(Polynomials,Variables,Order)",
         "The head terms with their coefficients. The order stays the current one.",
         {"hmlist([3*x+y^2,2*y+1],[x,y],2);", "[3*x,2*y]"},
         hmlist},
        {"valid_modulus(Heads,Prime)",
         "1 if the prime divides none of the heads.",
         {"valid_modulus([2*x,3*y],5);", "1"},
         valid_modulus},
        {"zero_dim(Basis,Variables,Order)",
         "1 if the ideal of a Groebner basis has finitely many zeros, and at least one.",
         {"zero_dim([x^2,y^3],[x,y],0);", "1"},
         zero_dim},
        {"vs_dim(Basis,Variables,Order)",
         "The number of zeros of a Groebner basis, with multiplicities. It must be finite.",
         {"vs_dim([x^2,y^3],[x,y],0);", "6"},
         vs_dim},
    }};

}  // namespace
}  // namespace residua::asir
