// Distributed polynomials: sums of coefficient * <<exponents>>, sorted by a term order.
#pragma once

#include <memory>
#include <span>

#include "asir-compat/value/variable.hpp"
#include "engine/ideal/term_order.hpp"

namespace residua::asir {

// The order that dp_ord and dp_set_weight set.
TermOrder& current_term_order();

// A list of terms in any order, from which make_distributed() makes a value.
struct DistributedTerms {
    std::size_t variable_count = 0;
    // One row for each term.
    std::vector<Exponent> exponents;
    // Scalars.
    std::vector<Value> coefficients;

    std::size_t size() const noexcept { return coefficients.size(); }
    std::span<const Exponent> monomial(std::size_t term) const noexcept {
        return std::span(exponents).subspan(term * variable_count, variable_count);
    }
    void push_back(std::span<const Exponent> monomial, Value coefficient);
};

// Never zero. Its terms fall in the order that was current when it was made.
class Distributed final : public Extension {
public:
    // The terms from `first` on; sharing them makes dp_rest a constant-time step.
    Distributed(std::shared_ptr<const DistributedTerms> terms, std::size_t first) noexcept
        : terms_(std::move(terms)), first_(first) {}

    std::size_t variable_count() const noexcept { return terms_->variable_count; }
    std::size_t size() const noexcept { return terms_->size() - first_; }
    std::span<const Exponent> monomial(std::size_t term) const noexcept { return terms_->monomial(first_ + term); }
    const Value& coefficient(std::size_t term) const noexcept { return terms_->coefficients[first_ + term]; }
    // Without the head term.
    Value rest() const { return size() > 1 ? Value::make<Distributed>(terms_, first_ + 1) : Value(); }

    TypeCode type_code() const override { return TypeCode::distributed; }
    void print(std::string& out) const override;
    int compare(const Value& other) const override;
    std::optional<Value> operate(Operation operation, const Value& left, const Value& right) const override;

private:
    std::shared_ptr<const DistributedTerms> terms_;
    std::size_t first_;
};

// Sorts the terms, adds up like ones and drops zeros.
Value make_distributed(DistributedTerms terms, const TermOrder& order = current_term_order());
// 1 * <<exponents>>. Throws DomainError unless they are integers that fit.
Value make_distributed_monomial(std::span<const Value> exponents);
// Throws LimitError if it does not fit.
Exponent checked_exponent(std::int64_t exponent);

// dp_ptod and dp_dtop. Other variables go into the coefficients.
Value to_distributed(const Value& polynomial, std::span<const Variable> variables,
                     const TermOrder& order = current_term_order());
Value to_recursive(const Distributed& polynomial, std::span<const Variable> variables);

}  // namespace residua::asir
