#include "engine/grothendieck/operator_method.hpp"

#include "engine/grothendieck/annihilator.hpp"
#include "engine/ideal/zero_dimensional/linear_span.hpp"
#include "engine/support/progress.hpp"

namespace residua::grothendieck {
namespace {

using zero_dimensional::Zeros;

// The r with numerator = v + Jacobian * r(u) in U; nothing if V + W is smaller than U. A prime can only understate
// the dimension, which costs a higher order and no more.
std::optional<QPoly> decompose(const QuotientAlgebra& local, const Annihilators& known, const QMatrix& w,
                               const ZPolynomial& numerator, unsigned attempt) {
    zero_dimensional::LinearSpan span(attempt);
    for (const QVector& vector : w)
        if (!span.insert(vector)) return std::nullopt;
    zero_dimensional::Orbit reduction = local.reduction();
    for (const ZPolynomial& annihilator : known.operators) {
        const std::int64_t order = operator_order(annihilator);
        if (order == 0) continue;
        // A first-order adjoint maps the primary ideal into itself, so it acts on U.
        for (const Monomial& monomial : order == 1 ? local.staircase() : known.test_monomials)
            if (span.dimension() < local.dimension())
                span.insert(reduction.of_polynomial(apply_adjoint(annihilator, monomial)));
    }
    if (span.dimension() < local.dimension()) return std::nullopt;
    const QVector coordinates = span.coordinates({reduction.of_polynomial(numerator)}).value().front();
    std::vector<Rational> r;
    for (std::size_t k = 0; k < w.size(); ++k) r.push_back(coordinates[k]);
    return QPoly::from_coefficients(r);
}

}  // namespace

std::vector<QPoly> residues_by_operators(const System& system, const Zeros& zeros,
                                         std::span<const Zeros::Component> components, const ZPolynomial& numerator) {
    std::vector<QPoly> values;
    if (components.empty()) return values;
    const zero_dimensional::PrimaryIdeals primary(system.algebra(), zeros);
    const ZPolynomial jacobian = system.jacobian();
    // By order, from 1.
    std::vector<Annihilators> known;
    Progress progress("primary components", static_cast<double>(components.size()));
    for (const Zeros::Component& component : components) {
        const QuotientAlgebra local(primary.basis(component, TermOrder{}), system.size());
        const QMatrix u = local.multiplication_by_linear_form(zeros.separating_form());
        QMatrix w{local.element(jacobian)};
        while (std::ssize(w) < component.polynomial.degree()) w.push_back(u * w.back());
        std::optional<QPoly> r;
        for (unsigned order = 1; !r; ++order) {
            if (known.size() < order) known.push_back(annihilators(system, order));
            r = decompose(local, known[order - 1], w, numerator, order);
        }
        values.push_back(*r * Rational(component.multiplicity));
        progress.advance();
    }
    return values;
}

}  // namespace residua::grothendieck
