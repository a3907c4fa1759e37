#include "asir-compat/builtins/annihilator_of_denominator.hpp"
#include "asir-compat/builtins/groebner/arguments.hpp"
#include "asir-compat/value/ideal.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/grothendieck/annihilator.hpp"
#include "engine/grothendieck/grothendieck.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

// Zeros stay: they count as polynomials of the system.
std::vector<QPolynomial> system_argument(const Call& call, std::size_t i, std::span<const Variable> variables) {
    std::vector<QPolynomial> polynomials;
    for (const Value& item : call.items(i)) polynomials.push_back(to_q_polynomial(item, variables, TermOrder{}));
    return polynomials;
}

grothendieck::Method method_option(const Call& call) {
    const std::optional<Value> method = call.option("method");
    const auto is = [&](std::string_view name) { return method->is_string() && method->as<String>().text == name; };
    if (!method || is("duality")) return grothendieck::Method::duality;
    if (is("operators")) return grothendieck::Method::operators;
    throw DomainError(R"(|method= must be "duality" or "operators", not )" + describe(*method));
}

Value grothendieck_residue(const Call& call) {
    const std::vector<Variable> variables = ring_variables(call, 2);
    const std::vector<QPolynomial> system = system_argument(call, 1, variables);
    const QPolynomial numerator = to_q_polynomial(call.polynomial(0), variables, TermOrder{});
    grothendieck::Options options{.method = method_option(call)};
    if (const std::optional<Value> at = call.option("at"))
        options.at = to_generators(is_container(*at) ? container_items(*at) : std::vector{*at}, variables, TermOrder{});
    std::optional<Variable> unknown;
    if (const std::optional<Value> equation = call.option("equation")) {
        unknown = as_variable(*equation);
        if (!unknown) throw DomainError("|equation= must be an indeterminate, not " + describe(*equation));
        options.with_equation = true;
    }
    return make_list(grothendieck::residues(numerator, system, options), [&](const auto& component) {
        std::vector<Value> entry{to_value(component.prime, variables), Value(component.multiplicity),
                                 to_value(component.residue, variables)};
        if (unknown) entry.push_back(to_value(component.equation, *unknown));
        return make_list(entry);
    });
}

Value annihilator(const Call& call) {
    if (call.size() == 1) return annihilator_of_denominator(call);
    std::vector<Variable> variables = ring_variables(call, 1);
    const Value order = call.option("order").value_or(Value(1));
    if (!order.is_small() || order.small() < 0)
        throw DomainError("|order= must be a small integer that is not negative, not " + describe(order));
    std::vector<ZPolynomial> polynomials;
    for (QPolynomial& f : system_argument(call, 0, variables)) polynomials.push_back(std::move(f.numerator));
    const grothendieck::System system(std::move(polynomials), variables.size());
    for (std::size_t i = 0; i < system.size(); ++i) {
        call.require(1, variables[i].kind() == VariableKind::named, "a list of named indeterminates");
        const Variable derivation = Variable::named("d" + variables[i].name());
        if (std::ranges::find(variables, derivation) != variables.end())
            throw DomainError(derivation.name() + " is one of the variables, so it cannot stand for a derivative");
        variables.push_back(derivation);
    }
    return to_value(grothendieck::annihilators(system, static_cast<std::size_t>(order.small())).operators, variables);
}

const BuiltinGroup multivariate_residues{
    "Residues in several variables",
    Standing::own,
    {
        {"grothendieck_residue(H,F,V)",
         "[[Prime,Mu,Res],...]: the residues of H/(F1...Fn) at the common zeros of the list F in the variables V. Each "
         "entry has the lex basis of a prime ideal over Q, the multiplicity of its points, and the residue in normal "
         "form. |at=Gens keeps the one component on which Gens vanish; |equation=t appends the residue's minimal "
         "polynomial; |method=\"operators\" uses annihilating operators.",
         {"grothendieck_residue(x*y,[(x^2-2)^2,y-x],[x,y]);", "[[[y^2-2,x-y],2,1/8*y]]"},
         grothendieck_residue},
        {"annihilator(F[,V])",
         "For n polynomials F in the variables V: generators of the operators of order at most 1 that annihilate the "
         "class [1/(F1...Fn)], with dv for the derivative by v; |order=K allows order K. For one denominator F in x: "
         "the first-order operator that annihilates 1/F.",
         {"annihilator([x^2,y],[x,y]);", "[y,x^2,dx*x+2]"},
         annihilator},
    }};

}  // namespace
}  // namespace residua::asir
