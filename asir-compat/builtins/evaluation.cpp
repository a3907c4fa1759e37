// Calling functions, loading files, and the other built-ins that belong to the language itself.
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/runtime/load_path.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"

namespace residua::asir {
namespace {

// Calls call[0] with the arguments from `first` on, spreading the one at `spread` among those over its items.
Value map_over(const Call& call, std::size_t first, std::size_t spread, decltype(map_items) traverse) {
    const Function& function = call.interpreter().function(call[0]);
    std::vector<Value> arguments(call.arguments().begin() + static_cast<std::ptrdiff_t>(first), call.arguments().end());
    return traverse(call[first + spread], [&](const Value& item) {
        arguments[spread] = item;
        return call.interpreter().call(function, arguments, call.options());
    });
}

Value mapat(const Call& call) {
    call.require(1, call.count(1) < call.size() - 2, "the position of one of the arguments after it, from 0");
    return map_over(call, 2, call.count(1), map_items);
}

Value getopt(const Call& call) {
    const Value options = call.interpreter().caller_options();
    if (call.size() == 0) return options.is_zero() ? empty_list() : options;
    return Call(call.interpreter(), {}, options).option(call.string(0)).value_or(void_value());
}

Value struct_type(const Call& call) {
    if (const auto* structure = call[0].get_if<Structure>()) return Value(structure->type->number);
    const auto& structures = call.interpreter().symbols().structures;
    const auto found = call[0].is_string() ? structures.find(call.string(0)) : structures.end();
    return found != structures.end() ? Value(found->second->number) : Value(-1);
}

Value new_struct(const Call& call) {
    const auto& structures = call.interpreter().symbols().structures;
    const auto found = structures.find(call.string(0));
    if (found == structures.end()) throw DomainError("no structure " + call.string(0) + " has been declared");
    return Value::make<Structure>(found->second);
}

Value vtype(const Call& call) {
    if (call[0].kind() != Kind::polynomial) return {};
    const Variable variable = call[0].as<Polynomial>().variable();
    if (variable.kind() != VariableKind::named) return Value(variable.is_form() ? 2 : 1);
    // Residua's own additions must not show, so a replaceable built-in does not count.
    const Function& function = call.interpreter().symbols().function(variable.name());
    return Value(function.code != nullptr || function.functor != nullptr || function.is_reserved() ? 3 : 0);
}

Value import(const Call& call) {
    if (call.flag("reimport"))
        call.interpreter().load(call.string(0));
    else
        call.interpreter().import(call.string(0));
    return {};
}

Value which(const Call& call) {
    const auto path = find_file(call.string(0), call.interpreter().settings().load_path);
    if (path) return make_string(*path);
    return is_builtin_library(call.string(0)) ? call[0] : Value();
}

Value stop(const Call& call) {
    std::string message;
    for (const Value& part : call.arguments()) print(part, message);
    while (message.ends_with('\n')) message.pop_back();
    throw DomainError(message.empty() ? "the program stopped itself" : message);
}

Value end(const Call& /*call*/) { throw EndOfProgram(); }

const BuiltinGroup language{
    "Language",
    Standing::reserved,
    {
        {"type(X)",
         "The type's code: 0 zero, 1 number, 2 polynomial, 3 rational function, 4 list, 5 vector, 6 matrix, 7 string, "
         "8 structure, 9 distributed polynomial, 17 quote, -1 void.",
         {"type(1/x);", "3"},
         [](const Call& call) { return Value(static_cast<int>(type_code(call[0]))); }},
        {"ntype(N)",
         "The kind of a number: 0 rational, 1 double, 2 algebraic, 3 bigfloat, 4 complex, 5 and 6 modular, 11 field "
         "element.",
         {"ntype(0.5);", "1"},
         [](const Call& call) { return Value(static_cast<int>(number_type(call.number(0)))); }},
        {"vtype(V)",
         "The kind of an indeterminate: 0 plain, 1 from uc, 2 function form, 3 name of a function. Other values give "
         "0.",
         {"vtype(sin(x));", "2"},
         vtype},
        {"map(f,X,Arguments...)",
         "f(Item,Arguments...) for each item of the list or array X, in a container of the same shape.",
         {"map(deg,[x^2,x*y],x);", "[2,1]"},
         [](const Call& call) { return map_over(call, 1, 0, map_items); }},
        {"recmap(f,X,Arguments...)",
         "As map, through nested containers.",
         {"recmap(fac,[3,[4]]);", "[6,[24]]"},
         [](const Call& call) { return map_over(call, 1, 0, map_leaves); }},
        {"mapat(F,K,Arguments...)",
         "As map, over the argument at position K, counted from 0.",
         {"mapat(deg,1,x^2*y,[x,y]);", "[2,1]"},
         mapat},
        {"call(F,Arguments)",
         "Calls the function F with the items of the list as its arguments.",
         {"call(igcd,[4,6]);", "2"},
         [](const Call& call) {
             return call.interpreter().call(call.interpreter().function(call[0]), list_items(call.list(1)),
                                            call.options());
         }},
        {"getopt([key])",
         "The option `key` of the running function, or void; without a key, all its options as [[\"key\",value],...].",
         {"def f() { return getopt(n); } f(|n=3);", "3"},
         getopt},
        {"newstruct(name)",
         "A new structure of the declared type, with all members 0.",
         {"struct point {x,y}; newstruct(point);", "{0,0}"},
         new_struct},
        {"struct_type(S)",
         "The number of the type of a structure, or of the type with that name; -1 if there is none.",
         {"struct point {x,y}; struct_type(\"point\");", "0"},
         struct_type},
        {"eval_str(Text)",
         "Runs the first statement of the text among the variables of the caller.",
         {"A=3$ eval_str(\"A^2\");", "9"},
         [](const Call& call) { return call.interpreter().evaluate_in_caller(call.string(0)); }},
        {"error(Message...)",
         "Stops with an error that shows the message.",
         {"if (1>2) error(\"impossible\"); else 0; 1;", "1"},
         stop},
        {"error3(Code,Reason,Advice)",
         "Stops with an error that shows all three.",
         {R"(if (1>2) error3(1,"wrong","retry"); else 0; 1;)", "1"},
         [](const Call& call) -> Value {
             throw DomainError(call.string(1) + " (code " + to_string(call.number(0)) + "); " + call.string(2));
         }},
        {"toplevel([Message])",
         "Abandons all running functions, as error does.",
         {"if (1>2) toplevel(); else 0; 1;", "1"},
         stop},
        {"debug()",
         "Warns that there is no debugger, and goes on. An error shows the chain of calls instead.",
         {"debug;", "0"},
         [](const Call& call) {
             call.interpreter().warn("Residua lacks Asir's debugger, so the program goes on");
             return Value();
         }},
        {"load(Name)",
         "Runs a file, found along the load path. The libraries gr, sp, fff, primdec, cyclic, katsura and taji_alc.rr "
         "are "
         "built in.",
         {"load(\"sp\")$ simpalg(newalg(x^2-2)^2);", "2"},
         [](const Call& call) {
             call.interpreter().load(call.string(0));
             return Value();
         }},
        {"import(Name)",
         "As load, but only once for each name. |reimport=1 reads it again.",
         {"import(\"sp\")$ 1;", "1"},
         import},
        {"which(Name)", "The path of the file that load would read, or 0.", {"which(\"no such file\");", "0"}, which},
        {"end()",
         "Stops the file being loaded, or else the program. It needs no parentheses.",
         {"1; end$ 2;", "1"},
         end},
        {"quit()", "The same as end.", {"1; quit$ 2;", "1"}, end},
    }};

}  // namespace
}  // namespace residua::asir
