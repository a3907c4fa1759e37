#include "engine/algebra/inverse.hpp"

#include "engine/modular/lift.hpp"
#include "engine/support/error.hpp"
#include "engine/support/limits.hpp"

namespace residua {
namespace {

// Up to this degree Cramer's rule needs only a few products, whatever the size of the coefficients.
constexpr std::int64_t cramer_degree = 3;

[[noreturn]] void reject_common_root() {
    throw DomainError("the polynomial has no inverse: it has a root in common with the modulus");
}

// Both give t and then r, with t a = r modulo f.
Integers adjugate_by_cramer(const ZPoly& a, const ZPoly& f) {
    const std::int64_t d = std::ssize(f) - 1;
    const Integer scale = lead_scale(f, std::ssize(a) + d - 2);
    const Blocks times_a = multiplication_by(Expansion::taylor, exact_remainder(scaled(a, scale), f), f);
    // Padded with the identity, the matrix has three rows, and the cofactors of the first are a cross product.
    const Integer zero;
    const Integer one(1);
    const auto entry = [&](std::int64_t row, std::int64_t column) -> const Integer& {
        column %= cramer_degree;
        if (row < d && column < d) return times_a.at(0, row, column);
        return row == column ? one : zero;
    };
    Integers result(d + 1);
    for (std::int64_t c = 0; c < d; ++c) {
        add_product(result[c], entry(1, c + 1), entry(2, c + 2));
        subtract_product(result[c], entry(1, c + 2), entry(2, c + 1));
        add_product(result[d], entry(0, c), result[c]);
        result[c] *= scale;
    }
    if (result[d].is_zero()) reject_common_root();
    return result;
}

// The inverse is often far shorter than the resultant, as for cyclotomic polynomials. This guesses it from t and r
// modulo one number, by rational reconstruction, and proves the guess by a product.
std::optional<Integers> short_inverse(Integers values, const Integer& modulus, const ZPoly& a, const ZPoly& f) {
    const std::int64_t most_bits = modulus.bits() / 2 - 16;
    Integer unit;
    fmpz_invmod(unit.raw(), values.back().raw(), modulus.raw());
    const auto scaled_value = [&](const Integer& value) { return floor_remainder(value * unit, modulus); };
    for (const Integer& value : values) {
        check_interrupt();
        Rational fraction;
        if (fmpq_reconstruct_fmpz(fraction.raw(), scaled_value(value).raw(), modulus.raw()) == 0) return std::nullopt;
        unit = scaled_value(fraction.denominator());
        if (scaled_value(values.back()).bits() > most_bits) return std::nullopt;
    }
    for (Integer& value : values) fmpz_smod(value.raw(), (value * unit).raw(), modulus.raw());
    ZPoly error = multiply({values.begin(), values.end() - 1}, a);
    error.front() -= values.back();
    error = exact_remainder(scaled(error, lead_scale(f, std::ssize(error) - 1)), f);
    trim(error);
    if (!error.empty() || values.back().is_zero()) return std::nullopt;
    return values;
}

// Those integers are minors of the Sylvester matrix, which Hadamard's inequality bounds.
Integers adjugate_by_primes(const ZPoly& a, const ZPoly& f) {
    const auto d = static_cast<double>(f.size() - 1);
    const auto n = static_cast<double>(a.size() - 1);
    const double bits = n * log_norm(f) + d * log_norm(a);
    const modular::Kernels& kernels = modular::choose_kernels(bits, d);
    const double nanoseconds = kernels.nanoseconds_per_product * (2500 + 5 * d * (d + n));
    std::atomic<bool> is_coprime{false};
    const auto images_of = [&](const modular::PrimeBatch& batch) {
        modular::Images images = kernels.adjugate(batch, a, f);
        if (!images && !is_coprime && !gcd(to_qpoly(a), to_qpoly(f)).is_constant()) reject_common_root();
        is_coprime = true;
        return images;
    };
    // A failed guess then adds an eighth at most.
    if (modular::batch_count(kernels, bits) >= 8) {
        Integer modulus;
        Integers values = modular::lift({kernels, 0, nanoseconds, "inverse"}, [&](const modular::PrimeBatch& batch) {
            modulus = batch.product;
            return images_of(batch);
        });
        if (std::optional<Integers> found = short_inverse(std::move(values), modulus, a, f)) return std::move(*found);
    }
    require_result_size(d * bits, "the inverse");
    return modular::lift({kernels, bits, nanoseconds, "inverse"}, images_of);
}

}  // namespace

SmoothFraction inverse_modulo(ZPoly a, const ZPoly& f) {
    trim(a);
    if (a.empty()) reject_common_root();
    Integers values{Integer(1), a.front()};
    if (a.size() > 1) values = std::ssize(f) - 1 <= cramer_degree ? adjugate_by_cramer(a, f) : adjugate_by_primes(a, f);
    Integer common = content(values);
    if (values.back().sign() < 0) common = -common;
    divide_each_exactly(values, common);
    const Integer denominator = std::move(values.back());
    values.pop_back();
    return {std::move(values), denominator, denominator};
}

}  // namespace residua
