#include "asir-compat/value/modular_polynomial.hpp"

#include <flint/ulong_extras.h>

#include "asir-compat/value/flat_ring.hpp"
#include "asir-compat/value/modular.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/algebra/multivariate_modular.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

Multivariate flatten_modulo(const FlatRing& ring, const Value& polynomial, const Value& prime) {
    return ring.flatten(reduced_modulo(polynomial, prime)).integral;
}

Factorisation factors_by(MultivariateFactors (*method)(const Multivariate&, std::uint64_t), const Value& polynomial,
                         const Value& prime) {
    const Value reduced = reduced_modulo(polynomial, prime);
    if (reduced.is_number()) return {reduced, {}};
    const FlatRing ring({reduced});
    return ring.to_factorisation(method(ring.flatten(reduced).integral, word_prime(prime)));
}

}  // namespace

std::uint64_t word_prime(const Value& prime) {
    const Integer number = prime.is_integer() ? to_integer(prime) : Integer();
    if (!number.fits_int64() || number.sign() <= 0 || n_is_prime(fmpz_get_ui(number.raw())) == 0)
        throw DomainError("the modulus must be a prime below 2^63, not " + describe(prime));
    return fmpz_get_ui(number.raw());
}

Value reduced_modulo(const Value& polynomial, const Value& prime) {
    word_prime(prime);
    return map_numbers(polynomial, [&](const Value& number) { return least_residue(number, prime); });
}

std::optional<Value> exact_quotient_modulo(const Value& dividend, const Value& divisor, const Value& prime) {
    // FLINT wants at least one variable.
    const FlatRing ring({dividend, divisor, to_value(Variable::named("x"))});
    const auto quotient = exact_quotient_modulo(flatten_modulo(ring, dividend, prime),
                                                flatten_modulo(ring, divisor, prime), word_prime(prime));
    return quotient ? std::optional(ring.to_value(*quotient)) : std::nullopt;
}

Value gcd_modulo(const Value& left, const Value& right, const Value& prime) {
    const FlatRing ring({left, right, to_value(Variable::named("x"))});
    return ring.to_value(
        gcd_modulo(flatten_modulo(ring, left, prime), flatten_modulo(ring, right, prime), word_prime(prime)));
}

Factorisation factorise_modulo(const Value& polynomial, const Value& prime) {
    return factors_by(factor_modulo, polynomial, prime);
}

Factorisation squarefree_factorise_modulo(const Value& polynomial, const Value& prime) {
    return factors_by(squarefree_factors_modulo, polynomial, prime);
}

}  // namespace residua::asir
