#include "engine/products/exact_division.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "engine/products/magnitude.hpp"
#include "engine/products/products.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/vector_unit.hpp"

namespace residua {
namespace {

// Shorter numbers are left to GMP.
constexpr std::size_t least_interleaved_limbs = 12;

std::size_t least_transformed_limbs() {
    if (vector_unit() == VectorUnit::portable) return SIZE_MAX;
    return vector_unit() == VectorUnit::avx2 ? 300 : 100;
}

// Each limb of a quotient waits for two multiplications on the limb before. Other quotients fill that time.
template <std::size_t Count>
void divide_interleaved(std::span<Integer* const> values, mp_limb_t divisor) {
    const int twos = std::countr_zero(divisor);
    const mp_limb_t odd = divisor >> twos;
    const mp_limb_t inverse = inverse_modulo_word(odd);
    std::array<mp_limb_t*, Count> limbs{};
    std::array<mp_limb_t, Count> borrows{};
    std::size_t size = 0;
    for (std::size_t k = 0; k < Count; ++k) size = std::max(size, limb_count(*values[k]));
    for (std::size_t k = 0; k < Count; ++k) {
        const std::size_t own_size = limb_count(*values[k]);
        limbs[k] = mpz_limbs_modify(COEFF_TO_PTR(*values[k]->raw()), static_cast<mp_size_t>(size));
        std::fill(limbs[k] + own_size, limbs[k] + size, 0);
        if (twos > 0) mpn_rshift(limbs[k], limbs[k], static_cast<mp_size_t>(own_size), twos);
    }
    for (std::size_t i = 0; i < size && odd > 1; ++i) {
        for (std::size_t k = 0; k < Count; ++k) {
            const mp_limb_t limb = limbs[k][i];
            const mp_limb_t quotient = (limb - borrows[k]) * inverse;
            limbs[k][i] = quotient;
            borrows[k] = static_cast<mp_limb_t>(Uint128{quotient} * odd >> 64) + (limb < borrows[k] ? 1 : 0);
        }
    }
    for (std::size_t k = 0; k < Count; ++k) {
        const mpz_ptr value = COEFF_TO_PTR(*values[k]->raw());
        mpz_limbs_finish(value, mpz_sgn(value) * static_cast<mp_size_t>(size));
    }
}

void divide_by_word(std::span<Integer> values, mp_limb_t divisor) {
    constexpr std::array by_count{divide_interleaved<1>, divide_interleaved<2>, divide_interleaved<3>,
                                  divide_interleaved<4>};
    std::array<Integer*, by_count.size()> group{};
    std::size_t count = 0;
    for (Integer& value : values) {
        if (limb_count(value) < least_interleaved_limbs)
            fmpz_divexact_ui(value.raw(), value.raw(), divisor);
        else
            group[count++] = &value;
        if (count == group.size() || (count > 0 && &value == &values.back()))
            by_count[std::exchange(count, 0) - 1](group, divisor);
    }
}

Integer low_bits(const Integer& value, std::size_t bits) {
    Integer result;
    fmpz_tdiv_r_2exp(result.raw(), value.raw(), bits);
    return result;
}

// Newton's iteration: if u x = 1 + e, then u x (1 - e) = 1 - e^2.
Integer inverse_modulo_power_of_two(const Integer& odd, std::size_t bits) {
    if (bits <= 3) return low_bits(odd, 3);
    const std::size_t known = (bits + 1) / 2;
    const Integer inverse = inverse_modulo_power_of_two(odd, known);
    Integer error = product(low_bits(odd, bits), inverse) - Integer(1);
    fmpz_tdiv_q_2exp(error.raw(), error.raw(), known);
    Integer correction = low_bits(product(low_bits(error, known), inverse), bits - known);
    fmpz_mul_2exp(correction.raw(), correction.raw(), known);
    return inverse - correction;
}

// The quotients must be below 2^(bits-1) in magnitude.
void divide_by_long_odd(std::span<Integer> values, const Integer& divisor, std::size_t bits) {
    for (Integer& value : values) value = low_bits(value, bits);
    const Integers quotients = scaled(values, inverse_modulo_power_of_two(divisor, bits));
    for (std::size_t i = 0; i < values.size(); ++i) {
        const bool negative = fmpz_tstbit(quotients[i].raw(), bits - 1) != 0;
        (negative ? fmpz_cdiv_r_2exp : fmpz_fdiv_r_2exp)(values[i].raw(), quotients[i].raw(), bits);
    }
}

}  // namespace

void divide_each_exactly(std::span<Integer> values, const Integer& divisor) {
    if (divisor.is_one()) return;
    const Magnitude magnitude(divisor);
    if (magnitude.size() == 1 && !magnitude.is_negative()) return divide_by_word(values, magnitude.limbs()[0]);
    std::size_t longest = 0;
    for (const Integer& value : values) longest = std::max(longest, limb_count(value));
    if (magnitude.size() >= least_transformed_limbs() && longest >= magnitude.size() + least_transformed_limbs() &&
        fmpz_is_odd(divisor.raw()) != 0)
        return divide_by_long_odd(values, divisor, 64 * (longest - magnitude.size() + 2));
    for (Integer& value : values) {
        check_interrupt();
        fmpz_divexact(value.raw(), value.raw(), divisor.raw());
    }
}

}  // namespace residua
