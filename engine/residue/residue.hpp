// Residues, Laurent coefficients and partial fractions of numerator/denominator over Q.
//
// `factor` is an index into denominator.factors(), with f the polynomial and L the order there. A value "at f" is a
// polynomial of degree below deg f: putting in any root of f gives the value at that root. The fraction may be
// improper and need not be reduced. Each function picks its method by a cost model (docs/algorithms.md), and throws
// LimitError at once if the result would be too large.
//
// The forms with several numerators return one result for each and share the work on the denominator. All results
// are linear in the numerator, so a numerator with parameters can be split into its coefficients.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "engine/residue/denominator.hpp"

namespace residua {

using QPolys = std::vector<QPoly>;

// See modular_residue.hpp and splitting_residue.hpp. A method that cannot take the input gives way to the other.
enum class ResidueMethod { automatic, modular, splitting };

// The residue at f.
QPoly residue(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor);
QPolys residue(std::span<const QPoly> numerators, const FactoredDenominator& denominator, std::size_t factor,
               ResidueMethod method = ResidueMethod::automatic);
// The residue at each factor.
QPolys residues(const QPoly& numerator, const FactoredDenominator& denominator);

// The coefficients at f of (x - root)^k for k = -L, ..., count - L - 1. With count = L: the principal part.
QPolys laurent_coefficients(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor,
                            std::int64_t count);
std::vector<QPolys> laurent_coefficients(std::span<const QPoly> numerators, const FactoredDenominator& denominator,
                                         std::size_t factor, std::int64_t count);

// The a_0, ..., a_(L-1) at f for which the sum of (-d/dx)^(L-1-i) a_i takes f'/f to the fraction's principal parts at
// the roots of f. So a_i is the Laurent coefficient of order i - L over (L-1-i)!.
QPolys noether_operator(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor);
std::vector<QPolys> noether_operator(std::span<const QPoly> numerators, const FactoredDenominator& denominator,
                                     std::size_t factor);

// The numerators, of degree below deg f, of 1/f^L, ..., 1/f in the complete partial fractions, zeros included.
QPolys partial_fraction_digits(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor);
std::vector<QPolys> partial_fraction_digits(std::span<const QPoly> numerators, const FactoredDenominator& denominator,
                                            std::size_t factor);
// The same terms over the one denominator f^L.
QPoly partial_fraction_numerator(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor);
QPolys partial_fraction_numerator(std::span<const QPoly> numerators, const FactoredDenominator& denominator,
                                  std::size_t factor);
// What remains of the fraction without its partial fractions.
QPoly polynomial_part(const QPoly& numerator, const FactoredDenominator& denominator);

// Calls task(factor) for every factor: the costliest first, and on several threads where that pays. So the task may
// use the engine and write to a slot of its own, and no more.
void for_each_factor(const FactoredDenominator& denominator, const std::function<void(std::size_t)>& task);

}  // namespace residua
