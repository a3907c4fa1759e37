// The functions of taji_alc that describe the poles of a rational function.
#include "asir-compat/builtins/taji_alc/shapes.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "engine/algebra/quotient_ring.hpp"
#include "engine/residue/unreduced.hpp"

namespace residua::asir::taji_alc {
namespace {

Value residues_by_factor(const Call& call) {
    const bool as_pair = numbered_option(call, "switch", {0, 1}) == 1;
    const ParametricFraction fraction = parametric_fraction(call[0], call[1]);
    const std::optional<Value> poles = given_option(call, "pole");
    const Value list = list_by_factor(
        fraction.denominator, wanted_factors(fraction, poles),
        [&](std::size_t factor) { return residue(fraction.numerator.parts(), fraction.denominator, factor); },
        [&](std::size_t factor, QPolys images) {
            return make_list(
                {factor_value(fraction, factor), shaped(fraction.numerator.combine(std::move(images)), as_pair)});
        });
    return poles && is_empty(list) ? Value() : list;
}

enum class Coefficients : std::uint8_t { noether, laurent };

// The denominator of switch=10, without its factorial. For a lone factor f it is that of f'^(1-2L), whatever the
// numerator; otherwise the least one that serves the Noether operator times (L-1)!.
Value shared_denominator(const FactoredDenominator& denominator, std::vector<Value> coefficients, Coefficients kind) {
    if (denominator.factors().size() == 1) {
        const auto order = static_cast<std::uint64_t>(denominator.factors()[0].order);
        return to_value(unreduced_denominator(denominator, 0) / Rational(factorial(order - 1)));
    }
    const std::size_t top = coefficients.size() - 1;
    Value scale = kind == Coefficients::noether ? to_value(factorial(top)) : Value(1);
    for (std::size_t i = 0; i <= top; ++i) {
        coefficients[i] *= scale;
        if (kind == Coefficients::laurent) scale *= Value(top - i);
    }
    return common_denominator(coefficients);
}

Value operator_shape(int form, const FactoredDenominator& denominator, const std::vector<Value>& coefficients,
                     Coefficients kind) {
    if (form == 0) return make_list(coefficients);
    if (form == 1) return make_list(coefficients, integral_pair);
    Value scale = to_value(factorial(coefficients.size() - 1));
    if (form == 10) scale *= shared_denominator(denominator, coefficients, kind);
    return make_list({make_list(coefficients, [&](const Value& a) { return shaped(a * scale, form == 20); }), scale});
}

template <Coefficients kind>
Value operators_by_factor(const Call& call) {
    const int form = numbered_option(call, "switch", {0, 1, 10, 20});
    const ParametricFraction fraction = parametric_fraction(call[0], call[1]);
    const QPolys& parts = fraction.numerator.parts();
    const FactoredDenominator& denominator = fraction.denominator;
    return list_by_factor(
        denominator, all_factors(denominator),
        [&](std::size_t factor) {
            return kind == Coefficients::noether
                       ? noether_operator(parts, denominator, factor)
                       : laurent_coefficients(parts, denominator, factor, denominator.factors()[factor].order);
        },
        [&](std::size_t factor, std::vector<QPolys> images) {
            return make_list({factor_value(fraction, factor),
                              operator_shape(form, denominator, fraction.numerator.combine(std::move(images)), kind)});
        });
}

Value partial_fractions_by_factor(const Call& call) {
    const int form = numbered_option(call, "switch", {0, 1, 10, 11});
    const ParametricFraction fraction = parametric_fraction(call[0], call[1]);
    const ParametricPolynomial& numerator = fraction.numerator;
    const FactoredDenominator& denominator = fraction.denominator;
    const auto term = [&](const Value& top, const Value& factor, std::int64_t order) {
        return make_list({shaped(top, form % 10 == 1), make_list({factor, Value(order)})});
    };
    if (form >= 10)
        return list_by_factor(
            denominator, all_factors(denominator),
            [&](std::size_t factor) { return partial_fraction_numerator(numerator.parts(), denominator, factor); },
            [&](std::size_t factor, QPolys images) {
                return term(numerator.combine(std::move(images)), factor_value(fraction, factor),
                            denominator.factors()[factor].order);
            });
    return list_by_factor(
        denominator, all_factors(denominator),
        [&](std::size_t factor) { return partial_fraction_digits(numerator.parts(), denominator, factor); },
        [&](std::size_t factor, std::vector<QPolys> images) {
            const Value f = factor_value(fraction, factor);
            std::int64_t order = denominator.factors()[factor].order;
            return make_list(numerator.combine(std::move(images)),
                             [&](const Value& digit) { return term(digit, f, order--); });
        });
}

const BuiltinGroup group{
    "The module taji_alc",
    Standing::replaceable,
    {
        {"taji_alc.residue(Num,Den)",
         "[[F,Res],...]: the residues of Num/Den, the last factor first. Num may hold parameters. |switch=1 gives "
         "each as [N,D] over the integers. |pole=[F,...] keeps those factors, and gives 0 if Den has none of them.",
         {"taji_alc.residue(a,[[x,1],[x^2+1,2]]);", "[[x^2+1,-1/2*a],[x,a]]"},
         residues_by_factor},
        {"taji_alc.snoether(Num,Den)",
         "[[F,[a0,...]],...]: the Noether operators of Num/Den, the highest order first. |switch=1 gives each "
         "coefficient as [N,D], 10 gives [[N0,...],D], and 20 gives [[[N0,D0],...],(L-1)!].",
         {"taji_alc.snoether(1,(x^2+1)^2);", "[[x^2+1,[-1/4,-1/4*x]]]"},
         operators_by_factor<Coefficients::noether>},
        {"taji_alc.laurent_expansion(Num,Den)",
         "[[F,[c0,...]],...]: the coefficients of the principal parts of Num/Den, the deepest first. |switch is as "
         "for taji_alc.snoether.",
         {"taji_alc.laurent_expansion(x^2,(x-2)^3);", "[[x-2,[4,4,1]]]"},
         operators_by_factor<Coefficients::laurent>},
        {"taji_alc.cpfd(Num,Den)",
         "[[[N,[F,K]],...],...]: the partial fractions N/F^K of Num/Den, without the polynomial part. |switch=10 "
         "gives one [N,[F,L]] for each factor. 1 and 11 are as 0 and 10, with each N as a pair over the integers.",
         {"taji_alc.cpfd(1,x^2*(x+1));", "[[[1,[x+1,1]]],[[1,[x,2]],[-1,[x,1]]]]"},
         partial_fractions_by_factor},
    }};

}  // namespace
}  // namespace residua::asir::taji_alc
