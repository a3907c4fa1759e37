// Embeds the interpreter, gives it a new built-in, and runs Asir code that uses it.
#include <cstdio>
#include <residua/asir.hpp>

using namespace residua::asir;

namespace {

Value mirror(const Call& call) {
    const Variable x = call.variable(1);
    std::vector<Value> terms;
    for (const Term& term : terms_in(call.polynomial(0), x))
        terms.push_back(term.coefficient * make_monomial(x, degree_in(call[0], x) - term.exponent));
    return sum(terms);
}

const BuiltinGroup group(
    "Example", Standing::replaceable,
    {{"mirror(F,X)", "F with its coefficients in X reversed.", {"mirror(x+2,x);", "2*x+1"}, mirror}});

}  // namespace

int main() {
    Interpreter interpreter;
    try {
        const Value result = interpreter.evaluate("F = mirror(x^2+2, x); residues(1/F^2);");
        std::puts(to_string(result).c_str());
        interpreter.evaluate("mirror([1], x);");
    } catch (const ScriptError& error) {
        std::puts(error.what());
    }
}
