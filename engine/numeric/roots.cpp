#include "engine/numeric/roots.hpp"

#include <algorithm>
#include <cmath>

#include "engine/numeric/first_guesses.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua {
namespace {

// What rounding may cost in one evaluation, short of cancellation.
constexpr std::int64_t guard_bits = 40;
constexpr std::int64_t rough_precision = 64;

// The point, with the modulus of `radius` as its radius.
Ball disc(const Ball& point, const Ball& radius) {
    Ball result = point;
    acb_get_mag(arb_radref(result.real()), radius.raw());
    mag_set(arb_radref(result.imaginary()), arb_radref(result.real()));
    return result;
}

std::vector<bool> overlapping(const std::vector<Ball>& balls) {
    std::vector<bool> meets(balls.size());
    for (std::size_t i = 0; i < balls.size(); ++i) {
        check_interrupt();
        for (std::size_t j = 0; j < i; ++j)
            if (acb_overlaps(balls[i].raw(), balls[j].raw()) != 0) meets[i] = meets[j] = true;
    }
    return meets;
}

// Moves the point a little within its disc. Points that coincide, or lie symmetrically about a cluster, would stay so.
void shake(Ball& point, const Ball& ball, std::size_t seed, std::int64_t precision) {
    Ball offset;
    acb_set_d_d(offset.raw(), std::cos(static_cast<double>(seed) + 1), std::sin(static_cast<double>(seed) + 1));
    acb_mul(offset.raw(), offset.raw(), point.raw(), rough_precision);
    const std::int64_t accuracy = std::clamp<std::int64_t>(acb_rel_accuracy_bits(ball.raw()), 0, precision);
    acb_mul_2exp_si(offset.raw(), offset.raw(), -accuracy - 12);
    acb_add(point.raw(), point.raw(), offset.raw(), 2 * precision);
    acb_get_mid(point.raw(), point.raw());
}

}  // namespace

Ball evaluate(const BallPolynomial& polynomial, const Ball& point, std::int64_t precision) {
    Ball value;
    if (!polynomial.empty())
        _acb_poly_evaluate_rectangular(value.raw(), polynomial.front().raw(), std::ssize(polynomial), point.raw(),
                                       precision);
    return value;
}

// w / (1 - w * sum of 1/(z - other points)), for Newton's step w.
Ball RootFinder::aberth_step(std::size_t root, const Ball& newton_step) const {
    Ball sum;
    Ball term;
    for (const Ball& other : points_) {
        acb_sub(term.raw(), points_[root].raw(), other.raw(), rough_precision);
        if (acb_contains_zero(term.raw()) != 0) continue;
        acb_get_mid(term.raw(), term.raw());
        acb_inv(term.raw(), term.raw(), rough_precision);
        acb_add(sum.raw(), sum.raw(), term.raw(), rough_precision);
    }
    acb_mul(sum.raw(), sum.raw(), newton_step.raw(), rough_precision);
    acb_sub_ui(sum.raw(), sum.raw(), 1, precision_);
    acb_get_mid(sum.raw(), sum.raw());
    acb_div(term.raw(), newton_step.raw(), sum.raw(), precision_);
    acb_neg(term.raw(), term.raw());
    return term;
}

// Iterates until each point is as good as the precision allows. Gives discs that hold a root each, perhaps the same
// one.
std::vector<Ball> RootFinder::polish(const BallPolynomial& polynomial) {
    constexpr std::int64_t close_bits = 30;
    BallPolynomial derivative(points_.size());
    _acb_poly_derivative(derivative.front().raw(), polynomial.front().raw(), std::ssize(polynomial), precision_);
    std::vector<Ball> discs(points_.size());
    std::vector<bool> settled(points_.size());
    for (std::int64_t sweep = 0; sweep < precision_ && std::ranges::count(settled, false) > 0; ++sweep)
        for (std::size_t i = 0; i < points_.size(); ++i) {
            if (settled[i]) continue;
            check_interrupt();
            Ball step = evaluate(polynomial, points_[i], precision_);
            acb_div(step.raw(), step.raw(), evaluate(derivative, points_[i], precision_).raw(), precision_);
            Ball radius;
            acb_mul_ui(radius.raw(), step.raw(), points_.size(), rough_precision);
            discs[i] = disc(points_[i], radius);
            const std::int64_t accuracy = acb_rel_accuracy_bits(discs[i].raw());
            settled[i] = acb_contains_zero(step.raw()) != 0 || acb_is_finite(step.raw()) == 0 ||
                         accuracy >= precision_ - guard_bits;
            if (settled[i]) continue;
            acb_get_mid(step.raw(), step.raw());
            if (crowded_ || accuracy < close_bits) step = aberth_step(i, step);
            if (acb_is_finite(step.raw()) != 0) acb_sub(points_[i].raw(), points_[i].raw(), step.raw(), precision_);
            acb_get_mid(points_[i].raw(), points_[i].raw());
        }
    return discs;
}

