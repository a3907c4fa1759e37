// The libraries cyclic and katsura.
#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir {
namespace {

// The systems grow with the cube of their size.
constexpr std::size_t largest_size = 200;

std::size_t system_size(const Call& call) {
    call.require(0, call.count(0) >= 1 && call.count(0) <= largest_size, "from 1 to 200");
    return call.count(0);
}

Value named(const std::string& name) { return to_value(Variable::named(name)); }

// `unit` is 1, or the variable that homogenises. Each sum has the products that start at the first `term_count`
// variables.
Value cyclic_system(std::size_t size, const Value& unit, std::size_t term_count) {
    std::vector<Value> c(size);
    for (std::size_t i = 0; i < size; ++i) c[i] = named("c" + std::to_string(i));
    std::vector<Value> products(term_count);
    for (std::size_t i = 0; i < term_count; ++i) products[i] = c[i % size];
    Value system = empty_list();
    for (std::size_t length = 1; length < size; ++length) {
        check_interrupt();
        system = cons(sum(products), system);
        for (std::size_t i = 0; i < term_count; ++i) products[i] *= c[(i + length) % size];
    }
    return cons(products.front() - power(unit, Value(size)), system);
}

// u(m) = sum of u(l) u(m-l) for m below the size, and sum of u(l) = 1; here u(-l) = u(l), which is 0 beyond the size.
Value katsura_system(std::size_t size, const Value& unit) {
    // New variables rank as they are first met, and Asir's library meets u0 and then the others from the last.
    std::vector<Value> variables(size + 1, named("u0"));
    for (std::size_t i = size; i > 0; --i) variables[i] = named("u" + std::to_string(i));
    const auto n = static_cast<std::int64_t>(size);
    const auto u = [&](std::int64_t l) {
        return std::abs(l) > n ? Value() : variables[static_cast<std::size_t>(std::abs(l))];
    };
    Value system = empty_list();
    for (std::int64_t m = 0; m < n; ++m) {
        check_interrupt();
        std::vector<Value> terms{-u(m) * unit};
        for (std::int64_t l = -n; l <= n; ++l) terms.push_back(u(l) * u(m - l));
        system = cons(sum(terms), system);
    }
    return cons(Value(2) * sum(variables) - u(0) - unit, system);
}

Value cyclic(const Call& call) { return cyclic_system(system_size(call), Value(1), system_size(call)); }
Value hcyclic(const Call& call) { return cyclic_system(system_size(call), named("c"), system_size(call)); }
Value rcyclic(const Call& call) { return cyclic_system(system_size(call), Value(1), 3); }
Value katsura(const Call& call) { return katsura_system(system_size(call), Value(1)); }
Value hkatsura(const Call& call) { return katsura_system(system_size(call), named("t")); }

const BuiltinGroup benchmark_systems{
    "Groebner bases",
    Standing::replaceable,
    {
        {"cyclic(N)", "The equations of the cyclic N-roots, in c0, c1, ...", {"cyclic(2);", "[c1*c0-1,c0+c1]"}, cyclic},
        {"hcyclic(N)", "cyclic(N), made homogeneous by c.", {"hcyclic(2);", "[-c^2+c1*c0,c0+c1]"}, hcyclic},
        {"rcyclic(N)",
         "cyclic(N) with three terms in each sum: the products that start at c0, c1 and c2.",
         {"rcyclic(4)[3];", "c0+c1+c2"},
         rcyclic},
        {"katsura(N)",
         "Katsura's N+1 equations in u0, u1, ...",
         {"katsura(1);", "[u0+2*u1-1,u0^2-u0+2*u1^2]"},
         katsura},
        {"hkatsura(N)",
         "katsura(N), made homogeneous by t.",
         {"hkatsura(1);", "[-t+u0+2*u1,-u0*t+u0^2+2*u1^2]"},
         hkatsura},
    }};

}  // namespace
}  // namespace residua::asir
