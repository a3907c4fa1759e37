#include "repl/session.hpp"

#include <cstdio>
#include <cstdlib>

// After <cstdio>, which they need.
#include <readline/history.h>
#include <readline/readline.h>

#include "engine/support/interrupt.hpp"
#include "repl/report.hpp"

namespace residua::repl {
namespace {

class PipedLines final : public asir::LineSource {
public:
    explicit PipedLines(asir::Output& output) : output_(output) {}

    std::optional<std::string> next_line(Need /*need*/) override {
        // Whoever feeds the pipe may be waiting for the last answer.
        output_.flush();
        std::string line;
        int byte = 0;
        while ((byte = getchar_unlocked()) != EOF && byte != '\n') line += static_cast<char>(byte);
        return byte == EOF && line.empty() ? std::nullopt : std::optional(std::move(line));
    }

private:
    asir::Output& output_;
};

class TerminalLines final : public asir::LineSource {
public:
    TerminalLines(asir::Interpreter& interpreter, bool quiet) : interpreter_(interpreter), quiet_(quiet) {}

    std::optional<std::string> next_line(Need need) override {
        if (need == Need::possible_else) return std::nullopt;
        interpreter_.output().flush();
        std::string prompt = quiet_ ? "" : "[" + std::to_string(interpreter_.history().size()) + "] ";
        if (need == Need::rest_of_statement) prompt.assign(prompt.size(), ' ');
        const std::unique_ptr<char, decltype(&std::free)> line(readline(prompt.c_str()), &std::free);
        if (line == nullptr) return std::nullopt;
        if (*line != '\0') add_history(line.get());
        return line.get();
    }

private:
    asir::Interpreter& interpreter_;
    bool quiet_;
};

bool run_session(asir::Interpreter& interpreter, asir::LineSource& lines) {
    asir::Parser parser = asir::Parser::for_lines("stdin", lines, interpreter.settings().load_path);
    bool all_succeeded = true;
    for (;;) {
        try {
            if (!interpreter.run_next(parser)) return all_succeeded;
        } catch (const asir::ScriptError& error) {
            clear_interrupt();
            report(error);
            parser.recover();
            all_succeeded = false;
        }
    }
}

}  // namespace

void run_terminal_session(asir::Interpreter& interpreter, bool quiet) {
    if (!quiet) interpreter.output().write("Residua " RESIDUA_VERSION ". End a statement with ; and leave with quit; or Ctrl-D.\n");
    TerminalLines lines(interpreter, quiet);
    run_session(interpreter, lines);
}

bool run_piped_session(asir::Interpreter& interpreter) {
    PipedLines lines(interpreter.output());
    return run_session(interpreter, lines);
}

}  // namespace residua::repl
