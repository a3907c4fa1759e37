// The inverse Laplace transform: a Laurent term c/(s-p)^(k+1) becomes c t^k/k! exp(p t).
#include <algorithm>

#include "asir-compat/builtins/everyday/problem.hpp"
#include "asir-compat/builtins/everyday/real_numbers.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/floating.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/field/expansion.hpp"
#include "engine/numeric/poles.hpp"
#include "engine/support/error.hpp"

namespace residua::asir::everyday {
namespace {

class InverseTransform {
public:
    InverseTransform(const CoefficientField& coefficients, const field::Fraction& fraction, Variable t,
                     std::optional<Digits> digits)
        : coefficients_(coefficients),
          fraction_(fraction),
          tower_(fraction.field),
          expansion_(fraction),
          embedding_(coefficients.embedding(digits ? digits->accuracy() : 0)),
          t_(t),
          digits_(digits) {}

    Value run() {
        for (std::size_t j = 0; j < fraction_.factors.size(); ++j) {
            const std::int64_t degree = fraction_.factors[j].polynomial.degree();
            if (degree == 1)
                add_linear(j);
            else if (degree == 2)
                add_quadratic(j);
            else
                add_numeric(j);
        }
        return coefficients_.write_sum(terms_);
    }

private:
    // name(rate * t)
    Value wave(const std::string& name, const Value& rate) const {
        return rate.is_zero() ? Value(1) : make_form(*find_functor(name), {cancelled(rate * to_value(t_))});
    }

    Value power_of_t(std::int64_t k) const { return power(to_value(t_), Value(k)); }

    // The coefficients of t^0, t^1, ... before exp(root * t).
    field::Elements amplitudes(std::size_t factor) const {
        field::Elements values = expansion_.laurent_coefficients(factor, fraction_.factors[factor].order);
        std::ranges::reverse(values);
        Rational scale(1);
        for (std::int64_t k = 1; k < std::ssize(values); ++k) {
            scale = scale / Rational(k);
            values[k] = values[k] * scale;
        }
        return values;
    }

    void add_linear(std::size_t factor) {
        const Element root = -tower_.monic(fraction_.factors[factor].polynomial).coefficient(0);
        const Value growth = wave("exp", coefficients_.write(root));
        std::int64_t k = 0;
        for (Element& amplitude : amplitudes(factor))
            terms_.push_back({std::move(amplitude), power_of_t(k++) * growth});
    }

    // With parameters either form of the result is right; this picks the one that is real for positive parameters.
    bool is_negative(const Element& constant) const {
        if (embedding_.real_part(constant) != constant) return false;
        try {
            return embedding_.sign(constant) < 0;
        } catch (const DomainError&) {
            for (std::size_t k = 0; k < constant.numerator().size(); ++k)
                if (constant.numerator().coefficient(k).sign() > 0) return false;
            return true;
        }
    }

    // An amplitude is u + v (root - centre). The roots centre +- i w give 2 exp(centre t) (u cos(w t) - v w sin(w t)),
    // and the roots centre +- w give (u +- v w) exp((centre +- w) t).
    void add_quadratic(std::size_t factor) {
        const auto [centre, depth] = quadratic_of(tower_, fraction_.factors[factor].polynomial);
        SquareRoot w = coefficients_.square_root(depth);
        const bool has_real_roots = is_negative(w.inside);
        if (has_real_roots) w.inside = -w.inside;
        const Value radical = coefficients_.write_radical(w);
        const Value growth = wave("exp", has_real_roots ? Value() : coefficients_.write(centre));
        const auto rate = [&](const Element& shift, std::int64_t sign) {
            return coefficients_.write_sum(
                std::vector<Product>{{shift, Value(1)}, {w.outside * Rational(sign), radical}});
        };
        Value even;
        Value odd;
        if (has_real_roots) {
            const Value above = wave("exp", rate(centre, 1));
            const Value below = wave("exp", rate(centre, -1));
            even = above + below;
            odd = above - below;
        } else {
            const Value frequency = rate(tower_.constant(0), 1);
            even = Value(2) * growth * wave("cos", frequency);
            odd = Value(-2) * growth * wave("sin", frequency);
        }
        std::int64_t k = 0;
        for (const Element& amplitude : amplitudes(factor)) {
            const Value time = power_of_t(k++);
            terms_.push_back({tower_.substitute(amplitude, field::x_index, centre), time * even});
            terms_.push_back({tower_.multiply(amplitude.coefficient(1), w.outside), time * radical * odd});
        }
    }

