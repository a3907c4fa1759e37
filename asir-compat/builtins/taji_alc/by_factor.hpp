// The lists with one entry for each factor of a denominator that taji_alc returns.
#pragma once

#include "asir-compat/builtins/method_options.hpp"
#include "asir-compat/builtins/parametric_fraction.hpp"

namespace residua::asir::taji_alc {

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

// The options of the functions that take residues.
struct ResidueOptions {
    // Each residue as [N,D].
    bool as_pair = false;
    // The factors to keep. As in taji_alc.rr, a lone factor is kept in any case.
    std::optional<Value> poles;
    // For plain residues only.
    ResidueMethod method;
};

// From |switch and |pole.
ResidueOptions residue_options(const Call& call);

// [[F,Res],...] for the fraction, or for the fraction times exp(z*x); 0 if the options keep no factor.
Value residue_list(const ParametricFraction& fraction, const ResidueOptions& options,
                   std::optional<Variable> z = std::nullopt);

// The residue of a fraction times exp(z*x), without that exponential, from the fraction's Noether operator.
Value symbol_of_operator(std::vector<Value> coefficients, Variable z);

}  // namespace residua::asir::taji_alc
