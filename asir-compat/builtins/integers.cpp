#include "asir-compat/runtime/builtin.hpp"

namespace residua::asir {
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

const BuiltinGroup integers{"Integers", Standing::reserved, {
    {"idiv(A,B)", "The quotient of two integers, rounded down.", {"idiv(-7,2);", "-4"}, idiv},
    {"irem(A,B)", "The remainder that goes with idiv; it has the sign of B.", {"irem(-7,2);", "1"}, irem},
    {"iqr(A,B)", "[idiv(A,B),irem(A,B)].", {"iqr(100,7);", "[14,2]"},
     [](const Call& call) { return make_list({idiv(call), irem(call)}); }},
    {"igcd(A[,B])", "The greatest common divisor of two integers, or of those in a list or vector A.", {"igcd(12,18);", "6"}, igcd},
    {"ilcm(A,B)", "The least common multiple of two integers.", {"ilcm(4,6);", "12"},
     [](const Call& call) { return to_value(lcm(call.integer(0), call.integer(1))); }},
    {"fac(N)", "The factorial of N; 0 if N is negative.", {"fac(5);", "120"},
     [](const Call& call) { return call.integer(0).sign() < 0 ? Value() : to_value(factorial(call.count(0))); }},
}};

}  // namespace
}  // namespace residua::asir
