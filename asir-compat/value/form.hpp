// Function forms: unevaluated calls such as sin(x), which act as indeterminates.
#pragma once

#include <span>

#include "asir-compat/value/variable.hpp"

namespace residua::asir {

struct Functor {
    std::string name;
    std::size_t arity = 0;
    // How often it is differentiated in each argument, as in f{1,0}; empty for the function itself.
    std::vector<std::int64_t> orders;
    // The partial derivative in one argument; null if it is only known as f{..}.
    Value (*derivative)(std::span<const Value> arguments, std::size_t position) = nullptr;
    // Set by f(x) := formula. The function then leaves no form behind.
    std::vector<Variable> parameters;
    std::optional<Value> formula;
    // Built in, and not differentiated: it has a numeric value.
    bool is_elementary = false;

    std::string printed_name() const;
};

// The elementary functions, pow, factorial, abs, @pi, @e and all that were declared; null for any other name.
const Functor* find_functor(const std::string& name);
const Functor& power_functor();
// Both throw DomainError for the name of an elementary function.
const Functor& declare_functor(const std::string& name, std::size_t arity);
const Functor& define_functor(const std::string& name, std::vector<Variable> parameters, Value formula);

// What an elementary function of numbers becomes at once, as ctrl("evalef") sets it.
enum class FormEvaluation : std::uint8_t { none, to_double, to_bigfloat };
FormEvaluation& form_evaluation();

// The indeterminate for this call, the same one each time.
Value make_form(const Functor& functor, std::vector<Value> arguments);
// The same, except where the call has a plain value: x^3, 4!, abs(-2), a function with a formula.
Value apply_functor(const Functor& functor, std::vector<Value> arguments);
// f{orders}(arguments).
Value apply_derivative(const Functor& functor, std::span<const std::int64_t> orders, std::vector<Value> arguments);
// The partial derivative of a form in the argument at that position.
Value partial_derivative(Variable form, std::size_t position);

}  // namespace residua::asir
