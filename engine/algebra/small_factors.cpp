#include "engine/algebra/small_factors.hpp"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>

#include <cmath>

#include "engine/support/interrupt.hpp"
#include "engine/support/owned.hpp"

namespace residua {
namespace {

using ModularPoly = Owned<nmod_poly_struct, nmod_poly_clear>;
using IntegerPoly = Owned<fmpz_poly_struct, fmpz_poly_clear>;

// With fewer factors modulo the prime, or a lower degree, FLINT's own search is quick.
constexpr std::size_t least_local_factors = 14;
constexpr std::size_t least_degree = 48;
// Factors are looked for with coefficients of up to 64 bits more than the leading one. The other 32 make the test.
constexpr double lifted_bits = 96;
constexpr std::uint64_t trace_bound = std::uint64_t{1} << 32;

ZPoly coefficients_of(const fmpz_poly_struct& polynomial) {
    ZPoly result;
    for (slong i = 0; i < polynomial.length; ++i) result.push_back(Integer::copy_of(polynomial.coeffs + i));
    return result;
}

// Zassenhaus's search through subsets of the factors modulo a prime power, with the trace test of Abbott, Shoup and
// Zimmermann: the second coefficient of a product is the sum of those of its factors, so as fractions of the modulus,
// in 64-bit fixed point, the traces of a true factor add up to nearly 0. A subset then costs one addition.
class Recombination {
public:
    Recombination(fmpz_poly_struct* polynomial, const fmpz_poly_factor_struct& lifted, Integer modulus)
        : rest_(polynomial),
          lead_(Integer::copy_of(fmpz_poly_lead(polynomial))),
          modulus_(std::move(modulus)),
          steps_left_(64 * polynomial->length * polynomial->length),
          trials_left_(8 * lifted.num) {
        for (slong i = 0; i < lifted.num; ++i) {
            Integer trace = floor_remainder(lead_ * Integer::copy_of(fmpz_poly_lead(lifted.p + i) - 1), modulus_);
            fmpz_mul_2exp(trace.raw(), trace.raw(), 64);
            factors_.push_back(lifted.p + i);
            traces_.push_back(fmpz_get_ui(floor_quotient(trace, modulus_).raw()));
        }
    }

    // Divides what it finds out of the polynomial.
    std::vector<ZPoly> run() {
        for (std::size_t size = 1;
             factors_.size() >= least_local_factors && 2 * size <= factors_.size() && has_budget();) {
            check_interrupt();
            chosen_.clear();
            if (!search(0, size, 0)) ++size;
        }
        return std::move(found_);
    }

private:
    bool has_budget() const { return steps_left_ > 0 && trials_left_ > 0; }

    bool search(std::size_t first, std::size_t missing, std::uint64_t trace) {
        steps_left_ -= static_cast<std::int64_t>(traces_.size() - first);
        for (std::size_t i = first; i + missing <= traces_.size() && has_budget(); ++i) {
            if (missing == 1 && trace + traces_[i] + trace_bound > 2 * trace_bound) continue;
            chosen_.push_back(i);
            if (missing == 1 ? try_chosen() : search(i + 1, missing - 1, trace + traces_[i])) return true;
            chosen_.pop_back();
        }
        return false;
    }

    bool try_chosen() {
        --trials_left_;
        IntegerPoly product(fmpz_poly_init);
        fmpz_poly_set_fmpz(product.raw(), lead_.raw());
        for (const std::size_t i : chosen_) {
            fmpz_poly_mul(product.raw(), product.raw(), factors_[i]);
            fmpz_poly_scalar_smod_fmpz(product.raw(), product.raw(), modulus_.raw());
        }
        fmpz_poly_primitive_part(product.raw(), product.raw());
        IntegerPoly quotient(fmpz_poly_init);
        if (fmpz_poly_divides(quotient.raw(), rest_, product.raw()) == 0) return false;
        fmpz_poly_swap(rest_, quotient.raw());
        found_.push_back(coefficients_of(*product.raw()));
        for (auto i = chosen_.rbegin(); i != chosen_.rend(); ++i) {
            factors_.erase(factors_.begin() + static_cast<std::ptrdiff_t>(*i));
            traces_.erase(traces_.begin() + static_cast<std::ptrdiff_t>(*i));
        }
        return true;
    }

    fmpz_poly_struct* rest_;
    Integer lead_;
    Integer modulus_;
    // Both keep a fruitless search to a fraction of the full factorisation that follows it.
    std::int64_t steps_left_;
    std::int64_t trials_left_;
    std::vector<const fmpz_poly_struct*> factors_;
    std::vector<std::uint64_t> traces_;
    std::vector<std::size_t> chosen_;
    std::vector<ZPoly> found_;
};

}  // namespace

std::vector<ZPoly> split_off_small_factors(const ZPoly& a) {
    if (a.size() <= least_degree) return {a};
    IntegerPoly rest(fmpz_poly_init);
    for (std::size_t i = a.size(); i-- > 0;) fmpz_poly_set_coeff_fmpz(rest.raw(), static_cast<slong>(i), a[i].raw());
    // Many factors tend to share roots modulo small primes; one that fails at all of these is taken not to be
    // squarefree.
    for (ulong prime = 251; prime < 100'000; prime = n_nextprime(prime + prime / 2, 1)) {
        ModularPoly image(nmod_poly_init, prime);
        fmpz_poly_get_nmod_poly(image.raw(), rest.raw());
        if (image->length != rest->length || nmod_poly_is_squarefree(image.raw()) == 0) continue;
        Owned<nmod_poly_factor_struct, nmod_poly_factor_clear> local(nmod_poly_factor_init);
        nmod_poly_factor(local.raw(), image.raw());
        if (static_cast<std::size_t>(local->num) < least_local_factors) break;
        const auto exponent =
            static_cast<slong>(std::ceil((lifted_bits + static_cast<double>(a.back().bits())) / std::log2(prime)));
        Owned<fmpz_poly_factor_struct, fmpz_poly_factor_clear> lifted(fmpz_poly_factor_init);
        fmpz_poly_hensel_lift_once(lifted.raw(), rest.raw(), local.raw(), exponent);
        std::vector<ZPoly> pieces =
            Recombination(rest.raw(), *lifted.raw(), pow(Integer(static_cast<std::int64_t>(prime)), exponent)).run();
        pieces.push_back(coefficients_of(*rest.raw()));
        return pieces;
    }
    return {a};
}

}  // namespace residua
