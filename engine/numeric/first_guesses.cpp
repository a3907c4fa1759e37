#include "engine/numeric/first_guesses.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "engine/numeric/hardware_complex.hpp"
#include "engine/support/interrupt.hpp"

namespace residua {
namespace {

double log2_modulus(const Ball& ball) {
    Ball modulus;
    acb_get_mag(arb_radref(modulus.real()), ball.raw());
    const mag_struct* bound = arb_radref(modulus.real());
    return fmpz_get_d(MAG_EXPREF(bound)) + std::log2(static_cast<double>(MAG_MAN(bound))) - MAG_BITS;
}

// An edge of the upper convex hull of the points (k, log |a_k|) stands for as many roots as it is wide, with a modulus
// near the one at which its two terms balance. They start on that circle.
std::vector<Ball> on_newton_circles(const BallPolynomial& polynomial) {
    struct Corner {
        double degree;
        double height;
    };
    const auto slope = [](Corner a, Corner b) { return (b.height - a.height) / (b.degree - a.degree); };
    std::vector<Corner> hull;
    for (std::size_t k = 0; k < polynomial.size(); ++k) {
        if (acb_contains_zero(polynomial[k].raw()) != 0) continue;
        const Corner next{static_cast<double>(k), log2_modulus(polynomial[k])};
        while (hull.size() > 1 && slope(hull[hull.size() - 2], hull.back()) <= slope(hull.back(), next))
            hull.pop_back();
        hull.push_back(next);
    }
    std::vector<Ball> points;
    for (std::size_t edge = 1; edge < hull.size(); ++edge) {
        const double width = hull[edge].degree - hull[edge - 1].degree;
        const double scale = -slope(hull[edge - 1], hull[edge]);
        for (int j = 0; j < static_cast<int>(width); ++j) {
            // The turn keeps the points off every axis of symmetry, which the iteration could never leave.
            const double turn = 0.7 + hull[edge].degree;
            const Point z = std::polar(std::exp2(scale - std::floor(scale)), 2 * std::numbers::pi * j / width + turn);
            Ball& point = points.emplace_back();
            acb_set_d_d(point.raw(), z.real(), z.imag());
            acb_mul_2exp_si(point.raw(), point.raw(), static_cast<slong>(std::floor(scale)));
        }
    }
    return points;
}

// f'(z)/f(z), or nothing if f(z) drowns in rounding errors. Outside the unit circle the reversed polynomial is
// evaluated at 1/z, so that no power overflows.
std::optional<Point> logarithmic_derivative(const std::vector<Point>& polynomial, Point z) {
    const std::size_t degree = polynomial.size() - 1;
    const bool outside = squared(z) > 1;
    const Point w = outside ? reciprocal(z) : z;
    const double modulus = std::sqrt(squared(w));
    Point value;
    Point slope;
    double noise = 0;
    for (std::size_t k = 0; k <= degree; ++k) {
        const Point coefficient = polynomial[outside ? k : degree - k];
        slope = times(slope, w) + value;
        value = times(value, w) + coefficient;
        noise = noise * modulus + size_of(coefficient);
    }
    if (std::abs(value) <= 0x1p-51 * noise) return std::nullopt;
    const Point ratio = slope / value;
    return outside ? times(w, static_cast<double>(degree) - times(w, ratio)) : ratio;
}

void iterate(const std::vector<Point>& polynomial, std::vector<Point>& points) {
    constexpr int most_sweeps = 200;
    std::vector<bool> settled(points.size());
    for (int sweep = 0; sweep < most_sweeps && std::ranges::count(settled, false) > 0; ++sweep)
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (settled[i]) continue;
            check_interrupt();
            std::optional<Point> pull = logarithmic_derivative(polynomial, points[i]);
            for (std::size_t j = 0; pull && j < points.size(); ++j)
                if (j != i) *pull -= reciprocal(points[i] - points[j]);
            const Point step = pull ? reciprocal(*pull) : Point();
            const bool is_finite = std::isfinite(squared(step));
            if (is_finite) points[i] -= step;
            settled[i] = !is_finite || squared(step) <= 0x1p-100 * squared(points[i]);
        }
}

}  // namespace

std::vector<Ball> first_guesses(const BallPolynomial& polynomial) {
    std::vector<Ball> guesses = on_newton_circles(polynomial);
    // Squares of the points must fit a double.
    const auto fits = [](const Ball& ball, double bits) {
        return acb_contains_zero(ball.raw()) != 0 || std::abs(log2_modulus(ball)) < bits;
    };
    if (!std::ranges::all_of(polynomial, [&](const Ball& ball) { return fits(ball, 900); }) ||
        !std::ranges::all_of(guesses, [&](const Ball& ball) { return fits(ball, 400); }))
        return guesses;
    std::vector<Point> coefficients(polynomial.size());
    std::vector<Point> points(guesses.size());
    std::ranges::transform(polynomial, coefficients.begin(), to_point);
    std::ranges::transform(guesses, points.begin(), to_point);
    iterate(coefficients, points);
    for (std::size_t i = 0; i < points.size(); ++i) acb_set_d_d(guesses[i].raw(), points[i].real(), points[i].imag());
    return guesses;
}

}  // namespace residua