std::vector<Ball> RootFinder::roots(std::int64_t bits) {
    constexpr std::int64_t first_precision = 384;
    const std::int64_t goal = bits + guard_bits;
    // Each step doubles the digits, so the precision climbs to the goal in the same way.
    for (precision_ = std::max(precision_, std::min(goal, std::max(2 * precision_, first_precision)));;
         precision_ = precision_ < goal ? std::min(2 * precision_, goal) : 2 * precision_) {
        BallPolynomial polynomial = coefficients_(precision_);
        require_result_size(16 * static_cast<double>(precision_) * static_cast<double>(polynomial.size()), "the roots");
        const bool vanishes_at_zero = acb_is_zero(polynomial.front().raw()) != 0;
        if (vanishes_at_zero) polynomial.erase(polynomial.begin());
        if (acb_contains_zero(polynomial.front().raw()) != 0 || acb_contains_zero(polynomial.back().raw()) != 0)
            continue;
        if (points_.empty()) points_ = first_guesses(polynomial);
        std::vector<Ball> discs = points_.empty() ? points_ : polish(polynomial);
        const std::vector<bool> meets = overlapping(discs);
        bool is_done = true;
        for (std::size_t i = 0; i < discs.size(); ++i) {
            is_done = is_done && !meets[i] && acb_rel_accuracy_bits(discs[i].raw()) >= std::max<std::int64_t>(bits, 2);
            crowded_ = crowded_ || meets[i];
            if (meets[i]) shake(points_[i], discs[i], i, precision_);
        }
        if (vanishes_at_zero) discs.emplace_back();
        if (is_done) return discs;
    }
}

std::vector<Ball> complex_roots(const QPoly& polynomial, std::int64_t bits) {
    if (polynomial.is_zero() || fmpq_poly_is_squarefree(polynomial.raw()) == 0)
        throw DomainError("the polynomial must be squarefree");
    RootFinder finder([&](std::int64_t precision) {
        BallPolynomial coefficients(static_cast<std::size_t>(polynomial.degree() + 1));
        for (std::size_t k = 0; k < coefficients.size(); ++k)
            acb_set_round_fmpz(coefficients[k].raw(), polynomial.raw()->coeffs + k, precision);
        return coefficients;
    });
    for (std::int64_t accuracy = std::max(bits, rough_precision);; accuracy *= 2) {
        const std::vector<Ball> found = finder.roots(accuracy);
        std::vector<Ball> real;
        std::vector<Ball> pairs;
        for (const Ball& root : found) {
            const Ball mirrored = conjugate(root);
            const auto meets = [&](const Ball& other) { return acb_overlaps(mirrored.raw(), other.raw()) != 0; };
            // The conjugate of a root is a root, so it is the same one if no other is in reach.
            if (meets(root) && std::ranges::count_if(found, meets) == 1)
                arb_zero(real.emplace_back(root).imaginary());
            else if (arb_is_positive(root.imaginary()) != 0)
                pairs.insert(pairs.end(), {root, mirrored});
        }
        if (real.size() + pairs.size() != found.size()) continue;
        std::ranges::sort(real, [](const Ball& a, const Ball& b) { return arb_lt(a.real(), b.real()) != 0; });
        real.insert(real.end(), pairs.begin(), pairs.end());
        return real;
    }
}

}  // namespace residua
