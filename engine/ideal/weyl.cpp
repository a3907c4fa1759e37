#include "engine/ideal/weyl.hpp"

#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua {
namespace {

struct Expansion {
    std::span<const Exponent> left;
    std::span<const Exponent> right;
    std::size_t pairs;
    const TermOrder& grading;
    const WeylTermVisitor& visit;

    Exponent swaps(std::size_t pair) const { return std::min(left[pairs + pair], right[pair]); }

    // Leaves the monomial as it found it.
    void expand(std::size_t pair, std::vector<Exponent>& monomial, Integer coefficient) const {
        while (pair < pairs && swaps(pair) <= 0) ++pair;
        if (pair == pairs) return visit(monomial, coefficient);
        check_stack();
        const std::vector<Exponent> start = monomial;
        for (Exponent k = 0;; ++k) {
            check_interrupt();
            expand(pair + 1, monomial, coefficient);
            if (k == swaps(pair)) break;
            coefficient *= Integer(std::int64_t{left[pairs + pair] - k} * (right[pair] - k));
            coefficient = divide_exactly(coefficient, Integer(k + 1));
            --monomial[pair];
            --monomial[pairs + pair];
            if (const std::size_t h = 2 * pairs; h < monomial.size())
                monomial[h] = checked_exponent(monomial[h] + grading.weight(pair) + grading.weight(pairs + pair));
        }
        monomial = start;
    }
};

}  // namespace

void for_each_weyl_term(std::span<const Exponent> left, std::span<const Exponent> right, std::size_t pairs,
                        const TermOrder& grading, const WeylTermVisitor& visit) {
    const Expansion expansion{left, right, pairs, grading, visit};
    double terms = 1;
    double bits_each = 64;
    for (std::size_t pair = 0; pair < pairs; ++pair) {
        const double swaps = std::max(0, expansion.swaps(pair));
        terms *= swaps + 1;
        bits_each += 16 * swaps;
    }
    require_result_size(terms * bits_each, "the product of operators");
    std::vector<Exponent> monomial(left.size());
    for (std::size_t i = 0; i < left.size(); ++i) monomial[i] = checked_exponent(std::int64_t{left[i]} + right[i]);
    expansion.expand(0, monomial, Integer(1));
}

}  // namespace residua
