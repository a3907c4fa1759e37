#include "asir-compat/builtins/groebner/ideal_problem.hpp"

#include "asir-compat/builtins/groebner/arguments.hpp"
#include "asir-compat/value/algebraic.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/distributed_reduction.hpp"
#include "asir-compat/value/flat_ring.hpp"
#include "asir-compat/value/ideal.hpp"
#include "asir-compat/value/modular.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

using Basis = std::optional<std::vector<Value>>;
using Task = IdealProblem::Task;

bool is_among(std::span<const Variable> variables, Variable variable) {
    return std::ranges::find(variables, variable) != variables.end();
}

Value to_polynomial(const Value& generator, std::span<const Variable> variables) {
    if (generator.is_polynomial()) return generator;
    if (generator.is_list()) throw DomainError("a submodule needs an nd function and an order [0,Order] or [1,Order]");
    const Value scalar =
        generator.is_scalar() ? generator : to_recursive_or_zero(as_distributed(generator, variables), variables);
    const Value lowest = cancelled(scalar);
    for (const Variable variable : variables_of(denominator_of(lowest)))
        if (is_among(variables, variable))
            throw DomainError("a generator must be a polynomial, not " + describe(generator));
    return numerator_of(lowest);
}

// A coefficient that is not rational, or zero if there is none.
Value irrational_coefficient(const IdealProblem& problem) {
    Value found;
    for (const Value& generator : problem.generators)
        for_each_number(generator, [&](const Value& number) {
            if (!number.is_rational()) found = number;
        });
    return found;
}

std::vector<Variable> parameters_of(const IdealProblem& problem) {
    std::vector<Variable> parameters = variables_of(make_list(problem.generators));
    std::erase_if(parameters, [&](Variable variable) { return is_among(problem.variables, variable); });
    return parameters;
}

Check check_of(const IdealProblem& problem) {
    return problem.task == Task::check_and_reduce_basis ? Check::yes : Check::no;
}

template <typename Element>
std::optional<std::vector<Element>> run_exactly(const IdealProblem& problem, const std::vector<Element>& generators) {
    if (problem.task == Task::find_basis) return groebner_basis(generators, problem.order, problem.algebra);
    return reduced_basis(generators, problem.order, check_of(problem), problem.algebra);
}

Basis to_values(const std::optional<std::vector<ZPolynomial>>& basis, const IdealProblem& problem) {
    return basis ? Basis(list_items(to_value(*basis, problem.variables))) : std::nullopt;
}

Basis solve_modulo(const IdealProblem& problem) {
    if (!problem.modulus.is_small()) throw LimitError("the prime must be below 2^62");
    const auto prime = static_cast<std::uint64_t>(problem.modulus.small());
    std::vector<ZPolynomial> generators;
    for (const Value& generator : problem.generators) {
        QPolynomial fraction = to_q_polynomial(generator, problem.variables, problem.order);
        if (fmpz_fdiv_ui(fraction.denominator.raw(), prime) == 0) throw DomainError("the prime divides a denominator");
        generators.push_back(std::move(fraction.numerator));
    }
    if (problem.task == Task::find_basis)
        return to_values(groebner_basis_modulo(generators, problem.order, prime, problem.algebra), problem);
    return to_values(reduced_basis_modulo(generators, problem.order, prime, check_of(problem), problem.algebra),
                     problem);
}

Basis solve_with_parameters(const IdealProblem& problem, const FlatRing& parameters) {
    std::vector<ParametricPolynomial> generators;
    for (const Value& generator : problem.generators) {
        const Value distributed = to_distributed(primitive_part(generator), problem.variables, problem.order);
        const Distributed& terms = distributed.as<Distributed>();
        ParametricPolynomial& polynomial = generators.emplace_back(ParametricPolynomial{problem.variables.size()});
        for (std::size_t k = 0; k < terms.size(); ++k)
            polynomial.push_back(terms.monomial(k), parameters.flatten(terms.coefficient(k)).integral);
    }
    const auto basis = run_exactly(problem, generators);
    if (!basis) return std::nullopt;
    std::vector<Value> result;
    for (const ParametricPolynomial& element : *basis) {
        std::vector<Value> coefficients;
        for (const Multivariate& coefficient : element.coefficients)
            coefficients.push_back(parameters.to_value(coefficient));
        const std::vector<std::int64_t> exponents(element.exponents.begin(), element.exponents.end());
        result.push_back(sum_of_monomials(problem.variables, exponents, coefficients));
    }
    return result;
}

