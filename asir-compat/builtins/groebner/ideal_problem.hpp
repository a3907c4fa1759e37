// An ideal as a script states it, on its way to the engine and back.
#pragma once

#include "asir-compat/value/variable.hpp"
#include "engine/ideal/groebner.hpp"

namespace residua::asir {

struct IdealProblem {
    enum class Task : std::uint8_t { find_basis, reduce_basis, check_and_reduce_basis };

    // Polynomials, distributed ones, or rational functions with denominators in the parameters. Their numbers are
    // rational, algebraic or residues, and variables that are not listed are parameters.
    std::vector<Value> generators;
    std::vector<Variable> variables;
    TermOrder order;
    // A prime, or 0 for the field of the coefficients.
    Value modulus;
    Algebra algebra = Algebra::commutative;
    Task task = Task::find_basis;
};

// The reduced basis as polynomials, smallest head first. Nothing if the generators fail the check.
std::optional<std::vector<Value>> solve(IdealProblem problem);

}  // namespace residua::asir
