// taji_alc.rem_formula: the remainder of any p modulo a given polynomial, in terms of p's derivatives at the roots.
#include "asir-compat/builtins/method_options.hpp"
#include "asir-compat/builtins/residue_arguments.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/methods/difference_quotient.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir::taji_alc {
namespace {

struct Divisor {
    Variable x;
    FactoredDenominator polynomial;
    // What stands for the roots of each factor.
    std::vector<Value> symbols;
};

Divisor divisor_argument(const Call& call) {
    call.require(0, call[0].is_list() && !is_empty(call[0]), "a list [[factor,order,symbol],...]");
    ListBuilder pairs;
    std::vector<Value> symbols;
    for (const Value& entry : ListView(call[0])) {
        const std::vector<Value> items = entry.is_list() ? list_items(entry) : std::vector<Value>();
        if (items.size() != 3 || items[0].kind() != Kind::polynomial || !items[2].is_scalar())
            throw DomainError("a factor must be [polynomial,order,symbol], not " + describe(entry));
        pairs.push_back(make_list({items[0], items[1]}));
        symbols.push_back(items[2]);
    }
    const Value factors = pairs.finish();
    const Variable x = only_variable(std::span(&factors, 1));
    for (const Value& symbol : symbols)
        if (!differentiate(symbol, x).is_zero())
            throw DomainError("the symbol of a root must be free of " + abbreviated(to_value(x)));
    return {x, fraction_argument(Value(1), factors, x).denominator, std::move(symbols)};
}

// The multipliers of p^(L-1), ..., p at the root. operators[k] belongs to x^k.
std::vector<Value> multipliers(std::vector<QPolys> operators, Variable x, const Value& symbol) {
    const std::optional<Variable> root = as_variable(symbol);
    std::vector<Value> result;
    for (std::size_t i = 0; i < operators.front().size(); ++i) {
        check_interrupt();
        std::vector<Term> terms;
        for (std::int64_t k = std::ssize(operators) - 1; k >= 0; --k) {
            const Value value = to_value(std::move(operators[k][i]), root.value_or(x));
            terms.push_back({k, root ? value : substitute(value, x, symbol)});
        }
        result.push_back(sum_of_terms(x, std::move(terms)));
    }
    return result;
}

// The digit of f^(K-1) comes from the kernel of f over f^K.
Value formula_by_powers(const Divisor& divisor) {
    const auto& [f, order] = divisor.polynomial.factors()[0];
    const QPolys quotients = difference_quotient(f);
    const auto size = static_cast<double>(order) * static_cast<double>(f.degree());
    require_result_size(size * size * size, "the formula");
    ListBuilder digits;
    for (std::int64_t k = order; k > 0; --k)
        digits.push_back(make_list(
            multipliers(noether_operator(quotients, FactoredDenominator({{f, k}}), 0), divisor.x, divisor.symbols[0])));
    return make_list({digits.finish()});
}

Value remainder_formula(const Call& call) {
    const int form = numbered_option(call, "switch", {0, 10, 20});
    const Divisor divisor = divisor_argument(call);
    const std::vector<residua::Factor>& factors = divisor.polynomial.factors();
    // taji_alc.rr leaves out two levels of brackets for a divisor of degree 1.
    if (form != 20 && factors.size() == 1 && factors[0].order == 1 && factors[0].polynomial.degree() == 1)
        return form == 0 ? Value(1) : make_list({Value(1)});
    if (form == 10 && factors.size() == 1) return formula_by_powers(divisor);

    std::vector<std::vector<QPolys>> operators = kernel_operators(divisor.polynomial);
    std::vector<Value> parts;
    for (std::size_t k = 0; k < factors.size(); ++k) {
        const std::vector<Value> row = multipliers(std::move(operators[k]), divisor.x, divisor.symbols[k]);
        if (form != 20) {
            parts.push_back(make_list(row));
            continue;
        }
        std::size_t order = row.size();
        for (const Value& multiplier : row) {
            const std::string name = "p^(" + std::to_string(--order) + ")(" + to_string(divisor.symbols[k]) + ")";
            parts.push_back(multiplier * to_value(Variable::named(name)));
        }
    }
    return form == 20 ? sum(parts) : make_list(parts);
}

const BuiltinGroup remainder_functions{
    "The module taji_alc",
    Standing::replaceable,
    {
        {"taji_alc.rem_formula(List)",
         "For [[F,L,Z],...], Hermite's formula for the remainder of any p modulo the product of the F^L: for each F, "
         "the multipliers of p's derivatives of order L-1, ..., 0 at Z, to be summed over the roots Z of F. "
         "|switch=10 expands the formula of a lone factor in powers of F. |switch=20 gives one polynomial.",
         {"taji_alc.rem_formula([[x-5,2,a]]|switch=20);", "p^(1)(a)*x-5*p^(1)(a)+p^(0)(a)"},
         remainder_formula},
    }};

}  // namespace
}  // namespace residua::asir::taji_alc
