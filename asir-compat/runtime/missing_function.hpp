#pragma once

#include "asir-compat/runtime/symbols.hpp"

namespace residua::asir {

// The message for a call of a function that is defined nowhere, with a suggestion if a known name is close.
std::string explain_missing_function(const Symbols& symbols, const std::string& name);

}  // namespace residua::asir
