#include "asir-compat/value/form.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <unordered_map>

#include "asir-compat/value/approximation.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/floating.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

using Arguments = std::span<const Value>;

Value call(const std::string& name, const Value& argument) { return make_form(*find_functor(name), {argument}); }
Value square(const Value& value) { return value * value; }
Value inverse_root(const Value& value) { return power(value, Value(-1) / Value(2)); }

Value derivative_of_power(Arguments a, std::size_t position) {
    return position == 0 ? a[1] * power(a[0], a[1] - Value(1)) : call("log", a[0]) * power(a[0], a[1]);
}

class Functors {
public:
    Functors() {
        const auto unary = [&](const std::string& name, decltype(Functor::derivative) derivative) {
            add({.name = name, .arity = 1, .derivative = derivative});
        };
        unary("sin", [](Arguments a, std::size_t) { return call("cos", a[0]); });
        unary("cos", [](Arguments a, std::size_t) { return -call("sin", a[0]); });
        unary("tan", [](Arguments a, std::size_t) { return Value(1) + square(call("tan", a[0])); });
        unary("asin", [](Arguments a, std::size_t) { return inverse_root(Value(1) - square(a[0])); });
        unary("acos", [](Arguments a, std::size_t) { return -inverse_root(Value(1) - square(a[0])); });
        unary("atan", [](Arguments a, std::size_t) { return Value(1) / (Value(1) + square(a[0])); });
        unary("sinh", [](Arguments a, std::size_t) { return call("cosh", a[0]); });
        unary("cosh", [](Arguments a, std::size_t) { return call("sinh", a[0]); });
        unary("tanh", [](Arguments a, std::size_t) { return Value(1) - square(call("tanh", a[0])); });
        unary("asinh", [](Arguments a, std::size_t) { return inverse_root(square(a[0]) + Value(1)); });
        unary("acosh", [](Arguments a, std::size_t) { return inverse_root(square(a[0]) - Value(1)); });
        unary("atanh", [](Arguments a, std::size_t) { return Value(-1) / (square(a[0]) - Value(1)); });
        unary("exp", [](Arguments a, std::size_t) { return call("exp", a[0]); });
        unary("log", [](Arguments a, std::size_t) { return Value(1) / a[0]; });
        unary("factorial", nullptr);
        unary("abs", nullptr);
        add({.name = "pow", .arity = 2, .derivative = derivative_of_power});
        add({.name = "@pi"});
        add({.name = "@e"});
        for (Functor& functor : all_) functor.is_elementary = true;
    }

    Functor* find(const std::string& name) const {
        const auto found = by_name_.find(name);
        return found != by_name_.end() ? found->second : nullptr;
    }

    Functor& declare(const std::string& name, std::size_t arity) {
        Functor* known = find(name);
        if (known != nullptr && known->is_elementary)
            throw DomainError(name + " is an elementary function and cannot be declared again");
        return known != nullptr && known->arity == arity ? *known : add({.name = name, .arity = arity});
    }

    const Functor& differentiated(const Functor& functor, const std::vector<std::int64_t>& orders) {
        const Functor derived{.name = functor.name, .arity = functor.arity, .orders = orders};
        const Functor* known = find(derived.printed_name());
        return known != nullptr ? *known : add(derived);
    }

private:
    Functor& add(const Functor& functor) { return *(by_name_[functor.printed_name()] = &all_.emplace_back(functor)); }

    std::deque<Functor> all_;
    std::map<std::string, Functor*> by_name_;
};

Functors& functors() {
    static auto* const instance = new Functors;  // never freed, like the variables that point into it
    return *instance;
}

constexpr std::uint64_t hash_multiplier = 0x9E3779B97F4A7C15;

// Equal for equal scalars under any variable order: a polynomial is evaluated, modulo 2^64, at the addresses of
// its variables, with a hash in place of each number.
std::uint64_t hash_of(const Value& scalar) {
    if (scalar.kind() == Kind::quotient) return hash_of(numerator_of(scalar)) * 3 + hash_of(denominator_of(scalar));
    if (scalar.is_number()) return is_real_number(scalar) ? std::hash<double>()(to_double(scalar)) : 1;
    check_stack();
    const Polynomial& polynomial = scalar.as<Polynomial>();
    std::uint64_t total = 0;
    for (const Term& term : polynomial.terms()) {
        std::uint64_t product = hash_of(term.coefficient);
        std::uint64_t base = polynomial.variable().identity() * hash_multiplier + 3;
        for (std::int64_t rest = term.exponent; rest > 0; rest /= 2, base *= base)
            if (rest % 2 != 0) product *= base;
        total += product;
    }
    return total;
}

// sin(2) and sin(2.0) are different forms although 2 == 2.0.
bool same_argument(const Value& a, const Value& b) {
    if (a.is_number() && b.is_number() && number_type(a) != number_type(b)) return false;
    return a == b && has_rational_coefficients(numerator_of(a)) == has_rational_coefficients(numerator_of(b));
}

void require_arguments(const Functor& functor, Arguments arguments) {
    if (arguments.size() != functor.arity)
        throw DomainError(functor.name + " takes " + std::to_string(functor.arity) + " argument(s), not " +
                          std::to_string(arguments.size()));
    for (const Value& argument : arguments)
        if (!argument.is_scalar())
            throw DomainError(functor.name + " takes numbers, polynomials or rational functions, not " +
                              describe(argument));
}

