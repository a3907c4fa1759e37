#include "engine/ideal/zero_dimensional/zeros.hpp"

#include "engine/ideal/zero_dimensional/linear_span.hpp"
#include "engine/residue/denominator.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/progress.hpp"

namespace residua::zero_dimensional {
namespace {

std::vector<QMatrix> transposed_multiplications(const QuotientAlgebra& algebra) {
    std::vector<QMatrix> transposes;
    for (const QMatrix& matrix : algebra.multiplications())
        transposes.push_back(transpose(matrix, algebra.dimension()));
    return transposes;
}

// T(a) is the sum over the standard monomials b of the coefficient of b in a * b. Horner's rule down the staircase
// makes that one product of a matrix and a vector for each b.
QVector trace_functional(const QuotientAlgebra& algebra, const std::vector<QMatrix>& transposes) {
    std::map<Monomial, QVector> sums;
    Progress progress("traces", static_cast<double>(algebra.dimension()));
    for (std::size_t k = algebra.dimension(); k-- > 0;) {
        Monomial monomial = algebra.staircase()[k];
        QVector sum = std::exchange(sums[monomial], {}) + QVector::unit(k);
        if (k == 0) return sum;
        std::size_t i = monomial.size() - 1;
        while (monomial[i] == 0) --i;
        --monomial[i];
        sums[monomial] = sums[monomial] + transposes[i] * sum;
        progress.advance();
    }
    return {};
}

// The variables first, from the last, since they give the shortest numbers; then forms with slowly growing
// coefficients.
QVector candidate_form(std::size_t attempt, std::size_t variable_count) {
    if (attempt < variable_count) return QVector::unit(variable_count - 1 - attempt);
    const std::size_t round = attempt - variable_count;
    const auto bound = static_cast<std::int64_t>(2 + round * round);
    std::vector<Integer> coefficients;
    std::uint64_t state = attempt;
    for (std::size_t i = 0; i < variable_count; ++i) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        const auto magnitude = 1 + static_cast<std::int64_t>(state >> 33) % bound;
        coefficients.emplace_back((state >> 32 & 1) != 0 ? magnitude : -magnitude);
    }
    return QVector::from_dense(std::move(coefficients));
}

// Whether, modulo a prime, each variable acts on the trace as a polynomial in the form does.
bool seems_to_separate(Orbit& powers, const std::vector<QMatrix>& transposes, const QVector& trace, unsigned attempt) {
    LinearSpan span(attempt);
    for (Monomial power{0}; span.insert(powers.of_monomial(power));) ++power[0];
    return std::ranges::all_of(transposes, [&](const QMatrix& x) { return span.seems_to_contain(x * trace); });
}

}  // namespace

Zeros::Zeros(const QuotientAlgebra& algebra)
    : algebra_(algebra),
      transposes_(transposed_multiplications(algebra)),
      trace_(trace_functional(algebra, transposes_)),
      powers_(separate()) {
    const QPoly& eliminant = powers_.minimal_polynomial;
    const QPoly weights = weighted_values(algebra.one());
    const QPoly slope = derivative(eliminant);
    const FactoredDenominator factorisation = FactoredDenominator::factorise(eliminant);
    for (const Factor& factor : factorisation.factors()) {
        check_interrupt();
        const QPoly& q = factor.polynomial;
        const Rational multiplicity = (weights % q).leading_coefficient() / (slope % q).leading_coefficient();
        components_.push_back({q, multiplicity.numerator().to_int64()});
    }
}

