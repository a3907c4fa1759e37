#pragma once

#include <optional>
#include <span>

#include "asir-compat/runtime/interpreter.hpp"

namespace residua::repl {

class UsageError : public Error {
public:
    using Error::Error;
};

enum class Mode : std::uint8_t { standard_input, script, text, help, version };

struct CommandLine {
    Mode mode = Mode::standard_input;
    // The script's path, or the text of -e.
    std::string program;
    bool quiet = false;
    bool reads_startup_file = true;
    std::optional<std::size_t> threads;
    asir::Settings settings;
};

// Without the program's own name. Throws UsageError.
CommandLine parse_command_line(std::span<const char* const> arguments);

extern const std::string_view usage_text;

}  // namespace residua::repl
