// The expression of #if and #elif.
#pragma once

#include "asir-compat/syntax/macro_expander.hpp"

namespace residua::asir {

// Evaluates the line as C does, in 64-bit integers; a name that is no macro counts as 0. Throws SyntaxError.
bool evaluate_condition(MacroExpander& line, const MacroTable& macros, const Location& directive);

}  // namespace residua::asir
