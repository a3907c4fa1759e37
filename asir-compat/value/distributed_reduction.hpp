// Single steps of Buchberger's algorithm on distributed polynomials with any coefficients, in the current order.
// A `polynomial` parameter is a distributed polynomial or zero; those of one call have the same number of variables.
#pragma once

#include "asir-compat/value/distributed.hpp"
#include "engine/ideal/groebner.hpp"

namespace residua::asir {

Value multiply(const Value& left, const Value& right, Algebra algebra);

// Without denominators, a step multiplies by a cofactor of the gcd of two coefficients, where those have a gcd.
enum class Denominators : std::uint8_t { avoid, allow };

struct ReductionRules {
    Algebra algebra = Algebra::commutative;
    // Otherwise reduction stops at the first term that no reducer divides.
    bool reduces_tail = true;
    Denominators denominators = Denominators::avoid;
    bool wants_quotients = false;
};

// The head is one of the terms, usually the first.
struct Reducer {
    const Distributed* polynomial;
    std::size_t head = 0;
};

// multiplier * (the polynomial) = remainder + the sum of quotients[k] * reducers[k].
struct Reduction {
    Value remainder;
    Value multiplier;
    std::vector<Value> quotients;
};

// Each term meets the first reducer that divides it.
Reduction reduce(const Value& polynomial, std::span<const Reducer> reducers, const ReductionRules& rules);

// a*s*left - b*t*right, for monomials s, t and coefficients a, b that cancel the heads.
struct SPolynomial {
    Value polynomial;
    Value left_coefficient;
};

// Neither is zero. As in Asir, a and b are cancelled by their gcd only if they are integers.
SPolynomial s_polynomial(const Value& left, const Value& right, Algebra algebra);
// The same with the coefficients that reduce() would choose.
SPolynomial reduction_step(const Value& left, const Value& right, Algebra algebra);

// Not zero, and with polynomials as coefficients. Divides by their gcd, which is taken up to a number.
Value without_polynomial_content(const Value& polynomial);

// The exponents of the least common multiple of two monomials, and of their quotient.
std::vector<Exponent> monomial_lcm(std::span<const Exponent> a, std::span<const Exponent> b);
std::vector<Exponent> monomial_quotient(std::span<const Exponent> a, std::span<const Exponent> b);

}  // namespace residua::asir
