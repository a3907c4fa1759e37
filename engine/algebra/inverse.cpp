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

// Those integers are minors of the Sylvester matrix, which Hadamard's inequality bounds.
Integers adjugate_by_primes(const ZPoly& a, const ZPoly& f) {
    const auto d = static_cast<double>(f.size() - 1);
    const auto n = static_cast<double>(a.size() - 1);
    const double bits = n * log_norm(f) + d * log_norm(a);
    require_result_size(d * bits, "the inverse");
    const modular::Kernels& kernels = modular::choose_kernels(bits, d);
    std::atomic<bool> is_coprime{false};
    return modular::lift({kernels, bits, kernels.nanoseconds_per_product * (2500 + 5 * d * (d + n)), "inverse"},
                         [&](const modular::PrimeBatch& batch) {
                             modular::Images images = kernels.adjugate(batch, a, f);
                             if (!images && !is_coprime && !gcd(to_qpoly(a), to_qpoly(f)).is_constant())
                                 reject_common_root();
                             is_coprime = true;
                             return images;
                         });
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
