#include "engine/residue/series.hpp"

#include <algorithm>
#include <optional>

#include "engine/algebra/inverse.hpp"
#include "engine/products/magnitude.hpp"
#include "engine/residue/series_product.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/progress.hpp"

namespace residua {
namespace {

// With p and q expanded at the root, the coefficient of t^n says: sum of ((n - j) p_(j+1) + q_j - L p_(j+1)) u_(n-j) =
// 0.
BlockEquation taylor_equation(const Pole& pole, const Integer& scale, std::int64_t count) {
    const ZPoly& f = pole.f();
    count = std::min(count, pole.radical_degree());
    Integers slope = expand(Expansion::taylor, scaled(pole.primitive().radical, scale), f, count + 1);
    slope.erase(slope.begin(), slope.begin() + pole.degree());
    Integers intercept = expand(Expansion::taylor, scaled(pole.primitive().logarithmic_numerator, scale), f, count);
    add_multiple(intercept, slope, Integer(-pole.order()));
    return {multiplication_by(Expansion::taylor, std::move(slope), f),
            multiplication_by(Expansion::taylor, std::move(intercept), f)};
}

// Multiplication by an element of Q[x]/(f), or by a polynomial, over one denominator.
struct Multiplier {
    Multiplier(Expansion kind, SmoothFraction a, const ZPoly& f, std::int64_t count) {
        const std::int64_t d = std::ssize(f) - 1;
        trim(a.numerator);
        const std::int64_t degree = std::max<std::int64_t>(std::ssize(a.numerator) - 1, 0);
        const Integer scale = lead_scale(f, degree + d - 1);
        count = std::min(count, 1 + (kind == Expansion::taylor ? degree : (degree + d - 1) / d));
        blocks = multiplication_by(kind, expand(kind, scaled(a.numerator, scale), f, count), f);
        a.divide_by(scale, f.back());
        denominator = std::move(a.denominator);
        support = std::move(a.support);
    }

    Blocks blocks;
    Integer denominator;
    Integer support;
};

// The last few terms of u, over a common denominator that grows.
class Window {
public:
    Window(SmoothFraction first, std::int64_t degree, std::int64_t length)
        : degree_(degree),
          values_(std::move(first.numerator)),
          pending_(length, Integer(1)),
          denominator_(std::move(first.denominator)),
          support_(std::move(first.support)) {
        values_.resize(degree * length);
    }

    const Integer& denominator() const noexcept { return denominator_; }
    const Integer& support() const noexcept { return support_; }

    // Appends the term numerator / (divisor * denominator()), and leaves storage to reuse in `numerator`.
    void push(Integers& numerator, const Integer& divisor) {
        const Integer common = remove_common_factor(numerator, divisor);
        const std::int64_t newest = slot(++index_);
        for (std::int64_t i = 0; i < degree_; ++i) values_[newest * degree_ + i].swap(numerator[i]);
        pending_[newest] = Integer(1);
        const Integer growth = divide_exactly(divisor, common);
        if (growth.is_one()) return;
        denominator_ *= growth;
        if (fmpz_divisible(support_.raw(), growth.raw()) == 0) support_ = lcm(support_, growth);
        for (std::int64_t lag = 1; lag < std::ssize(pending_) && lag <= index_; ++lag)
            rescale(slot(index_ - lag), growth);
    }

