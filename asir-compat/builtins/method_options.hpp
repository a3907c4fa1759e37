// Options that choose among a few values.
#pragma once

#include "asir-compat/runtime/builtin.hpp"
#include "engine/residue/residue.hpp"

namespace residua::asir {

// Nothing if the option is absent or void, which is how Asir code hands on an option that it was not given.
std::optional<Value> given_option(const Call& call, std::string_view key);
// The place of the option's value among the valid ones. Throws a DomainError that lists them.
std::optional<std::size_t> option_choice(const Call& call, std::string_view key, std::span<const Value> valid);
// The option's value, or 0 without it.
int numbered_option(const Call& call, std::string_view key, std::initializer_list<int> valid);

// |method=2004 or 2005: the year of the paper whose algorithm is wanted. Without the option, the fastest one.
class OperatorMethod {
public:
    explicit OperatorMethod(const Call& call) : year_(numbered_option(call, "method", {2004, 2005})) {}
    std::vector<QPolys> operator()(const QPolys& numerators, const FactoredDenominator& denominator,
                                   std::size_t factor) const;

private:
    int year_;
};

// |method=2005: Shoji and Tajima's algorithms 4.1 and 4.2. Without the option, the fastest one.
class ResidueMethod {
public:
    ResidueMethod() = default;
    explicit ResidueMethod(const Call& call) : as_in_paper_(numbered_option(call, "method", {2005}) != 0) {}
    QPolys operator()(const QPolys& numerators, const FactoredDenominator& denominator, std::size_t factor) const;

private:
    bool as_in_paper_ = false;
};

// solve(numerator) for each numerator.
template <typename Solve>
auto for_each_numerator(const QPolys& numerators, Solve solve) {
    std::vector<decltype(solve(numerators[0]))> results;
    results.reserve(numerators.size());
    for (const QPoly& numerator : numerators) results.push_back(solve(numerator));
    return results;
}

}  // namespace residua::asir
