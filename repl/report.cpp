#include "repl/report.hpp"

#include <cstdio>

namespace residua::repl {

void report(const asir::ScriptError& error) {
    static_cast<void>(std::fflush(stdout));
    const std::string text = (error.where().file == nullptr ? "residua: " : "") + error.headline() + "\n" + error.call_chain();
    static_cast<void>(std::fputs(text.c_str(), stderr));
}

}  // namespace residua::repl
