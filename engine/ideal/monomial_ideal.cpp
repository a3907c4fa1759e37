#include "engine/ideal/monomial_ideal.hpp"

#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua {
namespace {

bool contains(std::span<const Monomial> generators, const Monomial& monomial) {
    return std::ranges::any_of(generators, [&](const Monomial& g) { return monomial_divides(g, monomial); });
}

std::size_t support_size(const Monomial& monomial) {
    return monomial.size() - static_cast<std::size_t>(std::ranges::count(monomial, 0));
}

// total += sign * t^shift * part
void add_shifted(HilbertNumerator& total, const HilbertNumerator& part, std::int64_t shift, int sign) {
    for (const auto& [degree, coefficient] : part)
        if ((total[degree + shift] += coefficient * Integer(sign)).is_zero()) total.erase(degree + shift);
}

}  // namespace

std::vector<Monomial> minimal_generators(std::vector<Monomial> generators) {
    // A divisor comes before its multiples in the lexicographic order.
    std::ranges::sort(generators);
    std::vector<Monomial> minimal;
    for (Monomial& generator : generators) {
        check_interrupt();
        if (!contains(minimal, generator)) minimal.push_back(std::move(generator));
    }
    return minimal;
}

bool has_finite_staircase(std::span<const Monomial> generators, std::size_t variable_count) {
    for (std::size_t i = 0; i < variable_count; ++i) {
        const auto is_power = [&](const Monomial& g) { return support_size(g) == (g[i] != 0 ? 1U : 0U); };
        if (std::ranges::none_of(generators, is_power)) return false;
    }
    return true;
}

std::vector<Monomial> standard_monomials(std::span<const Monomial> generators, std::size_t variable_count,
                                         const TermOrder& order) {
    if (!has_finite_staircase(generators, variable_count)) throw DomainError("the ideal is not zero-dimensional");
    std::vector<Monomial> found;
    if (Monomial one(variable_count); !contains(generators, one)) found.push_back(std::move(one));
    // The bits of a monomial here, and of the value that a caller makes of it.
    const double bits_each = 2048 + 64 * static_cast<double>(variable_count);
    for (std::size_t i = 0; i < variable_count; ++i)
        for (std::size_t k = 0; k < found.size(); ++k) {
            check_interrupt();
            require_result_size(bits_each * static_cast<double>(found.size()), "the monomial basis");
            Monomial next = found[k];
            ++next[i];
            if (!contains(generators, next)) found.push_back(std::move(next));
        }
    std::ranges::sort(found, [&](const Monomial& a, const Monomial& b) { return order.compare(a, b) < 0; });
    return found;
}

HilbertNumerator regular_sequence_numerator(std::span<const std::int64_t> degrees) {
    HilbertNumerator product{{0, Integer(1)}};
    for (const std::int64_t degree : degrees) {
        check_interrupt();
        add_shifted(product, HilbertNumerator(product), degree, -1);
    }
    return product;
}

// N(I) = N(I + p) + t^degree(p) N(I : p), for p a power of the variable that most generators hold (Bigatti's pivot).
HilbertNumerator hilbert_numerator(std::vector<Monomial> generators, const TermOrder& grading) {
    check_interrupt();
    check_stack();
    generators = minimal_generators(std::move(generators));
    std::vector<std::size_t> uses(generators.empty() ? 0 : generators.front().size());
    std::vector<std::int64_t> degrees;
    for (const Monomial& generator : generators) {
        degrees.push_back(grading.degree(generator));
        for (std::size_t i = 0; i < uses.size(); ++i) uses[i] += generator[i] != 0 ? 1U : 0U;
    }
    const auto busiest = std::ranges::max_element(uses);
    if (busiest == uses.end() || *busiest < 2) return regular_sequence_numerator(degrees);

    const auto variable = static_cast<std::size_t>(busiest - uses.begin());
    std::vector<Exponent> exponents;
    for (const Monomial& generator : generators)
        if (generator[variable] != 0 && support_size(generator) > 1) exponents.push_back(generator[variable]);
    std::ranges::sort(exponents);
    Monomial pivot(uses.size());
    pivot[variable] = exponents[exponents.size() / 2];

    std::vector<Monomial> quotient = generators;
    for (Monomial& generator : quotient) generator[variable] = std::max(0, generator[variable] - pivot[variable]);
    generators.push_back(pivot);
    HilbertNumerator total = hilbert_numerator(std::move(generators), grading);
    add_shifted(total, hilbert_numerator(std::move(quotient), grading), grading.degree(pivot), 1);
    return total;
}

// The value at 1 of N(t) / (1-t)^n, by n steps of l'Hopital's rule.
Integer staircase_size(std::vector<Monomial> generators, std::size_t variable_count) {
    if (!has_finite_staircase(generators, variable_count)) throw DomainError("the ideal is not zero-dimensional");
    Integer size;
    Integer binomial;
    for (const auto& [degree, coefficient] : hilbert_numerator(std::move(generators), {})) {
        fmpz_bin_uiui(binomial.raw(), static_cast<std::uint64_t>(degree), variable_count);
        size += coefficient * binomial;
    }
    return abs(size);
}

}  // namespace residua
