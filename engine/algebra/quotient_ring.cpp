#include "engine/algebra/quotient_ring.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <optional>

#include "engine/algebra/inverse.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/progress.hpp"

namespace residua {
namespace {

// Past this many times the degree of the modulus, and this many terms, a quotient is better never formed.
constexpr std::int64_t long_quotient_ratio = 4;
constexpr std::int64_t long_quotient_terms = 512;

// Halves the dividend, with shifts[k] = x^(block 2^k) modulo f. A long division would store a quotient that is
// quadratic in the dividend's degree.
QPoly remainder_by_halves(const QPoly& a, const QPoly& f, std::int64_t block, std::span<const QPoly> shifts) {
    check_interrupt();
    if (a.degree() < block) return a % f;
    const std::int64_t half = block << (shifts.size() - 1);
    QPoly high;
    QPoly low = a;
    fmpq_poly_shift_right(high.raw(), a.raw(), half);
    fmpq_poly_truncate(low.raw(), half);
    const std::span rest = shifts.first(shifts.size() - 1);
    return remainder_by_halves(low, f, block, rest) + remainder_by_halves(high, f, block, rest) * shifts.back() % f;
}

double size_in_bits(const SmoothFraction& a) {
    auto bits = static_cast<double>(a.denominator.bits());
    for (const Integer& coefficient : a.numerator) bits += static_cast<double>(coefficient.bits());
    return bits;
}

SmoothFraction plain_product(const SmoothFraction& a, const SmoothFraction& b) {
    SmoothFraction result{multiply(a.numerator, b.numerator), a.denominator, a.support};
    result.divide_by(b.denominator, b.support);
    return result;
}

}  // namespace

QuotientRing::QuotientRing(const QPoly& modulus) {
    if (modulus.is_constant()) throw DomainError("the modulus must not be constant");
    fmpq_poly_primitive_part(modulus_.raw(), modulus.raw());
    integer_modulus_ = numerator_of(modulus_);
}

QPoly QuotientRing::reduce(const QPoly& a) const {
    const std::int64_t block = std::max(long_quotient_ratio * degree(), long_quotient_terms);
    std::vector<QPoly> shifts;
    while (block << shifts.size() <= a.degree()) {
        check_interrupt();
        shifts.push_back((shifts.empty() ? QPoly::monomial(block) : shifts.back() * shifts.back()) % modulus_);
    }
    return remainder_by_halves(a, modulus_, block, shifts);
}

QPoly QuotientRing::multiply(const QPoly& a, const QPoly& b) const { return reduce(a * b); }

QPoly QuotientRing::power(const QPoly& a, std::uint64_t exponent) const {
    const SmoothFraction base = SmoothFraction::from(reduce(a));
    std::vector<const SmoothFraction*> multipliers;
    for (; exponent != 0; exponent /= 2) multipliers.push_back(exponent % 2 != 0 ? &base : nullptr);
    return square_and_multiply(multipliers).in_lowest_terms();
}

QPoly QuotientRing::inverse(const QPoly& a) const { return inverse_power(a, 1); }

QPoly QuotientRing::inverse_power(const QPoly& a, std::uint64_t exponent) const {
    const Power power{SmoothFraction::from(a.degree() > long_quotient_terms ? reduce(a) : a), exponent};
    return inverse_product({&power, 1}).in_lowest_terms();
}

SmoothFraction QuotientRing::reduce(SmoothFraction a) const {
    trim(a.numerator);
    if (std::ssize(a.numerator) <= degree()) return a;
    if (const Integer& lead = integer_modulus_.back(); !lead.is_one()) {
        const Integer scale = lead_scale(integer_modulus_, std::ssize(a.numerator) - 1);
        a.numerator = scaled(a.numerator, scale);
        a.divide_by(scale, lead);
    }
    a.numerator = exact_remainder(std::move(a.numerator), integer_modulus_);
    return a;
}

SmoothFraction QuotientRing::multiply(const SmoothFraction& a, const SmoothFraction& b) const {
    return reduce(plain_product(a, b));
}

SmoothFraction QuotientRing::inverse_product(std::span<const Power> powers) const {
    std::map<std::vector<bool>, SmoothFraction> inverses;
    std::vector<const SmoothFraction*> multipliers;
    std::uint64_t all_bits = 0;
    for (const Power& power : powers) all_bits |= power.exponent;
    for (int bit = 0; bit < static_cast<int>(std::bit_width(all_bits)); ++bit) {
        multipliers.push_back(nullptr);
        if ((all_bits >> bit & 1) == 0) continue;
        std::vector<bool> chosen;
        for (const Power& power : powers) chosen.push_back((power.exponent >> bit & 1) != 0);
        const auto [place, is_new] = inverses.try_emplace(chosen);
        if (is_new) place->second = inverse_of_bases(powers, chosen);
        multipliers.back() = &place->second;
    }
    return square_and_multiply(multipliers);
}

SmoothFraction QuotientRing::inverse_of_bases(std::span<const Power> powers, const std::vector<bool>& chosen) const {
    std::optional<SmoothFraction> all;
    for (std::size_t i = 0; i < powers.size(); ++i) {
        if (!chosen[i]) continue;
        all = all ? plain_product(*all, powers[i].base) : powers[i].base;
        // Reducing lengthens the coefficients, and with them the bound on the inverse: it waits until it must.
        if (std::ssize(all->numerator) > 16 * degree()) all = reduce(std::move(*all));
    }
    SmoothFraction result = inverse_modulo(std::move(all->numerator), integer_modulus_);
    if (!all->denominator.is_one()) result.numerator = scaled(result.numerator, all->denominator);
    return result;
}

SmoothFraction QuotientRing::square_and_multiply(std::span<const SmoothFraction* const> multipliers) const {
    if (multipliers.empty()) return {.numerator = {Integer(1)}};
    SmoothFraction result = *multipliers.back();
    result.cancel();
    Progress progress("power", 1);
    for (int bit = static_cast<int>(multipliers.size()) - 2; bit >= 0; --bit) {
        // Past a few words, each squaring doubles the size; a root of unity stays short.
        if (const double bits = size_in_bits(result); bits > 2 * size_in_bits(*multipliers.back()) + 256.0 * degree())
            require_result_size(std::ldexp(bits, bit), "the power");
        result = multiply(result, result);
        if (multipliers[bit] != nullptr) result = multiply(result, *multipliers[bit]);
        result.cancel();
        progress.advance(std::ldexp(0.5, -bit));
    }
    return result;
}

}  // namespace residua
