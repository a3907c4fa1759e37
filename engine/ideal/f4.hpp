// Faugere's F4: all S-pairs of the lowest degree are reduced together, as rows of one matrix.
#pragma once

#include <functional>
#include <set>

#include "engine/ideal/critical_pairs.hpp"
#include "engine/ideal/macaulay_matrix.hpp"
#include "engine/ideal/monomial_ideal.hpp"

namespace residua {

struct F4Strategy {
    // In characteristic 0, reduce only the rows that matter modulo a prime. Every element found lies in the ideal all
    // the same, but some may be missed.
    bool trace = false;
    // For homogeneous generators: a Hilbert series that the ideal's either equals, or first leaves by being larger.
    // As far as the heads agree with it, the basis is complete and pairs need no reduction.
    std::optional<HilbertNumerator> hilbert_bound;
    // The last variable only homogenises, so a power of it means the unit ideal.
    bool homogenised = false;
};

enum class F4Outcome : std::uint8_t { basis, unproved, given_up };

template <typename Field>
class F4 {
public:
    using Element = typename Field::Element;
    using Polynomial = SparseRow<Element>;

    F4(PolynomialRing<Field>& ring, F4Strategy strategy)
        : ring_(ring), strategy_(std::move(strategy)), pairs_(ring.table, ring.weyl_pairs == 0) {}

    // Normalised, and with a head that no earlier one divides.
    void add_element(Polynomial element) {
        const auto head = ring_.table[element.head()];
        const auto affine = head.first(head.size() - (strategy_.homogenised ? 1 : 0));
        found_unit_ |= element.positions.size() == 1 && std::ranges::all_of(affine, [](Exponent e) { return e == 0; });
        pairs_.add_element(element.head());
        elements_.push_back(std::move(element));
    }

    // Extends the elements by the generators and all their consequences. Only the trace can leave them unproved.
    // `gives_up` is asked before each step.
    F4Outcome complete(std::vector<Polynomial> generators, const std::function<bool()>& gives_up = {}) {
        std::ranges::stable_sort(generators, std::greater(), [&](const Polynomial& g) { return degree(g); });
        generators_ = std::move(generators);
        while (!found_unit_) {
            const std::optional<std::int64_t> lowest = lowest_degree();
            const std::optional<Gap> gap = hilbert_gap();
            if (gap && gap->missing == 0) break;
            if (!lowest) return unproved_count() == 0 ? F4Outcome::basis : F4Outcome::unproved;
            if (gives_up && gives_up()) return F4Outcome::given_up;
            if (gap && gap->degree < *lowest) strategy_.hilbert_bound.reset();
            if (gap && gap->degree > *lowest)
                discard_below(gap->degree);
            else
                step(*lowest, strategy_.hilbert_bound ? gap->missing : any_rank);
        }
        return F4Outcome::basis;
    }

    // The pairs and generators that the trace has passed over without proof.
    std::size_t unproved_count() const noexcept { return unproved_pairs_.size() + unproved_generators_.size(); }

    // Reduces those exactly, and whatever follows from them.
    void prove() {
        strategy_ = {.homogenised = strategy_.homogenised};
        pairs_.put_back(std::exchange(unproved_pairs_, {}));
        complete(std::exchange(unproved_generators_, {}));
    }

    std::vector<Monomial> minimal_heads() const {
        std::vector<Monomial> heads;
        for (const std::size_t k : pairs_.minimal_elements()) {
            const auto head = ring_.table[elements_[k].head()];
            heads.emplace_back(head.begin(), head.end());
        }
        return heads;
    }

    std::size_t element_count() const noexcept { return elements_.size(); }
    // The size of the longest head coefficient so far.
    double head_bits() const {
        double most = 0;
        for (const Polynomial& element : elements_) most = std::max(most, Field::size_in_bits(element.coefficients[0]));
        return most;
    }
    std::vector<Polynomial> minimal_elements() const {
        std::vector<Polynomial> minimal;
        for (const std::size_t k : pairs_.minimal_elements()) minimal.push_back(elements_[k]);
        return minimal;
    }

private:
    // The first degree in which the heads leave more monomials outside than the bound; none missing if there is none.
    struct Gap {
        std::int64_t degree;
        std::size_t missing;
    };

    std::int64_t degree(const Polynomial& polynomial) const { return ring_.table.degree(polynomial.head()); }

    std::optional<std::int64_t> lowest_degree() const {
        const std::optional<std::int64_t> of_pairs = pairs_.lowest_degree();
        if (generators_.empty()) return of_pairs;
        return std::min(degree(generators_.back()), of_pairs.value_or(degree(generators_.back())));
    }

