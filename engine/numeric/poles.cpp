#include "engine/numeric/poles.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "engine/field/expansion.hpp"
#include "engine/numeric/factor_roots.hpp"

namespace residua::field {
namespace {

bool is_accurate(const Ball& ball, std::int64_t bits) {
    return arb_rel_accuracy_bits(ball.real()) >= bits && arb_rel_accuracy_bits(ball.imaginary()) >= bits;
}

bool may_be_zero(arb_srcptr part) { return arb_contains_zero(part) != 0 && arb_is_zero(part) == 0; }

// A value at the roots of a factor: a polynomial r, which is computed only if it is needed.
class ExactValue {
public:
    ExactValue(const Embedding& embedding, const FactorRoots& roots, std::function<Element()> compute)
        : embedding_(&embedding), roots_(&roots), compute_(std::move(compute)) {}

    const Element& polynomial() {
        if (!polynomial_) polynomial_ = compute_();
        return *polynomial_;
    }

    // Sets a part of the value at that root to exactly zero where that can be proved.
    void find_zero_parts(Ball& value, const LocatedRoot& root, std::int64_t precision, bool may_eliminate) {
        if (!may_be_zero(value.real()) && !may_be_zero(value.imaginary())) return;
        const bool is_near_zero = acb_contains_zero(value.raw()) != 0;
        // Such a ball is nearly always the mark of cancellation, which more precision cures.
        if (is_near_zero && !may_eliminate) return;
        if (polynomial().degree() <= 0) {
            value = embedding_->value(polynomial(), precision);
            return;
        }
        if (root.is_on_axis) {
            if (!mirrored_) mirrored_ = roots_->mirrored(polynomial());
            if (*mirrored_ == polynomial()) return arb_zero(value.imaginary());
            if (*mirrored_ == -polynomial()) return arb_zero(value.real());
        }
        if (!may_eliminate || (is_near_zero && embedding_->field.gcd(roots_->polynomial(), polynomial()).degree() == 0))
            return;
        if (!same_value_)
            same_value_.emplace(*embedding_,
                                symmetric_polynomial_of_values(*embedding_, roots_->polynomial(), polynomial()));
        Ball image = conjugate(value);
        if ((*same_value_)(value, image, precision)) arb_zero(value.imaginary());
        acb_neg(image.raw(), image.raw());
        if ((*same_value_)(value, image, precision)) arb_zero(value.real());
    }

private:
    const Embedding* embedding_;
    const FactorRoots* roots_;
    std::function<Element()> compute_;
    std::optional<Element> polynomial_;
    std::optional<Element> mirrored_;
    std::optional<SameRootTest> same_value_;
};

// Doubles the precision until all values are accurate and their order is proved.
class PoleSearch {
public:
    PoleSearch(const Fraction& fraction, const Embedding& embedding, std::int64_t bits)
        : fraction_(fraction), embedding_(embedding), bits_(bits), precision_(bits + FLINT_BITS / 2) {}

    void add_residues(std::size_t factor) {
        Group& group = groups_.emplace_back(factor, FactorRoots(embedding_, fraction_.factors[factor].polynomial));
        group.values.emplace_back(embedding_, group.roots, [this, factor] { return expansion().residue(factor); });
    }

    void add_principal_parts(std::size_t factor) {
        const std::int64_t order = fraction_.factors[factor].order;
        if (order == 1) return add_residues(factor);
        Group& group = groups_.emplace_back(factor, FactorRoots(embedding_, fraction_.factors[factor].polynomial));
        for (Element& coefficient : expansion().laurent_coefficients(factor, order))
            group.values.emplace_back(embedding_, group.roots, [value = std::move(coefficient)] { return value; });
    }

    std::vector<NumericPole> run() {
        for (;; precision_ *= 2, ++round_) {
            std::vector<Entry> entries;
            if (!std::ranges::all_of(groups_, [&](Group& group) { return measure(group, entries); }) || !sort(entries))
                continue;
            std::vector<NumericPole> poles;
            poles.reserve(entries.size());
            for (Entry& entry : entries)
                poles.push_back({std::move(entry.root.ball), fraction_.factors[entry.group->factor].order,
                                 std::move(entry.values)});
            return poles;
        }
    }

private:
    struct Group {
        Group(std::size_t index, FactorRoots found) : factor(index), roots(std::move(found)) {}
        std::size_t factor;
        FactorRoots roots;
        std::vector<ExactValue> values;
    };
    struct Entry {
        Group* group;
        LocatedRoot root;
        std::vector<Ball> values;
    };

    const Expansion& expansion() { return expansion_ ? *expansion_ : expansion_.emplace(fraction_); }

