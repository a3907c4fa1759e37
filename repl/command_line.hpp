#pragma once

#include <span>

#include "asir-compat/runtime/interpreter.hpp"

namespace residua::repl {

class UsageError : public Error {
public:
    using Error::Error;
};

enum class Mode : std::uint8_t { standard_input, script, text, check, help, version, reference };

struct CommandLine {
    Mode mode = Mode::standard_input;
    // The script's path, or the text of -e.
    std::string program;
    // For --check.
    std::vector<std::string> files;
    bool quiet = false;
    bool reads_startup_file = true;
    // 0 for one on each core.
    unsigned threads = 0;
    asir::Settings settings;
};

// Without the program's own name. Throws UsageError.
CommandLine parse_command_line(std::span<const char* const> arguments);

extern const std::string_view usage_text;

}  // namespace residua::repl
