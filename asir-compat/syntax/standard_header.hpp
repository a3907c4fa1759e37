// The built-in defs.h.
#pragma once

#include "asir-compat/syntax/source.hpp"

namespace residua::asir {

// Defines the macros that Asir programs expect of defs.h: codes of types, tests for them, and small accessors.
const SourceFile& standard_header();

}  // namespace residua::asir
