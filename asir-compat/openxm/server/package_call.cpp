#include "asir-compat/openxm/server/package_call.hpp"

#include <algorithm>

#include "asir-compat/value/algebraic.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/floating.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/allocation.hpp"

namespace residua::asir::openxm {
namespace {

// Collects what the interpreter prints, for as long as it lives: the launcher sends both streams to /dev/null.
class Transcript {
public:
    explicit Transcript(Interpreter& interpreter) : interpreter_(interpreter) {
        interpreter.output().set_sink([this](std::string_view text) { printed_ += text; });
        interpreter.settings().warning_sink = [this](std::string_view text) { notes_ += text; };
    }
    Transcript(const Transcript&) = delete;
    Transcript& operator=(const Transcript&) = delete;
    ~Transcript() {
        interpreter_.output().set_sink({});
        interpreter_.settings().warning_sink = {};
    }

    Value reply(const Value& outcome) const { return cons(make_string(printed_), cons(make_string(notes_), outcome)); }

private:
    Interpreter& interpreter_;
    std::string printed_;
    std::string notes_;
};

class RootAliases {
public:
    explicit RootAliases(const Call& request, std::size_t position) {
        for (const Value& entry : request.items(position)) {
            const std::vector<Value> pair = entry.is_list() ? list_items(entry) : std::vector<Value>();
            const std::optional<Variable> alias = pair.size() == 2 ? as_variable(pair[0]) : std::nullopt;
            request.require(position, alias.has_value(), "a list of [Alias,Polynomial]");
            aliases_.push_back({*alias, make_root(with_roots(pair[1]))});
        }
    }

    Value with_roots(const Value& value) const {
        if (aliases_.empty()) return value;
        const auto root_for = [&](Variable variable) -> std::optional<Value> {
            const auto found = std::ranges::find(aliases_, variable, &Alias::name);
            return found != aliases_.end() ? std::optional(found->root) : std::nullopt;
        };
        return map_scalars(value, [&](const Value& scalar) { return substitute(scalar, root_for); });
    }

    Value with_aliases(const Value& value) const {
        if (aliases_.empty()) return value;
        return map_scalars(value, [&](const Value& scalar) {
            return map_scalar_numbers(scalar, [&](const Value& number) { return number_with_aliases(number); });
        });
    }

private:
    struct Alias {
        Variable name;
        Value root;
    };

    Value number_with_aliases(const Value& number) const {
        if (const auto* complex = number.get_if<Complex>())
            return number_with_aliases(complex->real) +
                   number_with_aliases(complex->imaginary) * make_complex({}, Value(1));
        return substitute_outside_forms(body_of(number), [&](Variable inner) -> std::optional<Value> {
            for (const Alias& alias : aliases_)
                if (as_root(alias.root)->inner == inner) return to_value(alias.name);
            throw DomainError("the result holds an algebraic number that the caller does not have");
        });
    }

    std::vector<Alias> aliases_;
};

// Signs, the order of factors and the default variable all follow the order, so the caller's must rule.
void adopt_order(const std::vector<Variable>& order) {
    const std::vector<Variable> own = variable_order();
    if (own.size() < order.size() || !std::equal(order.begin(), order.end(), own.begin())) move_to_front(order);
}

Value success(Value result) {
    ListBuilder constants;
    for (const Variable constant : constants_in(result)) {
        std::string name = "residua_form_" + constant.functor().name;
        std::erase(name, '@');
        const Value alias = to_value(Variable::named(name));
        result = map_scalars(result, [&](const Value& scalar) { return substitute(scalar, constant, alias); });
        constants.push_back(make_list({alias, make_string(to_string(to_value(constant)))}));
    }
    return make_list({Value(1), result, constants.finish()});
}

Value run(Interpreter& interpreter, const Call& request) {
    if (request.size() != 5) throw DomainError("residua_call takes Name, Arguments, Options, Order and Roots");
    adopt_order(request.variables(3));
    const RootAliases aliases(request, 4);
    for (const Value& option : request.items(2))
        request.require(2, option.is_list() && list_length(option) == 2 && option.as<ListCell>().head().is_string(),
                        "a list of [\"key\",value]");
    const Value options = is_empty(request.list(2)) ? Value() : aliases.with_roots(request[2]);
    const std::vector<Value> arguments = list_items(aliases.with_roots(request.list(1)));
    return success(
        aliases.with_aliases(interpreter.call(interpreter.symbols().function(request.string(0)), arguments, options)));
}

}  // namespace

std::vector<Variable> constants_in(const Value& value) {
    std::vector<Variable> forms;
    const auto add_forms = [&](const Value& scalar) {
        for (const Variable variable : variables_of(scalar))
            if (variable.is_form() && std::ranges::find(forms, variable) == forms.end()) forms.push_back(variable);
        return scalar;
    };
    map_scalars(value, add_forms);
    for (std::size_t next = 0; next < forms.size();) map_scalars(make_list(forms[next++].arguments()), add_forms);
    std::erase_if(forms, [](Variable form) { return !form.arguments().empty(); });
    return forms;
}

Value package_call(Interpreter& interpreter, std::span<const Value> request) {
    const Transcript transcript(interpreter);
    try {
        const Value no_options;
        return transcript.reply(run(interpreter, Call(interpreter, request, no_options)));
    } catch (const std::exception&) {
        restore_memory_reserve();
        const ScriptError error = ScriptError::from_current_exception();
        if (error.is_interrupt()) throw;
        return transcript.reply(make_list({Value(), make_string(error.headline())}));
    }
}

}  // namespace residua::asir::openxm
