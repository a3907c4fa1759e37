#include <cstdio>

#include "asir-compat/openxm/server/server.hpp"
#include "asir-compat/runtime/load_path.hpp"
#include "engine/support/allocation.hpp"

namespace residua::asir::openxm {
namespace {

constexpr const char* usage = R"(Usage: ox_residua [--help | --version]

Residua as an OpenXM server. Risa/Asir starts it: load residua.rr there, or call
ox_launch_nox(0,"/full/path/to/ox_residua"). See residua(1).
)";

int complain(const std::string& cause, int status) {
    static_cast<void>(std::fprintf(stderr, "ox_residua: %s\n", cause.c_str()));
    return status;
}

int run_main(std::span<const char* const> arguments) {
    guard_allocations();
    const std::string first = arguments.empty() ? "" : arguments.front();
    if (first == "--help" || first == "--version")
        return std::fputs(first == "--help" ? usage : "ox_residua " RESIDUA_VERSION "\n", stdout) < 0 ? 1 : 0;
    // The launcher passes on the name of its X display.
    if (!first.empty() && first != "-display") return complain("unknown argument " + first + "; try --help", 2);
    try {
        Connection connection;
        Interpreter interpreter({.load_path = load_path_from_environment()});
        serve(connection, interpreter);
        return 0;
    } catch (const std::exception& error) {
        return complain(error.what(), 1);
    }
}

}  // namespace
}  // namespace residua::asir::openxm

int main(int argc, char** argv) { return residua::asir::openxm::run_main({argv + 1, argv + argc}); }
