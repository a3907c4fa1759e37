#include "engine/residue/series_product.hpp"

#include <algorithm>

#include "engine/algebra/truncated_product.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/parallel.hpp"

namespace residua {

SeriesMultiplier::SeriesMultiplier(Expansion kind, ZPoly f, std::vector<SmoothFraction> series)
    : kind_(kind),
      f_(std::move(f)),
      degree_(f_.size() - 1),
      stride_(2 * degree_ - 1),
      terms_(std::move(series)),
      cofactors_(terms_.size(), Integer(1)),
      spread_(terms_.size() * stride_) {
    for (std::size_t n = terms_.size(); n-- > 0;) {
        check_interrupt();
        if (n + 1 < terms_.size())
            cofactors_[n] = cofactors_[n + 1] * divide_exactly(terms_[n + 1].denominator, terms_[n].denominator);
        std::ranges::move(scaled(std::exchange(terms_[n].numerator, {}), cofactors_[n]), &spread_[n * stride_]);
    }
}

void SeriesMultiplier::multiply(const QPoly& numerator,
                                const std::function<void(std::int64_t n, SmoothFraction term)>& sink) const {
    const std::size_t count = terms_.size();
    // One scale makes the numerator's terms integral, and the other the division of a product of two terms by f.
    const Integer numerator_scale = lead_scale(f_, std::max<std::int64_t>(numerator.degree(), 0));
    const Integer product_scale = lead_scale(f_, static_cast<std::int64_t>(stride_) - 1);
    Integers terms =
        expand(kind_, scaled(numerator_of(numerator), numerator_scale * product_scale), f_, std::ssize(terms_));
    ZPoly spread(count * stride_);
    for (std::size_t i = 0; i < terms.size(); ++i) spread[i / degree_ * stride_ + i % degree_].swap(terms[i]);
    ZPoly product = truncated_product(spread, spread_, count * stride_);

    const double nanoseconds =
        static_cast<double>(product.size()) * static_cast<double>(terms_.back().denominator.bits());
    const auto term_at = [&](std::size_t n) { return std::span(product).subspan(n * stride_, stride_); };
    parallel_for(count, nanoseconds, [&](std::size_t n) { divide_in_place(term_at(n), f_); });
    const Integer divisor = numerator.denominator() * numerator_scale * product_scale;
    const Integer primes = numerator.denominator() * f_.back();
    parallel_for(count, nanoseconds, [&](std::size_t n) {
        SmoothFraction term = terms_[n];
        std::ranges::move(term_at(n).first(degree_), std::back_inserter(term.numerator));
        // Among digits, the multiple of f that leaves one term enters the next.
        if (kind_ == Expansion::digits && n > 0)
            for (std::size_t i = 0; i + 1 < degree_; ++i) term.numerator[i] += term_at(n - 1)[degree_ + i];
        divide_each_exactly(term.numerator, cofactors_[n]);
        term.divide_by(divisor, primes);
        sink(static_cast<std::int64_t>(n), std::move(term));
    });
}

}  // namespace residua
