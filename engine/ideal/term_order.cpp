#include "engine/ideal/term_order.hpp"

#include <algorithm>

namespace residua {
namespace {

using Monomial = std::span<const Exponent>;

int compare_block(const TermOrder& order, SimpleOrder kind, Monomial a, Monomial b, std::size_t begin, std::size_t end) {
    if (kind != SimpleOrder::lex) {
        std::int64_t excess = 0;
        for (std::size_t i = begin; i < end; ++i) excess += order.weight(i) * (std::int64_t{a[i]} - b[i]);
        if (excess != 0) return excess > 0 ? 1 : -1;
    }
    const bool reverse = kind == SimpleOrder::graded_reverse_lex;
    for (std::size_t k = begin; k < end; ++k) {
        const std::size_t i = reverse ? begin + end - 1 - k : k;
        if (a[i] != b[i]) return (a[i] > b[i]) != reverse ? 1 : -1;
    }
    return 0;
}

}  // namespace

std::int64_t TermOrder::degree(Monomial monomial) const {
    std::int64_t total = 0;
    for (std::size_t i = 0; i < monomial.size(); ++i) total += weight(i) * monomial[i];
    return total;
}

int TermOrder::compare(Monomial a, Monomial b) const {
    for (const std::vector<std::int64_t>& row : matrix) {
        std::int64_t excess = 0;
        for (std::size_t i = 0; i < std::min(row.size(), a.size()); ++i) excess += row[i] * (std::int64_t{a[i]} - b[i]);
        if (excess != 0) return excess > 0 ? 1 : -1;
    }
    std::size_t begin = 0;
    for (const Block& block : blocks) {
        const std::size_t end = std::min(begin + block.size, a.size());
        if (const int order = compare_block(*this, block.order, a, b, begin, end)) return order;
        begin = end;
    }
    return compare_block(*this, rest, a, b, begin, a.size());
}

}  // namespace residua
