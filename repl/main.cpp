#include <unistd.h>

#include <cstdio>

#include "asir-compat/runtime/load_path.hpp"
#include "repl/command_line.hpp"
#include "repl/report.hpp"
#include "repl/session.hpp"

namespace residua::repl {
namespace {

constexpr int exit_failure = 1;
constexpr int exit_usage = 2;

// False if a statement failed and the run went on.
bool run(asir::Interpreter& interpreter, const CommandLine& command) {
    if (command.mode == Mode::help || command.mode == Mode::version) {
        interpreter.output().write(command.mode == Mode::help ? usage_text : "residua " RESIDUA_VERSION "\n");
        return true;
    }
    const bool is_terminal = command.mode == Mode::standard_input && isatty(STDIN_FILENO) != 0;
    try {
        if (const auto path = command.reads_startup_file ? asir::startup_file() : std::nullopt) interpreter.run_file(*path);
    } catch (const asir::ScriptError& error) {
        if (!is_terminal) throw;
        report(error);
    }
    if (command.mode == Mode::script)
        interpreter.run_file(command.program);
    else if (command.mode == Mode::text)
        interpreter.run_program("-e", command.program);
    else if (is_terminal)
        run_terminal_session(interpreter, command.quiet);
    else
        return run_piped_session(interpreter);
    return true;
}

int run_main(std::span<const char* const> arguments) {
    try {
        const CommandLine command = parse_command_line(arguments);
        // Never freed: the system takes back a session's values faster than their destructors would.
        static auto* const interpreter = new asir::Interpreter(command.settings);
        const bool succeeded = run(*interpreter, command);
        interpreter->output().end_redirection();
        interpreter->output().flush();
        return succeeded ? 0 : exit_failure;
    } catch (const UsageError& error) {
        static_cast<void>(std::fprintf(stderr, "residua: %s\nTry 'residua --help'.\n", error.what()));
        return exit_usage;
    } catch (const std::exception&) {
        report(asir::ScriptError::from_current_exception());
        return exit_failure;
    }
}

}  // namespace
}  // namespace residua::repl

int main(int argc, char** argv) { return residua::repl::run_main({argv + 1, argv + argc}); }
