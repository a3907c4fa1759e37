#include <unistd.h>

#include <csignal>

#include "asir-compat/builtins/handlers.hpp"
#include "asir-compat/runtime/check.hpp"
#include "asir-compat/runtime/load_path.hpp"
#include "asir-compat/runtime/manual.hpp"
#include "engine/support/allocation.hpp"
#include "engine/support/parallel.hpp"
#include "repl/command_line.hpp"
#include "repl/report.hpp"
#include "repl/session.hpp"
#include "repl/terminal.hpp"

namespace residua::repl {
namespace {

constexpr int exit_failure = 1;
constexpr int exit_usage = 2;

bool check_files(const CommandLine& command) {
    bool is_clean = true;
    for (const std::string& path : command.files) {
        try {
            for (const asir::Finding& finding : asir::check_file(path, command.settings)) {
                report(finding.where, finding.message);
                is_clean = false;
            }
        } catch (const Error& error) {
            report({}, error.what());
            is_clean = false;
        }
    }
    return is_clean;
}

bool run_program(asir::Interpreter& interpreter, const CommandLine& command) {
    const bool is_terminal = command.mode == Mode::standard_input && isatty(STDIN_FILENO) != 0;
    show_progress_on_terminal();
    if (command.mode != Mode::standard_input) catch_interrupts(SecondInterrupt::kills);
    try {
        if (const auto path = command.reads_startup_file ? asir::startup_file() : std::nullopt)
            interpreter.run_file(*path);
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

// False after a failure that has been reported already.
bool run(const CommandLine& command) {
    set_thread_count(command.threads);
    // Never freed: the system takes back a session's values faster than their destructors would.
    static auto* const interpreter = new asir::Interpreter(command.settings);
    asir::Output& output = interpreter->output();
    bool succeeded = true;
    switch (command.mode) {
    case Mode::help: output.write(usage_text); break;
    case Mode::version: output.write("residua " RESIDUA_VERSION "\n"); break;
    case Mode::reference: output.write(asir::reference_page()); break;
    case Mode::check: return check_files(command);
    default: succeeded = run_program(*interpreter, command);
    }
    if (succeeded) asir::run_quit_handlers(*interpreter);
    output.end_redirection();
    output.flush();
    return succeeded;
}

int run_main(std::span<const char* const> arguments) {
    guard_allocations();
    try {
        return run(parse_command_line(arguments)) ? 0 : exit_failure;
    } catch (const UsageError& error) {
        report({}, std::string(error.what()) + "; try 'residua --help'");
        return exit_usage;
    } catch (const std::exception&) {
        const auto error = asir::ScriptError::from_current_exception();
        report(error);
        // A shell stops its own script only if it sees that Ctrl-C ended this one.
        if (error.is_interrupt()) static_cast<void>(std::raise(SIGINT));
        return exit_failure;
    }
}

}  // namespace
}  // namespace residua::repl

int main(int argc, char** argv) { return residua::repl::run_main({argv + 1, argv + argc}); }
