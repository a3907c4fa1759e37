#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/runtime/manual.hpp"
#include "asir-compat/runtime/missing_function.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"

namespace residua::asir {
namespace {

std::string help_on_definition(const Code& code) {
    std::string text = code.name + "(";
    for (std::size_t i = 0; i < code.parameter_count; ++i) text += (i > 0 ? "," : "") + code.variable_names[i];
    return text + ")\n  " + (code.help.empty() ? "Defined at " + code.locations.back().to_string() + "." : code.help) +
           "\n";
}

std::string help_on(const Call& call) {
    const std::string name =
        to_string(call.require(0, call[0].is_string() || as_variable(call[0]), "the name of a function"));
    Symbols& symbols = call.interpreter().symbols();
    const Function& function = symbols.function(name);
    if (function.code != nullptr) return help_on_definition(*function.code);
    if (function.functor != nullptr) return name + " is a declared function form.\n";
    if (function.builtin != nullptr) return help_text(function.builtin->builtin);
    throw DomainError(explain_missing_function(symbols, name));
}

Value help(const Call& call) {
    call.interpreter().output().write(call.size() == 0 ? help_overview() : help_on(call));
    return {};
}

const BuiltinGroup help_group{
    "Language",
    Standing::replaceable,
    {
        {"help([Name])",
         "Lists the built-ins, or describes one function. For a function of your own it shows the string between the "
         "parameters and the body.",
         {"def twice(X) \"Doubles X.\" { return 2*X; } help(\"twice\")$", "twice(X)\n  Doubles X."},
         help},
    }};

}  // namespace
}  // namespace residua::asir
