// Statements from standard input. After an error the session goes on with the next statement.
#pragma once

#include "asir-compat/runtime/interpreter.hpp"

namespace residua::repl {

// With line editing, prompts and history.
void run_terminal_session(asir::Interpreter& interpreter, bool quiet);
// From a pipe or a file. False if any statement failed.
bool run_piped_session(asir::Interpreter& interpreter);

}  // namespace residua::repl
