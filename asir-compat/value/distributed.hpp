// Distributed polynomials: sums of coefficient * <<exponents>>, sorted by a term order.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "asir-compat/value/variable.hpp"
#include "engine/ideal/distributed_polynomial.hpp"

namespace residua::asir {

// The order that dp_ord and dp_set_weight set.
TermOrder& current_term_order();

// Terms in any order, from which make_distributed() makes a value. The coefficients are scalars.
using DistributedTerms = DistributedPolynomial<Value>;

// Never zero. Its terms fall in the order that was current when it was made.
class Distributed final : public Extension {
public:
    // The terms from `first` on; sharing them makes dp_rest a constant-time step.
    Distributed(std::shared_ptr<const DistributedTerms> terms, std::size_t first, std::int64_t sugar) noexcept
        : terms_(std::move(terms)), first_(first), sugar_(sugar) {}

    std::size_t variable_count() const noexcept { return terms_->variable_count; }
    std::size_t size() const noexcept { return terms_->size() - first_; }
    std::span<const Exponent> monomial(std::size_t term) const noexcept { return terms_->monomial(first_ + term); }
    const Value& coefficient(std::size_t term) const noexcept { return terms_->coefficients[first_ + term]; }
    // Without the head term.
    Value rest() const { return size() > 1 ? Value::make<Distributed>(terms_, first_ + 1, sugar_) : Value(); }
    // The degree that it would have, had the computation that made it been homogeneous.
    std::int64_t sugar() const noexcept { return sugar_; }
    Value with_sugar(std::int64_t sugar) const { return Value::make<Distributed>(terms_, first_, sugar); }
    void set_sugar(std::int64_t sugar) noexcept { sugar_ = sugar; }

    TypeCode type_code() const override { return TypeCode::distributed; }
    void print(std::string& out) const override;
    int compare(const Value& other) const override;
    std::optional<Value> operate(Operation operation, const Value& left, const Value& right) const override;

private:
    std::shared_ptr<const DistributedTerms> terms_;
    std::size_t first_;
    std::int64_t sugar_;
};

// Sorts the terms, adds up like ones and drops zeros.
Value make_distributed(DistributedTerms terms, const TermOrder& order = current_term_order());
// By the current order.
Value sorted_again(const Distributed& polynomial);
// Zero for a zero coefficient.
Value make_distributed_term(std::span<const Exponent> monomial, Value coefficient = Value(1));
// Stops growing at the largest small integer.
inline std::int64_t sugar_sum(std::int64_t a, std::int64_t b) {
    return std::clamp(a + b, -Value::max_small, Value::max_small);
}
// Both take zero too.
Value with_sugar(const Value& polynomial, std::int64_t sugar);
Value map_coefficients(const Value& polynomial, const std::function<Value(const Value&)>& transform);
// 1 * <<exponents>>. Throws DomainError unless they are integers that fit.
Value make_distributed_monomial(std::span<const Value> exponents);

// dp_ptod and dp_dtop. Other variables go into the coefficients.
Value to_distributed(const Value& polynomial, std::span<const Variable> variables,
                     const TermOrder& order = current_term_order());
Value to_recursive(const Distributed& polynomial, std::span<const Variable> variables);

}  // namespace residua::asir
