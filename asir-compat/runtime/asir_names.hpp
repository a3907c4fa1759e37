// Which functions Asir has, so that one that Residua lacks is not mistaken for a slip of the pen.
#pragma once

#include "asir-compat/syntax/parser.hpp"

namespace residua::asir {

bool is_asir_builtin(std::string_view name);
// "gr", "sp", "fff", "primdec", "cyclic" or "katsura"; empty if the function is in none of these libraries of Asir.
std::string_view asir_library_of(std::string_view function);

// From Asir's own file of a built-in library, if that is on the load path: the definitions that Residua has no native
// function for, and the declarations and settings of their global variables.
std::vector<TopLevelStatement> library_supplement(const std::string& library,
                                                  const std::vector<std::string>& load_path);

}  // namespace residua::asir
