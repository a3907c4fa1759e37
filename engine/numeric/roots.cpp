#include "engine/numeric/roots.hpp"

#include <algorithm>

#include "engine/numeric/first_guesses.hpp"
#include "engine/numeric/separation.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua {
namespace {

// What rounding may cost in one evaluation, short of cancellation.
constexpr std::int64_t guard_bits = 40;
constexpr std::int64_t rough_precision = 64;

bool are_disjoint(const std::vector<Ball>& balls) {
    for (std::size_t i = 0; i < balls.size(); ++i) {
        check_interrupt();
        for (std::size_t j = 0; j < i; ++j)
            if (acb_overlaps(balls[i].raw(), balls[j].raw()) != 0) return false;
    }
    return true;
}

// Newton's iteration on all points, at one precision.
class Newton {
public:
    Newton(const BallPolynomial& polynomial, std::vector<Ball>& points, std::int64_t precision)
        : polynomial_(polynomial), derivative_(polynomial.size()), points_(points), precision_(precision) {
        _acb_poly_derivative(derivative_.front().raw(), polynomial.front().raw(), std::ssize(polynomial), precision);
        derivative_.pop_back();
        for (const Ball& point : points) steps_.push_back(step_at(point));
    }

    // Each holds a root, perhaps the same one.
    std::vector<Ball> discs(std::uint64_t widening = 1) const {
        std::vector<Ball> result;
        result.reserve(points_.size());
        for (std::size_t i = 0; i < points_.size(); ++i) result.push_back(disc(i, widening));
        return result;
    }

    // Then the other roots add little to f'/f, and each point converges to its own.
    bool is_safe() const {
        constexpr std::uint64_t margin = 16;
        return are_disjoint(discs(margin));
    }

    // Until each point is as good as the precision allows.
    void polish() {
        constexpr slong useful_bits = 4;
        for (std::size_t i = 0; i < points_.size(); ++i)
            for (slong known = -ARF_PREC_EXACT; acb_rel_accuracy_bits(steps_[i].raw()) >= useful_bits;) {
                const slong accuracy = acb_rel_accuracy_bits(disc(i, 1).raw());
                if (accuracy >= precision_ - guard_bits || accuracy <= std::exchange(known, accuracy)) break;
                acb_sub(points_[i].raw(), points_[i].raw(), steps_[i].raw(), precision_);
                acb_get_mid(points_[i].raw(), points_[i].raw());
                steps_[i] = step_at(points_[i]);
            }
    }

private:
    Ball step_at(const Ball& point) const {
        check_interrupt();
        Ball step = evaluate(polynomial_, point, precision_);
        acb_div(step.raw(), step.raw(), evaluate(derivative_, point, precision_).raw(), precision_);
        return step;
    }

    Ball disc(std::size_t i, std::uint64_t widening) const {
        Ball result = points_[i];
        mag_ptr radius = arb_radref(result.real());
        acb_get_mag(radius, steps_[i].raw());
        mag_mul_ui(radius, radius, widening * points_.size());
        mag_set(arb_radref(result.imaginary()), radius);
        return result;
    }

    const BallPolynomial& polynomial_;
    BallPolynomial derivative_;
    std::vector<Ball>& points_;
    std::vector<Ball> steps_;
    std::int64_t precision_;
};

}  // namespace

Ball evaluate(const BallPolynomial& polynomial, const Ball& point, std::int64_t precision) {
    Ball value;
    if (!polynomial.empty())
        _acb_poly_evaluate_rectangular(value.raw(), polynomial.front().raw(), std::ssize(polynomial), point.raw(),
                                       precision);
    return value;
}

std::optional<std::vector<Ball>> RootFinder::isolate(const BallPolynomial& polynomial) {
    if (points_.empty()) points_ = first_guesses(polynomial);
    std::optional<Newton> newton(std::in_place, polynomial, points_, precision_);
    if (!newton->is_safe() &&
        !(separate(polynomial, points_, precision_) && newton.emplace(polynomial, points_, precision_).is_safe()))
        return std::nullopt;
    newton->polish();
    std::vector<Ball> discs = newton->discs();
    return are_disjoint(discs) ? std::optional(std::move(discs)) : std::nullopt;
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
        std::optional<std::vector<Ball>> discs = isolate(polynomial);
        const auto is_narrow = [&](const Ball& disc) {
            return acb_rel_accuracy_bits(disc.raw()) >= std::max<std::int64_t>(bits, 2);
        };
        if (!discs || !std::ranges::all_of(*discs, is_narrow)) continue;
        if (vanishes_at_zero) discs->emplace_back();
        return std::move(*discs);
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
