#include "repl/session.hpp"

#include <cstdio>

#include "engine/support/allocation.hpp"
#include "engine/support/interrupt.hpp"
#include "repl/line_editor.hpp"
#include "repl/report.hpp"
#include "repl/terminal.hpp"

namespace residua::repl {
namespace {

class PipedLines final : public asir::LineSource {
public:
    explicit PipedLines(asir::Output& output) : output_(output) {}

    std::optional<std::string> next_line(Need /*need*/) override {
        if (has_failed_) return std::nullopt;
        // Whoever feeds the pipe may be waiting for the last answer. If it cannot be written, the input ends.
        has_failed_ = true;
        output_.flush();
        has_failed_ = false;
        std::string line;
        int byte = 0;
        while ((byte = getchar_unlocked()) != EOF && byte != '\n') line += static_cast<char>(byte);
        return byte == EOF && line.empty() ? std::nullopt : std::optional(std::move(line));
    }

private:
    asir::Output& output_;
    bool has_failed_ = false;
};

// False if any statement failed.
bool run_session(asir::Interpreter& interpreter, asir::LineSource& lines,
                 const std::function<void()>& after_interrupt) {
    asir::Parser parser = asir::Parser::for_lines("stdin", lines, interpreter.settings().load_path);
    bool all_succeeded = true;
    for (;;) {
        try {
            if (!interpreter.run_next(parser)) return all_succeeded;
        } catch (const asir::ScriptError& error) {
            all_succeeded = false;
            clear_interrupt();
            parser.recover();
            if (error.is_interrupt()) {
                parser.discard_pending_input();
                after_interrupt();
                // At the prompt, Ctrl-C only drops what was typed.
                if (error.where().file == nullptr) continue;
                write_to_stderr("\n");
            }
            report(error);
        }
        restore_memory_reserve();
    }
}

}  // namespace

void run_terminal_session(asir::Interpreter& interpreter, bool quiet) {
    if (!quiet)
        interpreter.output().write("Residua " RESIDUA_VERSION
                                   ". End each statement with ; and try help(); Ctrl-D leaves.\n");
    catch_interrupts(SecondInterrupt::is_caught);
    LineEditor lines(interpreter, quiet);
    run_session(interpreter, lines, [&] { lines.discard_waiting_lines(); });
}

bool run_piped_session(asir::Interpreter& interpreter) {
    PipedLines lines(interpreter.output());
    return run_session(interpreter, lines, [] {});
}

}  // namespace residua::repl
