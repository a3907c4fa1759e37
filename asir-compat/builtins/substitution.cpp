// Substitution and differentiation. As in Asir, a rational function is brought to lowest terms on the way in.
#include <algorithm>

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

// The arguments after the first, with lists opened: V,X,V,X and [V,X,V,X] and [[V,X],[V,X]] come to the same.
std::vector<Value> flat_arguments(const Call& call) {
    std::vector<Value> flat;
    for (const Value& argument : call.arguments().subspan(1))
        map_leaves(argument, [&](const Value& item) { return flat.emplace_back(item); });
    return flat;
}

Variable named_variable(const Value& value) {
    if (value.kind() != Kind::polynomial) throw DomainError("an indeterminate is needed, not " + describe(value));
    return value.as<Polynomial>().variable();
}

using Pairs = std::vector<std::pair<Variable, Value>>;

Pairs to_pairs(const std::vector<Value>& flat) {
    if (flat.size() % 2 != 0) throw DomainError("each indeterminate needs a value after it");
    Pairs pairs;
    for (std::size_t i = 0; i < flat.size(); i += 2) {
        if (!flat[i + 1].is_scalar())
            throw DomainError("an indeterminate cannot be replaced by " + describe(flat[i + 1]));
        pairs.emplace_back(named_variable(flat[i]), flat[i + 1]);
    }
    return pairs;
}

Pairs pairs_of(const Call& call) {
    if (call.size() > 2 && std::ranges::any_of(call.arguments().subspan(1), is_container))
        throw DomainError("give V1,X1,V2,X2,... either one by one or as one list; substr2np takes two lists");
    return to_pairs(flat_arguments(call));
}

Replacement replacement_by(std::span<const Pairs::value_type> pairs) {
    return [pairs](Variable variable) {
        const auto found = std::ranges::find(pairs, variable, &Pairs::value_type::first);
        return found != pairs.end() ? std::optional(found->second) : std::nullopt;
    };
}

// A quotient stays in lowest terms, but the quotient that a polynomial turns into is left as it comes.
Value substitute_in_turn(const Call& call, Value (*method)(const Value&, const Replacement&)) {
    Pairs pairs = pairs_of(call);
    for (auto& [variable, value] : pairs) value = cancelled(value);
    return map_scalars(call[0], [&](const Value& scalar) {
        Value result = cancelled(scalar);
        for (const auto& pair : pairs) {
            const bool was_quotient = result.kind() == Kind::quotient;
            result = method(result, replacement_by({&pair, 1}));
            if (was_quotient) result = cancelled(result);
        }
        return result;
    });
}

Value substr2np(const Call& call) {
    std::vector<Value> flat;
    if (call.size() == 2) {
        flat = flat_arguments(call);
    } else {
        const std::vector<Value> values = call.items(2);
        call.require(2, values.size() == call.items(1).size(), "as long as the list of indeterminates");
        for (const Value& variable : call.items(1)) flat.insert(flat.end(), {variable, values[flat.size() / 2]});
    }
    const Pairs pairs = to_pairs(flat);
    return substitute(call.scalar(0), replacement_by(pairs));
}

Value with_functor(const Value& scalar, const Functor& old, const Functor& replacement) {
    return substitute_outside_forms(scalar, [&](Variable form) -> std::optional<Value> {
        if (!form.is_form()) return std::nullopt;
        std::vector<Value> arguments;
        for (const Value& argument : form.arguments()) arguments.push_back(with_functor(argument, old, replacement));
        const Functor& functor = form.functor();
        if (functor.name != old.name) return apply_functor(functor, std::move(arguments));
        if (functor.orders.empty()) return apply_functor(replacement, std::move(arguments));
        return apply_derivative(replacement, functor.orders, std::move(arguments));
    });
}

Value substf(const Call& call) {
    const auto functor_named = [](Variable name) -> const Functor& {
        if (const Functor* functor = find_functor(name.name())) return *functor;
        throw DomainError(abbreviated(to_value(name)) + " is neither an elementary nor a declared function");
    };
    Value result = cancelled(call.scalar(0));
    for (const auto& [old, replacement] : pairs_of(call))
        result = with_functor(result, functor_named(old), functor_named(named_variable(replacement)));
    return result;
}

Value diff(const Call& call) {
    Value result = cancelled(call.scalar(0));
    for (const Value& variable : flat_arguments(call)) result = differentiate(result, named_variable(variable));
    return result;
}

Value ediff(const Call& call) {
    Value result = call.polynomial(0);
    for (const Value& item : flat_arguments(call)) {
        std::vector<Term> terms = terms_in(result, named_variable(item));
        for (Term& term : terms) term.coefficient *= Value(term.exponent);
        result = sum_of_terms(named_variable(item), std::move(terms));
    }
    return result;
}

const BuiltinGroup substitution{
    "Polynomials",
    Standing::reserved,
    {
        {"diff(R,Variables...)",
         "The derivative of R by each variable in turn; the variables may be in a list.",
         {"diff(x^3*y,x,x);", "6*y*x"},
         diff},
        {"ediff(P,Variables...)", "V*diff(P,V), for each variable V in turn.", {"ediff(x^3+x,x);", "3*x^3+x"}, ediff},
        {"subst(R,Pairs...)",
         "subst(R,V1,X1,V2,X2,...) replaces V1 by X1, then V2 by X2, and so on, also inside lists, arrays and function "
         "forms.",
         {"subst(x^2+sin(x),x,3);", "sin(3)+9"},
         [](const Call& call) { return substitute_in_turn(call, substitute); }},
        {"psubst(R,Pairs...)",
         "As subst, but it leaves the arguments of function forms alone.",
         {"psubst(x^2+sin(x),x,3);", "sin(x)+9"},
         [](const Call& call) { return substitute_in_turn(call, substitute_outside_forms); }},
        {"substr2np(R,Pairs[,Values])",
         "Replaces all at once, and cancels nothing. It takes [[V,X],...], or a list of indeterminates and a list of "
         "values.",
         {"substr2np(x/y,[[x,y],[y,x]]);", "(y)/(x)"},
         substr2np},
        {"substf(R,Pairs...)",
         "substf(R,F1,G1,...) replaces the function F1 by G1 in the forms of R, and so on.",
         {"substf(sin(x)+1,sin,exp);", "exp(x)+1"},
         substf},
    }};

}  // namespace
}  // namespace residua::asir
