// From syntax trees to code. As in Asir, `def` and the declarations take effect when they are compiled.
#pragma once

#include <functional>

#include "asir-compat/runtime/symbols.hpp"
#include "asir-compat/syntax/ast.hpp"

namespace residua::asir {

// Where a fragment finds a variable of its caller. If `create` is false, null for one that the caller has not got.
using CallerVariables = std::function<Value*(const std::string& name, bool create)>;

// Both throw SyntaxError.
std::unique_ptr<const Code> compile_top_level(Interpreter& interpreter, const Stmt& statement);
std::unique_ptr<const Code> compile_fragment(Interpreter& interpreter, const Stmt& statement, Module* module,
                                             CallerVariables variables);

}  // namespace residua::asir