    std::optional<Gap> hilbert_gap() const {
        if (!strategy_.hilbert_bound) return std::nullopt;
        HilbertNumerator excess = hilbert_numerator(minimal_heads(), ring_.table.order());
        for (const auto& [power, coefficient] : *strategy_.hilbert_bound) excess[power] -= coefficient;
        for (const auto& [power, coefficient] : excess)
            if (!coefficient.is_zero())
                return Gap{power,
                           coefficient.fits_int64() ? static_cast<std::size_t>(coefficient.to_int64()) : any_rank};
        return Gap{0, 0};
    }

    void discard_below(std::int64_t bound) {
        pairs_.take(bound - 1);
        while (!generators_.empty() && degree(generators_.back()) < bound) generators_.pop_back();
    }

    void step(std::int64_t step_degree, std::size_t rank_bound) {
        MacaulayMatrix<Field> builder(ring_);
        std::deque<Polynomial> due;
        for (; !generators_.empty() && degree(generators_.back()) <= step_degree; generators_.pop_back())
            builder.add_row(due.emplace_back(std::move(generators_.back())));
        std::set<std::pair<std::size_t, MonomialId>> multiples;
        const std::vector<CriticalPair> pairs = pairs_.take(step_degree);
        for (const CriticalPair& pair : pairs)
            for (const std::size_t element : {pair.older, pair.newer})
                if (multiples.emplace(element, pair.lcm).second) builder.add_multiple(elements_[element], pair.lcm);
        std::vector<const Polynomial*> reducers;
        for (const std::size_t k : pairs_.minimal_elements()) reducers.push_back(&elements_[k]);
        ReductionMatrix<Element> matrix = builder.finish(reducers);
        std::vector<SparseRow<Element>> found;
        if constexpr (Field::is_modular) {
            found = ring_.field.echelon_form(std::move(matrix), rank_bound);
        } else {
            const std::size_t highest_rank = std::min(matrix.rows.size(), rank_bound);
            if (strategy_.trace) ring_.field.drop_dependent_rows(matrix, rank_bound);
            if (matrix.rows.size() < highest_rank) {
                unproved_pairs_.insert(unproved_pairs_.end(), pairs.begin(), pairs.end());
                unproved_generators_.insert(unproved_generators_.end(), due.begin(), due.end());
            }
            found = ring_.field.echelon_form(matrix);
        }
        // Largest head first, so that none is a multiple of an earlier one.
        for (SparseRow<Element>& row : found) add_element(builder.to_polynomial(std::move(row)));
    }

    PolynomialRing<Field>& ring_;
    F4Strategy strategy_;
    CriticalPairs pairs_;
    std::vector<Polynomial> elements_;
    // Those still to come, the lowest degree last.
    std::vector<Polynomial> generators_;
    std::vector<CriticalPair> unproved_pairs_;
    std::vector<Polynomial> unproved_generators_;
    bool found_unit_ = false;
};

// Drops the elements whose heads are multiples of other heads, and reduces the tails. Smallest head first.
template <typename Field, typename Polynomial = SparseRow<typename Field::Element>>
std::vector<Polynomial> interreduce(PolynomialRing<Field>& ring, std::vector<Polynomial> elements) {
    const MonomialTable& table = ring.table;
    std::ranges::stable_sort(elements, {}, [&](const Polynomial& element) { return table.degree(element.head()); });
    std::vector<Polynomial> basis;
    for (Polynomial& element : elements)
        if (std::ranges::none_of(basis,
                                 [&](const Polynomial& kept) { return table.divides(kept.head(), element.head()); }))
            basis.push_back(std::move(element));
    std::ranges::sort(basis, [&](const Polynomial& a, const Polynomial& b) { return table.less(a.head(), b.head()); });
    // Small heads go first, so that the large ones meet reducers that are reduced already.
    for (std::size_t begin = 0, end = 0; begin < basis.size(); begin = end) {
        while (end < basis.size() && table.degree(basis[end].head()) == table.degree(basis[begin].head())) ++end;
        auto remainders =
            reduce_all(ring, std::span<const Polynomial>(basis).subspan(begin, end - begin), basis, Heads::keep);
        for (std::size_t k = begin; k < end; ++k) {
            basis[k] = std::move(remainders[k - begin]);
            ring.field.normalise(basis[k].coefficients);
        }
    }
    return basis;
}

}  // namespace residua
