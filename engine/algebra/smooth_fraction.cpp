#include "engine/algebra/smooth_fraction.hpp"

#include <algorithm>
#include <numeric>

#include "engine/support/interrupt.hpp"

namespace residua {
namespace {

// Dividing by one word costs the same however full it is.
Integer power_filling_a_word(const Integer& base, std::int64_t least_exponent) {
    Integer result;
    fmpz_pow_ui(result.raw(), base.raw(), std::max(least_exponent, (FLINT_BITS - 2) / base.bits()));
    return result;
}

}  // namespace

Integer remove_common_factor(std::span<Integer> values, Integer bound) {
    // A long division gives the quotient with the remainder; by one word, the remainder alone is much cheaper.
    Integers quotients;
    Integer remainder;
    for (const Integer& value : values) {
        check_interrupt();
        if (bound.is_one()) return bound;
        if (bound.fits_int64()) {
            const ulong rest = fmpz_fdiv_ui(value.raw(), bound.to_int64());
            if (rest != 0) bound = Integer(std::gcd<std::int64_t, std::int64_t>(bound.to_int64(), rest));
            continue;
        }
        fmpz_tdiv_qr(quotients.emplace_back().raw(), remainder.raw(), value.raw(), bound.raw());
        if (remainder.is_zero()) continue;
        Integer common = gcd(bound, remainder);
        if (!common.fits_int64()) {
            quotients = scaled(quotients, divide_exactly(bound, common));
            quotients.back() += divide_exactly(remainder, common);
        }
        bound = std::move(common);
    }
    if (bound.fits_int64())
        divide_each_exactly(values, bound);
    else
        std::ranges::move(quotients, values.begin());
    return bound;
}

Integer remove_smooth_content(std::span<Integer> values, const Integer& support) {
    Integer content(1);
    Integer trial;
    fmpz_tdiv_q_2exp(trial.raw(), support.raw(), fmpz_val2(support.raw()));
    if (fmpz_is_even(support.raw()) != 0) {
        flint_bitcnt_t twos = WORD_MAX;
        for (const Integer& value : values)
            if (twos > 0 && !value.is_zero()) twos = std::min(twos, fmpz_val2(value.raw()));
        for (Integer& value : values)
            if (twos > 0) fmpz_tdiv_q_2exp(value.raw(), value.raw(), twos);
        fmpz_mul_2exp(content.raw(), content.raw(), twos);
    }
    // A prime leaves the trial divisor when it is used up; until then its exponent doubles.
    for (std::int64_t exponent = 1; !trial.is_one(); exponent = 2) {
        trial = remove_common_factor(values, power_filling_a_word(trial, exponent));
        content *= trial;
    }
    return content;
}

SmoothFraction SmoothFraction::from(const QPoly& a) { return {numerator_of(a), a.denominator(), a.denominator()}; }

void SmoothFraction::divide_by(const Integer& divisor, const Integer& primes) {
    if (divisor.is_one()) return;
    denominator = product(denominator, divisor);
    if (primes != support) support = lcm(support, primes);
}

void SmoothFraction::cancel() {
    if (std::ranges::all_of(numerator, &Integer::is_zero)) denominator = Integer(1);
    if (denominator.is_one()) return;
    numerator.push_back(std::move(denominator));
    remove_smooth_content(numerator, support);
    denominator = std::move(numerator.back());
    numerator.pop_back();
}

QPoly SmoothFraction::in_lowest_terms() && {
    cancel();
    return to_qpoly(std::move(numerator), std::move(denominator));
}

}  // namespace residua
