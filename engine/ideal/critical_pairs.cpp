#include "engine/ideal/critical_pairs.hpp"

#include <tuple>

#include "engine/support/interrupt.hpp"

namespace residua {

void CriticalPairs::add_element(MonomialId head) {
    check_interrupt();
    std::erase_if(pairs_, [&](const CriticalPair& pair) {
        return table_.divides(head, pair.lcm) && !table_.has_lcm(heads_[pair.older], head, pair.lcm) &&
               !table_.has_lcm(heads_[pair.newer], head, pair.lcm);
    });
    heads_.push_back(head);
    for (const CriticalPair& pair : necessary_pairs(heads_.size() - 1)) pairs_.push_back(pair);
    std::erase_if(minimal_, [&](std::size_t element) { return table_.divides(head, heads_[element]); });
    minimal_.push_back(heads_.size() - 1);
}

// One pair for each lcm that no other divides, and none if coprime heads have that lcm.
std::vector<CriticalPair> CriticalPairs::necessary_pairs(std::size_t newer) {
    std::vector<CriticalPair> candidates;
    candidates.reserve(minimal_.size());
    for (const std::size_t older : minimal_)
        candidates.push_back({older, newer, table_.lcm(heads_[older], heads_[newer])});
    const auto is_trivial = [&](const CriticalPair& pair) {
        return commutative_ &&
               table_.degree(pair.lcm) == table_.degree(heads_[pair.older]) + table_.degree(heads_[pair.newer]);
    };
    std::ranges::sort(candidates, {}, [&](const CriticalPair& pair) {
        return std::tuple(table_.degree(pair.lcm), !is_trivial(pair), pair.older);
    });
    std::vector<CriticalPair> kept;
    for (const CriticalPair& pair : candidates)
        if (std::ranges::none_of(kept, [&](const CriticalPair& other) { return table_.divides(other.lcm, pair.lcm); }))
            kept.push_back(pair);
    std::erase_if(kept, is_trivial);
    return kept;
}

std::optional<std::int64_t> CriticalPairs::lowest_degree() const {
    std::optional<std::int64_t> lowest;
    for (const CriticalPair& pair : pairs_)
        if (!lowest || table_.degree(pair.lcm) < *lowest) lowest = table_.degree(pair.lcm);
    return lowest;
}

std::vector<CriticalPair> CriticalPairs::take(std::int64_t degree) {
    const auto is_due = [&](const CriticalPair& pair) { return table_.degree(pair.lcm) <= degree; };
    std::vector<CriticalPair> taken;
    for (const CriticalPair& pair : pairs_)
        if (is_due(pair)) taken.push_back(pair);
    std::erase_if(pairs_, is_due);
    std::ranges::stable_sort(taken,
                             [&](const CriticalPair& a, const CriticalPair& b) { return table_.less(a.lcm, b.lcm); });
    return taken;
}

}  // namespace residua
