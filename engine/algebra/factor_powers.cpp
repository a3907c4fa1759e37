#include "engine/algebra/factor_powers.hpp"

#include <flint/fmpq_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly.h>

#include <optional>

#include "engine/algebra/small_factors.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/owned.hpp"

namespace residua {
namespace {

// The largest below 2^62.
constexpr ulong test_prime = (ulong{1} << 62) - 57;

std::vector<IrreduciblePower> factors_by_flint(ZPoly a) {
    divide_each_exactly(a, a.back().sign() < 0 ? -content(a) : content(a));
    std::vector<IrreduciblePower> result;
    for (ZPoly& piece : split_off_small_factors(a)) {
        const fmpz_poly_struct view{piece.front().raw(), std::ssize(piece), std::ssize(piece)};
        Owned<fmpz_poly_factor_struct, fmpz_poly_factor_clear> found(fmpz_poly_factor_init);
        fmpz_poly_factor(found.raw(), &view);
        for (slong i = 0; i < found->num; ++i) {
            ZPoly factor(found->p[i].length);
            for (std::size_t j = 0; j < factor.size(); ++j) fmpz_swap(factor[j].raw(), found->p[i].coeffs + j);
            result.push_back({std::move(factor), found->exp[i]});
        }
    }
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
    Owned<fmpz_mat_struct, fmpz_mat_clear> hankel(fmpz_mat_init, order, order);
    Owned<fmpz_mat_struct, fmpz_mat_clear> next(fmpz_mat_init, order, 1);
    Owned<fmpq_mat_struct, fmpq_mat_clear> solution(fmpq_mat_init, order, 1);
    for (std::int64_t i = 0; i < order; ++i) {
        for (std::int64_t j = 0; j < order; ++j) fmpz_set(fmpz_mat_entry(hankel.raw(), i, j), terms[i + j].raw());
        fmpz_neg(fmpz_mat_entry(next.raw(), i, 0), terms[i + order].raw());
    }
    if (fmpq_mat_solve_fmpz_mat_dixon(solution.raw(), hankel.raw(), next.raw()) == 0) return {};
    std::vector<Rational> coefficients(order + 1, Rational(1));
    for (std::int64_t i = 0; i < order; ++i) fmpq_swap(coefficients[i].raw(), fmpq_mat_entry(solution.raw(), i, 0));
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
    if (degree == 0) return {};
    if (const std::int64_t roots = degree < least_degree ? 0 : least_root_count(a);
        roots > 0 && 4 * roots <= degree && roots * roots <= 4 * degree * (degree / roots))
        if (auto factors = factors_by_power_sums(a, roots)) return std::move(*factors);
    return factors_by_flint(a);
}

// Roots can only merge modulo a prime that leaves the degree as it is.
std::int64_t least_root_count(const ZPoly& a) {
    Owned<nmod_poly_struct, nmod_poly_clear> image(nmod_poly_init, test_prime);
    Owned<nmod_poly_struct, nmod_poly_clear> common(nmod_poly_init, test_prime);
    for (std::size_t i = a.size(); i-- > 0;)
        nmod_poly_set_coeff_ui(image.raw(), i, fmpz_fdiv_ui(a[i].raw(), test_prime));
    nmod_poly_derivative(common.raw(), image.raw());
    nmod_poly_gcd(common.raw(), image.raw(), common.raw());
    return image->length == std::ssize(a) ? image->length - common->length : 0;
}

}  // namespace residua