    // The sum of M_j times the term j - `first_block` places before the newest, for j from `first_block` on.
    // entry(j, row, column, target) sets an entry of M_j.
    template <class Entry>
    void apply(std::int64_t first_block, std::int64_t block_count, const Entry& entry, std::span<Integer> sums) {
        const std::int64_t lags = std::min(block_count - first_block, index_ + 1);
        const auto most_terms = static_cast<std::size_t>(lags * degree_ * degree_);
        if (multipliers_.size() < most_terms) multipliers_.resize(most_terms);
        const std::int64_t newest = slot(index_);
        const bool wraps = lags > newest + 1;
        const std::int64_t first_slot = wraps ? 0 : newest + 1 - lags;
        plan_.clear();
        for (std::int64_t row = 0; row < degree_; ++row) {
            for (std::int64_t lag = 0; lag < lags; ++lag) {
                const std::int64_t from = newest - lag + (lag > newest ? std::ssize(pending_) : 0);
                for (std::int64_t column = 0; column < degree_; ++column) {
                    if (values_[from * degree_ + column].is_zero()) continue;
                    Integer& multiplier = multipliers_[plan_.term_count()];
                    entry(first_block + lag, row, column, multiplier);
                    if (multiplier.is_zero()) continue;
                    if (!pending_[from].is_one()) multiplier *= pending_[from];
                    plan_.add(plan_.term_count(), (from - first_slot) * degree_ + column);
                }
            }
            plan_.end_sum();
        }
        sum_products(std::span(multipliers_).first(plan_.term_count()),
                     std::span(values_).subspan(first_slot * degree_, wraps ? values_.size() : lags * degree_), plan_,
                     sums);
    }

    SmoothFraction newest_term_times(const Multiplier& multiplier) {
        SmoothFraction term{ZPoly(degree_), denominator_, support_};
        const auto entry = [&](std::int64_t j, std::int64_t row, std::int64_t column, Integer& target) {
            fmpz_set(target.raw(), multiplier.blocks.at(j, row, column).raw());
        };
        apply(0, multiplier.blocks.count(), entry, term.numerator);
        term.divide_by(multiplier.denominator, multiplier.support);
        return term;
    }

private:
    std::int64_t slot(std::int64_t index) const { return index % std::ssize(pending_); }

    // A factor can wait, and join the short multipliers of each use, while that is cheaper than a pass over the term.
    void rescale(std::int64_t slot, const Integer& growth) {
        Integer& pending = pending_[slot];
        pending *= growth;
        const auto limbs = static_cast<double>(limb_count(denominator_));
        const double waiting =
            static_cast<double>(degree_) * (30 + 0.003 * limbs * static_cast<double>(pending.bits()));
        if (waiting < 30 + 1.5 * limbs * static_cast<double>(limb_count(growth))) return;
        for (Integer& value : std::span(values_).subspan(slot * degree_, degree_)) value *= pending;
        pending = Integer(1);
    }

    std::int64_t degree_;
    std::int64_t index_ = 0;
    // A ring of terms, each to be multiplied by its pending factor.
    Integers values_;
    Integers pending_;
    Integer denominator_;
    Integer support_;
    Integers multipliers_;
    ProductPlan plan_;
};

class Recurrence {
public:
    Recurrence(Expansion kind, const Pole& pole, std::int64_t count)
        : degree_(pole.degree()), sum_(degree_), term_(degree_) {
        const ZPoly& f = pole.f();
        const Pole::Cofactor cofactor = pole.cofactor();
        const Integer scale = lead_scale(f, pole.radical_degree() + degree_ - 1);
        ZPoly monomial(f.size());
        monomial.back() = Integer(1);
        equation_ = kind == Expansion::taylor ? taylor_equation(pole, scale, count)
                                              : digit_equation(cofactor.a, cofactor.b, f, monomial, scale, count);
        // In both, the newest term has the factor n a f'.
        const Multiplier solver(Expansion::taylor, inverse_modulo(multiply(cofactor.a, derivative(f)), f), f, 1);
        for (std::int64_t row = 0; row < degree_; ++row) {
            for (std::int64_t column = 0; column < degree_; ++column) {
                if (solver.blocks.at(0, row, column).is_zero()) continue;
                solver_plan_.add(solver_.size(), column);
                solver_.push_back(-solver.blocks.at(0, row, column));
            }
            solver_plan_.end_sum();
        }
        divisor_ = solver.denominator * scale;
    }

    std::int64_t lags() const noexcept { return equation_.slope.count() - 1; }

