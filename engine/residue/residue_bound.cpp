// Let z be a root of f. Write F_j(t) for f_j(z + t), F(t) for f(z + t) / t, and R for the product of all their values
// at 0. Then
//
//     c(z) / f'(z) = R^(L-1) [t^(L-1)] h(z + t) * product of (F_j(t) / F_j(0))^(-L_j),
//
// a polynomial in the coefficients of h and the F_j. Its magnitude can only grow if each coefficient is replaced by a
// bound m_i, and each F_j(t) / F_j(0) by 1 - sum of (m_i / m_0) t^i over i > 0. That series has no negative terms, so
// its coefficient is at most its value at any t > 0 over t^(L-1). Lagrange's formula, c(x) = sum over z of (c(z) /
// f'(z)) f(x) / (x - z), leads from the values to the coefficients.
#include "engine/residue/residue_bound.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "engine/support/interrupt.hpp"

namespace residua {
namespace {

// For its range, not its precision.
using Real = long double;
using Reals = std::vector<Real>;

// Exceeds the relative rounding error of every sum below, up to this degree.
constexpr Real slack = 0x1p-32L;
constexpr std::int64_t highest_degree = 1 << 17;
// Added to bounds, it covers whatever underflows.
constexpr Real tiny = 0x1p-200L;

// Without std::complex's care for infinities, which costs more than the product.
template <class T>
std::complex<T> times(std::complex<T> a, std::complex<T> b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}
Real times(Real a, Real b) { return a * b; }
Real magnitude(std::complex<Real> z) { return std::sqrt(z.real() * z.real() + z.imag() * z.imag()); }

double logarithm(Real x) {
    int exponent = 0;
    const auto mantissa = static_cast<double>(std::frexp(x, &exponent));
    return exponent + std::log2(mantissa);
}

Reals to_reals(const ZPoly& a) {
    Reals result;
    result.reserve(a.size());
    for (const Integer& coefficient : a) {
        slong exponent = 0;
        if (coefficient.fits_int64()) {
            result.push_back(static_cast<Real>(coefficient.to_int64()));
        } else {
            const Real mantissa = fmpz_get_d_2exp(&exponent, coefficient.raw());
            result.push_back(std::scalbln(mantissa, exponent));
        }
    }
    return result;
}

Reals magnitudes(Reals a) {
    for (Real& coefficient : a) coefficient = std::abs(coefficient);
    return a;
}

// Makes the first `count` coefficients those of a(point + t).
template <class T>
std::vector<T> shifted(std::vector<T> a, T point, std::size_t count) {
    for (std::size_t done = 0; done < count; ++done) {
        check_interrupt();
        for (std::size_t i = a.size() - 1; i > done; --i) a[i - 1] += times(a[i], point);
    }
    return a;
}

// Nearly the largest x up to 2^64 that passes a test which all smaller positive ones pass too; 0 if none is found.
template <class Test>
Real largest_passing(const Test& passes) {
    Real low = 1;
    while (low > 0 && !passes(low)) low /= 2;
    while (low >= 1 && low < 0x1p64L && passes(2 * low)) low *= 2;
    Real step = low;
    for (int halvings = 0; halvings < 7; ++halvings) {
        step /= 2;
        if (passes(low + step)) low += step;
    }
    return low;
}

struct Disc {
    std::complex<Real> centre;
    Real radius;
};

// Cauchy: there is no root where the leading term outweighs all others.
Disc disc_of_all_roots(const Reals& f) {
    const Real reciprocal = largest_passing([&](Real y) {
        Real rest = 0;
        for (std::size_t i = 0; i + 1 < f.size(); ++i) rest = (rest + std::abs(f[i])) * y;
        return rest < f.back() * (1 - slack);
    });
    return {{}, (1 + slack) / reciprocal};
}

// Aberth's iteration. Nothing rests on its success but the tightness of the bound.
std::vector<std::complex<double>> approximate_roots(const Reals& f, Real radius) {
    using Complex = std::complex<double>;
    const std::size_t d = f.size() - 1;
    const auto reciprocal = [](Complex z) { return std::conj(z) / (z.real() * z.real() + z.imag() * z.imag()); };
    const std::vector<double> coefficients(f.begin(), f.end());
    const double mean = std::pow(std::abs(coefficients.front() / coefficients.back()), 1.0 / static_cast<double>(d));
    std::vector<Complex> roots;
    for (std::size_t i = 0; i < d; ++i)
        roots.push_back(std::polar(mean > 0 ? mean : static_cast<double>(radius),
                                   0.4 + 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(d)));
    bool settled = false;
    for (int round = 0; round < 100 && !settled; ++round) {
        settled = true;
        for (Complex& z : roots) {
            check_interrupt();
            Complex value;
            Complex slope;
            Complex repulsion;
            for (std::size_t i = d + 1; i-- > 0;) {
                slope = times(slope, z) + value;
                value = times(value, z) + coefficients[i];
            }
            for (const Complex& other : roots)
                if (&other != &z) repulsion += reciprocal(z - other);
            const Complex step = times(value, reciprocal(slope - times(value, repulsion)));
            z -= step;
            if (std::abs(step.real()) + std::abs(step.imag()) > 1e-4 * (std::abs(z.real()) + std::abs(z.imag())))
                settled = false;
        }
    }
    return roots;
}

// Around any distinct points z_i, the discs of radius deg f * |f(z_i) / (lc(f) product of (z_i - z_j))| cover the roots
// (Braess and Hadeler). Those wholly below the real axis are left out: their roots mirror others.
std::vector<Disc> discs_around_roots(const Reals& f, Real radius) {
    const std::vector<std::complex<double>> roots = approximate_roots(f, radius);
    std::vector<Disc> discs;
    for (const std::complex<double>& root : roots) {
        const std::complex<Real> z = root;
        const Real value = magnitude(shifted<std::complex<Real>>({f.begin(), f.end()}, z, 1).front()) +
                           slack * shifted(magnitudes(f), magnitude(z), 1).front() + tiny;
        Real distances = f.back();
        for (const std::complex<double>& other : roots) {
            if (&other != &root) distances *= magnitude(z - std::complex<Real>(other));
            if (!std::isnormal(distances)) return {{{}, INFINITY}};
        }
        const Real reach = static_cast<Real>(roots.size()) * (1 + slack) * value / distances;
        if (!(z.imag() + reach < 0)) discs.push_back({z, reach});
    }
    return discs;
}

// Bounds on the Taylor coefficients at every point of the disc, which lies within `reach` of 0.
Reals taylor_bounds(const Reals& a, const Disc& disc, Real reach) {
    Reals bounds = shifted(magnitudes(a), reach, a.size());
    if (disc.radius < reach / 2) {
        const auto at_centre = shifted<std::complex<Real>>({a.begin(), a.end()}, disc.centre, a.size());
        for (std::size_t i = 0; i + 1 < a.size(); ++i)
            bounds[i] = std::min(bounds[i], magnitude(at_centre[i]) + slack * bounds[i] +
                                                disc.radius * static_cast<Real>(i + 1) * bounds[i + 1]);
    }
    for (Real& bound : bounds) bound = bound * (1 + slack) + tiny;
    return bounds;
}

// m_0, and the series S(t) = sum of (m_i / m_0) t^i over i > 0.
class Majorant {
public:
    Majorant(Reals bounds, std::int64_t order) : order_(static_cast<Real>(order)), terms_(std::move(bounds)) {
        for (std::size_t i = 1; i < terms_.size(); ++i) terms_[i] *= (1 + slack) / terms_[0];
    }

