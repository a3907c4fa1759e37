// `residua --check`: what would stop a program, found without running it.
#pragma once

#include "asir-compat/runtime/interpreter.hpp"

namespace residua::asir {

struct Finding {
    // Without a file if the file itself cannot be read.
    Location where;
    std::string message;
};

// Each syntax error, and the first call of each function that is defined nowhere, in the order of reading.
// Files that are loaded or imported by a literal name are checked too.
std::vector<Finding> check_file(const std::string& path, const Settings& settings);

}  // namespace residua::asir
