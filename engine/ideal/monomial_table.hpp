// The monomials of one computation, each stored once and known by a number.
#pragma once

#include "engine/ideal/distributed_polynomial.hpp"

namespace residua {

using MonomialId = std::uint32_t;

class MonomialTable {
public:
    MonomialTable(std::size_t variable_count, TermOrder order);

    std::size_t size() const noexcept { return facts_.size(); }
    std::size_t variable_count() const noexcept { return scratch_.size(); }
    const TermOrder& order() const noexcept { return order_; }
    // Valid until the next monomial is added.
    std::span<const Exponent> operator[](MonomialId id) const noexcept {
        return {exponents_.data() + id * variable_count(), variable_count()};
    }
    std::int64_t degree(MonomialId id) const noexcept { return facts_[id].degree; }
    bool less(MonomialId a, MonomialId b) const { return order_.compare((*this)[a], (*this)[b]) < 0; }
    bool divides(MonomialId divisor, MonomialId multiple) const {
        return (facts_[divisor].mask & ~facts_[multiple].mask) == 0 &&
               monomial_divides((*this)[divisor], (*this)[multiple]);
    }
    // Whether lcm(a, b) is that common multiple of theirs.
    bool has_lcm(MonomialId a, MonomialId b, MonomialId multiple) const;

    // Throws DomainError for a negative exponent.
    MonomialId insert(std::span<const Exponent> monomial);
    MonomialId product(MonomialId a, MonomialId b);
    MonomialId quotient(MonomialId multiple, MonomialId divisor);
    MonomialId lcm(MonomialId a, MonomialId b);

private:
    struct Facts {
        // Linear in the exponents, so that of a product is a sum.
        std::uint64_t hash;
        // Bits that say "this exponent passes that threshold"; a divisor's are among its multiple's.
        std::uint64_t mask;
        std::int64_t degree;
    };

    std::uint64_t hash_of_scratch() const;
    std::size_t first_slot(std::uint64_t hash) const noexcept { return (hash >> 32U) & (slots_.size() - 1); }
    MonomialId find_or_add_scratch(std::uint64_t hash);
    MonomialId add_scratch(std::uint64_t hash);
    void place(MonomialId id);

    TermOrder order_;
    std::vector<Exponent> scratch_;
    std::vector<std::uint64_t> hash_factors_;
    std::vector<Exponent> exponents_;
    std::vector<Facts> facts_;
    // Open addressing, at most half full.
    std::vector<MonomialId> slots_;
};

}  // namespace residua
