#include "asir-compat/runtime/special_forms.hpp"

#include <array>
#include <limits>

#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/runtime/missing_function.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/distributed.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/print.hpp"

namespace residua::asir {
namespace {

Value derivative(const Call& call) {
    const Functor* functor = find_functor(call.string(0));
    if (functor == nullptr)
        throw DomainError(call.string(0) + " is not declared with `function`, so it has no derivative");
    std::vector<std::int64_t> orders;
    for (const Value& order : ListView(call[1])) {
        if (!order.is_small() || order.small() < 0)
            throw DomainError("an order of derivative cannot be " + describe(order));
        orders.push_back(order.small());
    }
    return apply_derivative(*functor, orders, {call.arguments().begin() + 2, call.arguments().end()});
}

Value define_form(const Call& call) {
    const Functor& functor = define_functor(call.string(0), call.variables(1), call[2]);
    Symbols& symbols = call.interpreter().symbols();
    Function& function = symbols.function(call.string(0));
    symbols.define(function, nullptr);
    function.functor = &functor;
    return {};
}

Value history(const Call& call) {
    const std::vector<Value>& values = call.interpreter().history();
    return call[0].is_small() && static_cast<std::size_t>(call[0].small()) < values.size() ? values[call.count(0)]
                                                                                           : Value();
}

Value option_list(const Call& call) {
    if (call[0].is_zero() || is_void(call[0])) return {};
    const auto reject = [&] {
        throw DomainError("option_list must be [[\"key\",value],...], not " + describe(call[0]));
    };
    if (!call[0].is_list()) reject();
    for (const Value& pair : ListView(call[0]))
        if (!pair.is_list() || list_length(pair) < 2 || !pair.as<ListCell>().head().is_string()) reject();
    return call[0];
}

Value monomial(const Call& call) { return make_distributed_monomial(call.arguments()); }
Value sum_of_arguments(const Call& call) { return sum(call.arguments()); }
Value unsupported(const Call& call) { throw DomainError(explain_missing_feature(call.string(0))); }

}  // namespace

const Function& special_form(SpecialForm form) {
    struct Cell {
        explicit Cell(Value (*body)(const Call&))
            : entry{.builtin = {.body = body}, .max_arguments = std::numeric_limits<std::size_t>::max()} {
            function.builtin = &entry;
        }
        BuiltinEntry entry;
        Function function;
    };
    static const std::array cells{Cell(monomial),    Cell(derivative),       Cell(define_form), Cell(history),
                                  Cell(option_list), Cell(sum_of_arguments), Cell(unsupported)};
    return cells.at(static_cast<std::size_t>(form)).function;
}

}  // namespace residua::asir
