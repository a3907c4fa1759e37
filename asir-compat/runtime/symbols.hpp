// What a program has declared: functions, global variables, modules and structures.
// Compiled code points straight at the entries, so none is ever removed or moved.
#pragma once

#include <map>
#include <memory>
#include <set>

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/runtime/bytecode.hpp"

namespace residua::asir {

struct Functor;

// What a name stands for when it is called. Calls bind late: the cell exists from the first mention.
// The first of `code`, `functor` and `builtin` that is not null counts.
struct Function {
    // With its module, as in "m.f".
    std::string name;
    std::unique_ptr<const Code> code;
    const Functor* functor = nullptr;
    const BuiltinEntry* builtin = nullptr;

    bool is_defined() const noexcept { return code != nullptr || functor != nullptr || builtin != nullptr; }
    bool is_reserved() const noexcept { return builtin != nullptr && builtin->standing == Standing::reserved; }
};

// The function named in map(f,...), as a value. Unlike a bare `f` it makes no indeterminate.
class FunctionReference final : public Extension {
public:
    explicit FunctionReference(const Function& referred) noexcept : function(referred) {}
    TypeCode type_code() const override { return TypeCode::void_value; }
    void print(std::string& out) const override { out += function.name; }

    const Function& function;
};

struct Module {
    std::string name;
    std::map<std::string, Value> statics;
    // Declared by localf.
    std::set<std::string> functions;
};

struct Symbols {
    // By full name; made if it is new.
    Function& function(const std::string& name);
    // For a call written inside `module`, which may be null: f, m.f or ::f.
    Function& function_called(const std::string& name, const Module* module);
    // Old code may still be running, so it waits in `retired`.
    void define(Function& function, std::unique_ptr<const Code> code);

    std::map<std::string, Function> functions;
    std::map<std::string, Value> globals;
    // The globals that functions compiled from now on can see.
    std::set<std::string> externs;
    std::map<std::string, Module> modules;
    // The oldest first, without those that were removed.
    std::vector<std::string> module_names;
    // Between `module` and `endmodule`.
    Module* open_module = nullptr;
    std::map<std::string, std::shared_ptr<const StructType>> structures;
    std::vector<std::unique_ptr<const Code>> retired;
};

}  // namespace residua::asir
