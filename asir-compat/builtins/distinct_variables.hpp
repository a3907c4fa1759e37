#pragma once

#include <algorithm>

#include "asir-compat/runtime/builtin.hpp"

namespace residua::asir {

// Argument i, as the variables of a polynomial ring.
inline std::vector<Variable> distinct_variables(const Call& call, std::size_t i) {
    std::vector<Variable> variables = call.variables(i);
    for (const Variable variable : variables)
        call.require(i, std::ranges::count(variables, variable) == 1, "a list of distinct indeterminates");
    return variables;
}

}  // namespace residua::asir
