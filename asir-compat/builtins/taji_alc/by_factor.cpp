#include "asir-compat/builtins/taji_alc/by_factor.hpp"

#include <algorithm>

#include "asir-compat/builtins/taji_alc/pairs.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/factorisation.hpp"

namespace residua::asir::taji_alc {
namespace {

std::vector<bool> wanted_factors(const ParametricFraction& fraction, const std::optional<Value>& poles) {
    std::vector<bool> wanted = all_factors(fraction.denominator);
    if (!poles || wanted.size() == 1) return wanted;
    const std::vector<Value> listed = poles->is_list() ? list_items(*poles) : std::vector<Value>();
    for (std::size_t factor = 0; factor < wanted.size(); ++factor)
        wanted[factor] = std::ranges::find(listed, fraction.factor(factor)) != listed.end();
    return wanted;
}

}  // namespace

std::vector<bool> all_factors(const FactoredDenominator& denominator) {
    std::vector<bool> wanted(denominator.factors().size(), true);
    return wanted;
}

ResidueOptions residue_options(const Call& call) {
    return {numbered_option(call, "switch", {0, 1}) == 1, given_option(call, "pole")};
}

Value residue_list(const ParametricFraction& fraction, const ResidueOptions& options, std::optional<Variable> z) {
    const SplitPolynomial& numerator = fraction.numerator;
    const FactoredDenominator& denominator = fraction.denominator;
    const std::vector<bool> wanted = wanted_factors(fraction, options.poles);
    if (options.poles && std::ranges::count(wanted, true) == 0) return {};
    const auto entry = [&](std::size_t factor, const Value& value) {
        return make_list({fraction.factor(factor),
                          options.as_pair ? pair_from_scale(value, residue_scale(denominator, factor)) : value});
    };
    if (z)
        return list_by_factor(
            denominator, wanted,
            [&](std::size_t factor) { return noether_operator(numerator.parts(), denominator, factor); },
            [&](std::size_t factor, std::vector<QPolys> images) {
                return entry(factor, symbol_of_operator(numerator.combine(std::move(images)), *z));
            });
    return list_by_factor(
        denominator, wanted, [&](std::size_t factor) { return options.method(numerator.parts(), denominator, factor); },
        [&](std::size_t factor, QPolys images) { return entry(factor, numerator.combine(std::move(images))); });
}

Value symbol_of_operator(std::vector<Value> coefficients, Variable z) {
    std::vector<Term> terms;
    terms.reserve(coefficients.size());
    std::int64_t order = std::ssize(coefficients);
    for (Value& coefficient : coefficients) terms.push_back({--order, std::move(coefficient)});
    return cancelled(sum_of_terms(z, std::move(terms)));
}

}  // namespace residua::asir::taji_alc
