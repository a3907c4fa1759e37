#include "asir-compat/value/powers.hpp"

#include <algorithm>
#include <cmath>

#include "asir-compat/value/algebraic.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/floating.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

// Roughly the memory that the exact numbers in a value take.
double stored_bits(const Value& value) {
    if (value.is_rational()) return FLINT_BITS + static_cast<double>(fmpq_height_bits(RationalView(value)->raw()));
    check_stack();
    double bits = 0;
    const auto count = [&](const Value& part) { bits += stored_bits(part); };
    if (const auto* complex = value.get_if<Complex>())
        return stored_bits(complex->real) + stored_bits(complex->imaginary);
    if (value.is_number()) return body_of(value).is_identical(value) ? FLINT_BITS : stored_bits(body_of(value));
    if (value.kind() == Kind::quotient) return stored_bits(numerator_of(value)) + stored_bits(denominator_of(value));
    if (value.kind() == Kind::polynomial) for_each_number(value, count);
    if (is_container(value)) std::ranges::for_each(container_items(value), count);
    return bits;
}

// A power that has doubled in size with each of several squarings will go on doing so, once it is past the
// `bounded_bits` at which `reduce` might yet level it off.
template <typename Reduce>
Value square_and_multiply(const Value& base, const Integer& exponent, double bounded_bits, Reduce reduce) {
    constexpr int squarings_for_a_trend = 4;
    constexpr double doubling = 1.8;
    int trend = 0;
    double last_size = 0;
    Value result = base;
    for (std::int64_t bit = exponent.bits() - 2; bit >= 0; --bit) {
        check_interrupt();
        if (exponent.bits() > 2 * squarings_for_a_trend + 2) {
            const double size = stored_bits(result);
            trend = size > doubling * std::exchange(last_size, size) ? trend + 1 : 0;
            if (trend > squarings_for_a_trend && size > 1e5 + bounded_bits)
                require_result_size(size * std::exp2(static_cast<double>(bit + 1)), "the power");
        }
        result = reduce(result * result);
        if (fmpz_tstbit(exponent.raw(), static_cast<ulong>(bit)) != 0) result = reduce(result * base);
    }
    return result;
}

}  // namespace

Value power_by_squaring(const Value& base, const Integer& exponent) {
    return square_and_multiply(base, exponent, 0, [](Value product) { return product; });
}

Value power_modulo(const Value& base, const Integer& exponent, const Value& modulus, Variable variable) {
    const auto reduce = [&](const Value& product) { return remainder_in(product, modulus, variable); };
    if (exponent.is_zero()) return reduce(Value(1));
    const double short_remainder_bits = 4.0 * FLINT_BITS * static_cast<double>(degree_in(modulus, variable));
    return square_and_multiply(reduce(base), exponent, short_remainder_bits, reduce);
}

}  // namespace residua::asir
