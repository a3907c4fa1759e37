// Values as LaTeX, for math mode with amsmath.
#pragma once

#include "asir-compat/value/value.hpp"

namespace residua::asir::everyday {

std::string latex(const Value& value);
// The same, in parentheses unless an exponent can follow it as it is.
std::string latex_base(const Value& value);

}  // namespace residua::asir::everyday