// A basis in which the parameters are the smallest variables is one over their field too, but not yet reduced there.
Basis solve_modulo_with_parameters(const IdealProblem& problem, std::span<const Variable> parameters) {
    if (problem.algebra == Algebra::weyl || problem.task != Task::find_basis)
        throw DomainError("modulo a prime, parameters are supported only for bases of polynomial ideals");
    IdealProblem wide = problem;
    wide.order = problem.order.restricted_to(problem.variables.size());
    wide.variables.insert(wide.variables.end(), parameters.begin(), parameters.end());
    const std::vector<Value> wide_basis = *solve_modulo(wide);
    const OrderScope scope;
    current_term_order() = problem.order;
    std::vector<Value> elements;
    std::vector<Reducer> reducers;
    // The heads rise, so only earlier elements can divide a term.
    for (const Value& polynomial : wide_basis) {
        const Value element = to_distributed(to_modular(polynomial, problem.modulus), problem.variables);
        const auto divides = [&](const Reducer& earlier) {
            return monomial_divides(earlier.polynomial->monomial(0), element.as<Distributed>().monomial(0));
        };
        if (std::ranges::any_of(reducers, divides)) continue;
        const Value reduced = without_polynomial_content(reduce(element, reducers, {}).remainder);
        elements.push_back(reduced / leading_number(reduced.as<Distributed>().coefficient(0)));
        reducers.push_back({&elements.back().as<Distributed>()});
    }
    for (Value& element : elements) element = lifted(to_recursive_or_zero(element, problem.variables));
    return elements;
}

Basis solve_with_residues(IdealProblem problem, const Modular& model) {
    const NumberType type = model.number_type();
    const Value modulus = model.modulus.is_zero() ? current_modulus(type) : model.modulus;
    if (modulus.is_zero()) throw DomainError("no modulus is set; call setmod first");
    if (!problem.modulus.is_zero() && !(problem.modulus == modulus))
        throw DomainError("the coefficients are residues modulo " + describe(modulus) + ", not the given prime");
    const bool returns_residues = problem.modulus.is_zero();
    problem.modulus = modulus;
    for (Value& generator : problem.generators) generator = lifted(to_modular(generator, modulus, type));
    Basis basis = solve(std::move(problem));
    if (basis && returns_residues)
        for (Value& element : *basis) element = to_modular(element, modulus, type);
    return basis;
}

// The roots become the smallest variables, and their defining polynomials join the generators. Since they generate a
// field, the reduced basis is those polynomials and the basis that is wanted, monic over that field.
Basis solve_with_roots(IdealProblem problem) {
    if (problem.algebra == Algebra::weyl || problem.task != Task::find_basis || !problem.modulus.is_zero())
        throw DomainError(
            "algebraic coefficients are supported only for bases of polynomial ideals in characteristic 0");
    const std::vector<Variable> variables = problem.variables;
    problem.order = problem.order.restricted_to(variables.size());
    problem.order.rest = SimpleOrder::lex;
    for (Value& generator : problem.generators) generator = roots_to_variables(simplified(generator));
    for (std::size_t number = root_count(); number-- > 0;) {
        const Root& root = root_at(number);
        if (!is_among(parameters_of(problem), root.outer)) continue;
        problem.variables.push_back(root.outer);
        problem.generators.push_back(roots_to_variables(make_algebraic(root.defining_polynomial)));
    }
    if (const Value left = irrational_coefficient(problem); !left.is_zero())
        throw DomainError("the coefficients must be rational numbers, residues or from newalg, not " + describe(left));
    std::vector<Value> basis = *solve(std::move(problem));
    for (Value& element : basis) element = simplified(variables_to_roots(element));
    std::erase_if(basis, [](const Value& element) { return element.is_zero(); });
    return basis;
}

}  // namespace

Basis solve(IdealProblem problem) {
    for (Value& generator : problem.generators) generator = to_polynomial(generator, problem.variables);
    std::erase_if(problem.generators, [](const Value& generator) { return generator.is_zero(); });
    const Value irrational = irrational_coefficient(problem);
    if (const auto* residue = irrational.get_if<Modular>()) return solve_with_residues(std::move(problem), *residue);
    if (!irrational.is_zero()) return solve_with_roots(std::move(problem));
    std::vector<Variable> parameters = parameters_of(problem);
    if (!problem.modulus.is_zero())
        return parameters.empty() ? solve_modulo(problem) : solve_modulo_with_parameters(problem, parameters);
    if (!parameters.empty()) return solve_with_parameters(problem, FlatRing(std::move(parameters)));
    return to_values(run_exactly(problem, to_generators(problem.generators, problem.variables, problem.order)),
                     problem);
}

}  // namespace residua::asir
