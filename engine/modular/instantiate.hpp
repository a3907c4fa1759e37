// The kernels for one backend. To be included after kernels.hpp, inside the region of its vector unit.
#pragma once

// clang-format off
#include "engine/modular/field.hpp"
#include "engine/modular/polynomials.hpp"
#include "engine/modular/hermite.hpp"
// clang-format on

namespace residua::modular {

template <class Backend>
Images adjugate(const PrimeBatch& batch, const ZPoly& a, const ZPoly& f) {
    Field<Backend> field(batch);
    const auto solution = Polynomials<Backend>(field).invert(field.from_integers(a), field.from_integers(f));
    if (!solution) return std::nullopt;
    const Words resultant = field.to_words(solution->resultant);
    std::vector<Words> images(f.size(), resultant);
    for (std::size_t i = 0; i < solution->inverse.size(); ++i)
        images[i] = field.store(field.multiply(solution->inverse[i], field.load(resultant)));
    return images;
}

template <class Backend>
Images residues(const PrimeBatch& batch, const HermiteProblem& problem) {
    return HermiteReduction<Backend>(batch, problem).run();
}

template <class Backend>
void weigh(const PrimeBatch& batch, std::span<const PrimeBatch* const> batches, std::span<Words> values) {
    Field<Backend> field(batch);
    auto weight = field.one();
    for (const PrimeBatch* other : batches)
        if (other != &batch) weight = field.multiply(weight, field.from_integer(other->product));
    if (batches.size() > 1) weight = field.inverse(weight);
    weight =
        field.multiply(weight, field.multiply(field.load(batch.cofactor_inverses), field.load(batch.radix_squares)));
    for (Words& value : values) value = field.store(field.multiply(field.load(value), weight));
}

template <class Backend>
constexpr Kernels kernels_for{
    .prime_bits = Backend::prime_bits,
    .radix_bits = Backend::radix_bits,
    .nanoseconds_per_product = Backend::nanoseconds_per_product,
    .adjugate = adjugate<Backend>,
    .residues = residues<Backend>,
    .weigh = weigh<Backend>,
};

}  // namespace residua::modular
