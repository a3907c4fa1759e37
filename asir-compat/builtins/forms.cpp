// The elementary functions, which stay unevaluated, and the parts of such forms.
#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/polynomial.hpp"

namespace residua::asir {
namespace {

Value apply(const Call& call, const std::string& name) {
    return apply_functor(*find_functor(name), {call.arguments().begin(), call.arguments().end()});
}

// Programs call these on any value to learn whether it is a form, so the answer for the others is 0, not an error.
template <Value (*Part)(Variable)>
Value part_of_form(const Call& call) {
    const bool is_form = call[0].kind() == Kind::polynomial && call[0].as<Polynomial>().variable().is_form();
    return is_form ? Part(call[0].as<Polynomial>().variable()) : Value();
}

Value functor(Variable form) {
    return to_value(form.arguments().empty() ? form : Variable::named(form.functor().name));
}

Value arguments(Variable form) { return make_list(form.arguments()); }

Value functor_and_arguments(Variable form) { return cons(functor(form), arguments(form)); }

const BuiltinGroup forms{
    "Function forms",
    Standing::reserved,
    {
        {"sin(X)",
         "The sine, as a form.",
         {"diff(sin(x),x);", "cos(x)"},
         [](const Call& call) { return apply(call, "sin"); }},
        {"cos(X)",
         "The cosine, as a form.",
         {"diff(cos(x),x);", "-sin(x)"},
         [](const Call& call) { return apply(call, "cos"); }},
        {"tan(X)",
         "The tangent, as a form.",
         {"diff(tan(x),x);", "tan(x)^2+1"},
         [](const Call& call) { return apply(call, "tan"); }},
        {"asin(X)",
         "The inverse sine, as a form.",
         {"diff(asin(x),x);", "((-x^2+1)^(-1/2))"},
         [](const Call& call) { return apply(call, "asin"); }},
        {"acos(X)",
         "The inverse cosine, as a form.",
         {"diff(acos(x),x);", "-((-x^2+1)^(-1/2))"},
         [](const Call& call) { return apply(call, "acos"); }},
        {"atan(X)",
         "The inverse tangent, as a form.",
         {"diff(atan(x),x);", "(1)/(x^2+1)"},
         [](const Call& call) { return apply(call, "atan"); }},
        {"sinh(X)",
         "The hyperbolic sine, as a form.",
         {"diff(sinh(x),x);", "cosh(x)"},
         [](const Call& call) { return apply(call, "sinh"); }},
        {"cosh(X)",
         "The hyperbolic cosine, as a form.",
         {"diff(cosh(x),x);", "sinh(x)"},
         [](const Call& call) { return apply(call, "cosh"); }},
        {"tanh(X)",
         "The hyperbolic tangent, as a form.",
         {"diff(tanh(x),x);", "-tanh(x)^2+1"},
         [](const Call& call) { return apply(call, "tanh"); }},
        {"asinh(X)",
         "The inverse hyperbolic sine, as a form.",
         {"diff(asinh(x),x);", "((x^2+1)^(-1/2))"},
         [](const Call& call) { return apply(call, "asinh"); }},
        {"acosh(X)",
         "The inverse hyperbolic cosine, as a form.",
         {"diff(acosh(x),x);", "((x^2-1)^(-1/2))"},
         [](const Call& call) { return apply(call, "acosh"); }},
        {"atanh(X)",
         "The inverse hyperbolic tangent, as a form.",
         {"diff(atanh(x),x);", "(-1)/(x^2-1)"},
         [](const Call& call) { return apply(call, "atanh"); }},
        {"exp(X)",
         "The exponential function, as a form.",
         {"diff(exp(2*x),x);", "2*exp(2*x)"},
         [](const Call& call) { return apply(call, "exp"); }},
        {"log(X)",
         "The natural logarithm, as a form.",
         {"diff(log(x),x);", "(1)/(x)"},
         [](const Call& call) { return apply(call, "log"); }},
        {"abs(X)",
         "The absolute value of a real number; of anything else, as a form.",
         {"abs(-5/2);", "5/2"},
         [](const Call& call) { return apply(call, "abs"); }},
        {"factorial(X)",
         "X! of an integer; of anything else, as a form.",
         {"factorial(4);", "24"},
         [](const Call& call) { return apply(call, "factorial"); }},
        {"pow(X,Y)", "X^Y.", {"pow(x,1/2);", "((x)^(1/2))"}, [](const Call& call) { return apply(call, "pow"); }},
        {"functor(F)",
         "The function of a form; 0 for anything else.",
         {"functor(sin(x));", "sin"},
         part_of_form<functor>},
        {"args(F)",
         "The list of the arguments of a form; 0 for anything else.",
         {"args(x^(1/2));", "[x,1/2]"},
         part_of_form<arguments>},
        {"funargs(F)",
         "The function of a form, then its arguments.",
         {"funargs(sin(x));", "[sin,x]"},
         part_of_form<functor_and_arguments>},
    }};

}  // namespace
}  // namespace residua::asir
