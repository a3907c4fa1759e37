// The functions of taji_alc that rest on the Fourier-Borel transform, which takes R(x) to the sum of the residues of
// R(x) exp(z*x). Its values are exponential polynomials: [[F,C],...] is the sum of C(x,z) exp(z*x) over the roots x of
// each F.
#include <algorithm>

#include "asir-compat/builtins/method_options.hpp"
#include "asir-compat/builtins/taji_alc/by_factor.hpp"
#include "asir-compat/builtins/taji_alc/pairs.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/methods/difference_quotient.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir::taji_alc {
namespace {

Variable dual_variable(const Call& call, std::size_t i, Variable x) {
    const Variable z = call.variable(i);
    call.require(i, z != x, "an indeterminate other than that of the factors");
    return z;
}

struct Exponentials {
    Value factor;
    Value coefficient;
};

std::vector<Exponentials> exponential_polynomial(const Call& call, std::size_t i) {
    std::vector<Exponentials> result;
    for (const Value& entry : ListView(call.require(i, call[i].is_list(), "a list [[factor,coefficient],...]"))) {
        const std::vector<Value> pair = entry.is_list() ? list_items(entry) : std::vector<Value>();
        if (pair.size() != 2 || pair[0].kind() != Kind::polynomial || !pair[1].is_scalar())
            throw DomainError("a term of an exponential polynomial must be [factor,coefficient], not " +
                              describe(entry));
        result.push_back({pair[0], pair[1]});
    }
    return result;
}

// numerator / factor^order.
struct Pole {
    Value numerator;
    std::int64_t order = 1;
};

// The proper fraction whose transform is `term`: z^j c(x) comes from (-d/dx)^j (c f' mod f)/f.
Pole inverse_transform(const Exponentials& term, Variable x, Variable z) {
    const Value& f = term.factor;
    const FactoredDenominator squarefree({{dense_argument(f, x)}}, x.name());
    const QPoly& modulus = squarefree.factors()[0].polynomial;
    const Value coefficient = cancelled(term.coefficient);
    // Both throw unless the coefficient is a polynomial in that variable.
    const SplitPolynomial in_z(coefficient, z);
    const SplitPolynomial in_x(coefficient, x);
    const std::int64_t degree = std::max<std::int64_t>(degree_in(numerator_of(coefficient), z), 0);
    require_result_size(static_cast<double>(degree) * static_cast<double>(degree * modulus.degree()), "the fraction");

    const Value slope = differentiate(f, x);
    const Value reduced = remainder_in(numerator_of(coefficient) * slope, f, x);
    Pole pole{coefficient_in(reduced, z, degree)};
    Value power(1);
    for (std::int64_t j = degree - 1; j >= 0; --j, ++pole.order) {
        check_interrupt();
        power *= f;
        pole.numerator = pole.numerator * slope * Value(pole.order) - differentiate(pole.numerator, x) * f +
                         coefficient_in(reduced, z, j) * power;
    }
    pole.numerator = pole.numerator / denominator_of(coefficient);
    return pole;
}

Value transform(const Call& call) {
    const ResidueOptions options = residue_options(call);
    const ParametricFraction fraction = parametric_fraction(call[0], call[1]);
    return residue_list(fraction, options, dual_variable(call, 2, fraction.numerator.variable()));
}

Value transform_back(const Call& call) {
    const bool factored = numbered_option(call, "switch", {0, 1}) == 1;
    const std::vector<Exponentials> terms = exponential_polynomial(call, 0);
    const Variable x =
        only_variable(list_items(make_list(terms, [](const Exponentials& term) { return term.factor; })));
    Value total;
    for (const Exponentials& term : terms) {
        const Pole pole = inverse_transform(term, x, dual_variable(call, 1, x));
        total += pole.numerator / power(term.factor, Value(pole.order));
    }
    total = cancelled(total);
    if (!factored) return total;
    const Factorisation bottom = factorise(denominator_of(total));
    return make_list({numerator_of(total) / bottom.constant, to_value(bottom).as<ListCell>().tail()});
}

// P(d/dz) u = g, from the arguments P,z,g.
struct Equation {
    Variable x;
    Variable z;
    FactoredDenominator characteristic;
    std::vector<Exponentials> right_side;
};

Equation equation_argument(const Call& call) {
    const Variable x = only_variable(call.arguments().first(1));
    Equation equation{x, dual_variable(call, 1, x), fraction_argument(Value(1), call[0], x).denominator, {}};
    call.require(0, !equation.characteristic.factors().empty(), "a polynomial that is not constant, or its factors");
    if (!call[2].is_zero()) equation.right_side = exponential_polynomial(call, 2);
    return equation;
}

// The places of the factors that make up f. What the known ones leave of it joins them, with order 0.
std::vector<std::size_t> adopt_factor(std::vector<residua::Factor>& factors, QPoly f) {
    std::vector<std::size_t> places;
    for (std::size_t k = 0; k < factors.size(); ++k) {
        QPolyDivision division = divide(f, factors[k].polynomial);
        if (!division.remainder.is_zero()) continue;
        f = std::move(division.quotient);
        places.push_back(k);
    }
    if (f.is_constant()) return places;
    places.push_back(factors.size());
    factors.push_back({std::move(f), 0});
    return places;
}

// The fraction whose transform solves the equation with zero initial data, and the factors of the right side in it.
std::pair<ParametricFraction, Value> forced_response(const Equation& equation) {
    const Variable x = equation.x;
    std::vector<residua::Factor> factors = equation.characteristic.factors();
    Value numerator;
    Value denominator(1);
    Value poles = empty_list();
    for (auto term = equation.right_side.rbegin(); term != equation.right_side.rend(); ++term) {
        for (const std::size_t k : adopt_factor(factors, dense_argument(term->factor, x))) {
            const Value factor = to_value(factors[k].polynomial, x);
            const Pole pole = inverse_transform({factor, term->coefficient}, x, equation.z);
            factors[k].order += pole.order;
            const Value bottom = power(factor, Value(pole.order));
            numerator = numerator * bottom + pole.numerator * denominator;
            denominator *= bottom;
            poles = cons(factor, poles);
        }
    }
    factors.push_back({QPoly(equation.characteristic.constant())});
    return {{{numerator, x}, FactoredDenominator(std::move(factors), x.name())}, poles};
}

Value particular_solution(const Call& call) {
    const bool as_pair = numbered_option(call, "switch", {0, 1}) == 1;
    const bool simplest = numbered_option(call, "switch2", {0, 1}) == 1;
    const Equation equation = equation_argument(call);
    call.require(2, !equation.right_side.empty(), "a list [[factor,coefficient],...] that is not empty");
    const auto [fraction, poles] = forced_response(equation);
    return residue_list(fraction, {as_pair, simplest ? std::optional(poles) : std::nullopt}, equation.z);
}

std::vector<Value> to_values(QPolys polynomials, Variable x) {
    std::vector<Value> values;
    for (QPoly& polynomial : polynomials) values.push_back(to_value(std::move(polynomial), x));
    return values;
}

// Solution k has derivative k equal to 1 at z = 0, and its other initial data 0.
std::vector<Value> fundamental_solutions(const Equation& equation, bool as_pair) {
    const FactoredDenominator& p = equation.characteristic;
    std::vector<std::vector<QPolys>> operators = kernel_operators(p);
    std::vector<Value> solutions(operators.front().size(), empty_list());
    for (std::size_t factor = 0; factor < operators.size(); ++factor) {
        const Value f = to_value(p.factors()[factor].polynomial, equation.x);
        const Rational scale = as_pair ? residue_scale(p, factor) : Rational();
        for (std::size_t k = 0; k < solutions.size(); ++k) {
            check_interrupt();
            const Value c = symbol_of_operator(to_values(std::move(operators[factor][k]), equation.x), equation.z);
            solutions[k] = cons(make_list({f, as_pair ? pair_from_scale(c, scale) : c}), solutions[k]);
        }
    }
    return solutions;
}

// The numerator over P of the solution with these initial data and no right side.
Value free_response(const Equation& equation, const Value& data) {
    const QPolys quotients = difference_quotient(equation.characteristic.expand());
    const std::vector<Value> values = is_container(data) ? container_items(data) : std::vector<Value>();
    const auto is_constant = [&](const Value& value) {
        return value.is_scalar() && differentiate(value, equation.x).is_zero();
    };
    if (values.size() < quotients.size() || !std::ranges::all_of(values, is_constant))
        throw DomainError("the option data must be a list of " + std::to_string(quotients.size()) + " values free of " +
                          abbreviated(to_value(equation.x)) + ", not " + describe(data));
    Value numerator;
    for (std::size_t k = 0; k < quotients.size(); ++k) numerator += values[k] * to_value(quotients[k], equation.x);
    return numerator;
}

Value solution_from_data(const Equation& equation, const Value& data, bool as_pair) {
    const Value numerator = free_response(equation, data);
    const FactoredDenominator& p = equation.characteristic;
    if (equation.right_side.empty()) return residue_list({{numerator, equation.x}, p}, {as_pair}, equation.z);

    const ParametricFraction forced = forced_response(equation).first;
    const Value forced_numerator = forced.numerator.combine(forced.numerator.parts());
    const Value lift = to_value(forced.denominator.expand() / p.expand(), equation.x);
    const ParametricFraction total{{numerator * lift + forced_numerator, equation.x}, forced.denominator};
    std::vector<Value> entries = list_items(residue_list(total, {}, equation.z));
    // As in taji_alc.rr, a factor that only the right side has gets a pair in any case. Those come first.
    const std::size_t paired = entries.size() - (as_pair ? 0 : p.factors().size());
    for (std::size_t k = 0; k < paired; ++k) {
        const std::vector<Value> entry = list_items(entries[k]);
        const Rational least_scale(rational_content(entry[1]).denominator());
        entries[k] = make_list({entry[0], pair_from_scale(entry[1], least_scale)});
    }
    return make_list(entries);
}

Value solve_cauchy_problem(const Call& call) {
    const bool as_pair = numbered_option(call, "switch", {0, 1}) == 1;
    Equation equation = equation_argument(call);
    if (call.flag("data")) return solution_from_data(equation, call.option("data").value_or(Value()), as_pair);
    std::vector<Value> solutions = fundamental_solutions(equation, as_pair);
    if (!equation.right_side.empty()) {
        // taji_alc.rr lists this solution by the factors that fctr gives, even if P came as a list.
        if (call[0].is_list())
            equation.characteristic = FactoredDenominator::factorise(equation.characteristic.expand());
        solutions.push_back(residue_list(forced_response(equation).first, {as_pair}, equation.z));
    }
    return make_list(solutions);
}

const BuiltinGroup transform_functions{
    "The module taji_alc",
    Standing::replaceable,
    {
        {"taji_alc.fbt(Num,Den,Z)",
         "[[F,C],...]: the Fourier-Borel transform of Num/Den. The residue of exp(Z*x)*Num/Den at a root x of F is "
         "C*exp(Z*x). |switch and |pole are as for taji_alc.residue.",
         {"taji_alc.fbt(x,(x-2)^2,z);", "[[x-2,2*z+1]]"},
         transform},
        {"taji_alc.invfbt(List,Z)",
         "The proper rational function whose taji_alc.fbt is the list. |switch=1 gives it as [Num,[[F,L],...]].",
         {"taji_alc.invfbt([[x-2,2*z+1]],z);", "(x)/(x^2-4*x+4)"},
         transform_back},
        {"taji_alc.solve_ode_cp(P,Z,G)",
         "[U0,...,V]: the fundamental solutions at 0 of P(d/dZ)u = 0 and, unless G is 0, the solution of P(d/dZ)u = G "
         "with zero initial data. G and the solutions are lists as from taji_alc.fbt. |data=[u(0),u'(0),...] gives the "
         "one solution with those data. |switch=1 gives coefficients as [N,D].",
         {"taji_alc.solve_ode_cp(x^2+1,z,0|data=[a,b]);", "[[x^2+1,-1/2*b*x+1/2*a]]"},
         solve_cauchy_problem},
        {"taji_alc.solve_ode_cp_ps(P,Z,G)",
         "The solution of P(d/dZ)u = G with zero initial data. |switch2=1 keeps only the factors of G, which is a "
         "solution too. |switch=1 gives coefficients as [N,D].",
         {"taji_alc.solve_ode_cp_ps(x-1,z,[[x-3,4]]);", "[[x-3,2],[x-1,-2]]"},
         particular_solution},
    }};

}  // namespace
}  // namespace residua::asir::taji_alc
