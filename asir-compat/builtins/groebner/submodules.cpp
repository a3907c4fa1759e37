#include "asir-compat/builtins/groebner/submodules.hpp"

#include <algorithm>
#include <numeric>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

using WeightRow = std::vector<std::int64_t>;

// The generators grow with the square of the rank.
constexpr std::size_t largest_rank = 200;

std::vector<Value> components(const Value& element) {
    const bool is_sequence = element.is_list() || element.kind() == Kind::vector;
    std::vector<Value> items = is_sequence ? container_items(element) : std::vector<Value>();
    if (items.empty() || !std::ranges::all_of(items, [](const Value& item) { return item.is_scalar(); }))
        throw DomainError("a generator of a submodule must be a list of polynomials, not " + describe(element));
    return items;
}

// No script can spell these names, so they meet none of its variables.
std::vector<Variable> position_variables(const std::string& prefix, std::size_t rank) {
    std::vector<Variable> variables;
    for (std::size_t i = 0; i < rank; ++i) variables.push_back(Variable::named(prefix + '#' + std::to_string(i)));
    return variables;
}

// The same order by a matrix alone, so that other variables can stand between those of a block.
TermOrder as_matrix_order(const TermOrder& given, std::size_t variable_count) {
    TermOrder order = given.restricted_to(variable_count);
    std::size_t begin = 0;
    for (const auto& [kind, size] : order.blocks) {
        if (kind != SimpleOrder::lex) {
            WeightRow& degree = order.matrix.emplace_back(variable_count);
            for (std::size_t i = begin; i < begin + size; ++i) degree[i] = order.weights[i];
        }
        const bool is_reverse = kind == SimpleOrder::graded_reverse_lex;
        for (std::size_t k = 0; k < size; ++k)
            order.matrix.emplace_back(variable_count)[is_reverse ? begin + size - 1 - k : begin + k] =
                is_reverse ? -1 : 1;
        begin += size;
    }
    return {.matrix = std::move(order.matrix), .weights = std::move(order.weights)};
}

// The variables go in before index `place`, and weigh as the one before them. Equal weights leave the order of the
// terms of a module element alone, and these keep a graded order graded and a Weyl order admissible.
void insert_variables(IdealProblem& problem, std::size_t place, std::span<const Variable> variables) {
    const auto offset = static_cast<std::ptrdiff_t>(place);
    problem.variables.insert(problem.variables.begin() + offset, variables.begin(), variables.end());
    const auto widen = [&](WeightRow& row) {
        const std::int64_t weight = place > 0 ? row[place - 1] : 1;
        row.insert(row.begin() + offset, variables.size(), weight);
    };
    widen(problem.order.weights);
    std::ranges::for_each(problem.order.matrix, widen);
}

// The ring with the positions as variables, and no generators yet.
IdealProblem with_positions(IdealProblem problem, std::span<const Variable> positions, ModuleOrder module_order) {
    problem.generators.clear();
    problem.order = as_matrix_order(problem.order, problem.variables.size());
    std::size_t place = problem.variables.size();
    if (problem.algebra == Algebra::weyl) {
        // Each variable needs a derivation. Those of the positions never occur, so the positions are central.
        place /= 2;
        insert_variables(problem, 2 * place, position_variables("de", positions.size()));
    }
    insert_variables(problem, place, positions);
    WeightRow ranking(problem.variables.size());
    for (std::size_t i = 0; i < positions.size(); ++i)
        ranking[place + i] = static_cast<std::int64_t>(positions.size() - i);
    std::vector<WeightRow>& rows = problem.order.matrix;
    rows.insert(module_order == ModuleOrder::position_over_term ? rows.begin() : rows.end(), std::move(ranking));
    return problem;
}

}  // namespace

std::optional<std::vector<Value>> solve_submodule(const IdealProblem& problem, ModuleOrder module_order) {
    if (problem.generators.empty()) return std::vector<Value>();
    const std::size_t rank = components(problem.generators.front()).size();
    if (rank > largest_rank) throw LimitError("a submodule may have at most 200 components");
    const std::vector<Variable> positions = position_variables("e", rank);
    IdealProblem ideal = with_positions(problem, positions, module_order);
    for (const Value& generator : problem.generators) {
        std::vector<Value> terms = components(generator);
        if (terms.size() != rank) throw DomainError("the generators of a submodule must have the same length");
        for (std::size_t i = 0; i < rank; ++i) terms[i] *= to_value(positions[i]);
        ideal.generators.push_back(sum(terms));
    }
    for (std::size_t i = 0; i < rank; ++i)
        for (std::size_t j = 0; j <= i; ++j)
            ideal.generators.push_back(to_value(positions[i]) * to_value(positions[j]));

    std::optional<std::vector<Value>> basis = solve(std::move(ideal));
    if (!basis) return basis;
    std::erase_if(*basis, [&](const Value& element) {
        std::int64_t degree = 0;
        for_each_monomial(element, positions,
                          [&](std::span<const std::int64_t> exponents, const Value& /*coefficient*/) {
                              degree = std::accumulate(exponents.begin(), exponents.end(), std::int64_t{0});
                          });
        return degree != 1;
    });
    for (Value& element : *basis)
        element = make_list(positions, [&](Variable position) { return coefficient_in(element, position, 1); });
    return basis;
}

}  // namespace residua::asir
