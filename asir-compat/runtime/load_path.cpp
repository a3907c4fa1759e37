#include "asir-compat/runtime/load_path.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>

namespace residua::asir {
namespace {

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

bool is_readable_file(const std::string& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 && !S_ISDIR(status.st_mode) && access(path.c_str(), R_OK) == 0;
}

}  // namespace

std::vector<std::string> load_path_from_environment() {
    std::vector<std::string> folders;
    const std::string list = environment("ASIRLOADPATH");
    for (std::size_t start = 0; start < list.size();) {
        const std::size_t end = std::min(list.find(':', start), list.size());
        if (end > start) folders.push_back(list.substr(start, end - start));
        start = end + 1;
    }
    const std::string home = environment("OpenXM_HOME");
    for (const auto& [variable, place] :
         {std::pair("ASIR_CONTRIB_DIR", "/lib/asir-contrib"), std::pair("ASIR_LIBDIR", "/lib/asir")}) {
        if (!environment(variable).empty())
            folders.push_back(environment(variable));
        else if (!home.empty())
            folders.push_back(home + place);
    }
    return folders;
}

std::string library_folder() {
    if (std::string folder = environment("ASIR_LIBDIR"); !folder.empty()) return folder;
    const std::string home = environment("OpenXM_HOME");
    return (home.empty() ? "/usr/local" : home) + "/lib/asir";
}

bool is_builtin_library(const std::string& name) {
    constexpr std::array<std::string_view, 8> libraries{"fff",    "gr",      "sp",          "primdec",
                                                        "cyclic", "katsura", "taji_alc.rr", "defs.h"};
    return std::ranges::find(libraries, name) != libraries.end();
}

std::optional<std::string> find_file(const std::string& name, const std::vector<std::string>& load_path) {
    if (!name.starts_with('/') && !name.starts_with('.'))
        for (const std::string& folder : load_path)
            if (std::string path = (folder + '/').append(name); is_readable_file(path)) return path;
    if (is_readable_file(name)) return name;
    return std::nullopt;
}

std::optional<std::string> startup_file() {
    for (const std::string& path : {environment("ASIR_CONFIG"), environment("HOME") + "/.asirrc"})
        if (is_readable_file(path)) return path;
    return std::nullopt;
}

}  // namespace residua::asir