    void push_term(std::int64_t n, Window& window) {
        const auto entry = [&](std::int64_t j, std::int64_t row, std::int64_t column, Integer& target) {
            const Integer& intercept = equation_.intercept.at(j, row, column);
            const Integer& slope = equation_.slope.at(j, row, column);
            fmpz word = *intercept.raw();
            if (!COEFF_IS_MPZ(word) && !COEFF_IS_MPZ(*target.raw()) && add_word_product(word, *slope.raw(), n - j)) {
                *target.raw() = word;
            } else {
                fmpz_mul_ui(target.raw(), slope.raw(), n - j);
                target += intercept;
            }
        };
        window.apply(1, lags() + 1, entry, sum_);
        sum_products(solver_, sum_, solver_plan_, term_);
        window.push(term_, divisor_ * Integer(n));
    }

private:
    std::int64_t degree_;
    BlockEquation equation_;
    Integers solver_;
    ProductPlan solver_plan_;
    Integer divisor_;
    Integers sum_;
    Integers term_;
};

double longest_bits(const SmoothFraction& term) {
    std::int64_t bits = term.denominator.bits();
    for (const Integer& value : term.numerator) bits = std::max(bits, value.bits());
    return static_cast<double>(bits);
}

class Expander {
public:
    Expander(Expansion kind, const Pole& pole, std::span<const QPoly> numerators, std::int64_t count)
        : degree_(pole.degree()),
          count_(count),
          multipliers_(multipliers_for(kind, pole, numerators, count)),
          recurrence_(recurrence_for(kind, pole, count)),
          window_(pole.reciprocal(kind == Expansion::taylor ? pole.order() : 0, 0), degree_, window_length()),
          progress_("expansion", static_cast<double>(count) * static_cast<double>(count) / 2) {}

    // The terms from `begin` to `end`, for one numerator after the other within each.
    struct Chunk {
        std::int64_t begin = 0;
        std::int64_t end = 0;
        std::vector<SmoothFraction> terms;
        double bits = 0;
    };

    // About as much as stays in the second cache, and empty at the end.
    Chunk chunk_after(std::int64_t begin) {
        constexpr double chunk_bits = 2e6;
        constexpr double bits_per_call = 2e4;
        Chunk chunk{.begin = begin, .end = begin};
        for (std::int64_t& n = chunk.end; n < count_ && chunk.bits < chunk_bits; ++n) {
            progress_.advance(static_cast<double>(n));
            if (n > 0) advance(n);
            double longest = 0;
            for (const Multiplier& multiplier : multipliers_) {
                const double bits = longest_bits(chunk.terms.emplace_back(window_.newest_term_times(multiplier)));
                chunk.bits += bits_per_call + bits * static_cast<double>(degree_ + 1);
                longest = std::max(longest, bits);
            }
            require_modest_growth(n, longest);
        }
        return chunk;
    }

private:
    static std::vector<Multiplier> multipliers_for(Expansion kind, const Pole& pole, std::span<const QPoly> numerators,
                                                   std::int64_t count) {
        std::vector<Multiplier> result;
        for (const QPoly& numerator : numerators)
            result.emplace_back(kind, SmoothFraction::from(numerator), pole.f(), count);
        return result;
    }

    // With a single factor, the digits of 1/g end after the first.
    static std::optional<Recurrence> recurrence_for(Expansion kind, const Pole& pole, std::int64_t count) {
        if (count == 1 || (kind == Expansion::digits && pole.radical_degree() == pole.degree())) return std::nullopt;
        return Recurrence(kind, pole, count);
    }

    std::int64_t window_length() const {
        std::int64_t length = recurrence_ ? recurrence_->lags() : 0;
        for (const Multiplier& multiplier : multipliers_) length = std::max(length, multiplier.blocks.count());
        return length;
    }

