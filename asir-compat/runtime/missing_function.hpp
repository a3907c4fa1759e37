// The messages about missing things, which the interpreter and `--check` share.
#pragma once

#include "asir-compat/runtime/symbols.hpp"
#include "asir-compat/syntax/ast.hpp"

namespace residua::asir {

// For a call of a function that is defined nowhere: whether Asir has it, or else a known name that is close.
std::string explain_missing_function(const Symbols& symbols, const std::string& name);
std::string explain_missing_file(const std::string& name);
std::string missing_localf(const Module& module, const std::string& function);

// Names the syntax of the node if Residua parses it but cannot run it; else empty.
std::string unsupported_feature(const Expr& node);
std::string explain_missing_feature(const std::string& feature);

}  // namespace residua::asir
