#include "engine/algebra/zpoly.hpp"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>

#include <cmath>

#include "engine/algebra/truncated_product.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/vector_unit.hpp"

namespace residua {
namespace {

// FLINT's vector functions see the coefficients as one array.
static_assert(sizeof(Integer) == sizeof(fmpz));

// Beyond these sizes, packing a polynomial into one number wins over a term for each pair of coefficients.
constexpr std::size_t longest_planned_factor = 256;
constexpr std::size_t most_planned_terms = std::size_t{1} << 22;
// Below these, FLINT's own packing and GMP's product are as fast.
constexpr std::size_t least_packed_terms = 64;
constexpr std::size_t least_packed_bits = 64'000;
// FLINT keeps shorter sums of products in registers.
constexpr slong register_bits = 120;

slong max_bits(const ZPoly& a) { return std::abs(_fmpz_vec_max_bits(a.front().raw(), std::ssize(a))); }

}  // namespace

ZPoly numerator_of(const QPoly& a) {
    ZPoly result(a.degree() + 1);
    for (std::size_t i = 0; i < result.size(); ++i) fmpz_set(result[i].raw(), a.raw()->coeffs + i);
    return result;
}

QPoly to_qpoly(ZPoly numerator, Integer denominator) {
    trim(numerator);
    QPoly result;
    if (numerator.empty()) return result;
    fmpq_poly_fit_length(result.raw(), std::ssize(numerator));
    _fmpz_vec_swap(result.raw()->coeffs, numerator.front().raw(), std::ssize(numerator));
    _fmpq_poly_set_length(result.raw(), std::ssize(numerator));
    fmpz_swap(result.raw()->den, denominator.raw());
    return result;
}

void trim(ZPoly& a) {
    while (!a.empty() && a.back().is_zero()) a.pop_back();
}

ZPoly multiply(const ZPoly& a, const ZPoly& b) {
    if (a.size() < b.size()) return multiply(b, a);
    if (b.empty()) return {};
    const std::size_t length = a.size() + b.size() - 1;
    const slong bits = max_bits(a) + max_bits(b);
    const bool is_planned = vector_unit() != VectorUnit::portable && b.size() <= longest_planned_factor &&
                            a.size() * b.size() <= most_planned_terms && bits > register_bits;
    if (!is_planned && b.size() >= least_packed_terms && b.size() * bits >= least_packed_bits)
        return truncated_product(a, b, length);
    ZPoly result(length);
    if (!is_planned) {
        _fmpz_poly_mul(result.front().raw(), a.front().raw(), std::ssize(a), b.front().raw(), std::ssize(b));
        return result;
    }
    ProductPlan plan(result.size(), a.size() * b.size());
    for (std::size_t k = 0; k < result.size(); ++k) {
        for (std::size_t j = k < a.size() ? 0 : k + 1 - a.size(); j <= k && j < b.size(); ++j)
            if (!a[k - j].is_zero() && !b[j].is_zero()) plan.add(k - j, j);
        plan.end_sum();
    }
    sum_products(a, b, plan, result);
    return result;
}

ZPoly derivative(const ZPoly& a) {
    ZPoly result(a.empty() ? 0 : a.size() - 1);
    for (std::size_t i = 0; i < result.size(); ++i) fmpz_mul_ui(result[i].raw(), a[i + 1].raw(), i + 1);
    return result;
}

void add_multiple(ZPoly& sum, const ZPoly& a, const Integer& factor) {
    if (sum.size() < a.size()) sum.resize(a.size());
    for (std::size_t i = 0; i < a.size(); ++i) add_product(sum[i], a[i], factor);
}

Integer content(const ZPoly& a) {
    Integer result;
    for (auto next = a.rbegin(); next != a.rend() && !result.is_one(); ++next) {
        check_interrupt();
        fmpz_gcd(result.raw(), result.raw(), next->raw());
    }
    return result;
}

double log_norm(const ZPoly& a) {
    const slong top = a.empty() ? 0 : max_bits(a);
    if (top == 0) return 0;
    double squares = 0;
    for (const Integer& coefficient : a) {
        slong exponent = 0;
        const double mantissa = fmpz_get_d_2exp(&exponent, coefficient.raw());
        const double ratio = mantissa / static_cast<double>(1ULL << std::min<slong>(top - exponent, 63));
        squares += ratio * ratio;
    }
    return static_cast<double>(top) + std::log2(squares) / 2 + 1e-6;
}

// If lc(f) divides the next gap - 1 coefficients, the quotient gains a factor 1/lc(f) only every `gap` places.
std::uint64_t lead_power(const ZPoly& f, std::int64_t degree) {
    const std::int64_t d = std::ssize(f) - 1;
    if (degree < d || f.back().is_one()) return 0;
    std::int64_t gap = 1;
    while (gap < d && fmpz_divisible(f[d - gap].raw(), f.back().raw()) != 0) ++gap;
    return 1 + (degree - d) / gap;
}

Integer lead_scale(const ZPoly& f, std::int64_t degree) {
    return f.back().is_one() ? Integer(1) : pow(f.back(), lead_power(f, degree));
}

void divide_in_place(std::span<Integer> a, const ZPoly& f) {
    const std::size_t d = f.size() - 1;
    for (std::size_t top = a.size(); top-- > d;) {
        Integer& quotient = a[top];
        if (quotient.is_zero()) continue;
        check_interrupt();
        if (!f.back().is_one()) fmpz_divexact(quotient.raw(), quotient.raw(), f.back().raw());
        for (std::size_t j = 0; j < d; ++j) subtract_product(a[top - d + j], quotient, f[j]);
    }
}

ZPoly exact_quotient(ZPoly a, const ZPoly& f) {
    divide_in_place(a, f);
    a.erase(a.begin(), a.begin() + std::min(std::ssize(a), std::ssize(f) - 1));
    return a;
}

ZPoly exact_remainder(ZPoly a, const ZPoly& f) {
    divide_in_place(a, f);
    a.resize(f.size() - 1);
    return a;
}

}  // namespace residua
