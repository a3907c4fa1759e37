// What a program can ask about its own modules, functions, structures and history.
#include <algorithm>

#include "asir-compat/runtime/interpreter.hpp"

namespace residua::asir {
namespace {

Value module_is_defined(const Call& call) {
    return Value(std::ranges::count(call.interpreter().symbols().module_names, call.string(0)));
}

Value module_list(const Call& call) { return make_list(call.interpreter().symbols().module_names, make_string); }

Value remove_module(const Call& call) {
    Symbols& symbols = call.interpreter().symbols();
    if (std::erase(symbols.module_names, call.string(0)) == 0) return {};
    Module& module = symbols.modules[call.string(0)];
    for (const std::string& name : module.functions) symbols.define(symbols.function_called(name, &module), nullptr);
    module.functions.clear();
    for (auto& [name, value] : module.statics) value = Value();
    return Value(1);
}

Value function_list(const Call& call) {
    const std::string prefix = call.size() > 0 ? call.string(0) + "." : "";
    ListBuilder names;
    if (call.size() == 0)
        for (const BuiltinEntry* entry : all_builtins())
            // A program asks this to learn whether its own function is defined yet, so Residua's additions must not
            // show.
            if (entry->standing == Standing::reserved) names.push_back(make_string(std::string(entry->builtin.name())));
    for (const auto& [name, function] : call.interpreter().symbols().functions)
        if (function.code != nullptr && name.starts_with(prefix) && name.find('.', prefix.size()) == std::string::npos)
            names.push_back(make_string(name.substr(prefix.size())));
    return names.finish();
}

Structure& structure_argument(const Call& call) {
    return call.require(0, call[0].get_if<Structure>() != nullptr, "a structure").as<Structure>();
}

Value register_operators(const Call& call) {
    Interpreter& interpreter = call.interpreter();
    const auto found = interpreter.symbols().structures.find(call.string(0));
    call.require(0, found != interpreter.symbols().structures.end(), "the name of a declared structure");
    decltype(StructType::operators) operators;
    for (const Value& name : call.arguments().subspan(1)) {
        operators.emplace_back();
        if (name.is_zero()) continue;
        operators.back() = [&interpreter, &function = interpreter.function(name)](std::span<const Value> operands) {
            return interpreter.call(function, operands);
        };
    }
    found->second->operators = std::move(operators);
    return Value(1);
}

Value delete_history(const Call& call) {
    const std::span<Value> values = call.interpreter().history();
    if (call.size() == 0)
        std::ranges::fill(values, Value());
    else if (call.count(0) < values.size())
        values[call.count(0)] = Value();
    return {};
}

const BuiltinGroup reflection{
    "Language",
    Standing::reserved,
    {
        {"module_definedp(Name)",
         "1 if there is a module of that name, else 0.",
         {R"(module m$ endmodule$ module_definedp("m");)", "1"},
         module_is_defined},
        {"module_list()",
         "The names of the modules, the oldest first.",
         {"module m$ endmodule$ module_list();", "[m]"},
         module_list},
        {"remove_module(Name)",
         "Removes the module and its functions. Gives 1 if there was one, else 0.",
         {R"(module m$ endmodule$ remove_module("m");)", "1"},
         remove_module},
        {"flist([Module])",
         "The names of Asir's built-ins and of the functions defined so far, or of the functions of one module.",
         {R"(module m$ localf f$ def f() { return 1; } endmodule$ flist("m");)", "[f]"},
         function_list},
        {"get_struct_name(S)",
         "The name of the type of the structure S.",
         {"struct point {x,y}; get_struct_name(newstruct(point));", "point"},
         [](const Call& call) { return make_string(structure_argument(call).type->name); }},
        {"get_element_names(S)",
         "The names of the members of the structure S.",
         {"struct point {x,y}; get_element_names(newstruct(point));", "[x,y]"},
         [](const Call& call) { return make_list(structure_argument(call).type->members, make_string); }},
        {"get_element_at(S,Name)",
         "The member of the structure S with that name.",
         {R"(struct point {x,y}; get_element_at(newstruct(point),"y");)", "0"},
         [](const Call& call) { return structure_argument(call).member(call.string(1)); }},
        {"put_element_at(S,Name,X)",
         "Sets the member of the structure S with that name to X.",
         {R"(struct point {x,y}; P=newstruct(point)$ put_element_at(P,"y",2)$ P;)", "{0,2}"},
         [](const Call& call) { return structure_argument(call).member(call.string(1)) = call[2]; }},
        {"arfreg(Name,Add,Subtract,Multiply,Divide,Power,Negate,Compare)",
         "Has these functions carry out the operators on structures of that type. 0 leaves one undefined.",
         {R"(struct s {n}; def add(A,B) { return "sum"; } arfreg("s",add,0,0,0,0,0,0)$ newstruct(s)+newstruct(s);)",
          "sum"},
         register_operators},
        {"delete_history([N])",
         "Forgets the value @N, or all earlier values, so that their memory is freed.",
         {"5$ delete_history(0)$ @0;", "0"},
         delete_history},
    }};

}  // namespace
}  // namespace residua::asir
