#include "asir-compat/builtins/groebner/arguments.hpp"

#include "asir-compat/value/ideal.hpp"
#include "asir-compat/value/modular.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {

const Value& distributed_or_zero(const Call& call, std::size_t i) {
    return call.require(i, call[i].is_zero() || call[i].get_if<Distributed>() != nullptr, "a distributed polynomial");
}

Distributed& distributed(const Call& call, std::size_t i) {
    return call.require(i, call[i].get_if<Distributed>() != nullptr, "a distributed polynomial that is not 0")
        .as<Distributed>();
}

void require_same_ring(const Value& a, const Value& b) {
    if (!a.is_zero() && !b.is_zero() && a.as<Distributed>().variable_count() != b.as<Distributed>().variable_count())
        throw DomainError("the distributed polynomials have different numbers of variables");
}

std::vector<Value> distributed_items(const Call& call, std::size_t i) {
    std::vector<Value> items = call.items(i);
    std::erase_if(items, [](const Value& item) { return item.is_zero(); });
    for (const Value& item : items) {
        call.require(i, item.get_if<Distributed>() != nullptr, "a list of distributed polynomials");
        require_same_ring(item, items.front());
    }
    return items;
}

std::vector<Variable> ring_variables(const Call& call, std::size_t i) {
    std::vector<Variable> variables = call.variables(i);
    for (const Variable variable : variables)
        call.require(i, std::ranges::count(variables, variable) == 1, "a list of different variables");
    return variables;
}

Value as_distributed(const Value& polynomial, std::span<const Variable> variables) {
    if (polynomial.is_polynomial()) return to_distributed(polynomial, variables);
    const auto* given = polynomial.get_if<Distributed>();
    if (given == nullptr) throw DomainError("a polynomial is needed, not " + describe(polynomial));
    if (given->variable_count() != variables.size())
        throw DomainError("a distributed polynomial has " + std::to_string(given->variable_count()) +
                          " variables, not " + std::to_string(variables.size()));
    return sorted_again(*given);
}

std::vector<Value> to_distributed_items(const Call& call, std::size_t i, std::span<const Variable> variables) {
    std::vector<Value> items;
    for (const Value& item : call.items(i))
        if (!item.is_zero()) items.push_back(as_distributed(item, variables));
    return items;
}

Value to_recursive_or_zero(const Value& polynomial, std::span<const Variable> variables) {
    return polynomial.is_zero() ? polynomial : to_recursive(polynomial.as<Distributed>(), variables);
}

const Value& prime(const Call& call, std::size_t i) {
    const bool is_prime =
        call[i].is_integer() && to_integer(call[i]).sign() > 0 && fmpz_is_probabprime(to_integer(call[i]).raw()) != 0;
    return call.require(i, is_prime, "a prime");
}

Value distributed_modulo(const Value& polynomial, const Value& modulus) {
    if (modulus.is_zero()) return polynomial;
    return map_coefficients(polynomial, [&](const Value& coefficient) {
        if (!coefficient.is_polynomial())
            throw DomainError("cannot reduce " + describe(coefficient) + " modulo a prime");
        return to_modular(coefficient, modulus);
    });
}

void set_order_argument(const Call& call, std::size_t i, std::size_t variable_count) {
    to_term_order(call[i], variable_count);
    set_current_order(call[i]);
}

OrderScope::OrderScope() : specification_(order_settings().specification), order_(current_term_order()) {}

OrderScope::~OrderScope() { restore_current_order(std::move(specification_), std::move(order_)); }

}  // namespace residua::asir
