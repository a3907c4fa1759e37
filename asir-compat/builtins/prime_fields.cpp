// The prime fields of setmod and setmod_ff.
#include "asir-compat/builtins/random_numbers.hpp"
#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/modular.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

constexpr NumberType field_type = NumberType::finite_field;

Value set_modulus(const Call& call, NumberType type) {
    if (call.size() > 0)
        current_modulus(type) =
            call.require(0, call[0].is_integer() && to_integer(call[0]).sign() >= 0, "a prime or 0");
    return current_modulus(type);
}

Value setmod_ff(const Call& call) {
    if (call.size() > 1 || (call.size() == 1 && call[0].kind() == Kind::polynomial))
        throw DomainError("only prime fields are supported; give one prime");
    return set_modulus(call, field_type);
}

Value ptomp(const Call& call) {
    const Value& modulus = call.size() > 1 ? call[1] : current_modulus();
    if (modulus.is_zero()) throw DomainError("no modulus is set; call setmod first");
    return to_modular(call.polynomial(0), modulus);
}

Value simp_ff(const Call& call) {
    return map_scalars(call[0], [](const Value& scalar) {
        return map_scalar_numbers(
            scalar, [](const Value& number) { return make_modular(number, field_characteristic(), field_type); });
    });
}

Value lift(const Call& call) { return lifted(call.polynomial(0)); }

Value random_ff(const Call& /*call*/) {
    // The spare bits make the bias negligible.
    const auto bits = static_cast<std::size_t>(to_integer(field_characteristic()).bits()) + 64;
    return make_modular(to_value(random_bits(bits)), field_characteristic(), field_type);
}

Value randpoly_ff(const Call& call) {
    std::vector<Term> terms;
    const std::size_t length = call.count(0);
    call.require(0, length < (std::size_t{1} << 24), "below 2^24");
    for (std::size_t k = length; k-- > 0;) terms.push_back({static_cast<std::int64_t>(k), random_ff(call)});
    return make_polynomial(call.variable(1), std::move(terms));
}

const BuiltinGroup prime_fields{
    "Prime fields",
    Standing::reserved,
    {
        {"setmod([Prime])",
         "Sets the modulus of ptomp, and gives the one in force.",
         {"setmod(7);", "7"},
         [](const Call& call) { return set_modulus(call, NumberType::modular); }},
        {"ptomp(P[,Prime])",
         "P with its coefficients turned into residues modulo the prime, by default that of setmod.",
         {"1/ptomp(3,7);", "5"},
         ptomp},
        {"mptop(P)",
         "P with each residue turned back into an integer from 0 to the modulus.",
         {"mptop(ptomp(x-1,7));", "x+6"},
         lift},
        {"setmod_ff(Prime...)",
         "Sets the field of simp_ff to the integers modulo a prime of any size, and gives the prime in force.",
         {"setmod_ff(2^61-1);", "2305843009213693951"},
         setmod_ff},
        {"simp_ff(P)",
         "P with its coefficients taken into the field of setmod_ff.",
         {"setmod_ff(7)$ simp_ff(1/2);", "4"},
         simp_ff},
        {"ptolmp(P)", "The same as simp_ff.", {"setmod_ff(7)$ ptolmp(-1);", "6"}, simp_ff},
        {"lmptop(P)",
         "P with each field element turned back into an integer.",
         {"setmod_ff(7)$ lmptop(simp_ff(x-1));", "x+6"},
         lift},
        {"field_type_ff()",
         "1 once setmod_ff has set a prime field, and 0 before.",
         {"setmod_ff(7)$ field_type_ff();", "1"},
         [](const Call&) { return Value(current_modulus(field_type).is_zero() ? 0 : 1); }},
        {"characteristic_ff()",
         "The characteristic of the field of setmod_ff.",
         {"setmod_ff(7)$ characteristic_ff();", "7"},
         [](const Call&) { return field_characteristic(); }},
        {"field_order_ff()",
         "The number of elements of the field of setmod_ff.",
         {"setmod_ff(7)$ field_order_ff();", "7"},
         [](const Call&) { return field_characteristic(); }},
        {"extdeg_ff()",
         "The degree of the field of setmod_ff over its prime field.",
         {"setmod_ff(7)$ extdeg_ff();", "1"},
         [](const Call&) {
             field_characteristic();
             return Value(1);
         }},
        {"random_ff()",
         "A random element of the field of setmod_ff.",
         {"setmod_ff(2^61-1)$ ntype(random_ff());", "6"},
         random_ff},
    }};

const BuiltinGroup prime_field_library{"Prime fields",
                                       Standing::replaceable,
                                       {
                                           {"randpoly_ff(D,V)",
                                            "A random polynomial in V of degree below D over the field of setmod_ff.",
                                            {"setmod_ff(2^61-1)$ deg(randpoly_ff(3,x),x);", "2"},
                                            randpoly_ff},
                                       }};

}  // namespace
}  // namespace residua::asir
