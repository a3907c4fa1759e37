#include "engine/ideal/monomial_table.hpp"

#include "engine/support/error.hpp"
#include "engine/support/limits.hpp"

namespace residua {
namespace {

constexpr MonomialId vacant = ~MonomialId{0};
constexpr std::size_t mask_bits = 64;

}  // namespace

MonomialTable::MonomialTable(std::size_t variable_count, TermOrder order)
    : order_(std::move(order)), scratch_(variable_count), slots_(256, vacant) {
    std::uint64_t state = 1;
    for (std::size_t i = 0; i < variable_count; ++i) {
        state = (state ^ (state >> 29U)) * 0x9e3779b97f4a7c15U + 1;
        hash_factors_.push_back(state);
    }
}

bool MonomialTable::has_lcm(MonomialId a, MonomialId b, MonomialId multiple) const {
    for (std::size_t i = 0; i < variable_count(); ++i)
        if (std::max((*this)[a][i], (*this)[b][i]) != (*this)[multiple][i]) return false;
    return true;
}

MonomialId MonomialTable::insert(std::span<const Exponent> monomial) {
    if (std::ranges::any_of(monomial, [](Exponent exponent) { return exponent < 0; }))
        throw DomainError("a polynomial cannot have a negative exponent");
    std::ranges::copy(monomial, scratch_.begin());
    return find_or_add_scratch(hash_of_scratch());
}

MonomialId MonomialTable::product(MonomialId a, MonomialId b) {
    const auto left = (*this)[a];
    const auto right = (*this)[b];
    for (std::size_t i = 0; i < left.size(); ++i) scratch_[i] = checked_exponent(std::int64_t{left[i]} + right[i]);
    return find_or_add_scratch(facts_[a].hash + facts_[b].hash);
}

MonomialId MonomialTable::quotient(MonomialId multiple, MonomialId divisor) {
    for (std::size_t i = 0; i < variable_count(); ++i) scratch_[i] = (*this)[multiple][i] - (*this)[divisor][i];
    return find_or_add_scratch(facts_[multiple].hash - facts_[divisor].hash);
}

MonomialId MonomialTable::lcm(MonomialId a, MonomialId b) {
    for (std::size_t i = 0; i < variable_count(); ++i) scratch_[i] = std::max((*this)[a][i], (*this)[b][i]);
    return find_or_add_scratch(hash_of_scratch());
}

std::uint64_t MonomialTable::hash_of_scratch() const {
    std::uint64_t hash = 0;
    for (std::size_t i = 0; i < variable_count(); ++i)
        hash += hash_factors_[i] * static_cast<std::uint64_t>(scratch_[i]);
    return hash;
}

MonomialId MonomialTable::find_or_add_scratch(std::uint64_t hash) {
    for (std::size_t slot = first_slot(hash); slots_[slot] != vacant; slot = (slot + 1) & (slots_.size() - 1))
        if (const MonomialId id = slots_[slot]; facts_[id].hash == hash && std::ranges::equal((*this)[id], scratch_))
            return id;
    return add_scratch(hash);
}

MonomialId MonomialTable::add_scratch(std::uint64_t hash) {
    const std::size_t count = variable_count();
    std::uint64_t mask = 0;
    for (std::size_t i = 0; i < std::min(count, mask_bits); ++i) {
        Exponent left = scratch_[i];
        for (std::size_t bit = i; bit < mask_bits && left > 0; bit += count, --left) mask |= std::uint64_t{1} << bit;
    }
    const auto id = static_cast<MonomialId>(size());
    exponents_.insert(exponents_.end(), scratch_.begin(), scratch_.end());
    facts_.push_back({hash, mask, order_.degree(scratch_)});
    if (2 * size() > slots_.size()) {
        // With the rows of a matrix that belong to it, a monomial takes about 128 bytes besides its exponents.
        require_result_size(2.0 * static_cast<double>(size() * (1024 + 32 * count)), "the table of monomials");
        slots_.assign(2 * slots_.size(), vacant);
        for (MonomialId old = 0; old < id; ++old) place(old);
    }
    place(id);
    return id;
}

void MonomialTable::place(MonomialId id) {
    std::size_t slot = first_slot(facts_[id].hash);
    while (slots_[slot] != vacant) slot = (slot + 1) & (slots_.size() - 1);
    slots_[slot] = id;
}

}  // namespace residua
