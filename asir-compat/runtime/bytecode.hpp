// The code of a register machine. A function's registers are its parameters, its other variables, then temporaries.
#pragma once

#include <vector>

#include "asir-compat/syntax/source.hpp"
#include "asir-compat/value/value.hpp"

namespace residua::asir {

struct Function;
struct Module;

// A register's number, or -1-k for constant k.
using Operand = std::int32_t;

// `a` is the register written, unless a comment says otherwise.
enum class Opcode : std::uint8_t {
    move,          // a = b
    load_shared,   // a = *shared[b]
    store_shared,  // *shared[a] = b
    add,           // a = b + c, and so on
    subtract,
    multiply,
    divide,
    remainder,
    power,
    // The jumps go to instruction a when their test comes out as `sense`.
    jump,
    jump_if_true,     // b
    jump_if_empty,    // b == []
    jump_if_equal,    // b == c
    jump_if_less,     // b < c
    jump_if_at_most,  // b <= c
    index,            // a = b[c]
    set_index,        // a[b] = c; a is an operand
    member,           // a = b->c; c is a string
    set_member,       // a->b = c; a is an operand
    make_list,        // a = the c registers from b on
    cons,             // a = cons(b, c)
    car,              // a = car(b)
    cdr,              // a = cdr(b)
    unpack,           // the c registers from a on = the items of b
    call,             // a = calls[c] with the arguments, then any options, in the registers from b on
    call_value,       // the same, with the function in register b - 1
    return_value,     // b
};

struct Instruction {
    Opcode opcode;
    bool sense;
    Operand a;
    Operand b;
    Operand c;
};

struct CallSite {
    const Function* function;
    std::uint32_t argument_count;
    bool has_options;
};

enum class CodeKind : std::uint8_t {
    function,
    top_level,
    // Text or a quote that is evaluated among the variables of its caller.
    fragment,
};

struct Code {
    CodeKind kind = CodeKind::function;
    // Empty unless it is a function.
    std::string name;
    std::string help;
    Module* module = nullptr;
    std::size_t parameter_count = 0;
    // Of the first registers; empty for one that is not used as a variable.
    std::vector<std::string> variable_names;
    std::size_t register_count = 0;

    std::vector<Instruction> instructions;
    // One for each instruction.
    std::vector<Location> locations;
    // Constant k is the k-th from the end, so that its operand is its offset from the end.
    std::vector<Value> constants;
    // Variables that live outside the registers: globals, statics, and the caller's in a fragment.
    std::vector<Value*> shared;
    std::vector<CallSite> calls;
};

}  // namespace residua::asir
