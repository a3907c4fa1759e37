#include "engine/ideal/zero_dimensional/relations.hpp"

#include <set>

#include "engine/ideal/zero_dimensional/linear_span.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::zero_dimensional {
namespace {

// Each unit of degree is one product of a matrix and a vector.
constexpr std::int64_t max_degree = 1'000'000;
// The steps to a nearby monomial are likely to be asked for later; those to a far one would only fill the memory.
constexpr std::size_t max_remembered_steps = 64;

void append_terms(ZPolynomial& polynomial, const QVector& coordinates, const std::vector<Monomial>& staircase) {
    for (auto entry = coordinates.entries.rbegin(); entry != coordinates.entries.rend(); ++entry)
        polynomial.push_back(staircase[entry->index], entry->numerator);
}

std::optional<Relations> attempt_relations(const MonomialImage& image, std::size_t variable_count,
                                           const TermOrder& order, const QMatrix& targets, unsigned attempt) {
    const auto less = [&](const Monomial& a, const Monomial& b) { return order.compare(a, b) < 0; };
    std::set<Monomial, decltype(less)> candidates({Monomial(variable_count)}, less);
    LinearSpan span(attempt);
    Relations relations;
    std::vector<Monomial> heads;
    QMatrix dependent;
    while (!candidates.empty()) {
        Monomial monomial = std::move(candidates.extract(candidates.begin()).value());
        if (std::ranges::any_of(heads, [&](const Monomial& head) { return monomial_divides(head, monomial); }))
            continue;
        const QVector* vector = image(monomial);
        if (vector == nullptr) continue;
        if (span.insert(*vector)) {
            relations.staircase.push_back(monomial);
            for (Exponent& exponent : monomial) {
                ++exponent;
                candidates.insert(monomial);
                --exponent;
            }
        } else {
            heads.push_back(std::move(monomial));
            dependent.push_back(*vector * Rational(-1));
        }
    }
    dependent.insert(dependent.end(), targets.begin(), targets.end());
    const std::optional<QMatrix> coordinates = span.coordinates(dependent);
    if (!coordinates) return std::nullopt;
    for (std::size_t k = 0; k < dependent.size(); ++k) {
        const QVector& tail = (*coordinates)[k];
        ZPolynomial polynomial{.variable_count = variable_count};
        if (k < heads.size()) {
            if (!tail.is_zero() && less(heads[k], relations.staircase[tail.length() - 1])) return std::nullopt;
            polynomial.push_back(heads[k], tail.denominator);
        }
        append_terms(polynomial, tail, relations.staircase);
        if (k < heads.size())
            relations.basis.push_back(std::move(polynomial));
        else
            relations.preimages.push_back({std::move(polynomial), tail.denominator});
    }
    relations.images = span.basis();
    return relations;
}

}  // namespace

Orbit::Orbit(std::span<const QMatrix> matrices, QVector start) : matrices_(matrices) {
    images_.emplace(Monomial(matrices.size()), std::move(start));
}

const QVector& Orbit::of_monomial(std::span<const Exponent> monomial) {
    Monomial current(monomial.begin(), monomial.end());
    if (TermOrder{}.degree(current) > max_degree)
        throw LimitError("a polynomial has a degree above " + std::to_string(max_degree));
    // Down to a known monomial. The last variable is preferred: in a reverse lexicographic order its matrix is
    // sparsest.
    std::vector<std::size_t> steps;
    while (!images_.contains(current)) {
        std::optional<std::size_t> step;
        for (std::size_t i = current.size(); i-- > 0;) {
            if (current[i] == 0) continue;
            --current[i];
            const bool known = images_.contains(current);
            ++current[i];
            if (known || !step) step = i;
            if (known) break;
        }
        --current[steps.emplace_back(*step)];
    }
    const QVector* image = &images_.at(current);
    QVector passing;
    for (std::size_t left = steps.size(); left-- > 0;) {
        passing = matrices_[steps[left]] * *image;
        ++current[steps[left]];
        image = left < max_remembered_steps ? &(images_[current] = std::exchange(passing, {})) : &passing;
    }
    return images_.at(current);
}

QVector Orbit::of_polynomial(const ZPolynomial& polynomial) {
    // The terms fall as a rule, and the small ones lead the way to the large.
    const QVector weights = QVector::from_dense({polynomial.coefficients.rbegin(), polynomial.coefficients.rend()});
    return combine(weights, [&](std::size_t k) -> const QVector& {
        return of_monomial(polynomial.monomial(polynomial.size() - 1 - k));
    });
}

Relations find_relations(const MonomialImage& image, std::size_t variable_count, const TermOrder& order,
                         const QMatrix& targets) {
    return with_lucky_prime(
        [&](unsigned attempt) { return attempt_relations(image, variable_count, order, targets, attempt); });
}

Relations find_relations(Orbit& orbit, const TermOrder& order, const QMatrix& targets) {
    return find_relations([&](const Monomial& monomial) { return &orbit.of_monomial(monomial); },
                          orbit.variable_count(), order, targets);
}

QPoly in_last_variable(const ZPolynomial& polynomial, std::size_t first_term) {
    QPoly dense;
    for (std::size_t term = first_term; term < polynomial.size(); ++term)
        fmpq_poly_set_coeff_fmpz(dense.raw(), polynomial.monomial(term).back(), polynomial.coefficients[term].raw());
    return dense;
}

Powers::Powers(Orbit orbit) {
    Relations relations = find_relations(orbit, TermOrder{});
    minimal_polynomial = in_last_variable(relations.basis.front());
    vectors = std::move(relations.images);
}

QVector Powers::apply(const QPoly& p) const { return vectors * QVector::from_coefficients(p % minimal_polynomial); }

QPoly Powers::series_numerator(const QVector& other) const {
    std::vector<Rational> series;
    for (auto vector = vectors.rbegin(); vector != vectors.rend(); ++vector) series.push_back(dot(other, *vector));
    QPoly product = minimal_polynomial * QPoly::from_coefficients(series);
    fmpq_poly_shift_right(product.raw(), product.raw(), minimal_polynomial.degree());
    return product;
}

}  // namespace residua::zero_dimensional
