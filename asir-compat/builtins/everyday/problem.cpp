#include "asir-compat/builtins/everyday/problem.hpp"

#include <algorithm>

#include "asir-compat/builtins/everyday/real_numbers.hpp"
#include "asir-compat/builtins/residue_arguments.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/field/expansion.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir::everyday {
namespace {

// Those inside forms too.
void collect_indeterminates(const Value& value, std::vector<Variable>& found) {
    check_stack();
    for (const Variable variable : variables_of(value)) {
        if (variable.is_form())
            collect_indeterminates(make_list(variable.arguments()), found);
        else if (std::ranges::find(found, variable) == found.end())
            found.push_back(variable);
    }
}

Variable variable_of(const Call& call, std::span<const Value> scalars, bool is_listed) {
    if (call.size() > 1) return call.variable(1);
    std::vector<Variable> found;
    collect_indeterminates(make_list(scalars), found);
    // An indeterminate that cancels does not count.
    if (found.size() > 1 && !is_listed) {
        found.clear();
        collect_indeterminates(cancelled(scalars[0] / scalars[1]), found);
    }
    if (found.size() > 1)
        throw DomainError("the input has the indeterminates " + found[0].name() + " and " + found[1].name() +
                          ": name the variable, or give the other a value");
    return found.empty() ? Variable::named("x") : found.front();
}

}  // namespace

Problem::Parts Problem::parts_of(const Call& call, const Value& extra) {
    const auto scalar = [](const Value& part) {
        if (!part.is_scalar())
            throw DomainError("a numerator or a factor must be a polynomial or a number, not " + describe(part));
        return part;
    };
    const auto [top, bottom] = fraction_parts(call, 0);
    if (!bottom.is_list()) {
        if (scalar(bottom).is_zero()) throw DomainError("the denominator is zero");
        return {{numerator_of(scalar(top)) * denominator_of(bottom), denominator_of(top) * numerator_of(bottom), extra},
                {1}};
    }
    Parts parts{.scalars = {scalar(top)}, .is_listed = true};
    for (const Value& entry : ListView(bottom)) {
        if (!entry.is_list() || list_length(entry) != 2)
            throw DomainError("a factor of the denominator must be [polynomial,order], not " + describe(entry));
        parts.scalars.push_back(scalar(item_at(entry, Value(0))));
        parts.orders.push_back(pole_order(item_at(entry, Value(1))));
    }
    parts.scalars.push_back(extra);
    return parts;
}

Problem::Problem(const Call& call, const Value& extra)
    : parts_(parts_of(call, extra)),
      field_(parts_.scalars, variable_of(call, parts_.scalars, parts_.is_listed)),
      fraction_(read_fraction()) {
    const Value& decimal = field_.generators().decimal;
    if (!decimal.is_zero())
        call.interpreter().warn("floating-point numbers are read as the decimals that they spell: " +
                                abbreviated(decimal) + " is " + abbreviated(to_value(spelled_decimal(decimal))));
}

field::Fraction Problem::read_fraction() const {
    std::vector<field::Factor> factors;
    factors.reserve(parts_.orders.size());
    for (std::size_t j = 0; j < parts_.orders.size(); ++j)
        factors.push_back({field_.read(parts_.scalars[j + 1]), parts_.orders[j]});
    return field::Fraction::from_parts(field_.tower(), field_.read(parts_.scalars.front()), std::move(factors));
}

field::Fraction Problem::reduced() const {
    field::Fraction fraction = field::lowest_terms(fraction_);
    std::vector<std::pair<Value, field::Factor>> sorted;
    for (std::size_t j = 0; j < fraction.factors.size(); ++j) {
        Value written = write(fraction.factors[j].polynomial);
        // The engine makes the leading term in x positive, but a parameter may outrank x.
        if (main_variable(written) != field_.x() && leading_number(written).is_rational() &&
            compare(leading_number(written), Value()) < 0) {
            fraction.rescale(j, -fraction.factors[j].polynomial);
            written = -written;
        }
        sorted.emplace_back(std::move(written), fraction.factors[j]);
    }
    std::ranges::sort(sorted, [](const auto& a, const auto& b) { return compare(a.first, b.first) < 0; });
    for (std::size_t j = 0; j < sorted.size(); ++j) fraction.factors[j] = std::move(sorted[j].second);
    return fraction;
}

field::Fraction Problem::factored() const {
    if (!parts_.is_listed) return reduced();
    const std::vector<field::Factor>& factors = fraction_.factors;
    const auto name = [&](std::size_t j) { return abbreviated(write(factors[j].polynomial)); };
    for (std::size_t i = 0; i < factors.size(); ++i) {
        if (!field::is_squarefree(fraction_.field, factors[i].polynomial))
            throw DomainError("the factor " + name(i) + " has a repeated root");
        for (std::size_t j = 0; j < i; ++j)
            if (fraction_.field.gcd(factors[j].polynomial, factors[i].polynomial).degree() > 0)
                throw DomainError("the factors " + name(j) + " and " + name(i) + " have a common root");
    }
    return fraction_;
}

std::vector<PartialFraction> partial_fraction_terms(const field::Fraction& fraction) {
    const field::Expansion expansion(fraction);
    std::vector<PartialFraction> terms;
    for (std::size_t j = 0; j < fraction.factors.size(); ++j) {
        std::int64_t order = fraction.factors[j].order;
        for (Element& digit : expansion.partial_fraction_digits(j)) {
            if (!digit.is_zero()) terms.push_back({std::move(digit), fraction.factors[j].polynomial, order});
            --order;
        }
    }
    return terms;
}

Quadratic quadratic_of(const field::Tower& tower, const Element& polynomial) {
    const Element monic = tower.monic(polynomial);
    const Element centre = monic.coefficient(1) * Rational(Integer(-1), Integer(2));
    return {centre, monic.coefficient(0) - tower.multiply(centre, centre)};
}

}  // namespace residua::asir::everyday