    // Resultants cost far more than balls, so they wait until more precision has failed to help. Values that differ
    // seldom agree to more bits than the factor has in all.
    bool may_eliminate(const Group& group) const {
        const Element& f = group.roots.polynomial();
        const std::int64_t length = f.degree() * std::abs(fmpz_mpoly_max_bits(f.numerator().raw()));
        return precision_ >= std::min(length, embedding_.precision_limit / 8) &&
               (round_ >= f.degree() / 8 || round_ > 3);
    }

    bool measure(Group& group, std::vector<Entry>& entries) {
        const std::vector<LocatedRoot> roots = group.roots.locate(precision_);
        const std::size_t first = entries.size();
        for (const LocatedRoot& root : roots) {
            if (!is_accurate(root.ball, bits_)) return false;
            entries.push_back({&group, root, {}});
        }
        for (ExactValue& exact : group.values) {
            const auto polynomial = [&]() -> const Element& { return exact.polynomial(); };
            std::vector<Ball> balls = residue_balls(fraction_, group.factor, roots, polynomial, embedding_, precision_);
            for (std::size_t i = 0; i < roots.size(); ++i) {
                exact.find_zero_parts(balls[i], roots[i], precision_, may_eliminate(group));
                if (!is_accurate(balls[i], bits_)) return false;
                entries[first + i].values.push_back(std::move(balls[i]));
            }
        }
        return true;
    }

    // False means that they differ, or that it cannot be told yet.
    bool have_equal_real_parts(const Entry& a, const Entry& b) {
        FactorRoots& roots = a.group->roots;
        if (a.group == b.group && roots.are_conjugate(a.root.ball, b.root.ball, precision_)) return true;
        if (a.root.is_on_axis && b.root.is_on_axis) return roots.axis() == b.group->roots.axis();
        if (round_ == 0 || !may_eliminate(*a.group) || !may_eliminate(*b.group)) return false;
        const auto key = std::minmax(a.group->factor, b.group->factor);
        auto test = same_sum_.find(key);
        if (test == same_sum_.end()) {
            const Tower& field = embedding_.field;
            const Element both = a.group == b.group ? sums(roots) : field.multiply(sums(roots), sums(b.group->roots));
            test = same_sum_.try_emplace(key, embedding_, squarefree_part(field, both)).first;
        }
        Ball u;
        Ball v;
        arb_mul_2exp_si(u.real(), a.root.ball.real(), 1);
        arb_mul_2exp_si(v.real(), b.root.ball.real(), 1);
        return test->second(u, v, precision_);
    }

    // Its roots are the sums of a root and the conjugate of a root; among them are twice the real parts.
    Element sums(const FactorRoots& roots) const {
        const Tower& field = embedding_.field;
        const Element rest = field.variable(spare_index) - field.variable();
        const Element shifted = field.substitute(embedding_.conjugate(roots.polynomial()), x_index, rest);
        return squarefree_part(field, eliminate(field, roots.polynomial(), shifted));
    }

    bool sort(std::vector<Entry>& entries) {
        const auto by = [](arb_srcptr (Ball::*part)() const) {
            return [part](const Entry& a, const Entry& b) {
                return arf_cmp(arb_midref((a.root.ball.*part)()), arb_midref((b.root.ball.*part)())) < 0;
            };
        };
        const auto is_tied = [](const Entry& a, const Entry& b) {
            return arb_overlaps(a.root.ball.imaginary(), b.root.ball.imaginary()) != 0;
        };
        std::ranges::sort(entries, by(&Ball::real));
        for (auto first = entries.begin(), last = first; first != entries.end(); first = last) {
            // The run of poles with one real part, which must lie wholly to the left of the next pole.
            for (++last; last != entries.end() && arb_lt(last[-1].root.ball.real(), last->root.ball.real()) == 0;
                 ++last)
                if (!have_equal_real_parts(last[-1], *last)) return false;
            std::sort(first, last, by(&Ball::imaginary));
            if (std::adjacent_find(first, last, is_tied) != last) return false;
        }
        return true;
    }

    const Fraction& fraction_;
    const Embedding& embedding_;
    std::int64_t bits_;
    std::int64_t precision_;
    int round_ = 0;
    std::optional<Expansion> expansion_;
    // Their addresses must stay.
    std::deque<Group> groups_;
    std::map<std::pair<std::size_t, std::size_t>, SameRootTest> same_sum_;
};

}  // namespace

std::vector<NumericPole> numeric_residues(const Fraction& fraction, const Embedding& embedding, std::int64_t bits) {
    PoleSearch search(fraction, embedding, bits);
    for (std::size_t factor = 0; factor < fraction.factors.size(); ++factor) search.add_residues(factor);
    return search.run();
}

std::vector<NumericPole> numeric_principal_parts(const Fraction& fraction, std::size_t factor,
                                                 const Embedding& embedding, std::int64_t bits) {
    PoleSearch search(fraction, embedding, bits);
    search.add_principal_parts(factor);
    return search.run();
}

}  // namespace residua::field
