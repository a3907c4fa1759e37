// The S-pairs that a growing basis still has to reduce, thinned out by the criteria of Gebauer and Moeller.
#pragma once

#include <optional>

#include "engine/ideal/monomial_table.hpp"

namespace residua {

struct CriticalPair {
    std::size_t older;
    std::size_t newer;
    MonomialId lcm;
};

class CriticalPairs {
public:
    // Buchberger's criterion of coprime heads holds only in a commutative ring.
    CriticalPairs(MonomialTable& table, bool commutative) : table_(table), commutative_(commutative) {}

    // Elements are numbered as they come. No earlier head may divide the new one.
    void add_element(MonomialId head);
    // The elements whose heads no other head divides, oldest first.
    const std::vector<std::size_t>& minimal_elements() const noexcept { return minimal_; }

    std::optional<std::int64_t> lowest_degree() const;
    // Removes the pairs up to that degree and returns them, smallest lcm first.
    std::vector<CriticalPair> take(std::int64_t degree);
    void put_back(std::span<const CriticalPair> pairs) { pairs_.insert(pairs_.end(), pairs.begin(), pairs.end()); }

private:
    std::vector<CriticalPair> necessary_pairs(std::size_t newer);

    MonomialTable& table_;
    bool commutative_;
    std::vector<MonomialId> heads_;
    std::vector<std::size_t> minimal_;
    std::vector<CriticalPair> pairs_;
};

}  // namespace residua
