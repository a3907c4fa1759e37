// Linear dependence over Q: guessed modulo one prime, lifted from many, and then checked exactly.
#pragma once

#include <optional>

#include "engine/ideal/zero_dimensional/qvector.hpp"

namespace residua::zero_dimensional {

// The span of vectors that are independent modulo a prime, and therefore over Q. An unlucky prime can only make an
// independent vector look dependent; coordinates() then gives nothing, and the caller starts another attempt.
class LinearSpan {
public:
    // Each attempt has its own prime.
    explicit LinearSpan(unsigned attempt = 0);

    const QMatrix& basis() const noexcept { return basis_; }
    std::size_t dimension() const noexcept { return basis_.size(); }
    // Adds the vector to the basis unless it seems to lie in the span.
    bool insert(const QVector& vector);
    bool seems_to_contain(const QVector& vector) const { return remainder(vector).values.empty(); }

    // For each target the exact c with basis() * c = target; nothing if some target has none.
    // Cost: one elimination of the basis for every 30 bits of the longest coordinate, and the product that checks it.
    std::optional<QMatrix> coordinates(const QMatrix& targets) const;

private:
    // The entries of a vector modulo the prime, from the first to the last that is not zero.
    struct Row {
        std::size_t pivot = 0;
        std::vector<ulong> values;
    };

    Row remainder(const QVector& vector) const;

    ulong prime_;
    std::size_t length_ = 0;
    QMatrix basis_;
    std::vector<Row> echelon_;
};

// The result of the first of attempt(0), attempt(1), ... that has one. Only finitely many primes are unlucky.
template <typename Attempt>
auto with_lucky_prime(Attempt attempt) {
    for (unsigned number = 0;; ++number)
        if (auto result = attempt(number)) return std::move(*result);
}

}  // namespace residua::zero_dimensional
