// The arguments that the built-ins on distributed polynomials and ideals have in common.
#pragma once

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/distributed.hpp"
#include "engine/ideal/groebner.hpp"

namespace residua::asir {

// Short enough for the tables of built-ins.
inline constexpr Algebra commutative = Algebra::commutative;
inline constexpr Algebra weyl = Algebra::weyl;

const Value& distributed_or_zero(const Call& call, std::size_t i);
Distributed& distributed(const Call& call, std::size_t i);
// Throws DomainError unless those that are not zero have the same number of variables.
void require_same_ring(const Value& a, const Value& b);
// A list or vector of distributed polynomials in one ring. Zeros are dropped.
std::vector<Value> distributed_items(const Call& call, std::size_t i);

// A list of indeterminates, none of them twice.
std::vector<Variable> ring_variables(const Call& call, std::size_t i);
// Argument i, a list or vector of polynomials, in the current order. Zeros are dropped.
std::vector<Value> to_distributed_items(const Call& call, std::size_t i, std::span<const Variable> variables);
// The same for one polynomial, which may be distributed already.
Value as_distributed(const Value& polynomial, std::span<const Variable> variables);
Value to_recursive_or_zero(const Value& polynomial, std::span<const Variable> variables);

const Value& prime(const Call& call, std::size_t i);
// With residues as coefficients; a zero modulus leaves the polynomial alone.
Value distributed_modulo(const Value& polynomial, const Value& modulus);

// Makes argument i the current order, after checking it against the number of variables.
void set_order_argument(const Call& call, std::size_t i, std::size_t variable_count);

// Puts the current order back when it ends.
class OrderScope {
public:
    OrderScope();
    OrderScope(const OrderScope&) = delete;
    OrderScope& operator=(const OrderScope&) = delete;
    ~OrderScope();

private:
    Value specification_;
    TermOrder order_;
};

}  // namespace residua::asir
