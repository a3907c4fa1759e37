// What leaves the interpreter when a program fails or ends.
#pragma once

#include <vector>

#include "asir-compat/syntax/source.hpp"

namespace residua::asir {

// Any failure of a program, with its place and the chain of calls. what() is the cause alone.
class ScriptError : public Error {
public:
    struct Caller {
        // The function that was called, or `load`.
        std::string function;
        Location where;
        // Recursion repeats an entry; it is kept once.
        std::size_t repeats = 1;
    };

    // Translates the exception being handled. Call it only in a handler of std::exception. A cause that has no place
    // yet is prefixed with `builtin`, if that is not empty.
    static ScriptError from_current_exception(std::string_view builtin = {});

    const Location& where() const noexcept { return where_; }
    bool is_interrupt() const noexcept { return is_interrupt_; }

    // Called for each running piece of code from the inside out: it was at `where`, and is the body of `function`.
    void passed_through(const Location& where, const std::string& function);

    // "FILE:LINE:COLUMN: cause"
    std::string headline() const;
    // One line for each caller, each ending in a newline; the middle of a long chain is left out.
    std::string call_chain() const;

private:
    explicit ScriptError(const std::string& cause) : Error(cause) {}

    Location where_;
    // Innermost first.
    std::vector<Caller> callers_;
    // The function just left, whose call site comes next.
    std::string left_function_;
    bool is_interrupt_ = false;
};

// Thrown by `end` and `quit`. It stops the file being loaded, or else the program, and is no error.
struct EndOfProgram {};

}  // namespace residua::asir
