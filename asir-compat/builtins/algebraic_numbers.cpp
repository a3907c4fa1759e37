#include <algorithm>

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/algebraic.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/distributed.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

const Root& numbered_root(const Call& call) {
    call.require(0, call.count(0) < root_count(), "the number of an existing root");
    return root_at(call.count(0));
}

std::vector<const Root*> root_list(const Call& call, std::size_t i) {
    std::vector<const Root*> roots;
    for (const Value& item : ListView(call.list(i))) {
        roots.push_back(as_root(item));
        call.require(i, roots.back() != nullptr, "a list of roots from newalg");
    }
    return roots;
}

std::optional<std::vector<Variable>>& current_field() {
    static std::optional<std::vector<Variable>> roots;
    return roots;
}

const std::vector<Variable>& field_roots() {
    if (const auto& roots = current_field()) return *roots;
    throw DomainError("no field is set; call set_field first");
}

Value set_field(const Call& call) {
    std::vector<Variable> roots;
    for (const Root* root : root_list(call, 0)) roots.push_back(root->inner);
    current_field() = std::move(roots);
    return {};
}

// Applies the function to each number in a polynomial, or in the polynomials of a container.
Value map_all_numbers(const Call& call, const std::function<Value(const Value&)>& transform) {
    return map_leaves(call[0], [&](const Value& item) {
        call.require(0, item.is_polynomial(), "a number or a polynomial");
        return map_numbers(item, transform);
    });
}

Value to_field_element(const Value& number) {
    const Value body = body_of(number);
    if (!has_rational_coefficients(numerator_of(body)) || !has_rational_coefficients(denominator_of(body)))
        throw DomainError("only rational and algebraic numbers lie in the field");
    return make_field_element(body, field_roots());
}

Value to_algebraic(const Value& number) { return make_algebraic(body_of(number)); }

Value rattoalgp(const Call& call) {
    const std::vector<const Root*> roots = root_list(call, 1);
    return substitute_outside_forms(call.scalar(0), [&](Variable variable) -> std::optional<Value> {
        const auto found = std::ranges::find(roots, variable, &Root::outer);
        if (found == roots.end()) return std::nullopt;
        return make_algebraic(to_value((*found)->inner));
    });
}

const BuiltinGroup algebraic_numbers{
    "Algebraic numbers",
    Standing::reserved,
    {
        {"newalg(P)",
         "A root of the irreducible polynomial P, whose coefficients may hold earlier roots.",
         {"A=newalg(x^2-2)$ A^2+1;", "(#0^2+1)"},
         [](const Call& call) { return make_root(call.polynomial(0)); }},
        {"defpoly(A)",
         "The polynomial that defines the root A, in the indeterminates t#N.",
         {"defpoly(newalg(x^2-2));", "t#0^2-2"},
         [](const Call& call) {
             const Root* root = as_root(call[0]);
             if (root == nullptr) call.reject(0, "a root from newalg");
             return roots_to_variables(make_algebraic(root->defining_polynomial));
         }},
        {"alg(N)",
         "The root #N.",
         {"newalg(x^2-2)$ alg(0);", "(#0)"},
         [](const Call& call) { return make_algebraic(to_value(numbered_root(call).inner)); }},
        {"algv(N)",
         "The indeterminate t#N that stands for the root #N.",
         {"newalg(x^2-2)$ algv(0);", "t#0"},
         [](const Call& call) { return to_value(numbered_root(call).outer); }},
        {"algtorat(A)",
         "The number A with each root #N replaced by the indeterminate t#N.",
         {"algtorat(1/newalg(x^2-2));", "(1)/(t#0)"},
         [](const Call& call) { return roots_to_variables(call.number(0)); }},
        {"rattoalg(R)",
         "R with each indeterminate t#N replaced by the root #N.",
         {"newalg(x^2-2)$ rattoalg(algv(0)+1);", "(#0+1)"},
         [](const Call& call) { return variables_to_roots(call.scalar(0)); }},
        {"set_field(Roots)",
         "Sets the number field of algtodalg to the one these roots generate, the newest first.",
         {"set_field([newalg(x^2-2)]);", "0"},
         set_field},
        {"algtodalg(A)",
         "A as an element of the field of set_field. Such elements stay reduced under arithmetic.",
         {"A=newalg(x^2-2)$ set_field([A])$ 1/algtodalg(A);", "((1)*<<1>>)/2"},
         [](const Call& call) { return map_all_numbers(call, to_field_element); }},
        {"dalgtoalg(D)",
         "A field element as an ordinary algebraic number.",
         {"A=newalg(x^2-2)$ set_field([A])$ dalgtoalg(algtodalg(A)^3);", "(2*#0)"},
         [](const Call& call) { return map_all_numbers(call, to_algebraic); }},
        {"get_field_generator(I)",
         "Root number I in the list given to set_field, as a field element.",
         {"set_field([newalg(x^2-2)])$ get_field_generator(0);", "((1)*<<1>>)"},
         [](const Call& call) {
             call.require(0, call.count(0) < field_roots().size(), "the index of a root of set_field");
             return make_field_element(to_value(field_roots()[call.count(0)]), field_roots());
         }},
        {"dalgtodp(D)",
         "A field element as [distributed polynomial, integer denominator].",
         {"A=newalg(x^2-2)$ set_field([A])$ dalgtodp(algtodalg(A/3));", "[(1)*<<1>>,3]"},
         [](const Call& call) {
             const Value element = to_field_element(call.number(0));
             if (element.is_zero()) return make_list({Value(), Value(1)});
             const auto [numerator, denominator] = element.as<FieldElement>().as_fraction();
             return make_list({numerator, denominator});
         }},
        {"dptodalg(P)",
         "The field element that the distributed polynomial P spells in the roots of set_field.",
         {"set_field([newalg(x^2-2)])$ dptodalg(<<2>>);", "((2)*<<0>>)"},
         [](const Call& call) {
             if (call[0].is_zero()) return Value();
             const auto* polynomial = call[0].get_if<Distributed>();
             if (polynomial == nullptr) call.reject(0, "a distributed polynomial");
             for (std::size_t k = 0; k < polynomial->size(); ++k)
                 call.require(0, polynomial->coefficient(k).is_rational(), "a polynomial with rational coefficients");
             return make_field_element(to_recursive(*polynomial, field_roots()), field_roots());
         }},
    }};

const BuiltinGroup algebraic_library{
    "Algebraic numbers",
    Standing::replaceable,
    {
        {"simpalg(R)",
         "R with each algebraic number in it reduced by the defining polynomials and freed of its denominator.",
         {"simpalg(1/newalg(x^2-2));", "(1/2*#0)"},
         [](const Call& call) {
             return map_leaves(call[0], [](const Value& item) { return item.is_scalar() ? simplified(item) : item; });
         }},
        {"algptorat(P)",
         "The polynomial P with each root #N replaced by the indeterminate t#N.",
         {"algptorat(x-newalg(x^2-2));", "x-t#0"},
         [](const Call& call) { return roots_to_variables(call.scalar(0)); }},
        {"rattoalgp(P,Roots)",
         "P with the indeterminate t#N of each of these roots replaced by the root.",
         {"A=newalg(x^2-2)$ rattoalgp(x-algv(0),[A]);", "x+(-#0)"},
         rattoalgp},
    }};

}  // namespace
}  // namespace residua::asir
