// Functions that a program registers for an event.
#include "asir-compat/builtins/handlers.hpp"

#include "asir-compat/runtime/interpreter.hpp"

namespace residua::asir {
namespace {

// Names of functions, the latest first.
using Handlers = std::vector<std::string>;
Handlers on_quit;
Handlers on_reset;

Handlers& event_argument(const Call& call) {
    call.require(0, call.string(0) == "quit" || call.string(0) == "intr", R"("quit" or "intr")");
    return call.string(0) == "quit" ? on_quit : on_reset;
}

Value add(Handlers& handlers, const Call& call, std::size_t i) {
    if (call[i].is_zero()) {
        handlers.clear();
        return {};
    }
    const Function& function = call[i].is_string() ? call.interpreter().symbols().function(call.string(i))
                                                   : call.interpreter().function(call[i]);
    call.require(i, function.code != nullptr && function.code->parameter_count == 0,
                 "a defined function without parameters");
    handlers.insert(handlers.begin(), function.name);
    return Value(1);
}

const BuiltinGroup events{
    "System",
    Standing::reserved,
    {
        {"add_handler(Event,F)",
         R"(Has F() called at the end of the program if the event is "quit". Functions for "intr" are only listed: )"
         "they belong to Asir's interrupt menu, which Residua lacks.",
         {R"(def bye() { print("bye"); } add_handler("quit",bye)$)", "bye"},
         [](const Call& call) { return add(event_argument(call), call, 1); }},
        {"register_handler(F)",
         R"(The same as add_handler("intr",F).)",
         {"def f() { } register_handler(f);", "1"},
         [](const Call& call) { return add(on_reset, call, 0); }},
        {"list_handler(Event)",
         "The names of the functions for the event, the latest first.",
         {R"(list_handler("quit");)", "[]"},
         [](const Call& call) { return make_list(event_argument(call), make_string); }},
        {"clear_handler(Event)",
         "Forgets the functions for the event.",
         {R"(clear_handler("quit");)", "0"},
         [](const Call& call) {
             event_argument(call).clear();
             return Value();
         }},
    }};

}  // namespace

void run_quit_handlers(Interpreter& interpreter) {
    try {
        for (const std::string& name : std::exchange(on_quit, {})) interpreter.call(name, {});
    } catch (const EndOfProgram&) {
        return;
    }
}

}  // namespace residua::asir
