#include "asir-compat/builtins/residue_arguments.hpp"

#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {

Variable only_variable(std::span<const Value> values) {
    const std::vector<Variable> variables = variables_of(make_list(values));
    if (variables.size() > 1)
        throw DomainError("one indeterminate is expected, but there are " + abbreviated(to_value(variables[0])) +
                          " and " + abbreviated(to_value(variables[1])));
    if (variables.empty()) return Variable::named("x");
    if (variables[0].is_form()) throw DomainError(abbreviated(to_value(variables[0])) + " is not a rational function");
    return variables[0];
}

QPoly dense_argument(const Value& polynomial, Variable variable) {
    if (auto dense = to_dense(polynomial, variable)) return std::move(*dense);
    throw DomainError("a polynomial in " + abbreviated(to_value(variable)) +
                      " with rational coefficients is needed, not " + describe(polynomial));
}

std::int64_t pole_order(const Value& order) {
    if (!order.is_integer() || RationalView(order)->sign() <= 0)
        throw DomainError("the order of a pole must be a positive integer, not " + describe(order));
    if (!order.is_small()) throw LimitError("the order " + abbreviated(order) + " is too large");
    return order.small();
}

Fraction fraction_argument(const Value& numerator, const Value& denominator, Variable variable) {
    QPoly top = dense_argument(numerator, variable);
    if (!denominator.is_list()) {
        FactoredDenominator bottom = FactoredDenominator::factorise(dense_argument(denominator, variable));
        bottom.cancel(top);
        return {std::move(top), std::move(bottom)};
    }
    std::vector<residua::Factor> factors;
    for (const Value& entry : ListView(denominator)) {
        if (!entry.is_list() || list_length(entry) != 2)
            throw DomainError("a factor of the denominator must be [polynomial,order], not " + describe(entry));
        const std::vector<Value> pair = list_items(entry);
        factors.push_back({dense_argument(pair[0], variable), pole_order(pair[1])});
    }
    return {std::move(top), FactoredDenominator(std::move(factors), variable.name())};
}

std::pair<Value, Value> fraction_parts(const Call& call, std::size_t i) {
    if (call[i].is_scalar()) return {numerator_of(call[i]), denominator_of(call[i])};
    call.require(i, call[i].is_list() && list_length(call[i]) == 2, "a rational function or [Num,Den]");
    return {item_at(call[i], Value(0)), item_at(call[i], Value(1))};
}

}  // namespace residua::asir
