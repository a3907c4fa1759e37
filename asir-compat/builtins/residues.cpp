// Exact residues, Laurent series and partial fractions.
#include <algorithm>

#include "asir-compat/builtins/everyday/problem.hpp"
#include "asir-compat/builtins/everyday/real_numbers.hpp"
#include "asir-compat/builtins/residue_arguments.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/field/expansion.hpp"
#include "engine/residue/residue.hpp"
#include "engine/support/error.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir::everyday {
namespace {

// Whether the value holds only lists and polynomials over Q in x. If there is no x yet, the first variable becomes it.
bool is_over_q(const Value& value, std::optional<Variable>& x) {
    if (value.is_list()) {
        check_stack();
        for (const Value& item : ListView(value))
            if (!is_over_q(item, x)) return false;
        return true;
    }
    if (value.kind() != Kind::polynomial) return value.is_rational();
    const Polynomial& polynomial = value.as<Polynomial>();
    if (!x && !polynomial.variable().is_form()) x = polynomial.variable();
    return polynomial.variable() == x &&
           (polynomial.holds_dense() ||
            std::ranges::all_of(polynomial.terms(), [](const Term& term) { return term.coefficient.is_rational(); }));
}

Value residues_over_q(const Value& top, const Value& bottom, Variable x) {
    const Fraction fraction = fraction_argument(top, bottom, x);
    QPolys values = residues(fraction.numerator, fraction.denominator);
    auto value = values.begin();
    return make_list(fraction.denominator.factors(), [&](const residua::Factor& factor) {
        return make_list({to_value(factor.polynomial, x), to_value(std::move(*value++), x)});
    });
}

Value residues_at_all_factors(const Call& call) {
    const auto [top, bottom] = fraction_parts(call, 0);
    std::optional<Variable> x = call.size() > 1 ? std::optional(call.variable(1)) : std::nullopt;
    if (is_over_q(top, x) && is_over_q(bottom, x) && x) return residues_over_q(top, bottom, *x);
    const Problem problem(call);
    const field::Fraction fraction = problem.factored();
    const field::Expansion expansion(fraction);
    std::size_t index = 0;
    return make_list(fraction.factors, [&](const field::Factor& factor) {
        return make_list({problem.write(factor.polynomial), problem.write(expansion.residue(index++))});
    });
}

// Forms count as independent, so x^2+1 is not seen to vanish at exp(@pi*@i/2). That must not pass for "no pole".
void require_no_hidden_pole(const Problem& problem, const field::Fraction& local, const Element& point) {
    if (std::ranges::none_of(problem.field().generators().parameters, &Variable::is_form)) return;
    for (const field::Factor& factor : std::span(local.factors).subspan(1))
        if (seems_zero(problem.write(local.field.substitute(factor.polynomial, field::x_index, point))))
            throw DomainError("the factor " + abbreviated(problem.write(factor.polynomial)) + " seems to vanish at " +
                              abbreviated(problem.write(point)) +
                              ", by a relation that is not known here; write the point with radicals and @i, or as the "
                              "denominator does");
}

Value residue_at(const Call& call) {
    const Value& point = call[2];
    if (point.is_string() && call.string(2) == "infinity") {
        const Problem problem(call);
        return problem.write(field::residue_at_infinity(problem.as_written()));
    }
    const Variable x = call.variable(1);
    const auto holds_x = [&](Variable variable) { return variable == x || depends_on(variable, x); };
    call.require(2, point.is_scalar() && std::ranges::none_of(variables_of(point), holds_x),
                 "a number, an expression in the parameters or \"infinity\"");
    const Problem problem(call, point);
    const Element root = problem.field().read(point);
    const field::Fraction local =
        field::with_first_factor(problem.as_written(), problem.field().tower().variable() - root);
    require_no_hidden_pole(problem, local, root);
    return local.factors.front().order > 1 ? problem.write(field::Expansion(local).residue(0)) : Value();
}

Value laurent_series(const Call& call) {
    const Problem problem(call, call.scalar(2));
    const Element factor = problem.field().read(call[2]);
    call.require(2, factor.degree() > 0, "a polynomial of positive degree in " + abbreviated(call[1]));
    if (!field::is_squarefree(problem.field().tower(), factor))
        throw DomainError("the factor " + abbreviated(call[2]) + " has a repeated root");
    const field::LaurentSeries series = field::laurent_series(problem.as_written(), factor, call.small_integer(3));
    return make_list({Value(series.lowest_order),
                      make_list(series.coefficients, [&](const Element& value) { return problem.write(value); })});
}

Value partial_fractions(const Call& call) {
    const Problem problem(call);
    const field::Fraction fraction = problem.factored();
    const Value terms = make_list(partial_fraction_terms(fraction), [&](const PartialFraction& term) {
        return make_list({problem.write(term.numerator), problem.write(term.factor), Value(term.order)});
    });
    return make_list({problem.write(field::polynomial_part(fraction)), terms});
}

const BuiltinGroup everyday_residues{
    "Residues",
    Standing::own,
    {
        {"residues(R[,x])",
         "[[F,Res],...]: for each factor F of the denominator, the polynomial whose value at a root of F is the "
         "residue there. R is a rational function or [Num,Den], where Den may be a list [[F,Order],...]. Coefficients "
         "may hold parameters, @i, algebraic numbers and decimals.",
         {"residues(1/(x^2+1)^2);", "[[x^2+1,-1/4*x]]"},
         residues_at_all_factors},
        {"residue_at(R,x,P)",
         "The residue at the point P: a number, an expression in the parameters, or \"infinity\". It is 0 where there "
         "is no pole.",
         {"residue_at(1/(x^2-a^2),x,a);", "(1/2)/(a)"},
         residue_at},
        {"laurent_series(R,x,F,N)",
         "[K,[cK,...,cN]]: the coefficients of (x-root)^k at the roots of the squarefree polynomial F, from the lowest "
         "order K up to N. If R is 0, then K is N+1.",
         {"laurent_series(1/(x^2-x^3),x,x,1);", "[-2,[1,1,1,1]]"},
         laurent_series},
        {"partial_fractions(R[,x])",
         "[Polynomial,[[N,F,K],...]]: R is the polynomial plus the terms N/F^K. For each factor F the order K falls, "
         "and terms that are zero are left out.",
         {"partial_fractions(x^3/(x-1)^2);", "[x+2,[[1,x-1,2],[3,x-1,1]]]"},
         partial_fractions},
    }};

}  // namespace
}  // namespace residua::asir::everyday
