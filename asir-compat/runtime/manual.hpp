// The help texts and the reference page, all made from the declarations of the built-ins.
#pragma once

#include "asir-compat/runtime/builtin.hpp"

namespace residua::asir {

// The names of all built-ins by topic.
std::string help_overview();
// Its usage, its description and its example.
std::string help_text(const Builtin& builtin);
// docs/reference.md.
std::string reference_page();

}  // namespace residua::asir
