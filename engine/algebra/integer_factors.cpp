#include "engine/algebra/integer_factors.hpp"

#include <flint/fmpz_factor.h>
#include <flint/ulong_extras.h>

#include <type_traits>

#include "engine/support/interrupt.hpp"
#include "engine/support/owned.hpp"

namespace residua {
namespace {

// By elliptic curves. FLINT's general routine is not used, because its sieve writes a file in the current folder.
Integer proper_divisor(const Integer& composite) {
    Integer divisor;
    if (fmpz_is_perfect_power(divisor.raw(), composite.raw()) != 0) return divisor;
    Owned<std::remove_extent_t<flint_rand_t>, flint_randclear> random(flint_randinit);
    for (ulong bound = 200;; bound += bound / 8) {
        check_interrupt();
        constexpr ulong curves = 4;
        if (fmpz_factor_ecm(divisor.raw(), curves, bound, 100 * bound, random.raw(), composite.raw()) != 0 &&
            !divisor.is_one() && divisor != composite)
            return divisor;
    }
}

// The number fits a word, or has no small factor.
void add_factors(const Integer& number, std::map<Integer, std::int64_t>& primes) {
    if (number.fits_int64()) {
        n_factor_t found;
        n_factor_init(&found);
        n_factor(&found, fmpz_get_ui(number.raw()), 1);
        for (int i = 0; i < found.num; ++i) primes[Integer(static_cast<std::int64_t>(found.p[i]))] += found.exp[i];
    } else if (fmpz_is_probabprime(number.raw()) != 0) {
        ++primes[number];
    } else {
        const Integer divisor = proper_divisor(number);
        add_factors(divisor, primes);
        add_factors(divide_exactly(number, divisor), primes);
    }
}

}  // namespace

std::map<Integer, std::int64_t> prime_factors(const Integer& number) {
    std::map<Integer, std::int64_t> primes;
    Integer rest = number;
    for (ulong small = 2; small < 30'000 && !rest.fits_int64(); small = n_nextprime(small, 1)) {
        const Integer prime(static_cast<std::int64_t>(small));
        if (const slong count = fmpz_remove(rest.raw(), rest.raw(), prime.raw()); count > 0) primes[prime] = count;
    }
    add_factors(rest, primes);
    return primes;
}

}  // namespace residua
