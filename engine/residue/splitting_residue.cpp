#include "engine/residue/splitting_residue.hpp"

#include <flint/ulong_extras.h>

#include <cmath>
#include <numeric>

#include "engine/algebra/expansion.hpp"
#include "engine/algebra/inverse.hpp"
#include "engine/residue/step_product.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/owned.hpp"
#include "engine/support/parallel.hpp"

namespace residua {
namespace {

// The gcd of deg f and of the distances between the terms of each factor.
std::int64_t common_stride(const Pole& pole) {
    std::int64_t stride = pole.degree();
    for (const PrimitiveFactor& factor : pole.primitive().factors) {
        const std::int64_t degree = std::ssize(factor.polynomial) - 1;
        for (std::int64_t i = 0; i < degree && stride > 1; ++i)
            if (!factor.polynomial[i].is_zero()) stride = std::gcd(stride, degree - i);
    }
    return stride;
}

// `support` gains every prime that the denominator of the last A can have.
LinearStep hermite_step(const Pole& pole, std::span<const std::int64_t> exponents, Integer& support) {
    const ZPoly& f = pole.f();
    const Pole::Cofactor cofactor = pole.cofactor();
    const ZPoly twist = cofactor.twist();
    const ZPoly leading = multiply(cofactor.a, derivative(f));
    const SmoothFraction inverse = inverse_modulo(leading, f);
    support = lcm(support, inverse.denominator);
    const Integer scale = lead_scale(f, exponents.back() + pole.degree() - 1);
    const std::size_t n = exponents.size();
    LinearStep step{
        .size = n, .slope = Integers(n * n), .intercept = Integers(n * n), .divisor = scale * inverse.denominator};
    ZPoly b = scaled(inverse.numerator, scale);
    for (std::size_t column = 0; column < n; ++column) {
        b.insert(b.begin(), exponents[column] - (column == 0 ? 0 : exponents[column - 1]), Integer());
        b = exact_remainder(std::move(b), f);
        ZPoly minus_c = multiply(b, leading);
        minus_c[exponents[column]] -= step.divisor;
        minus_c = exact_quotient(std::move(minus_c), f);
        ZPoly derived = multiply(b, twist);
        add_multiple(derived, multiply(derivative(b), cofactor.a), Integer(1));
        for (std::size_t row = 0; row < n; ++row) {
            if (exponents[row] < std::ssize(minus_c)) step.slope[row * n + column] = -minus_c[exponents[row]];
            if (exponents[row] < std::ssize(derived)) step.intercept[row * n + column] = derived[exponents[row]];
        }
    }
    const Integer common = gcd(step.divisor, gcd(content(step.slope), content(step.intercept)));
    divide_each_exactly(step.slope, common);
    divide_each_exactly(step.intercept, common);
    step.divisor = divide_exactly(step.divisor, common);
    return step;
}

// The part of n! that consists of the primes of `support`, by Legendre's formula.
Integer smooth_part_of_factorial(std::uint64_t n, const Integer& support) {
    Integer part(1);
    Owned<n_primes_struct, n_primes_clear> primes(n_primes_init);
    for (ulong p = n_primes_next(primes.raw()); p <= n; p = n_primes_next(primes.raw())) {
        if (fmpz_fdiv_ui(support.raw(), p) != 0) continue;
        std::uint64_t exponent = 0;
        for (std::uint64_t multiples = n / p; multiples > 0; multiples /= p) exponent += multiples;
        part *= pow(Integer(p), exponent);
    }
    return part;
}

}  // namespace

SplittingResidue::SplittingResidue(const Pole& pole, std::span<const ZPoly> numerators)
    : pole_(pole), numerators_(numerators), stride_(common_stride(pole)) {
    std::vector<bool> occurs(stride_);
    for (const ZPoly& h : numerators) {
        numerator_degree_ = std::max(numerator_degree_, std::ssize(h) - 1);
        for (std::int64_t i = 0; i < std::ssize(h); ++i)
            if (!h[i].is_zero()) occurs[i % stride_] = true;
    }
    const std::int64_t count = std::max(pole.radical_degree() - 1, std::min(pole.degree(), numerator_degree_ + 1));
    for (std::int64_t i = 0; i < count; ++i)
        if (occurs[i % stride_]) exponents_.push_back(i);
}

double SplittingResidue::nanoseconds() const {
    const auto n = static_cast<double>(exponents_.size());
    const auto steps = static_cast<double>(pole_.order());
    const auto columns = static_cast<double>(numerators_.size());
    // Hadamard's bound is typically half too large.
    const double step_bits = 0.65 * pole_.bits_per_order() / static_cast<double>(stride_) + std::log2(steps);
    if (!(steps * step_bits * n * (columns + std::min(n, steps / 8)) <= max_result_bits)) return INFINITY;
    const auto d = static_cast<double>(pole_.degree());
    const auto radical = static_cast<double>(pole_.radical_degree());
    const auto degree = static_cast<double>(numerator_degree_);
    const double digits = columns * degree * std::min(degree, steps * d) * 4;
    const double setup = 5000 + n * (1500 + d * radical * (5 + step_bits / 8) / static_cast<double>(stride_ * stride_));
    return setup + digits + step_product_nanoseconds(n, columns, steps, std::min(steps, degree / d), step_bits);
}

std::vector<SmoothFraction> SplittingResidue::compute() const {
    const ZPoly& f = pole_.f();
    const std::int64_t d = pole_.degree();
    const std::size_t columns = numerators_.size();
    std::vector<SmoothFraction> results(columns);
    if (exponents_.empty()) return results;

    // Digit i of the numerators joins A after i steps.
    const Integer scale = lead_scale(f, numerator_degree_);
    std::vector<Integers> digits(std::min(pole_.order(), numerator_degree_ / d + 1),
                                 Integers(exponents_.size() * columns));
    for (std::size_t column = 0; column < columns; ++column) {
        Integers all = expand(Expansion::digits, scaled(numerators_[column], scale), f, std::ssize(digits));
        for (std::size_t i = 0; i < digits.size(); ++i)
            for (std::size_t row = 0; row < exponents_.size() && exponents_[row] < d; ++row)
                digits[i][row * columns + column] = std::move(all[i * d + exponents_[row]]);
    }

    const auto steps = static_cast<std::uint64_t>(pole_.order() - 1);
    Integer support = lcm(Integer(2), f.back());
    const LinearStep step = hermite_step(pole_, exponents_, support);
    Integers last;
    Integer rough_part;
    SmoothFraction reciprocal;
    parallel_for(2, nanoseconds() / 8, [&](std::size_t task) {
        if (task == 1) {
            last = apply_steps(step, pole_.order() - 1, digits);
            return;
        }
        reciprocal = pole_.reciprocal(1, 0);
        const Integer smooth_part = smooth_part_of_factorial(steps, support);
        rough_part = divide_exactly(factorial(steps), smooth_part);
        reciprocal.divide_by(product(pow(step.divisor, steps), smooth_part * scale), support);
    });

    // Now the residue is A / (f' g) modulo f, whose denominator has none of the other primes of (L-1)!.
    for (std::size_t column = 0; column < columns; ++column) {
        SmoothFraction a{.numerator = ZPoly(exponents_.back() + 1)};
        for (std::size_t row = 0; row < exponents_.size(); ++row)
            a.numerator[exponents_[row]] = std::move(last[row * columns + column]);
        a = pole_.ring().reduce(std::move(a));
        divide_each_exactly(a.numerator, rough_part);
        results[column] = pole_.ring().multiply(reciprocal, a);
    }
    return results;
}

}  // namespace residua
