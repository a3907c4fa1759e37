// The bridge between Asir's polynomials and order specifications and the engine's ideals.
#pragma once

#include "asir-compat/value/variable.hpp"
#include "engine/ideal/distributed_polynomial.hpp"

namespace residua::asir {

// What dp_ord, dp_set_weight, dp_set_top_weight, dp_weyl_set_weight and dp_nelim were last given. A weight is 0 or a
// vector.
struct OrderSettings {
    Value specification;
    Value weight;
    Value top_weight;
    Value weyl_weight;
    std::size_t eliminated_count = 0;
};

const OrderSettings& order_settings();
// Also sets current_term_order(). Throws DomainError, and changes nothing, if they give no order.
void set_order_settings(OrderSettings settings);
void set_current_order(const Value& specification);
// Puts back an earlier specification and the order that it gave.
void restore_current_order(Value specification, TermOrder order) noexcept;

// 0, 1, 2, 6, 7, 8, 11, a list of blocks [[Order,Size],...] or a matrix, with the weights that dp_set_weight has set.
// Throws DomainError for anything else, and unless it fits that number of variables, if one is given.
TermOrder to_term_order(const Value& specification, std::optional<std::size_t> variable_count = std::nullopt);

// Whether all are polynomials over Q in these variables.
bool is_over_rationals(std::span<const Value> polynomials, std::span<const Variable> variables);
// The terms fall in the order, and the denominator is the least one. Throws DomainError for anything but a polynomial
// over Q in these variables.
QPolynomial to_q_polynomial(const Value& polynomial, std::span<const Variable> variables, const TermOrder& order);
// The numerators of those that are not zero.
std::vector<ZPolynomial> to_generators(std::span<const Value> polynomials, std::span<const Variable> variables,
                                       const TermOrder& order);

Value to_value(const ZPolynomial& polynomial, std::span<const Variable> variables);
Value to_value(const QPolynomial& polynomial, std::span<const Variable> variables);
// A list, in the same order.
Value to_value(std::span<const ZPolynomial> polynomials, std::span<const Variable> variables);

}  // namespace residua::asir
