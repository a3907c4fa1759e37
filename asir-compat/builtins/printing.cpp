#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/print.hpp"

namespace residua::asir {
namespace {

Value print_value(const Call& call) {
    const std::int64_t mode = call.size() > 1 ? call.small_integer(1) : 1;
    std::string text = to_string(call[0]);
    if (mode != 0 && mode != 2) text += '\n';
    call.interpreter().output().write(text);
    if (mode == 2) call.interpreter().output().flush();
    return {};
}

const BuiltinGroup printing{"Input and output", Standing::reserved, {
    {"print(X[,Mode])", "Writes X and a newline. Mode 0 leaves the newline out; mode 2 does so and flushes the output.",
     {"print(\"x=\",0)$ print(1/2)$", "x=1/2"}, print_value},
    {"rtostr(X)", "The text that print would write for X.", {"rtostr(x^2)+\"!\";", "x^2!"},
     [](const Call& call) { return make_string(to_string(call[0])); }},
}};

}  // namespace
}  // namespace residua::asir
