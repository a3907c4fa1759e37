// Where load() and import() find a name.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace residua::asir {

// The folders of ASIRLOADPATH, then ASIR_CONTRIB_DIR and ASIR_LIBDIR or their places under OpenXM_HOME.
std::vector<std::string> load_path_from_environment();

// ASIR_LIBDIR, or else lib/asir under OpenXM_HOME or /usr/local.
std::string library_folder();

// Whether Residua has the library's functions natively, so that there is no file to read.
bool is_builtin_library(const std::string& name);

// A name that starts with / or . is used as it is; another is tried in each folder, then in the current one.
std::optional<std::string> find_file(const std::string& name, const std::vector<std::string>& load_path);

// $ASIR_CONFIG if it can be read, else ~/.asirrc if that can.
std::optional<std::string> startup_file();

}  // namespace residua::asir
