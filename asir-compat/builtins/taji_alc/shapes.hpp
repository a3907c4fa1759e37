// The options and result shapes that the functions of taji_alc share.
#pragma once

#include "asir-compat/builtins/parametric_fraction.hpp"

namespace residua::asir::taji_alc {

// Nothing if the option is absent or void, which is how Asir code hands on an option that it was not given.
std::optional<Value> given_option(const Call& call, std::string_view key);
// The option's value, or 0 without it. Throws a DomainError that lists the valid values.
int numbered_option(const Call& call, std::string_view key, std::initializer_list<int> valid);

// The least positive integer that clears the fractions among the numbers in the values.
Value common_denominator(std::span<const Value> values);
// [N,D] in lowest terms, where N has integer coefficients.
Value integral_pair(const Value& value);
inline Value shaped(const Value& value, bool as_pair) { return as_pair ? integral_pair(value) : value; }

// The factor at that index of the denominator.
Value factor_value(const ParametricFraction& fraction, std::size_t factor);

// The list of present(factor, solve(factor)) for the wanted factors, the last one first. Only `solve`, which must keep
// to the engine, may run on other threads.
template <typename Solve, typename Present>
Value list_by_factor(const FactoredDenominator& denominator, const std::vector<bool>& wanted, Solve solve,
                     Present present) {
    std::vector<decltype(solve(0))> results(denominator.factors().size());
    for_each_factor(denominator, [&](std::size_t factor) {
        if (wanted[factor]) results[factor] = solve(factor);
    });
    Value list = empty_list();
    for (std::size_t factor = 0; factor < results.size(); ++factor)
        if (wanted[factor]) list = cons(present(factor, std::move(results[factor])), std::move(list));
    return list;
}

std::vector<bool> all_factors(const FactoredDenominator& denominator);
// Those in the list `poles`, or all without one. As in taji_alc.rr, a lone factor is wanted in any case.
std::vector<bool> wanted_factors(const ParametricFraction& fraction, const std::optional<Value>& poles);

}  // namespace residua::asir::taji_alc