// With g = weighted_values, u separates exactly if g(1)(u) * x_i = g(x_i)(u) at all points: g(1) has no root in common
// with q, so each coordinate is then a function of u.
Powers Zeros::separate() {
    for (unsigned attempt = 0;; ++attempt) {
        form_ = candidate_form(attempt, algebra_.variable_count());
        const QMatrix u = transpose(algebra_.multiplication_by_linear_form(form_), algebra_.dimension());
        Orbit orbit({&u, 1}, trace_);
        if (!seems_to_separate(orbit, transposes_, trace_, attempt)) continue;
        Powers powers(std::move(orbit));
        if (powers.vectors.size() == algebra_.dimension()) return powers;
        const QVector weighted = powers.apply(powers.series_numerator(algebra_.one()));
        bool separates = true;
        for (std::size_t i = 0; separates && i < transposes_.size(); ++i)
            separates =
                transposes_[i] * weighted == powers.apply(powers.series_numerator(algebra_.multiplications()[i][0]));
        if (separates) return powers;
    }
}

// The other components' polynomials cut the trace down to this one. What takes the denominator's multiple of that to
// the numerator's is the function, so one linear system gives both the basis and the normal form.
Zeros::Prime Zeros::prime(const Component& component, const PointFunction& function) const {
    const QPoly others = powers_.minimal_polynomial / component.polynomial;
    const auto multiple = [&](const QPoly& p) { return powers_.apply(others * (p % component.polynomial)); };
    Orbit orbit(transposes_, multiple(function.denominator));
    Relations relations = find_relations(orbit, {.rest = SimpleOrder::lex}, {multiple(function.numerator)});
    return {std::move(relations.basis), std::move(relations.preimages.front())};
}

std::vector<ZPolynomial> Zeros::radical(const TermOrder& order) const {
    Orbit orbit(transposes_, trace_);
    return find_relations(orbit, order).basis;
}

PrimaryIdeals::PrimaryIdeals(const QuotientAlgebra& algebra, const Zeros& zeros)
    : algebra_(algebra), powers_(algebra.multiplication_by_linear_form(zeros.separating_form()), algebra.one()) {}

// What is left of the minimal polynomial of u is a unit on this component and zero on the others.
std::vector<ZPolynomial> PrimaryIdeals::basis(const Zeros::Component& component, const TermOrder& order) const {
    QPoly others = powers_.minimal_polynomial;
    remove_factor(others, component.polynomial);
    Orbit orbit(algebra_.multiplications(), powers_.apply(others));
    return find_relations(orbit, order).basis;
}

// The norm of t * denominator - numerator is a power of the minimal polynomial. It is interpolated from its values.
QPoly minimal_polynomial(const Zeros::Component& component, const PointFunction& function) {
    const QPoly monic = component.polynomial / component.polynomial.leading_coefficient();
    const QPoly numerator = function.numerator % monic;
    const QPoly denominator = function.denominator % monic;
    const auto count = static_cast<std::size_t>(monic.degree()) + 1;
    const auto node = [](std::size_t k) { return Rational(static_cast<std::int64_t>(k)); };
    std::vector<Rational> values(count);
    Progress progress("minimal polynomial", static_cast<double>(count));
    const double nanoseconds = static_cast<double>(count * count * count * count) *
                               static_cast<double>(numerator.height_bits() + monic.height_bits()) / 30;
    parallel_for(count, nanoseconds, [&](std::size_t k) {
        fmpq_poly_resultant(values[k].raw(), monic.raw(), (denominator * node(k) - numerator).raw());
        progress.advance();
    });
    // Newton's divided differences, then Horner's rule.
    for (std::size_t level = 1; level < count; ++level) {
        check_interrupt();
        for (std::size_t k = count - 1; k >= level; --k) values[k] = (values[k] - values[k - 1]) / node(level);
    }
    QPoly norm;
    for (std::size_t k = count; k-- > 0;) norm = norm * (QPoly::monomial(1) - QPoly(node(k))) + QPoly(values[k]);
    const QPoly squarefree = norm / gcd(norm, derivative(norm));
    return primitive_part(squarefree / squarefree.leading_coefficient());
}

std::int64_t remove_factor(QPoly& polynomial, const QPoly& factor) {
    for (std::int64_t count = 0;; ++count) {
        check_interrupt();
        auto [quotient, remainder] = divide(polynomial, factor);
        if (!remainder.is_zero()) return count;
        polynomial = std::move(quotient);
    }
}

}  // namespace residua::zero_dimensional