Value with_arguments(const Value& formula, const std::vector<Variable>& parameters, Arguments arguments) {
    return substitute(formula, [&](Variable variable) -> std::optional<Value> {
        const auto found = std::ranges::find(parameters, variable);
        if (found == parameters.end()) return std::nullopt;
        return arguments[static_cast<std::size_t>(found - parameters.begin())];
    });
}

}  // namespace

std::string Functor::printed_name() const {
    std::string text = name;
    for (std::size_t i = 0; i < orders.size(); ++i) text += (i == 0 ? "{" : ",") + std::to_string(orders[i]);
    return orders.empty() ? text : text + "}";
}

const Functor* find_functor(const std::string& name) { return functors().find(name); }

const Functor& power_functor() {
    static const Functor& functor = *find_functor("pow");
    return functor;
}

const Functor& declare_functor(const std::string& name, std::size_t arity) {
    Functor& functor = functors().declare(name, arity);
    functor.formula.reset();
    return functor;
}

const Functor& define_functor(const std::string& name, std::vector<Variable> parameters, Value formula) {
    if (!formula.is_scalar()) throw DomainError("the formula of " + name + " cannot be " + describe(formula));
    Functor& functor = functors().declare(name, parameters.size());
    functor.parameters = std::move(parameters);
    functor.formula = std::move(formula);
    return functor;
}

FormEvaluation& form_evaluation() {
    static FormEvaluation mode = FormEvaluation::none;
    return mode;
}

Value make_form(const Functor& functor, std::vector<Value> arguments) {
    static auto* const forms = new std::unordered_multimap<std::uint64_t, Variable>;
    require_arguments(functor, arguments);
    if (form_evaluation() != FormEvaluation::none && std::ranges::all_of(arguments, &Value::is_number))
        if (auto value = form_evaluation() == FormEvaluation::to_double
                             ? double_form_value(functor, arguments)
                             : form_value(functor, arguments, working_precision()))
            return std::move(*value);
    auto hash = reinterpret_cast<std::uint64_t>(&functor);
    for (const Value& argument : arguments) hash = hash * hash_multiplier + hash_of(argument);
    for (auto [entry, end] = forms->equal_range(hash); entry != end; ++entry)
        if (&entry->second.functor() == &functor &&
            std::ranges::equal(entry->second.arguments(), arguments, same_argument))
            return to_value(entry->second);
    return to_value(forms->emplace(hash, Variable::new_form(functor, std::move(arguments)))->second);
}

Value apply_functor(const Functor& functor, std::vector<Value> arguments) {
    require_arguments(functor, arguments);
    if (&functor == &power_functor()) {
        if (arguments[0].is_zero() && is_real_number(arguments[1]) && compare(arguments[1], Value()) < 0)
            throw DomainError("division by zero");
        return power(arguments[0], arguments[1]);
    }
    if (functor.formula) return with_arguments(*functor.formula, functor.parameters, arguments);
    if (functor.orders.empty() && functor.name == "factorial" && arguments[0].is_integer()) {
        if (compare(arguments[0], Value()) < 0) throw DomainError("a negative integer has no factorial");
        return to_value(
            factorial(static_cast<std::uint64_t>(arguments[0].is_small() ? arguments[0].small() : Value::max_small)));
    }
    if (functor.orders.empty() && functor.name == "abs" && is_real_number(arguments[0]))
        return compare(arguments[0], Value()) < 0 ? -arguments[0] : arguments[0];
    return make_form(functor, std::move(arguments));
}

Value apply_derivative(const Functor& functor, std::span<const std::int64_t> orders, std::vector<Value> arguments) {
    require_arguments(functor, arguments);
    if (orders.size() != functor.arity)
        throw DomainError(functor.name + " needs one order of derivative for each argument");
    if (std::ranges::all_of(orders, [](std::int64_t order) { return order == 0; }))
        return apply_functor(functor, std::move(arguments));
    if (!functor.formula && functor.derivative == nullptr)
        return make_form(functors().differentiated(functor, {orders.begin(), orders.end()}), std::move(arguments));
    // An elementary function has one or two arguments, and any distinct variables can stand for them.
    std::vector<Variable> parameters = functor.parameters;
    std::vector<Value> placeholders;
    for (std::size_t i = parameters.size(); i < functor.arity; ++i) {
        parameters.push_back(Variable::named(i == 0 ? "_x" : "_y"));
        placeholders.push_back(to_value(parameters.back()));
    }
    Value formula = functor.formula ? *functor.formula : make_form(functor, placeholders);
    for (std::size_t i = 0; i < orders.size(); ++i)
        for (std::int64_t k = 0; k < orders[i] && !formula.is_zero(); ++k) {
            check_interrupt();
            formula = differentiate(formula, parameters[i]);
        }
    return with_arguments(formula, parameters, arguments);
}

Value partial_derivative(Variable form, std::size_t position) {
    const Functor& functor = form.functor();
    if (functor.derivative != nullptr) return functor.derivative(form.arguments(), position);
    std::vector<std::int64_t> orders = functor.orders;
    orders.resize(functor.arity);
    ++orders[position];
    return make_form(functors().differentiated(functor, orders), form.arguments());
}

}  // namespace residua::asir
