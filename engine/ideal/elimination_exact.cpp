#include <flint/ulong_extras.h>

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "engine/ideal/elimination.hpp"
#include "engine/products/products.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/parallel.hpp"

namespace residua {
namespace {

// The two rings, behind the same names.

Integer constant_like(const Integer& /*model*/, const Integer& value) { return value; }
Multivariate constant_like(const Multivariate& model, const Integer& value) {
    return Multivariate(model.variable_count(), value);
}

bool is_one(const Integer& a) { return a.is_one(); }
bool is_one(const Multivariate& a) { return fmpz_mpoly_is_one(a.raw(), a.context()) != 0; }

bool is_negative(const Integer& a) { return a.sign() < 0; }
bool is_negative(const Multivariate& a) { return a.coefficient(0).sign() < 0; }

double bits_of(const Integer& a) { return static_cast<double>(a.bits()); }
double bits_of(const Multivariate& a) {
    return static_cast<double>(a.size()) * static_cast<double>(64 + std::abs(fmpz_mpoly_max_bits(a.raw())));
}

void multiply(Integer& a, const Integer& b) { fmpz_mul(a.raw(), a.raw(), b.raw()); }
void multiply(Multivariate& a, const Multivariate& b) { a = a * b; }

void subtract_product(Multivariate& total, const Multivariate& a, const Multivariate& b) {
    check_interrupt();
    total = total - a * b;
}

std::optional<Integer> exact_quotient(const Integer& a, const Integer& b) {
    Integer quotient;
    Integer remainder;
    fmpz_tdiv_qr(quotient.raw(), remainder.raw(), a.raw(), b.raw());
    return remainder.is_zero() ? std::optional(std::move(quotient)) : std::nullopt;
}

std::uint64_t image(const Integer& a, const PrimeField& field) { return field.reduce(a); }
// The parameters take values that depend on the prime, so that another prime is another point too.
std::uint64_t image(const Multivariate& a, const PrimeField& field) {
    nmod_t modulus;
    nmod_init(&modulus, field.prime());
    std::vector<mp_limb_t> point(a.variable_count());
    std::uint64_t state = field.prime();
    for (mp_limb_t& value : point) {
        state = (state ^ (state >> 29U)) * 0x9e3779b97f4a7c15U;
        value = state % field.prime();
    }
    return fmpz_mpoly_evaluate_all_nmod(a.raw(), point.data(), a.context(), modulus);
}

// Fraction-free reduction in a dense row: where a pivot's head does not divide an entry, the whole row is multiplied by
// the missing factor. The heads of a basis share most of their factors, so that is rare.
template <typename Ring>
SparseRow<Ring> reduce(const MatrixRow<Ring>& row, const std::vector<MatrixRow<Ring>>& pivots, Heads heads,
                       const Ring& zero) {
    SparseRow<Ring> result;
    if (row.columns.empty()) return result;
    const std::size_t first = row.columns.front();
    std::vector<Ring> sums(pivots.size(), zero);
    std::size_t end = first;
    for (std::size_t k = 0; k < row.columns.size(); ++k) {
        sums[row.columns[k]] = row.coefficients[k];
        end = std::max<std::size_t>(end, row.columns[k] + 1);
    }
    for (std::size_t column = first; column < end; ++column) {
        if (sums[column].is_zero()) continue;
        check_interrupt();
        const MatrixRow<Ring>& pivot = pivots[column];
        Ring entry = std::exchange(sums[column], zero);
        if (pivot.columns.empty() || (heads == Heads::keep && column == first)) {
            result.positions.push_back(static_cast<std::uint32_t>(column));
            result.coefficients.push_back(std::move(entry));
            continue;
        }
        const Ring& head = pivot.coefficients.front();
        std::optional<Ring> quotient = exact_quotient(entry, head);
        if (!quotient) {
            const Ring common = gcd(entry, head);
            const Ring missing = *exact_quotient(head, common);
            quotient = exact_quotient(entry, common);
            for (Ring& kept : result.coefficients) multiply(kept, missing);
            for (std::size_t later = column + 1; later < end; ++later)
                if (!sums[later].is_zero()) multiply(sums[later], missing);
        }
        require_result_size(bits_of(*quotient) * static_cast<double>(pivot.columns.size()), "a reduced polynomial");
        for (std::size_t k = 1; k < pivot.columns.size(); ++k) {
            subtract_product(sums[pivot.columns[k]], *quotient, pivot.coefficients[k]);
            end = std::max<std::size_t>(end, pivot.columns[k] + 1);
        }
    }
    return result;
}

// Gauss-Jordan elimination that keeps every row primitive.
template <typename Ring>
std::vector<SparseRow<Ring>> direct_echelon_form(std::vector<SparseRow<Ring>> rows, std::size_t column_count,
                                                 const FractionField<Ring>& field) {
    std::vector<MatrixRow<Ring>> pivots(column_count);
    const auto make_pivot = [&](SparseRow<Ring>& row, Heads heads) {
        row = reduce<Ring>({row.positions, row.coefficients}, pivots, heads, field.zero());
        field.normalise(row.coefficients);
        if (!row.empty()) pivots[row.head()] = {row.positions, row.coefficients};
    };
    std::ranges::stable_sort(rows, std::greater(), &SparseRow<Ring>::head);
    for (SparseRow<Ring>& row : rows) make_pivot(row, Heads::reduce);
    std::erase_if(rows, [](const SparseRow<Ring>& row) { return row.empty(); });
    std::ranges::sort(rows, {}, &SparseRow<Ring>::head);
    for (std::size_t k = rows.size(); k-- > 0;) make_pivot(rows[k], Heads::keep);
    return rows;
}

// Direct elimination passes through minors that are much longer than the result; for few or short rows that is
// harmless.
bool repays_lifting(const std::vector<SparseRow<Integer>>& rows) {
    constexpr std::size_t fewest_rows = 4;
    constexpr std::int64_t fewest_bits = 100;
    return rows.size() >= fewest_rows &&
           std::ranges::any_of(rows, [](const auto& row) { return row.coefficients.front().bits() >= fewest_bits; });
}

// Nothing if the head of a pivot vanishes.
template <typename Ring>
std::optional<std::vector<std::size_t>> independent_images(const ReductionMatrix<Ring>& matrix, const PrimeField& field,
                                                           std::size_t rank_bound) {
    std::unordered_map<const Ring*, std::vector<std::uint64_t>> images;
    const auto image_row = [&](const MatrixRow<Ring>& row) {
        check_interrupt();
        std::vector<std::uint64_t>& coefficients = images[row.coefficients.data()];
        if (coefficients.empty()) {
            for (const Ring& coefficient : row.coefficients) coefficients.push_back(image(coefficient, field));
            if (!coefficients.empty() && coefficients.front() != 0) field.normalise(coefficients);
        }
        return MatrixRow<std::uint64_t>{row.columns, coefficients};
    };
    ReductionMatrix<std::uint64_t> modular;
    for (const MatrixRow<Ring>& pivot : matrix.pivots) {
        modular.pivots.push_back(image_row(pivot));
        if (!pivot.columns.empty() && modular.pivots.back().coefficients.front() == 0) return std::nullopt;
    }
    for (const MatrixRow<Ring>& row : matrix.rows) modular.rows.push_back(image_row(row));
    return field.independent_rows(std::move(modular), rank_bound);
}

// The cost of one product and sum of short numbers, for deciding on threads.
constexpr double nanoseconds_per_entry = 20;

}  // namespace

template <typename Ring>
double FractionField<Ring>::size_in_bits(const Ring& element) {
    return bits_of(element);
}

template <typename Ring>
void FractionField<Ring>::add_multiple(Ring& total, const Ring& element, const Integer& factor) const {
    subtract_product(total, element, constant_like(zero_, -factor));
}

// The gcd of a few coefficients is nearly always the content, so each of the others costs one division.
template <typename Ring>
void FractionField<Ring>::normalise(std::vector<Ring>& coefficients) const {
    if (coefficients.empty()) return;
    Ring content = gcd(coefficients.front(), coefficients.back());
    for (std::size_t k = 0; k < coefficients.size() && !is_one(content); ++k) {
        check_interrupt();
        std::optional<Ring> quotient = exact_quotient(coefficients[k], content);
        if (!quotient) {
            Ring smaller = gcd(content, coefficients[k]);
            const Ring excess = *exact_quotient(content, smaller);
            for (std::size_t earlier = 0; earlier < k; ++earlier) multiply(coefficients[earlier], excess);
            content = std::move(smaller);
            quotient = exact_quotient(coefficients[k], content);
        }
        coefficients[k] = std::move(*quotient);
    }
    if (is_negative(coefficients.front()))
        for (Ring& coefficient : coefficients) coefficient = zero_ - coefficient;
}

template <typename Ring>
std::vector<SparseRow<Ring>> FractionField<Ring>::remainders(const ReductionMatrix<Ring>& matrix, Heads heads) const {
    std::size_t entries = 0;
    for (const MatrixRow<Ring>& pivot : matrix.pivots) entries += pivot.columns.size();
    std::vector<SparseRow<Ring>> result(matrix.rows.size());
    parallel_for(result.size(), nanoseconds_per_entry * static_cast<double>(entries * result.size()),
                 [&](std::size_t k) { result[k] = reduce(matrix.rows[k], matrix.pivots, heads, zero_); });
    return result;
}

template <typename Ring>
std::vector<SparseRow<Ring>> FractionField<Ring>::echelon_form(const ReductionMatrix<Ring>& matrix) const {
    std::vector<SparseRow<Ring>> rows = remainders(matrix, Heads::reduce);
    std::erase_if(rows, [](const SparseRow<Ring>& row) { return row.empty(); });
    const auto normalise_rows = [&] {
        double bits = 0;
        for (const auto& row : rows)
            bits += bits_of(row.coefficients.front()) * static_cast<double>(row.positions.size());
        parallel_for(rows.size(), bits / 4, [&](std::size_t k) { normalise(rows[k].coefficients); });
    };
    normalise_rows();
    if (rows.size() < 2) return rows;
    if constexpr (std::is_same_v<Ring, Integer>) {
        if (repays_lifting(rows)) {
            rows = lifted_echelon_form(rows);
            normalise_rows();
            return rows;
        }
    }
    return direct_echelon_form(std::move(rows), matrix.pivots.size(), *this);
}

template <typename Ring>
void FractionField<Ring>::drop_dependent_rows(ReductionMatrix<Ring>& matrix, std::size_t rank_bound) const {
    std::optional<std::vector<std::size_t>> independent;
    for (std::uint64_t prime = (std::uint64_t{1} << 31U) - 1; !independent; prime -= 2)
        if (n_is_prime(prime) != 0) independent = independent_images(matrix, PrimeField(prime), rank_bound);
    std::vector<MatrixRow<Ring>> kept;
    for (const std::size_t row : *independent) kept.push_back(std::move(matrix.rows[row]));
    matrix.rows = std::move(kept);
}

template class FractionField<Integer>;
template class FractionField<Multivariate>;

}  // namespace residua
