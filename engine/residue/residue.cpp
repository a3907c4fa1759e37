#include "engine/residue/residue.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "engine/residue/modular_residue.hpp"
#include "engine/residue/series.hpp"
#include "engine/residue/splitting_residue.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/parallel.hpp"

namespace residua {
namespace {

// A multiple of f^count changes no term before the count-th. Taking it off costs the expansion of that power.
QPolys shortened(std::span<const QPoly> numerators, const Pole& pole, std::int64_t count, double least_degree) {
    QPolys result(numerators.begin(), numerators.end());
    std::optional<QuotientRing> ring;
    for (QPoly& numerator : result) {
        if (static_cast<double>(numerator.degree()) < least_degree) continue;
        if (!ring) ring.emplace(pow(pole.ring().modulus(), count));
        numerator = ring->reduce(numerator);
    }
    return result;
}

// From this degree on, that repays itself.
double long_numerator_degree(const Pole& pole, std::int64_t count) {
    return 4 * static_cast<double>(count) * static_cast<double>(pole.degree()) + 512;
}

std::vector<SmoothFraction> residues_at_simple_pole(const Pole& pole, std::span<const ZPoly> numerators) {
    const SmoothFraction reciprocal = pole.reciprocal(1, 0);
    std::vector<SmoothFraction> results;
    for (const ZPoly& h : numerators) results.push_back(pole.ring().multiply(reciprocal, {h}));
    return results;
}

std::vector<SmoothFraction> residues_at_multiple_pole(const Pole& pole, std::span<const ZPoly> numerators,
                                                      ResidueMethod method) {
    // What it takes to find the bound and prepare a batch.
    const double least_modular_nanoseconds = 15e3 + 5 * std::pow(static_cast<double>(pole.radical_degree()), 2);
    const SplittingResidue splitting(pole, numerators);
    const double splitting_cost = method == ResidueMethod::modular ? INFINITY : splitting.nanoseconds();
    if (splitting_cost < (method == ResidueMethod::splitting ? INFINITY : least_modular_nanoseconds))
        return splitting.compute();
    ModularResidue modular(pole, numerators);
    if (modular.nanoseconds() < 3 * splitting_cost) modular.tighten_bound();
    if (modular.nanoseconds() < splitting_cost) return modular.compute();
    if (std::isinf(splitting.nanoseconds())) require_result_size(INFINITY, "the residue");
    return splitting.compute();
}

// convert(term, n) for each numerator and each of its terms.
template <class Result, class Convert>
std::vector<std::vector<Result>> expansion(Expansion kind, std::span<const QPoly> numerators, const Pole& pole,
                                           std::int64_t count, const Convert& convert) {
    if (count <= 0) return std::vector<std::vector<Result>>(numerators.size());
    require_term_count(pole, numerators.size(), count);
    std::vector<std::vector<Result>> results(numerators.size());
    for (std::vector<Result>& terms : results) terms.resize(count);
    expand_fraction(
        kind, pole, shortened(numerators, pole, count, long_numerator_degree(pole, count)), count,
        [&](std::size_t k, std::int64_t n, SmoothFraction term) { results[k][n] = convert(std::move(term), n); });
    return results;
}

QPoly cancelled(SmoothFraction term, std::int64_t /*n*/) { return std::move(term).in_lowest_terms(); }

// The sum of digits[i] f^i, by halves.
ZPoly from_digits(std::span<ZPoly> digits, ZPoly radix) {
    for (std::size_t stride = 1; stride < digits.size(); stride *= 2) {
        if (stride > 1) radix = multiply(radix, radix);
        for (std::size_t i = 0; i + stride < digits.size(); i += 2 * stride) {
            check_interrupt();
            add_multiple(digits[i], multiply(std::exchange(digits[i + stride], {}), radix), Integer(1));
        }
    }
    return std::move(digits.front());
}

}  // namespace

QPolys residue(std::span<const QPoly> numerators, const FactoredDenominator& denominator, std::size_t factor,
               ResidueMethod method) {
    const Pole pole(denominator, factor);
    const double improper_degree = fmpz_get_d(pole.primitive().degree.raw()) - 1;
    const double long_degree = long_numerator_degree(pole, pole.order());
    QPolys proper = shortened(numerators, pole, pole.order(),
                              pole.order() == 1 ? long_degree : std::min(improper_degree, long_degree));
    // With a single factor, one degree too many can be left. That is a multiple of f' f^(L-1), with the residue 1.
    std::vector<Rational> constants(proper.size());
    std::vector<ZPoly> integral;
    for (std::size_t k = 0; k < proper.size(); ++k) {
        if (pole.order() > 1 && static_cast<double>(proper[k].degree()) >= improper_degree) {
            const QPoly& f = denominator.factors()[factor].polynomial;
            const QPoly logarithmic = derivative(f) * pow(f, pole.order() - 1) * denominator.constant();
            constants[k] = proper[k].leading_coefficient() / logarithmic.leading_coefficient();
            proper[k] = proper[k] - logarithmic * constants[k];
        }
        integral.push_back(numerator_of(proper[k]));
    }
    std::vector<SmoothFraction> values(proper.size());
    // A lone linear factor has nothing left to give.
    if (pole.order() == 1)
        values = residues_at_simple_pole(pole, integral);
    else if (pole.radical_degree() > 1 && !std::ranges::all_of(proper, &QPoly::is_zero))
        values = residues_at_multiple_pole(pole, integral, method);
    QPolys results;
    for (std::size_t k = 0; k < proper.size(); ++k) {
        values[k].divide_by(proper[k].denominator(), proper[k].denominator());
        results.push_back(std::move(values[k]).in_lowest_terms());
        if (!constants[k].is_zero()) results[k] = results[k] + QPoly(constants[k]);
    }
    return results;
}

std::vector<QPolys> laurent_coefficients(std::span<const QPoly> numerators, const FactoredDenominator& denominator,
                                         std::size_t factor, std::int64_t count) {
    return expansion<QPoly>(Expansion::taylor, numerators, Pole(denominator, factor), count, cancelled);
}

std::vector<QPolys> noether_operator(std::span<const QPoly> numerators, const FactoredDenominator& denominator,
                                     std::size_t factor) {
    const Pole pole(denominator, factor);
    const auto order = static_cast<double>(pole.order());
    require_result_size(order * order * std::log2(order) / 2, "the operator");
    // m! and the product of the primes up to m.
    Integers factorials(pole.order(), Integer(1));
    Integers primorials(pole.order(), Integer(1));
    for (std::int64_t m = 1; m < pole.order(); ++m) {
        factorials[m] = factorials[m - 1] * Integer(m);
        primorials[m] = primorials[m - 1] * Integer(n_is_prime(m) != 0 ? m : 1);
    }
    return expansion<QPoly>(Expansion::taylor, numerators, pole, pole.order(),
                            [&](SmoothFraction term, std::int64_t n) {
                                // Few primes of m! cancel, and it is much shorter than the denominator: it goes first,
                                // and alone.
                                const std::int64_t m = pole.order() - 1 - n;
                                SmoothFraction part{std::move(term.numerator), factorials[m], primorials[m]};
                                part.cancel();
                                term.numerator = std::move(part.numerator);
                                term.cancel();
                                return to_qpoly(std::move(term.numerator), product(term.denominator, part.denominator));
                            });
}

std::vector<QPolys> partial_fraction_digits(std::span<const QPoly> numerators, const FactoredDenominator& denominator,
                                            std::size_t factor) {
    const Pole pole(denominator, factor);
    const Rational& content = pole.primitive().factors[factor].content;
    // The expansion is in radix f, the primitive multiple of the factor.
    return expansion<QPoly>(Expansion::digits, numerators, pole, pole.order(),
                            [&](SmoothFraction term, std::int64_t n) {
                                QPoly digit = std::move(term).in_lowest_terms();
                                if (!content.is_one() && !digit.is_zero())
                                    digit = digit * pow(content, pole.order() - n);
                                return digit;
                            });
}

QPolys partial_fraction_numerator(std::span<const QPoly> numerators, const FactoredDenominator& denominator,
                                  std::size_t factor) {
    const Pole pole(denominator, factor);
    const Rational scale = pow(pole.primitive().factors[factor].content, pole.order());
    QPolys results;
    const auto keep = [](SmoothFraction term, std::int64_t /*n*/) { return term; };
    for (auto& series : expansion<SmoothFraction>(Expansion::digits, numerators, pole, pole.order(), keep)) {
        // Each denominator divides the next.
        std::vector<ZPoly> digits;
        for (const SmoothFraction& digit : series) {
            check_interrupt();
            digits.push_back(scaled(digit.numerator, divide_exactly(series.back().denominator, digit.denominator)));
        }
        series.back().numerator = from_digits(digits, pole.f());
        results.push_back(std::move(series.back()).in_lowest_terms() * scale);
    }
    return results;
}

QPoly polynomial_part(const QPoly& numerator, const FactoredDenominator& denominator) {
    return Integer(numerator.degree()) < denominator.primitive().degree ? QPoly() : numerator / denominator.expand();
}

// The work at a factor grows like the size of its residue, and more than linearly in its own order.
void for_each_factor(const FactoredDenominator& denominator, const std::function<void(std::size_t)>& task) {
    const auto radical_degree = static_cast<double>(denominator.primitive().radical.size());
    const double degree = fmpz_get_d(denominator.primitive().degree.raw());
    std::vector<double> costs;
    for (const Factor& factor : denominator.factors()) {
        const auto d = static_cast<double>(factor.polynomial.degree());
        const auto order = static_cast<double>(factor.order);
        costs.push_back(3000 + 4 * d * (d + 2) * (degree + order * radical_degree * (1 + order / 100)));
    }
    std::vector<std::size_t> sequence(costs.size());
    std::iota(sequence.begin(), sequence.end(), 0);
    std::ranges::sort(sequence, std::greater(), [&](std::size_t factor) { return costs[factor]; });
    parallel_for(costs.size(), std::accumulate(costs.begin(), costs.end(), 0.0),
                 [&](std::size_t i) { task(sequence[i]); });
}

QPoly residue(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    return std::move(residue(std::span(&numerator, 1), denominator, factor).front());
}

QPolys residues(const QPoly& numerator, const FactoredDenominator& denominator) {
    QPolys result(denominator.factors().size());
    for_each_factor(denominator, [&](std::size_t factor) { result[factor] = residue(numerator, denominator, factor); });
    return result;
}

QPolys laurent_coefficients(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor,
                            std::int64_t count) {
    return std::move(laurent_coefficients(std::span(&numerator, 1), denominator, factor, count).front());
}

QPolys noether_operator(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    return std::move(noether_operator(std::span(&numerator, 1), denominator, factor).front());
}

QPolys partial_fraction_digits(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    return std::move(partial_fraction_digits(std::span(&numerator, 1), denominator, factor).front());
}

QPoly partial_fraction_numerator(const QPoly& numerator, const FactoredDenominator& denominator, std::size_t factor) {
    return std::move(partial_fraction_numerator(std::span(&numerator, 1), denominator, factor).front());
}

}  // namespace residua
