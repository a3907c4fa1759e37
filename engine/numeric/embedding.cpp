#include "engine/numeric/embedding.hpp"

#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::field {
namespace {

BallPolynomial coefficients_of(const Multivariate& a, const Embedding& embedding, std::int64_t precision) {
    std::vector<Ball> generators(a.variable_count());
    for (std::size_t v = first_generator; v < generators.size(); ++v) {
        if (v == embedding.imaginary_unit)
            acb_onei(generators[v].raw());
        else if (degree_in(a, v) > 0)
            generators[v] = embedding.generator(v, precision);
    }
    BallPolynomial result(static_cast<std::size_t>(degree_in(a, x_index) + 1));
    std::vector<std::int64_t> exponents(a.variable_count());
    Ball term;
    Ball power;
    for (std::size_t k = 0; k < a.size(); ++k) {
        a.exponents(k, exponents);
        acb_set_round_fmpz(term.raw(), a.raw()->coeffs + k, precision);
        for (std::size_t v = first_generator; v < generators.size(); ++v) {
            acb_pow_si(power.raw(), generators[v].raw(), exponents[v], precision);
            acb_mul(term.raw(), term.raw(), power.raw(), precision);
        }
        Ball& total = result[exponents[x_index]];
        acb_add(total.raw(), total.raw(), term.raw(), precision);
    }
    return result;
}

}  // namespace

Element Embedding::conjugate(const Element& a) const {
    return imaginary_unit ? field.substitute(a, *imaginary_unit, -field.variable(*imaginary_unit)) : a;
}

Element Embedding::real_part(const Element& a) const { return imaginary_unit ? a.coefficient(0, *imaginary_unit) : a; }

BallPolynomial Embedding::polynomial(const Element& a, std::int64_t precision) const {
    check_interrupt();
    if (precision > precision_limit)
        throw LimitError("a value cannot be told from zero with " + std::to_string(precision_limit) +
                         " bits; the constants in the input may satisfy a relation");
    BallPolynomial result = coefficients_of(a.numerator(), *this, precision);
    const Ball divisor = coefficients_of(a.denominator(), *this, precision).front();
    if (acb_is_one(divisor.raw()) == 0)
        for (Ball& coefficient : result) acb_div(coefficient.raw(), coefficient.raw(), divisor.raw(), precision);
    return result;
}

Ball Embedding::value(const Element& a, std::int64_t precision) const {
    return evaluate(polynomial(a, precision), Ball(), precision);
}

int Embedding::sign(const Element& a) const {
    for (std::int64_t precision = FLINT_BITS; !a.is_zero(); precision *= 2) {
        const Ball ball = value(a, precision);
        if (arb_contains_zero(ball.real()) == 0) return arf_sgn(arb_midref(ball.real()));
    }
    return 0;
}

}  // namespace residua::field