    void advance(std::int64_t n) {
        if (recurrence_) return recurrence_->push_term(n, window_);
        Integers zero(degree_);
        window_.push(zero, Integer(1));
    }

    // The terms grow about linearly, unless they only grow like a power of n. So once a doubling of n has added more
    // than a word, the growth so far tells the size of all.
    void require_modest_growth(std::int64_t n, double bits) {
        if ((n & (n - 1)) != 0) return;
        const double added = n < 64 || bits < last_bits_ + 64 ? 0 : bits - last_bits_;
        const auto terms = static_cast<double>(count_);
        const double mean_bits = bits + added * terms / static_cast<double>(n + 1);
        require_result_size(terms * static_cast<double>(degree_ * std::ssize(multipliers_)) * mean_bits,
                            "the expansion");
        last_bits_ = bits;
    }

    std::int64_t degree_;
    std::int64_t count_;
    std::vector<Multiplier> multipliers_;
    std::optional<Recurrence> recurrence_;
    Window window_;
    Progress progress_;
    double last_bits_ = 0;
};

void expand_term_by_term(Expansion kind, const Pole& pole, std::span<const QPoly> numerators, std::int64_t count,
                         const TermSink& sink) {
    Expander expander(kind, pole, numerators, count);
    for (Expander::Chunk chunk = expander.chunk_after(0); !chunk.terms.empty();) {
        const double nanoseconds = 0.05 * chunk.bits;
        const auto hand_over = [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                sink(i % numerators.size(), chunk.begin + static_cast<std::int64_t>(i / numerators.size()),
                     std::move(chunk.terms[i]));
        };
        Expander::Chunk next;
        parallel_for(2, chunk.end < count ? nanoseconds : 0, [&](std::size_t task) {
            if (task == 0)
                next = expander.chunk_after(chunk.end);
            else
                parallel_ranges(chunk.terms.size(), nanoseconds, hand_over);
        });
        chunk = std::move(next);
    }
}

// Per limb of the result, term by term costs a short-by-long product for each coefficient of each term of the
// numerator's expansion. The one long product costs about as much as 500 of the shortest.
bool is_long(Expansion kind, const Pole& pole, const QPoly& numerator, std::int64_t count) {
    if (kind == Expansion::digits && pole.radical_degree() == pole.degree()) return false;
    const std::int64_t terms = std::min(count, numerator.degree() / (kind == Expansion::digits ? pole.degree() : 1));
    if (terms < 4) return false;
    const double bits =
        static_cast<double>(numerator.degree()) * log_norm(pole.f()) / static_cast<double>(pole.degree()) +
        log_norm(numerator_of(numerator));
    return static_cast<double>(terms * pole.degree()) * (1 + bits / 256) > 500;
}

}  // namespace

void require_term_count(const Pole& pole, std::size_t numerators, std::int64_t count) {
    const double terms = static_cast<double>(count) * static_cast<double>(numerators);
    require_result_size(terms * static_cast<double>(pole.degree() + 8) * 64, "the expansion");
}

void expand_fraction(Expansion kind, const Pole& pole, std::span<const QPoly> numerators, std::int64_t count,
                     const TermSink& sink) {
    if (count <= 0 || numerators.empty()) return;
    if (std::ranges::none_of(numerators, [&](const QPoly& h) { return is_long(kind, pole, h, count); }))
        return expand_term_by_term(kind, pole, numerators, count, sink);
    const QPoly one(Rational(1));
    std::vector<SmoothFraction> series(count);
    expand_term_by_term(kind, pole, {&one, 1}, count,
                        [&](std::size_t /*k*/, std::int64_t n, SmoothFraction term) { series[n] = std::move(term); });
    const SeriesMultiplier multiplier(kind, pole.f(), std::move(series));
    for (std::size_t k = 0; k < numerators.size(); ++k)
        multiplier.multiply(numerators[k], [&](std::int64_t n, SmoothFraction term) { sink(k, n, std::move(term)); });
}

}  // namespace residua
