#include "engine/ideal/term_order.hpp"

#include <algorithm>

#include "engine/support/error.hpp"

namespace residua {
namespace {

using Exponents = std::span<const Exponent>;

int compare_block(const TermOrder& order, SimpleOrder kind, Exponents a, Exponents b, std::size_t begin,
                  std::size_t end) {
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

std::int64_t TermOrder::degree(Exponents monomial) const {
    std::int64_t total = 0;
    for (std::size_t i = 0; i < monomial.size(); ++i) total += weight(i) * monomial[i];
    return total;
}

int TermOrder::compare(Exponents a, Exponents b) const {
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

bool TermOrder::is_graded(std::size_t variable_count) const {
    const TermOrder order = restricted_to(variable_count);
    if (!matrix.empty()) return order.matrix.front() == order.weights;
    return variable_count <= 1 || (order.blocks.size() == 1 && order.blocks.front().order != SimpleOrder::lex);
}

bool TermOrder::is_well_order(std::size_t variable_count) const {
    const std::vector<Exponent> one(variable_count);
    std::vector<Exponent> variable(variable_count);
    for (Exponent& exponent : variable) {
        exponent = 1;
        if (compare(variable, one) < 0) return false;
        exponent = 0;
    }
    return true;
}

TermOrder TermOrder::restricted_to(std::size_t variable_count) const {
    TermOrder order{.matrix = matrix, .rest = rest, .weights = weights};
    for (std::vector<std::int64_t>& row : order.matrix) row.resize(variable_count, 0);
    order.weights.resize(variable_count, 1);
    std::size_t left = variable_count;
    for (const Block& block : blocks) {
        const std::size_t size = std::min(block.size, left);
        if (size > 0) order.blocks.push_back({block.order, size});
        left -= size;
    }
    if (left > 0) order.blocks.push_back({rest, left});
    return order;
}

void reject_large_exponent() { throw LimitError("an exponent of a distributed polynomial must be below 2^31"); }

}  // namespace residua
