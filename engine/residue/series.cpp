#include "engine/residue/series.hpp"

#include <algorithm>
#include <optional>

#include "engine/algebra/inverse.hpp"
#include "engine/products/magnitude.hpp"
#include "engine/support/limits.hpp"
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

    // Appends the term numerator / (divisor * denominator()).
    void push(Integers numerator, Integer divisor) {
        Integer common = divisor;
        for (const Integer& value : numerator)
            if (!common.is_one()) fmpz_gcd(common.raw(), common.raw(), value.raw());
        divide_each_exactly(numerator, common);
        const std::int64_t newest = slot(++index_);
        std::ranges::move(numerator, values_.begin() + newest * degree_);
        pending_[newest] = Integer(1);
        const Integer growth = divide_exactly(divisor, common);
        if (growth.is_one()) return;
        denominator_ *= growth;
        if (fmpz_divisible(support_.raw(), growth.raw()) == 0) support_ = lcm(support_, growth);
        for (std::int64_t lag = 1; lag < std::ssize(pending_) && lag <= index_; ++lag)
            rescale(slot(index_ - lag), growth);
    }

    // The sum of M_j times the term `first_block` - j places from the newest, for j from `first_block` on. entry(j,
    // row, column, target) sets an entry of M_j.
    template <class Entry>
    Integers apply(std::int64_t first_block, std::int64_t block_count, const Entry& entry) {
        const std::int64_t lags = std::min(block_count - first_block, index_ + 1);
        const auto most_terms = static_cast<std::size_t>(lags * degree_ * degree_);
        if (multipliers_.size() < most_terms) multipliers_.resize(most_terms);
        plan_.clear();
        for (std::int64_t row = 0; row < degree_; ++row) {
            for (std::int64_t lag = 0, from = slot(index_); lag < lags;
                 ++lag, from = (from == 0 ? std::ssize(pending_) : from) - 1) {
                for (std::int64_t column = 0; column < degree_; ++column) {
                    if (values_[from * degree_ + column].is_zero()) continue;
                    Integer& multiplier = multipliers_[plan_.term_count()];
                    entry(first_block + lag, row, column, multiplier);
                    if (multiplier.is_zero()) continue;
                    if (!pending_[from].is_one()) multiplier *= pending_[from];
                    plan_.add(plan_.term_count(), from * degree_ + column);
                }
            }
            plan_.end_sum();
        }
        return sum_products(std::span(multipliers_).first(plan_.term_count()), values_, plan_);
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
    Recurrence(Expansion kind, const Pole& pole, std::int64_t count) : degree_(pole.degree()) {
        const ZPoly& f = pole.f();
        const Pole::Cofactor cofactor = pole.cofactor();
        const Integer scale = lead_scale(f, pole.radical_degree() + degree_ - 1);
        ZPoly monomial(f.size());
        monomial.back() = Integer(1);
        equation_ = kind == Expansion::taylor ? taylor_equation(pole, scale, count)
                                              : digit_equation(cofactor.a, cofactor.b, f, monomial, scale, count);
        // In both, the newest term has the factor n a f'.
        const Multiplier solver(Expansion::taylor, inverse_modulo(multiply(cofactor.a, derivative(f)), f), f, 1);
        for (std::int64_t row = 0; row < degree_; ++row)
            for (std::int64_t column = 0; column < degree_; ++column)
                solver_.push_back(-solver.blocks.at(0, row, column));
        divisor_ = solver.denominator * scale;
    }

    std::int64_t lags() const noexcept { return equation_.slope.count() - 1; }

    void push_term(std::int64_t n, Window& window) const {
        const Integers sum =
            window.apply(1, lags() + 1, [&](std::int64_t j, std::int64_t row, std::int64_t column, Integer& entry) {
                fmpz_set(entry.raw(), equation_.intercept.at(j, row, column).raw());
                add_product(entry, equation_.slope.at(j, row, column), Integer(n - j));
            });
        window.push(matrix_product(solver_, sum, degree_), divisor_ * Integer(n));
    }

private:
    std::int64_t degree_;
    BlockEquation equation_;
    Integers solver_;
    Integer divisor_;
};

}  // namespace

std::vector<Series> expand_fraction(Expansion kind, const Pole& pole, std::span<const QPoly> numerators,
                                    std::int64_t count) {
    std::vector<Series> results(numerators.size());
    if (count <= 0) return results;
    const auto terms = static_cast<double>(count);
    const double entries = terms * static_cast<double>(pole.degree() * std::ssize(numerators));
    constexpr double bits_per_entry = 8 * 64;
    require_result_size(entries * bits_per_entry, "the expansion");

    std::vector<Multiplier> multipliers;
    std::int64_t length = 1;
    for (const QPoly& numerator : numerators) {
        multipliers.emplace_back(kind, SmoothFraction::from(numerator), pole.f(), count);
        length = std::max(length, multipliers.back().blocks.count());
    }
    // With a single factor, the digits of 1/g end after the first.
    std::optional<Recurrence> recurrence;
    if (count > 1 && (kind == Expansion::taylor || pole.radical_degree() > pole.degree()))
        recurrence.emplace(kind, pole, count);
    Window window(pole.reciprocal(kind == Expansion::taylor ? pole.order() : 0, 0), pole.degree(),
                  std::max(length, recurrence ? recurrence->lags() : 0));

    Progress progress("expansion", terms * terms / 2);
    const auto first_bits = static_cast<double>(window.denominator().bits());
    for (std::int64_t n = 0; n < count; ++n) {
        progress.advance(static_cast<double>(n));
        if (n > 0 && recurrence) recurrence->push_term(n, window);
        if (n > 0 && !recurrence) window.push(Integers(pole.degree()), Integer(1));
        for (std::size_t k = 0; k < numerators.size(); ++k) {
            const Blocks& blocks = multipliers[k].blocks;
            SmoothFraction term{
                window.apply(0, blocks.count(),
                             [&](std::int64_t j, std::int64_t row, std::int64_t column, Integer& entry) {
                                 fmpz_set(entry.raw(), blocks.at(j, row, column).raw());
                             }),
                window.denominator(), window.support()};
            term.divide_by(multipliers[k].denominator, multipliers[k].support);
            // The terms grow about linearly, so the first few tell the size of all.
            double bits = static_cast<double>(term.denominator.bits());
            for (const Integer& value : term.numerator) bits = std::max(bits, static_cast<double>(value.bits()));
            const double growth = n < 64 ? 0 : std::max(0.0, bits - first_bits) / static_cast<double>(n);
            require_result_size(entries * (first_bits + growth * terms / 2), "the expansion");
            results[k].push_back(std::move(term));
        }
    }
    return results;
}

}  // namespace residua
