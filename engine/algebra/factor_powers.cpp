#include "engine/algebra/factor_powers.hpp"

#include <flint/fmpq_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly.h>

#include <optional>

#include "engine/support/interrupt.hpp"

namespace residua {
namespace {

// The largest below 2^62.
constexpr ulong test_prime = (ulong{1} << 62) - 57;

std::vector<IrreduciblePower> factors_by_flint(const ZPoly& a) {
    // FLINT only reads it.
    const fmpz_poly_struct view{const_cast<fmpz*>(a.front().raw()), std::ssize(a), std::ssize(a)};
    fmpz_poly_factor_t found;
    fmpz_poly_factor_init(found);
    fmpz_poly_factor(found, &view);
    std::vector<IrreduciblePower> result;
    for (slong i = 0; i < found->num; ++i) {
        ZPoly factor(found->p[i].length);
        for (std::size_t j = 0; j < factor.size(); ++j) fmpz_swap(factor[j].raw(), found->p[i].coeffs + j);
        result.push_back({std::move(factor), found->exp[i]});
    }
    fmpz_poly_factor_clear(found);
    return result;
}

// The sums of the 0th, ..., (count-1)th powers of the roots, which depend on the top coefficients only.
QPoly power_sums(const ZPoly& a, std::int64_t count) {
    ZPoly top(a.rbegin(), a.rbegin() + count);
    divide_each_exactly(top, content(top));
    ZPoly slope(count);
    for (std::int64_t i = 0; i < count; ++i) slope[i] = top[i] * Integer(std::ssize(a) - 1 - i);
    QPoly sums;
    fmpq_poly_div_series(sums.raw(), to_qpoly(std::move(slope)).raw(), to_qpoly(std::move(top)).raw(), count);
    return sums;
}

// The monic recurrence of this order that the first 2 order terms obey. Zero if there is not just one.
QPoly recurrence_of(const ZPoly& terms, std::int64_t order) {
    fmpz_mat_t hankel;
    fmpz_mat_t next;
    fmpq_mat_t solution;
    fmpz_mat_init(hankel, order, order);
    fmpz_mat_init(next, order, 1);
    fmpq_mat_init(solution, order, 1);
    for (std::int64_t i = 0; i < order; ++i) {
        for (std::int64_t j = 0; j < order; ++j) fmpz_set(fmpz_mat_entry(hankel, i, j), terms[i + j].raw());
        fmpz_neg(fmpz_mat_entry(next, i, 0), terms[i + order].raw());
    }
    std::vector<Rational> coefficients;
    if (fmpq_mat_solve_fmpz_mat_dixon(solution, hankel, next) != 0) {
        coefficients.resize(order + 1, Rational(1));
        for (std::int64_t i = 0; i < order; ++i) fmpq_swap(coefficients[i].raw(), fmpq_mat_entry(solution, i, 0));
    }
    fmpq_mat_clear(solution);
    fmpz_mat_clear(next);
    fmpz_mat_clear(hankel);
    return QPoly::from_coefficients(coefficients);
}

// a'/a = q/p, where p has each root once. So the power sums, the series of q/p at infinity, obey the recurrence p, and
// 2 deg p of them give it. The identity p a' = q a then proves the guess, with no gcd of long polynomials.
std::optional<std::vector<IrreduciblePower>> factors_by_power_sums(const ZPoly& a, std::int64_t roots) {
    const QPoly sums = power_sums(a, 2 * roots);
    ZPoly terms = numerator_of(sums);
    terms.resize(2 * roots);
    const ZPoly p = numerator_of(recurrence_of(terms, roots));
    if (p.empty()) return std::nullopt;
    check_interrupt();
    QPoly q = to_qpoly({p.rbegin(), p.rend()}) * sums;
    fmpq_poly_reverse(q.raw(), q.raw(), roots);
    if (!q.is_integral() || multiply(p, derivative(a)) != multiply(numerator_of(q), a)) return std::nullopt;
    std::vector<IrreduciblePower> factors = factors_by_flint(p);
    const QPoly slope = to_qpoly(derivative(p));
    for (auto& [polynomial, multiplicity] : factors) {
        const QPoly f = to_qpoly(polynomial);
        multiplicity = ((q % f).leading_coefficient() / (slope % f).leading_coefficient()).numerator().to_int64();
    }
    return factors;
}

}  // namespace

std::vector<IrreduciblePower> irreducible_factors(const ZPoly& a) {
    // The linear system is cubic in the number of roots, and a gcd about quadratic in the degree.
    constexpr std::int64_t least_degree = 64;
    const std::int64_t degree = std::ssize(a) - 1;
    if (const std::int64_t roots = degree < least_degree ? 0 : least_root_count(a);
        roots > 0 && 4 * roots <= degree && roots * roots <= 4 * degree * (degree / roots))
        if (auto factors = factors_by_power_sums(a, roots)) return std::move(*factors);
    return factors_by_flint(a);
}

// Roots can only merge modulo a prime that leaves the degree as it is.
std::int64_t least_root_count(const ZPoly& a) {
    nmod_poly_t image;
    nmod_poly_t common;
    nmod_poly_init2(image, test_prime, std::ssize(a));
    nmod_poly_init(common, test_prime);
    for (std::size_t i = a.size(); i-- > 0;) nmod_poly_set_coeff_ui(image, i, fmpz_fdiv_ui(a[i].raw(), test_prime));
    nmod_poly_derivative(common, image);
    nmod_poly_gcd(common, image, common);
    const std::int64_t roots = image->length == std::ssize(a) ? image->length - common->length : 0;
    nmod_poly_clear(common);
    nmod_poly_clear(image);
    return roots;
}

}  // namespace residua
