// Runs compiled code. Calls between Asir functions use the machine's own stack, not the C++ one.
#pragma once

#include <cstdlib>

#include "asir-compat/runtime/symbols.hpp"

namespace residua::asir {

class Machine {
public:
    static constexpr std::size_t max_call_depth = 200'000;

    explicit Machine(Interpreter& interpreter);

    // Both throw ScriptError, with every frame that they pushed gone again.
    Value run(const Code& code, std::span<const Value> arguments, const Value& options);
    Value call(const Function& function, std::span<const Value> arguments, const Value& options);

    bool is_running() const noexcept { return top_ != frames_.get(); }
    // These three speak of the innermost code that is not a fragment. The first gives null if nothing runs.
    const Code* caller_code() const noexcept { return caller().code; }
    Value caller_options() const { return caller().options; }
    Value* caller_variable(const std::string& name, bool create);
    // The place of the call of the running built-in.
    Location call_site() const;

private:
    // All zero bits make an empty frame.
    struct Frame {
        const Code* code;
        // The instruction being run; up to date only while it calls something.
        const Instruction* next;
        Value* registers;
        Value options;
        // A list of vectors [name, value]: variables that only fragments have mentioned.
        Value extra_variables;
    };

    // Zeroed pages straight from the system, which cost nothing until they are touched.
    struct Unmap {
        void operator()(void* memory) const noexcept;
        std::size_t bytes;
    };
    template <typename T>
    static std::unique_ptr<T, Unmap> map_zeroed(std::size_t count);

    Frame& caller() const noexcept;
    void push(const Code& code, Value* registers, std::size_t argument_count);
    void pop() noexcept;
    Value execute(const Frame* entry);
    [[noreturn]] void unwind(const Frame* entry, const Function* builtin);
    Value call_native(const Function& function, std::span<const Value> arguments, const Value& options);

    Interpreter& interpreter_;
    // Fixed, so that pointers into them stay good; the system gives the zeroed pages only as they are touched.
    std::unique_ptr<Value, Unmap> stack_;
    std::unique_ptr<Frame, Unmap> frames_;
    // frames_[0] stands for "nothing runs".
    Frame* top_;
};

}  // namespace residua::asir
