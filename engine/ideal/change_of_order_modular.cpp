#include "engine/ideal/change_of_order_modular.hpp"

#include <flint/ulong_extras.h>

#include "engine/ideal/monomial_ideal.hpp"

namespace residua {
namespace {

using Polynomial = DistributedPolynomial<std::uint64_t>;
// The coefficients of the standard monomials.
using Element = std::vector<mp_limb_t>;

// The multiplications by the variables in the quotient algebra.
class Multiplications {
public:
    Multiplications(const std::vector<Polynomial>& basis, const PrimeField& field, const RingShape& shape) {
        nmod_init(&modulus_, field.prime());
        PolynomialRing<PrimeField> ring(field, shape);
        std::vector<Monomial> staircase = standard_monomials(head_monomials(basis), shape.variable_count, shape.order);
        dimension_ = staircase.size();
        // Entered first, the standard monomials are numbered from 0, so a normal form is a sparse Element.
        for (const Monomial& monomial : staircase) ring.table.insert(monomial);
        std::vector<SparseRow<std::uint64_t>> products;
        for (std::size_t i = 0; i < shape.variable_count; ++i) {
            for (Monomial& monomial : staircase) {
                ++monomial[i];
                products.push_back({{ring.table.insert(monomial)}, {1}});
                --monomial[i];
            }
        }
        columns_ = reduce_all<PrimeField, std::uint64_t>(ring, products, ring.to_rows(basis), Heads::reduce);
    }

    std::size_t dimension() const noexcept { return dimension_; }
    nmod_t modulus() const noexcept { return modulus_; }

    Element product(std::size_t variable, const Element& element) const {
        Element result(dimension_);
        for (std::size_t k = 0; k < dimension_; ++k) {
            const SparseRow<std::uint64_t>& column = columns_[variable * dimension_ + k];
            for (std::size_t j = 0; element[k] != 0 && j < column.positions.size(); ++j)
                NMOD_ADDMUL(result[column.positions[j]], element[k], column.coefficients[j], modulus_);
        }
        return result;
    }

private:
    nmod_t modulus_{};
    std::size_t dimension_ = 0;
    std::vector<SparseRow<std::uint64_t>> columns_;
};

// An element, followed by the coefficients of the polynomial in the new staircase that it is the image of.
struct EchelonRow {
    std::size_t pivot;
    std::vector<mp_limb_t> entries;
};

void eliminate(std::vector<mp_limb_t>& entries, std::span<const EchelonRow> echelon, nmod_t modulus) {
    for (const auto& [pivot, row] : echelon)
        if (entries[pivot] != 0)
            _nmod_vec_scalar_addmul_nmod(&entries[pivot], &row[pivot], static_cast<slong>(row.size() - pivot),
                                         modulus.n - entries[pivot], modulus);
}

}  // namespace

std::vector<Polynomial> change_order_modulo(const std::vector<Polynomial>& basis, const PrimeField& field,
                                            const RingShape& from, const TermOrder& to) {
    const Multiplications algebra(basis, field, from);
    const std::size_t dimension = algebra.dimension();
    const auto less = [&](const Monomial& a, const Monomial& b) { return to.compare(a, b) < 0; };
    // A candidate is a variable times a monomial of the new staircase; 1 is the exception.
    struct Origin {
        std::size_t variable;
        std::size_t index;
    };
    std::map<Monomial, Origin, decltype(less)> candidates({{Monomial(from.variable_count), {}}}, less);
    std::vector<Monomial> staircase;
    std::vector<Element> images;
    std::vector<EchelonRow> echelon;
    std::vector<Polynomial> result;
    while (!candidates.empty()) {
        check_interrupt();
        auto candidate = candidates.extract(candidates.begin());
        Monomial& monomial = candidate.key();
        if (std::ranges::any_of(result, [&](const Polynomial& g) { return monomial_divides(g.monomial(0), monomial); }))
            continue;
        Element image(dimension);
        if (staircase.empty())
            image[0] = 1;
        else
            image = algebra.product(candidate.mapped().variable, images[candidate.mapped().index]);
        std::vector<mp_limb_t> entries = image;
        entries.resize(dimension + staircase.size());
        entries.push_back(1);
        eliminate(entries, echelon, algebra.modulus());
        const auto pivot = static_cast<std::size_t>(
            std::ranges::find_if(entries, [](mp_limb_t entry) { return entry != 0; }) - entries.begin());
        if (pivot >= dimension) {
            Polynomial& relation = result.emplace_back(Polynomial{from.variable_count});
            relation.push_back(monomial, 1);
            for (std::size_t k = staircase.size(); k-- > 0;) relation.push_back(staircase[k], entries[dimension + k]);
            continue;
        }
        _nmod_vec_scalar_mul_nmod(entries.data(), entries.data(), static_cast<slong>(entries.size()),
                                  n_invmod(entries[pivot], field.prime()), algebra.modulus());
        echelon.push_back({pivot, std::move(entries)});
        for (std::size_t i = 0; i < monomial.size(); ++i) {
            ++monomial[i];
            candidates.emplace(monomial, Origin{i, staircase.size()});
            --monomial[i];
        }
        staircase.push_back(std::move(monomial));
        images.push_back(std::move(image));
    }
    return result;
}

}  // namespace residua
