// Groebner bases of submodules of a free module, whose elements are lists of polynomials.
#pragma once

#include "asir-compat/builtins/groebner/ideal_problem.hpp"

namespace residua::asir {

// What a module order compares first. Among positions, the first is the largest.
enum class ModuleOrder : std::uint8_t { term_over_position, position_over_term };

// solve() for generators that are lists or vectors of one length. The elements of the basis are lists.
//
// With a new variable e(i) for each position, (f(1),...,f(r)) becomes the sum of f(i) e(i), and all e(i) e(j) join the
// generators. That ideal is homogeneous in e, and its part of degree 1 is the submodule.
std::optional<std::vector<Value>> solve_submodule(const IdealProblem& problem, ModuleOrder module_order);

}  // namespace residua::asir