    Real constant() const { return terms_[0]; }

    // log (1 - S)^(-order), and its derivative by log t. Both are infinite unless S < 1.
    double log_value(Real t) const {
        const Real sum = evaluate(t).first;
        return sum < 1 ? -static_cast<double>(order_) * std::log1p(-static_cast<double>(sum)) / std::numbers::ln2
                       : INFINITY;
    }
    Real log_slope(Real t) const {
        const auto [sum, weighted] = evaluate(t);
        return sum < 1 ? order_ * weighted / (1 - sum) : INFINITY;
    }

private:
    // S and t S'.
    std::pair<Real, Real> evaluate(Real t) const {
        Real sum = 0;
        Real weighted = 0;
        for (std::size_t i = terms_.size() - 1; i > 0; --i) {
            sum = (sum + terms_[i]) * t;
            weighted = weighted * t + sum;
        }
        return {sum, weighted};
    }

    Real order_;
    Reals terms_;
};

double log_value_bound(const Pole& pole, std::span<const Reals> factors, const Disc& disc, Real numerator_degree) {
    check_interrupt();
    const Real reach = (magnitude(disc.centre) + disc.radius) * (1 + slack);
    if (!std::isfinite(reach)) return INFINITY;
    std::vector<Majorant> majorants;
    for (std::size_t j = 0; j < factors.size(); ++j) {
        Reals bounds = taylor_bounds(factors[j], disc, reach);
        if (j == pole.index()) bounds.erase(bounds.begin());
        if (!std::ranges::all_of(bounds, [](Real bound) { return std::isfinite(bound); })) return INFINITY;
        majorants.emplace_back(std::move(bounds), pole.primitive().factors[j].order);
    }
    const auto steps = static_cast<double>(pole.order() - 1);
    // The logarithm of the bound is convex in log t.
    const Real best = largest_passing([&](Real t) {
        Real slope = reach + t > 1 ? numerator_degree * t / (reach + t) : 0;
        for (const Majorant& majorant : majorants) slope += majorant.log_slope(t);
        return slope < steps;
    });
    if (best == 0) return INFINITY;
    double bits =
        static_cast<double>(numerator_degree) * std::max(0.0, logarithm(reach + best)) - steps * logarithm(best);
    for (const Majorant& majorant : majorants)
        bits += steps * logarithm(majorant.constant()) + majorant.log_value(best);
    return bits;
}

}  // namespace

double log_residue_bound(const Pole& pole, std::int64_t numerator_degree, bool locate_roots) {
    if (pole.radical_degree() > highest_degree) return INFINITY;
    std::vector<Reals> factors;
    for (const PrimitiveFactor& factor : pole.primitive().factors) factors.push_back(to_reals(factor.polynomial));
    const Reals& f = factors[pole.index()];
    if (!std::ranges::all_of(f, [](Real coefficient) { return std::isfinite(coefficient); })) return INFINITY;
    const Disc all_roots = disc_of_all_roots(f);
    double bits = -INFINITY;
    for (const Disc& disc : locate_roots ? discs_around_roots(f, all_roots.radius) : std::vector{all_roots})
        bits = std::max(bits, log_value_bound(pole, factors, disc, static_cast<Real>(numerator_degree)));
    // No coefficient of f(x) / (x - z) exceeds the sum of the magnitudes of f's. The last term covers the logarithms'
    // rounding errors.
    return bits + log_norm(pole.f()) + 1.5 * std::log2(static_cast<double>(f.size())) + 1 +
           1e-6 * (std::abs(bits) + static_cast<double>(pole.order()));
}

}  // namespace residua
