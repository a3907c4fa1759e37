// Residues as numbers, and integrals over the real line.
#include <algorithm>

#include "asir-compat/builtins/everyday/problem.hpp"
#include "asir-compat/builtins/everyday/real_numbers.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/floating.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/field/expansion.hpp"
#include "engine/numeric/integral.hpp"
#include "engine/numeric/poles.hpp"
#include "engine/support/error.hpp"

namespace residua::asir::everyday {
namespace {

Value numeric_residues(const Call& call) {
    const Digits digits = Digits::option(call).value_or(Digits::by_default());
    const Problem problem(call);
    const field::Embedding embedding = problem.field().embedding(digits.accuracy());
    return make_list(
        field::numeric_residues(field::lowest_terms(problem.as_written()), embedding, digits.accuracy()),
        [&](const field::NumericPole& pole) {
            return make_list({digits.number(pole.position), Value(pole.order), digits.number(pole.values.front())});
        });
}

void require_convergence(const field::Fraction& fraction, const field::Embedding& embedding, Variable x) {
    constexpr std::int64_t shown_digits = 6;
    if (fraction.numerator.degree() + 2 > fraction.denominator_degree())
        throw DomainError("the integral diverges at infinity: the degree of the denominator, " +
                          std::to_string(fraction.denominator_degree()) + ", must exceed that of the numerator, " +
                          std::to_string(fraction.numerator.degree()) + ", by 2 or more");
    if (const std::optional<Ball> pole = field::find_real_pole(fraction, embedding))
        throw DomainError("the integral diverges: there is a pole on the real line, at " + abbreviated(to_value(x)) +
                          " = " + to_string(Digits(shown_digits).number(*pole)));
}

// The roots of a x^2 + b x + c are -b/2a +- i w with w = (4ac - b^2)^(1/2) / 2a. If the residue there is r0 + r1 x,
// then pi i times the residue above less the one below is -2 pi r1 |w|.
void add_exact_terms(const CoefficientField& coefficients, const field::Fraction& fraction, const Element& unit,
                     const field::Embedding& embedding, std::vector<Product>& terms) {
    const field::Tower& tower = fraction.field;
    const field::Expansion expansion(fraction);
    const Value pi = make_form(*find_functor("@pi"), {});
    for (std::size_t j = 0; j < fraction.factors.size(); ++j) {
        const SquareRoot w = coefficients.square_root(quadratic_of(tower, fraction.factors[j].polynomial).depth);
        const Element slope = tower.multiply(expansion.residue(j).coefficient(1), unit);
        terms.push_back({tower.multiply(slope, w.outside) * Rational(-2 * embedding.sign(w.outside)),
                         pi * coefficients.write_radical(w)});
    }
}

Value real_integral(const Call& call) {
    const std::optional<Digits> asked = Digits::option(call);
    const Digits digits = asked.value_or(Digits::by_default());
    const Problem problem(call);
    const field::Fraction fraction = field::lowest_terms(problem.as_written());
    if (fraction.numerator.is_zero()) return {};
    const field::Embedding embedding = problem.field().embedding(digits.accuracy());
    require_convergence(fraction, embedding, problem.field().x());
    const auto [real, imaginary] = field::real_and_imaginary_parts(fraction, embedding);
    const auto is_quadratic = [](const field::Factor& factor) { return factor.polynomial.degree() == 2; };
    if (asked || !std::ranges::all_of(real.factors, is_quadratic) ||
        !std::ranges::all_of(imaginary.factors, is_quadratic))
        return make_complex(digits.number(field::numeric_integral(real, embedding, digits.accuracy())),
                            digits.number(field::numeric_integral(imaginary, embedding, digits.accuracy())));
    std::vector<Product> terms;
    add_exact_terms(problem.field(), real, fraction.field.constant(1), embedding, terms);
    if (embedding.imaginary_unit)
        add_exact_terms(problem.field(), imaginary, fraction.field.variable(*embedding.imaginary_unit), embedding,
                        terms);
    return problem.field().write_sum(terms);
}

const BuiltinGroup numeric_functions{
    "Residues",
    Standing::own,
    {
        {"numeric_residues(R[,x])",
         "[[Pole,Order,Residue],...] as bigfloats, sorted by real and then by imaginary part. Every printed digit is "
         "proved, and a part that is zero is exactly 0. |digits=D sets their number; the default is 15, or more after "
         "setprec.",
         {"numeric_residues(1/(x^2-2)|digits=5);", "[[-1.4142,1,-0.35355],[1.4142,1,0.35355]]"},
         numeric_residues},
        {"real_integral(R[,x])",
         "The integral over the real line: exact if all factors of the denominator have degree 2, and otherwise, or "
         "with |digits=D, a bigfloat whose digits are proved. An integral that diverges is an error.",
         {"real_integral(1/(x^2+4)^2);", "1/16*@pi"},
         real_integral},
    }};

}  // namespace
}  // namespace residua::asir::everyday
