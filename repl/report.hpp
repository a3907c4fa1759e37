// Diagnostics on standard error: the place and the cause, then the line with a caret under the place.
#pragma once

#include "asir-compat/runtime/script_error.hpp"

namespace residua::repl {

void report(const asir::Location& where, const std::string& cause);
// With the chain of calls.
void report(const asir::ScriptError& error);

}  // namespace residua::repl
