#pragma once

#include "asir-compat/runtime/symbols.hpp"

namespace residua::repl {

// Makes Tab complete functions, keywords and global variables in readline, and file names inside a string. The symbols
// must outlive its use.
void install_completion(const asir::Symbols& symbols);

}  // namespace residua::repl
