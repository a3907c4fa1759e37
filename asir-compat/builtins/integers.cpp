#include "asir-compat/builtins/integers.hpp"

#include <flint/ulong_extras.h>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/modular.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {

Value integer_square_root(const Call& call, std::size_t i) {
    Integer root = call.integer(i);
    call.require(i, root.sign() >= 0, "a non-negative integer");
    fmpz_sqrt(root.raw(), root.raw());
    return to_value(std::move(root));
}

namespace {

bool both_small_and_plain(const Call& call) {
    return call[0].is_small() && call[1].is_small() && call[0].small() >= 0 && call[1].small() > 0;
}

Value idiv(const Call& call) {
    if (both_small_and_plain(call)) return Value::from_small(call[0].small() / call[1].small());
    return to_value(floor_quotient(call.integer(0), call.integer(1)));
}

Value irem(const Call& call) {
    if (both_small_and_plain(call)) return Value::from_small(call[0].small() % call[1].small());
    return to_value(floor_remainder(call.integer(0), call.integer(1)));
}

Value igcd(const Call& call) {
    if (call.size() == 2) return to_value(gcd(call.integer(0), call.integer(1)));
    Integer common;
    for (const Value& item : call.items(0)) {
        call.require(0, item.is_integer(), "a list or vector of integers");
        common = gcd(common, to_integer(item));
    }
    return to_value(std::move(common));
}

Value bitwise(const Call& call, void (*operation)(fmpz*, const fmpz*, const fmpz*)) {
    // Programs test the bits of an option without asking whether it was given.
    const auto bits = [&](std::size_t i) { return is_void(call[i]) ? Integer() : call.integer(i); };
    Integer result;
    operation(result.raw(), bits(0).raw(), bits(1).raw());
    return to_value(std::move(result));
}

Value ishift(const Call& call) {
    Integer result = call.integer(0);
    const std::int64_t count = call.small_integer(1);
    if (count >= 0) {
        fmpz_fdiv_q_2exp(result.raw(), result.raw(), static_cast<ulong>(count));
    } else if (!result.is_zero()) {
        require_result_size(-static_cast<double>(count), "the shifted number");
        fmpz_mul_2exp(result.raw(), result.raw(), static_cast<ulong>(-count));
    }
    return to_value(std::move(result));
}

Value isqrt(const Call& call) { return integer_square_root(call, 0); }

Value ibin(const Call& call) {
    const std::size_t n = call.count(0);
    if (call.small_integer(1) < 0 || call.count(1) > n) return {};
    const std::size_t k = std::min(call.count(1), n - call.count(1));
    require_result_size(static_cast<double>(k) * static_cast<double>(call.integer(0).bits()),
                        "the binomial coefficient");
    Integer result;
    fmpz_bin_uiui(result.raw(), n, k);
    return to_value(std::move(result));
}

Value inv(const Call& call) {
    if (call[0].get_if<Modular>() != nullptr) return Value(1) / call[0];
    call.require(1, !call.integer(1).is_zero(), "a modulus other than 0");
    Integer result;
    if (fmpz_invmod(result.raw(), call.integer(0).raw(), abs(call.integer(1)).raw()) == 0) return {};
    return to_value(std::move(result));
}

Value inttorat(const Call& call) {
    const Integer bound = call.integer(2);
    call.require(1, call.integer(1).sign() > 0, "a positive integer");
    call.require(2, bound.sign() > 0, "a positive integer");
    // The extended Euclidean algorithm keeps top = bottom * A modulo M. FLINT's version insists on 2 Bound^2 < M.
    Integer previous_top = call.integer(1);
    Integer top = floor_remainder(call.integer(0), previous_top);
    Integer previous_bottom;
    Integer bottom(1);
    while (top >= bound) {
        check_interrupt();
        const Integer quotient = floor_quotient(previous_top, top);
        previous_top = std::exchange(top, previous_top - quotient * top);
        previous_bottom = std::exchange(bottom, previous_bottom - quotient * bottom);
    }
    if (abs(bottom) >= bound || !gcd(top, bottom).is_one()) return {};
    return make_list({to_value(bottom.sign() < 0 ? -top : top), to_value(abs(bottom))});
}

// Entry `index` of a table of consecutive primes, which grows on demand.
Value prime_from(std::vector<ulong>& table, const Call& call) {
    if (call.small_integer(0) < 0) return {};
    call.require(0, call.count(0) < 10'000'000, "below 10^7");
    while (table.size() <= call.count(0)) {
        check_interrupt();
        table.push_back(n_nextprime(table.back(), 1));
    }
    return Value(table[call.count(0)]);
}

template <ulong First>
Value primes_from(const Call& call) {
    static std::vector<ulong> table{First};
    return prime_from(table, call);
}

Value small_jacobi(const Call& call) {
    const Integer modulus = call.integer(1);
    call.require(1, modulus.sign() > 0 && fmpz_is_odd(modulus.raw()) != 0, "an odd positive integer");
    return Value(fmpz_jacobi(floor_remainder(call.integer(0), modulus).raw(), modulus.raw()));
}

const BuiltinGroup integers{
    "Integers",
    Standing::reserved,
    {
        {"idiv(A,B)", "The quotient of two integers, rounded down.", {"idiv(-7,2);", "-4"}, idiv},
        {"irem(A,B)", "The remainder that goes with idiv; it has the sign of B.", {"irem(-7,2);", "1"}, irem},
        {"iqr(A,B)",
         "[idiv(A,B),irem(A,B)].",
         {"iqr(100,7);", "[14,2]"},
         [](const Call& call) {
             return make_list({idiv(call), irem(call)});
         }},
        {"igcd(A[,B])",
         "The greatest common divisor of two integers, or of those in a list or vector A.",
         {"igcd(12,18);", "6"},
         igcd},
        {"ilcm(A,B)",
         "The least common multiple of two integers.",
         {"ilcm(4,6);", "12"},
         [](const Call& call) { return to_value(lcm(call.integer(0), call.integer(1))); }},
        {"fac(N)",
         "The factorial of N; 0 if N is negative.",
         {"fac(5);", "120"},
         [](const Call& call) { return call.integer(0).sign() < 0 ? Value() : to_value(factorial(call.count(0))); }},
        {"igcdcntl([Method])",
         "Accepted for old programs, which chose a gcd algorithm with it; it gives 1.",
         {"igcdcntl(3);", "1"},
         [](const Call&) { return Value(1); }},
        {"ibin(N,K)", "The binomial coefficient.", {"ibin(6,2);", "15"}, ibin},
        {"isqrt(N)", "The square root of N, rounded down.", {"isqrt(24);", "4"}, isqrt},
        {"inv(A,M)", "The inverse of A modulo M, between 0 and M; 0 if there is none.", {"inv(5,13);", "8"}, inv},
        {"inttorat(A,M,Bound)",
         "[N,D] with N/D equal to A modulo M and both below the bound in size; 0 if there is no such fraction.",
         {"inttorat(5004,10007,70);", "[1,2]"},
         inttorat},
        {"small_jacobi(A,M)",
         "The Jacobi symbol of A over the odd number M.",
         {"small_jacobi(3,7);", "-1"},
         small_jacobi},
        {"iand(A,B)",
         "The bitwise and; a negative number counts as its two's complement, and an absent option as 0.",
         {"iand(45,27);", "9"},
         [](const Call& call) { return bitwise(call, fmpz_and); }},
        {"ior(A,B)", "The bitwise or.", {"ior(45,27);", "63"}, [](const Call& call) { return bitwise(call, fmpz_or); }},
        {"ixor(A,B)",
         "The bitwise exclusive or.",
         {"ixor(45,27);", "54"},
         [](const Call& call) { return bitwise(call, fmpz_xor); }},
        {"ishift(A,Count)",
         "A shifted to the right by that many bits, or to the left if the count is negative.",
         {"ishift(100,2);", "25"},
         ishift},
        {"prime(I)",
         "Prime number I, counting from prime(0)=2; 0 from I=1900 on.",
         {"prime(24);", "97"},
         [](const Call& call) { return call.small_integer(0) < 1900 ? primes_from<2>(call) : Value(); }},
        {"lprime(I)",
         "Prime number I, counting up from lprime(0)=99981793.",
         {"lprime(1);", "99981803"},
         primes_from<99981793>},
        {"lprime64(I)",
         "Prime number I, counting up from the first one above 2^62.",
         {"lprime64(0)-2^62;", "135"},
         primes_from<4611686018427388039>},
    }};

}  // namespace
}  // namespace residua::asir
