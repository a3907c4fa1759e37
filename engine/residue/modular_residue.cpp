#include "engine/residue/modular_residue.hpp"

#include <cmath>

#include "engine/modular/lift.hpp"
#include "engine/residue/residue_bound.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/parallel.hpp"

namespace residua {
namespace {

// Each thread keeps the step's matrices and a table of 1/k, in 128 bytes an entry.
constexpr std::int64_t highest_order = 1 << 21;

const modular::Kernels& kernels_for(const Pole& pole, double bits, std::int64_t numerator_degree) {
    return modular::choose_kernels(bits, static_cast<double>(pole.order() + numerator_degree));
}

}  // namespace

ModularResidue::ModularResidue(const Pole& pole, std::span<const ZPoly> numerators)
    : pole_(pole), numerators_(numerators), bits_(INFINITY) {
    const auto entries = static_cast<double>(2 * pole.degree() * pole.radical_degree());
    if (pole.order() > highest_order || entries * 8 * sizeof(modular::Words) > max_result_bits) return;
    for (const ZPoly& h : numerators) {
        numerator_degree_ = std::max(numerator_degree_, std::ssize(h) - 1);
        numerator_bits_ = std::max(numerator_bits_, log_norm(h) + std::log2(static_cast<double>(h.size() + 1)) / 2);
    }
    lead_power_ =
        lead_power(pole.f(), numerator_degree_ + (pole.order() - 1) * (pole.radical_degree() - 2) + pole.degree() - 1);
    bits_ = bound(false);
}

double ModularResidue::bound(bool locate_roots) const {
    return log_residue_bound(pole_, numerator_degree_, locate_roots) + numerator_bits_ +
           static_cast<double>(lead_power_) * log_norm({pole_.f().back()});
}

// A reduction costs about ten products, and a step cannot be shorter than the latency of three.
double ModularResidue::nanoseconds_per_batch() const {
    const auto d = static_cast<double>(pole_.degree());
    const auto steps = static_cast<double>(pole_.order());
    const auto radical = static_cast<double>(pole_.radical_degree());
    const double entries = std::min(2 * radical - d, 2 * d * steps) * d;
    const double each_numerator =
        steps * (entries + d * d + 12 * d + 30) + static_cast<double>(numerator_degree_) * (radical + 50);
    const double setup =
        4000 + 10 * entries + (d * d + 50 * d) * (8 + 3 * std::log2(steps)) + 50 * radical + 15 * steps;
    return kernels_for(pole_, bits_, numerator_degree_).nanoseconds_per_product *
           (setup + static_cast<double>(numerators_.size()) * each_numerator);
}

double ModularResidue::nanoseconds() const {
    const auto count = static_cast<double>(pole_.degree() * std::ssize(numerators_));
    if (!(bits_ * count <= max_result_bits)) return INFINITY;
    const modular::Kernels& kernels = kernels_for(pole_, bits_, numerator_degree_);
    return modular::batch_count(kernels, bits_) * nanoseconds_per_batch() +
           modular::lift_nanoseconds(kernels, bits_, count);
}

// Locating the roots typically saves a third of the primes.
void ModularResidue::tighten_bound() {
    if (!std::isfinite(bits_) || modular::batch_count(kernels_for(pole_, bits_, numerator_degree_), bits_) < 2) return;
    const auto d = static_cast<double>(pole_.degree());
    double each_root = 300 + 60 * d;
    for (const PrimitiveFactor& factor : pole_.primitive().factors) {
        const auto size = static_cast<double>(factor.polynomial.size());
        each_root += 100 + size * (25 + 3 * size);
    }
    if (d * each_root < nanoseconds() / 3) bits_ = std::min(bits_, bound(true));
}

std::vector<SmoothFraction> ModularResidue::compute() const {
    const ZPoly& f = pole_.f();
    const auto order = static_cast<std::uint64_t>(pole_.order());
    Integers lifted;
    const auto lift = [&] {
        const Pole::Cofactor cofactor = pole_.cofactor();
        const PrimitiveFactors& primitive = pole_.primitive();
        const std::int64_t step_degree = pole_.radical_degree() + pole_.degree() - 2;
        modular::HermiteProblem problem{
            .f = f,
            .a = cofactor.a,
            .order = pole_.order(),
            .numerators = numerators_,
            .denominator_degree = primitive.degree,
            .radical = primitive.radical,
            .twist = derivative(primitive.radical),
            .step = digit_equation(cofactor.a, cofactor.twist(), f, f, lead_scale(f, step_degree), pole_.order()),
            .step_lead_power = lead_power(f, step_degree),
            .result_lead_power = lead_power_,
        };
        add_multiple(problem.twist, primitive.logarithmic_numerator, Integer(-1));
        const modular::Kernels& kernels = kernels_for(pole_, bits_, numerator_degree_);
        lifted = modular::lift({kernels, bits_, nanoseconds_per_batch(), "residue"},
                               [&](const modular::PrimeBatch& batch) { return kernels.residues(batch, problem); });
    };
    SmoothFraction reciprocal;
    parallel_for(2, nanoseconds() + 10 * bits_, [&](std::size_t task) {
        if (task == 0)
            reciprocal = pole_.reciprocal(2 * order, order - 1);
        else
            lift();
    });
    const Integer lead_scale = pow(f.back(), lead_power_);
    std::vector<SmoothFraction> results;
    for (auto next = std::make_move_iterator(lifted.begin()); results.size() < numerators_.size();
         next += pole_.degree()) {
        SmoothFraction& result =
            results.emplace_back(pole_.ring().multiply(reciprocal, {{next, next + pole_.degree()}}));
        // Nearly all of the scale cancels, which one division finds out faster than a search for the content would.
        result.divide_by(divide_exactly(lead_scale, remove_common_factor(result.numerator, lead_scale)), f.back());
    }
    return results;
}

}  // namespace residua
