#pragma once

#include "asir-compat/runtime/script_error.hpp"

namespace residua::repl {

// Writes the error and its chain of calls to standard error, after whatever results are still in the buffer.
void report(const asir::ScriptError& error);

}  // namespace residua::repl
