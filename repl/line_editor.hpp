#pragma once

#include <deque>

#include "asir-compat/runtime/interpreter.hpp"

namespace residua::repl {

// Lines typed at a terminal, with prompts, completion and history. Readline's state is global: make only one.
class LineEditor final : public asir::LineSource {
public:
    LineEditor(asir::Interpreter& interpreter, bool quiet);

    // Throws Interrupted at Ctrl-C.
    std::optional<std::string> next_line(Need need) override;
    // Forgets the rest of a pasted text.
    void discard_waiting_lines() { waiting_.clear(); }

private:
    std::string prompt(Need need) const;
    void remember(const std::string& line) const;

    asir::Interpreter& interpreter_;
    bool quiet_;
    // Empty if history is not kept.
    std::string history_path_;
    std::deque<std::string> waiting_;
};

}  // namespace residua::repl