    bool is_real() const {
        const auto is_fixed = [&](const Element& a) { return embedding_.real_part(a) == a; };
        return is_fixed(fraction_.numerator) &&
               std::ranges::all_of(fraction_.factors, is_fixed, &field::Factor::polynomial);
    }

    void add_numeric(std::size_t factor) {
        const bool pairs_up = is_real();
        for (field::NumericPole& pole :
             field::numeric_principal_parts(fraction_, factor, embedding_, digits_->accuracy() + 2)) {
            if (pairs_up && arb_is_negative(pole.position.imaginary()) != 0) continue;
            const Value root = digits_->number(pole.position);
            const bool is_pair = pairs_up && !imaginary_part(root).is_zero();
            Integer factorial(1);
            for (std::int64_t k = 0; k < pole.order; factorial *= Integer(++k)) {
                Ball& ball = pole.values[pole.order - 1 - k];
                acb_div_fmpz(ball.raw(), ball.raw(), factorial.raw(), 2 * digits_->accuracy());
                acb_mul_2exp_si(ball.raw(), ball.raw(), is_pair ? 1 : 0);
                const Value amplitude = digits_->number(ball);
                const Value term = is_pair ? wave("exp", real_part(root)) *
                                                 (real_part(amplitude) * wave("cos", imaginary_part(root)) -
                                                  imaginary_part(amplitude) * wave("sin", imaginary_part(root)))
                                           : amplitude * wave("exp", root);
                terms_.push_back({tower_.constant(1), power_of_t(k) * term});
            }
        }
    }

    const CoefficientField& coefficients_;
    const field::Fraction& fraction_;
    const field::Tower& tower_;
    field::Expansion expansion_;
    field::Embedding embedding_;
    Variable t_;
    std::optional<Digits> digits_;
    std::vector<Product> terms_;
};

Value inverse_laplace(const Call& call) {
    const Variable t = call.variable(2);
    const std::optional<Digits> digits = Digits::option(call);
    const Problem problem(call);
    for (const Variable parameter : problem.field().generators().parameters)
        if (parameter == t || depends_on(parameter, t))
            throw DomainError("the input must not hold the time variable " + abbreviated(call[2]));
    const field::Fraction fraction = problem.reduced();
    if (fraction.numerator.degree() >= fraction.denominator_degree())
        throw DomainError("the fraction is improper: its polynomial part " +
                          abbreviated(problem.write(field::polynomial_part(fraction))) +
                          " stands for Dirac impulses, not for a function");
    for (const field::Factor& factor : fraction.factors)
        if (!digits && factor.polynomial.degree() > 2)
            throw DomainError("the factor " + abbreviated(problem.write(factor.polynomial)) + " has degree " +
                              std::to_string(factor.polynomial.degree()) +
                              ": add |digits=D for numeric poles, or use taji_alc.fbt for an exact sum over its roots");
    return InverseTransform(problem.field(), fraction, t, digits).run();
}

const BuiltinGroup laplace_transforms{
    "Residues",
    Standing::own,
    {
        {"inverse_laplace(R,s,t)",
         "The function of t whose Laplace transform is the proper fraction R, in exp, sin and cos; real for real R. "
         "Factors of degree 1 and 2 give exact terms. Higher degrees need |digits=D, and give proved bigfloats.",
         {"inverse_laplace(1/(s^2+4),s,t);", "1/2*sin(2*t)"},
         inverse_laplace},
    }};

}  // namespace
}  // namespace residua::asir::everyday
