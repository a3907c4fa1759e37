// The library sp: gcds, factors and splitting fields over algebraic numbers.
#include <algorithm>

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/number_field.hpp"

namespace residua::asir {
namespace {

Value root_list(const std::vector<Variable>& roots) {
    return make_list(roots, [](Variable root) { return make_algebraic(to_value(root)); });
}

Value getalg(const Call& call) { return root_list(roots_in(call[0])); }
Value getalgtree(const Call& call) { return root_list(tower_of(call[0])); }

Value mainalg(const Call& call) {
    const Value roots = root_list(roots_in(call.number(0)));
    return is_empty(roots) ? Value() : roots.as<ListCell>().head();
}

Value asq(const Call& call) {
    const Value reduced = simplified(call.polynomial(0));
    if (has_rational_coefficients(reduced)) return to_value(squarefree_factorise(reduced));
    std::vector<Factor> factors = algebraic_squarefree_factors(reduced);
    if (factors.empty()) factors.push_back({Value(1), 1});
    std::ranges::reverse(factors);
    return to_value(factors);
}

// As in Asir, the list starts with [1,1] if the polynomial is a multiple of one over Q. Programs skip that entry.
std::vector<Factor> listed_factors(const Value& polynomial, const Value& roots) {
    std::vector<Factor> factors = algebraic_factors(polynomial, roots);
    const Value reduced = simplified(polynomial);
    if (!reduced.is_number() && has_rational_coefficients(simplified(reduced / leading_number(reduced))))
        factors.insert(factors.begin(), {Value(1), 1});
    return factors;
}

Value af_noalg(const Call& call) {
    std::vector<Variable> names;
    std::vector<Value> roots;
    const auto with_roots = [&](const Value& polynomial) {
        return substitute_outside_forms(polynomial, [&](Variable variable) -> std::optional<Value> {
            const auto found = std::ranges::find(names, variable);
            return found != names.end() ? std::optional(roots[found - names.begin()]) : std::nullopt;
        });
    };
    std::vector<Value> definitions = list_items(call.list(1));
    std::ranges::reverse(definitions);
    for (const Value& definition : definitions) {
        const std::vector<Value> pair = definition.is_list() ? list_items(definition) : std::vector<Value>();
        call.require(1, pair.size() == 2 && as_variable(pair[0]) && pair[1].is_polynomial(),
                     "a list of pairs [indeterminate,polynomial]");
        roots.push_back(make_root(with_roots(pair[1])));
        names.push_back(*as_variable(pair[0]));
    }
    std::vector<Factor> factors = listed_factors(with_roots(call.polynomial(0)), make_list(roots));
    for (Factor& entry : factors)
        entry.factor = substitute_outside_forms(
            with_inner_variables(entry.factor), [&](Variable variable) -> std::optional<Value> {
                if (variable.kind() != VariableKind::root) return std::nullopt;
                const auto found = std::ranges::find(roots, to_value(variable), body_of);
                return to_value(found != roots.end() ? names[found - roots.begin()] : root_of(variable).outer);
            });
    return to_value(factors);
}

Value splitting(const Call& call, Value (*present)(const Value&)) {
    const SplittingField field = splitting_field(call.polynomial(0));
    return make_list(
        {make_list(field.linear_factors, present), make_list(field.roots, [&](const Value& root) {
             return make_list({present(root), roots_to_variables(make_algebraic(as_root(root)->defining_polynomial))});
         })});
}

Value sp_norm(const Call& call) {
    const Root* root = as_root(call[0]);
    if (root == nullptr) call.reject(0, "a root from newalg");
    const Value integral = primitive_part(with_inner_variables(call.polynomial(2)));
    return simplified(with_algebraic_numbers(resultant(root->defining_polynomial, integral, root->inner)));
}

Value aflist(const Call& call) {
    ListBuilder factors;
    for (const Value& item : ListView(call.list(0))) {
        call.require(0, item.is_polynomial(), "a list of polynomials");
        if (item.is_number()) factors.push_back(item);
        for (const Factor& entry : algebraic_factors(item, call.list(1))) factors.push_back(entry.factor);
    }
    return factors.finish();
}

Value pdiva(const Call& call) {
    const Value divisor = simplified(call.polynomial(1));
    const Variable x =
        main_variable(divisor).value_or(main_variable(call.polynomial(0)).value_or(Variable::named("x")));
    const std::int64_t steps = degree_in(call[0], x) - degree_in(divisor, x) + 1;
    if (steps <= 0) return {};
    const Value scale = power(coefficient_in(divisor, x, degree_in(divisor, x)), Value(steps));
    return simplified(divide_in(call[0] * scale, divisor, x).quotient);
}

std::vector<Value> falling(std::vector<Value> items) {
    std::ranges::stable_sort(items, [](const Value& a, const Value& b) { return compare(a, b) > 0; });
    return items;
}

Value union_sort(const Call& call) {
    std::vector<Value> items = list_items(call.list(0));
    for (const Value& item : ListView(call.list(1))) items.push_back(item);
    items = falling(std::move(items));
    items.erase(std::unique(items.begin(), items.end()), items.end());
    return make_list(items);
}

Value sort_by_deg(const Call& call) {
    std::vector<Value> items = list_items(call.list(0));
    std::erase_if(items, [](const Value& item) { return item.is_number(); });
    for (const Value& item : items) call.require(0, item.is_polynomial(), "a list of polynomials");
    std::ranges::stable_sort(items, std::greater(), [](const Value& item) { return item.as<Polynomial>().degree(); });
    return make_list(items);
}

const BuiltinGroup splitting_fields{
    "Algebraic numbers",
    Standing::reserved,
    {
        {"getalg(X)", "The roots that occur in X, the newest first.", {"getalg(newalg(x^2-2)+1);", "[(#0)]"}, getalg},
        {"getalgtree(X)",
         "The roots that occur in X and all that define them, the newest first.",
         {"getalgtree(newalg(x^2-newalg(x^2-2)));", "[(#1),(#0)]"},
         getalgtree},
        {"mainalg(A)",
         "The newest root in the number A; 0 if there is none.",
         {"mainalg(newalg(x^2-2)+1);", "(#0)"},
         mainalg},
    }};

const BuiltinGroup splitting_library{
    "Algebraic numbers",
    Standing::replaceable,
    {
        {"af(P,Roots)",
         "[[factor,multiplicity],...]: the irreducible factors of P, without its constant, over the field that the "
         "roots generate. [1,1] comes first if P is a multiple of a polynomial over Q.",
         {"af(x^2-8,[newalg(x^2-2)]);", "[[1,1],[x+(-2*#0),1],[x+(2*#0),1]]"},
         [](const Call& call) { return to_value(listed_factors(call.polynomial(0), call.list(1))); }},
        {"af_noalg(P,Definitions)",
         "As af, with indeterminates for the roots: each definition is [indeterminate,polynomial], the newest first.",
         {"af_noalg(x^2-8,[[a,a^2-2]]);", "[[1,1],[x-2*a,1],[x+2*a,1]]"},
         af_noalg},
        {"asq(P)",
         "The squarefree factors of a polynomial with algebraic coefficients, each up to a constant.",
         {"asq((x-newalg(x^2-2))^2);", "[[x+(-#0),2]]"},
         asq},
        {"cr_gcda(F,G)",
         "The greatest common divisor of two polynomials with algebraic coefficients, up to a constant.",
         {"cr_gcda(x^2-2,x-newalg(x^2-2));", "x+(-#0)"},
         [](const Call& call) {
             return call.polynomial(0).is_zero() || call.polynomial(1).is_zero() ? call[0] + call.polynomial(1)
                                                                                 : algebraic_gcd(call[0], call[1]);
         }},
        {"sp(P)",
         "[Factors,[[root,polynomial],...]]: the distinct linear factors of P over its splitting field, and the roots "
         "that build that field, the newest first.",
         {"sp(x^2-2);", "[[x+(-#0),x+(#0)],[[(#0),t#0^2-2]]]"},
         [](const Call& call) { return splitting(call, [](const Value& value) { return value; }); }},
        {"sp_noalg(P)",
         "As sp, with the indeterminates t#N for the roots.",
         {"sp_noalg(x^2-2);", "[[x-t#0,x+t#0],[[t#0,t#0^2-2]]]"},
         [](const Call& call) { return splitting(call, roots_to_variables); }},
        {"sp_norm(A,V,P,Roots)",
         "The product of the conjugates of P, a polynomial in V, as the root A runs through its own; up to a constant.",
         {"A=newalg(x^2-2)$ sp_norm(A,x,x+A+1,[A]);", "x^2+2*x-1"},
         sp_norm},
        {"aflist(Polynomials,Roots)",
         "The irreducible factors of all the polynomials, in one list and without multiplicities.",
         {"aflist([x^2-2,x],[newalg(x^2-2)]);", "[x+(-#0),x+(#0),x]"},
         aflist},
        {"pdiva(F,G)",
         "The quotient of F by G over algebraic numbers, times the power of G's leading coefficient that avoids "
         "fractions.",
         {"pdiva(x^2-2,x-newalg(x^2-2));", "x+(#0)"},
         pdiva},
        {"simpcoef(P)",
         "P divided by the positive rational that leaves coprime integers as coefficients of its roots.",
         {"simpcoef(x/2+newalg(x^2-2)/3);", "3*x+(2*#0)"},
         [](const Call& call) { return with_integer_coefficients(call.polynomial(0)); }},
        {"getalgp(P)", "The same as getalg.", {"getalgp(x+newalg(x^2-2));", "[(#0)]"}, getalg},
        {"getalgtreep(P)", "The same as getalgtree.", {"getalgtreep(x+newalg(x^2-2));", "[(#0)]"}, getalgtree},
        {"union_sort(A,B)",
         "The distinct items of two lists, the largest first.",
         {"union_sort([3,1],[3,2]);", "[3,2,1]"},
         union_sort},
        {"sort_alg(Roots)",
         "The roots, the newest first.",
         {"sort_alg([newalg(x^2-2),newalg(x^2-3)]);", "[(#1),(#0)]"},
         [](const Call& call) { return make_list(falling(list_items(call.list(0)))); }},
        {"sort_by_deg(Polynomials)",
         "Those that are not numbers, the highest degree first.",
         {"sort_by_deg([2,x,x^2]);", "[x^2,x]"},
         sort_by_deg},
    }};

}  // namespace
}  // namespace residua::asir
