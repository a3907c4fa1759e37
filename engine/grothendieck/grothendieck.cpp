#include "engine/grothendieck/grothendieck.hpp"

#include "engine/grothendieck/duality.hpp"
#include "engine/grothendieck/operator_method.hpp"
#include "engine/support/error.hpp"
#include "engine/support/parallel.hpp"

namespace residua::grothendieck {
namespace {

using zero_dimensional::PointFunction;
using zero_dimensional::Zeros;
using Components = std::vector<Zeros::Component>;

Components components_at(const QuotientAlgebra& algebra, const Zeros& zeros, std::span<const ZPolynomial> generators) {
    Components kept = zeros.components();
    for (const ZPolynomial& generator : generators) {
        const QPoly values = zeros.weighted_values(algebra.element(generator));
        std::erase_if(kept, [&](const Zeros::Component& other) { return !(values % other.polynomial).is_zero(); });
    }
    if (kept.empty()) throw DomainError("the polynomials of |at= vanish together at none of the common zeros");
    if (kept.size() > 1)
        throw DomainError("the polynomials of |at= must single out one component, but they vanish on " +
                          std::to_string(kept.size()));
    return kept;
}

std::vector<PointFunction> residue_functions(const System& system, const Zeros& zeros, const Components& components,
                                             const ZPolynomial& numerator, Method method) {
    const QuotientAlgebra& algebra = system.algebra();
    const QVector element = algebra.element(numerator);
    Components multiple = components;
    std::erase_if(multiple, [](const Zeros::Component& component) { return component.multiplicity == 1; });
    PointFunction at_simple_points;
    if (multiple.size() < components.size())
        at_simple_points = {zeros.weighted_values(element), zeros.weighted_values(algebra.element(system.jacobian()))};
    const std::vector<QPoly> values = method == Method::operators
                                          ? residues_by_operators(system, zeros, multiple, numerator)
                                          : residues_by_duality(system, zeros, multiple, element);
    std::vector<PointFunction> functions;
    auto value = values.begin();
    for (const Zeros::Component& component : components)
        functions.push_back(component.multiplicity == 1 ? at_simple_points : PointFunction{*value++});
    return functions;
}

}  // namespace

std::vector<ComponentResidue> residues(const QPolynomial& numerator, std::span<const QPolynomial> denominators,
                                       const Options& options) {
    Rational scale(Integer(1), numerator.denominator);
    std::vector<ZPolynomial> polynomials;
    for (const QPolynomial& f : denominators) {
        polynomials.push_back(f.numerator);
        scale = scale * Rational(f.denominator);
    }
    const System system(std::move(polynomials), numerator.numerator.variable_count);
    const Zeros zeros(system.algebra());
    const Components components = options.at ? components_at(system.algebra(), zeros, *options.at) : zeros.components();
    std::vector<PointFunction> functions =
        residue_functions(system, zeros, components, numerator.numerator, options.method);

    std::vector<ComponentResidue> results(components.size());
    const auto dimension = static_cast<double>(system.algebra().dimension());
    parallel_for(results.size(), 1000 * dimension * dimension, [&](std::size_t task) {
        const std::size_t k = results.size() - 1 - task;
        functions[k].numerator = functions[k].numerator * scale;
        auto [basis, value] = zeros.prime(components[k], functions[k]);
        results[k] = {std::move(basis), components[k].multiplicity, std::move(value)};
        if (options.with_equation) results[k].equation = minimal_polynomial(components[k], functions[k]);
    });
    return results;
}

}  // namespace residua::grothendieck
