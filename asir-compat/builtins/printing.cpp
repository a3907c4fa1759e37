#include "asir-compat/builtins/text_arguments.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"

namespace residua::asir {
namespace {

Value print_value(const Call& call) {
    if (call.size() == 0) return {};
    const std::int64_t mode = call.size() > 1 ? call.small_integer(1) : 1;
    std::string text = to_string(call[0]);
    if (mode != 0 && mode != 2) text += '\n';
    call.interpreter().output().write(text);
    if (mode == 2) call.interpreter().output().flush();
    return {};
}

Value print_formatted(const Call& call) {
    if (call.size() == 0) return {};
    call.interpreter().output().write(formatted(call, 0));
    call.interpreter().output().flush();
    return {};
}

Value redirect(const Call& call) {
    if (call.size() == 0)
        call.interpreter().output().end_redirection();
    else
        call.interpreter().output().redirect(system_string(call, 0));
    return Value(1);
}

Value set_print_function(const Call& call) {
    Value name;
    if (call.size() > 0) {
        name = to_value(Variable::named(call.string(0)));
        call.interpreter().function(name);
    }
    call.interpreter().settings().print_function = name;
    return {};
}

const BuiltinGroup printing{
    "Input and output",
    Standing::reserved,
    {
        {"print([X,Mode])",
         "Writes X and a newline. Mode 0 leaves the newline out; mode 2 does so and flushes the output.",
         {R"(print("x=",0)$ print(1/2)$)", "x=1/2"},
         print_value},
        {"printf([Format,X...])",
         "Writes the format with each %a replaced by the next argument.",
         {R"(printf("%a=%a\n",x,1/2)$)", "x=1/2"},
         print_formatted},
        {"output([Name])",
         "Adds all further output to the end of the file; without a name, sends it to the screen again.",
         {R"(output("/dev/null")$ 1; output()$ 2;)", "2"},
         redirect},
        {"set_print_function([Name])",
         "Has the function of that name show the values of statements; without a name, ends that.",
         {R"(def boxed(X) { print([X],0); } set_print_function("boxed")$ 1;)", "[1]"},
         set_print_function},
    }};

}  // namespace
}  // namespace residua::asir
