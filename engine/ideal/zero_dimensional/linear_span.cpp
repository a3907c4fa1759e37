#include "engine/ideal/zero_dimensional/linear_span.hpp"

#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#include <algorithm>

#include "engine/ideal/modular_matrix.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/progress.hpp"

namespace residua::zero_dimensional {
namespace {

// FLINT's matrix products are fastest up to this size of modulus.
constexpr ulong least_prime = ulong{1} << 58;
// A number that is this much shorter than the modulus is unlikely to be an accident, and worth the exact check.
constexpr std::int64_t margin_bits = 24;

class ChineseRemainders {
public:
    explicit ChineseRemainders(const std::vector<ulong>& primes) {
        fmpz_comb_init(comb_, primes.data(), static_cast<slong>(primes.size()));
        fmpz_comb_temp_init(scratch_, comb_);
    }
    ChineseRemainders(const ChineseRemainders&) = delete;
    ChineseRemainders& operator=(const ChineseRemainders&) = delete;
    ~ChineseRemainders() {
        fmpz_comb_temp_clear(scratch_);
        fmpz_comb_clear(comb_);
    }

    // The value of least magnitude.
    Integer operator()(const std::vector<ulong>& residues) {
        Integer value;
        fmpz_multi_CRT_ui(value.raw(), residues.data(), comb_, scratch_, 1);
        return value;
    }

private:
    fmpz_comb_t comb_;
    fmpz_comb_temp_t scratch_;
};

// The solution of basis * c = target in the rows where the basis is invertible, modulo more and more primes. FLINT's
// rational solver does the same, but on one thread and with no way to interrupt it.
class Lifting {
public:
    Lifting(const QMatrix& basis, const QMatrix& targets, std::vector<std::ptrdiff_t> row_of_index)
        : basis_(basis), targets_(targets), row_of_index_(std::move(row_of_index)) {}

    void add_primes() {
        std::vector<Image> fresh(2 + images_.size() / 8 * 2);
        const auto size = static_cast<double>(basis_.size());
        const auto unknowns = size * static_cast<double>(targets_.size());
        require_result_size(32 * unknowns * static_cast<double>(images_.size()), "the solution of a linear system");
        for (Image& image : fresh) image.prime = last_prime_ = n_nextprime(last_prime_, 1);
        Progress progress("solving modulo primes", static_cast<double>(fresh.size()));
        const double nanoseconds = size * (size * (size + 100) + 3 * unknowns) * static_cast<double>(fresh.size());
        parallel_for(fresh.size(), nanoseconds, [&](std::size_t k) {
            solve(fresh[k]);
            progress.advance();
        });
        for (Image& image : fresh) {
            if (image.solution.empty()) continue;
            modulus_ *= Integer(static_cast<std::int64_t>(image.prime));
            primes_.push_back(image.prime);
            images_.push_back(std::move(image));
        }
    }

    // Nothing while the primes are too few. One combination of all unknowns tells, and yields their denominator.
    std::optional<QMatrix> candidate() const {
        if (images_.empty()) return std::nullopt;
        std::vector<ulong> probes;
        for (const Image& image : images_) probes.push_back(image.probe);
        const std::optional<Rational> probe = reconstruct(ChineseRemainders(primes_)(probes));
        if (!probe) return std::nullopt;
        std::vector<std::optional<QVector>> columns(targets_.size());
        const auto words = static_cast<double>(basis_.size() * targets_.size() * primes_.size());
        parallel_for(columns.size(), 300 * words,
                     [&](std::size_t target) { columns[target] = column(target, probe->denominator()); });
        QMatrix solution;
        for (auto& found : columns) {
            if (!found) return std::nullopt;
            solution.push_back(std::move(*found));
        }
        return solution;
    }

private:
    struct Image {
        ulong prime = 0;
        // Target by target; empty if the prime divides a denominator or the determinant.
        std::vector<ulong> solution;
        ulong probe = 0;
    };

    bool fill(ModularMatrix& matrix, const QMatrix& columns) const {
        const nmod_t modulus = matrix.raw()->mod;
        for (std::size_t k = 0; k < columns.size(); ++k) {
            check_interrupt();
            const ulong denominator = fmpz_fdiv_ui(columns[k].denominator.raw(), modulus.n);
            if (denominator == 0) return false;
            const ulong scale = n_invmod(denominator, modulus.n);
            for (const auto& [index, numerator] : columns[k].entries)
                if (index < row_of_index_.size() && row_of_index_[index] >= 0)
                    matrix.at(row_of_index_[index], k) =
                        nmod_mul(fmpz_fdiv_ui(numerator.raw(), modulus.n), scale, modulus);
        }
        return true;
    }

    void solve(Image& image) const {
        const std::size_t size = basis_.size();
        ModularMatrix left(size, size, image.prime);
        ModularMatrix right(size, targets_.size(), image.prime);
        ModularMatrix solution(size, targets_.size(), image.prime);
        if (!fill(left, basis_) || !fill(right, targets_)) return;
        if (nmod_mat_solve(solution.raw(), left.raw(), right.raw()) == 0) return;
        const nmod_t modulus = left.raw()->mod;
        ulong weight = 1;
        for (std::size_t target = 0; target < targets_.size(); ++target) {
            for (std::size_t k = 0; k < size; ++k) {
                image.solution.push_back(solution.at(k, target));
                weight = weight * 75 % 65537;
                image.probe = nmod_add(image.probe, nmod_mul(weight, image.solution.back(), modulus), modulus);
            }
        }
    }

    std::optional<Rational> reconstruct(const Integer& residue) const {
        if (residue.bits() + margin_bits < modulus_.bits()) return Rational(residue);
        Rational value;
        if (fmpq_reconstruct_fmpz(value.raw(), floor_remainder(residue, modulus_).raw(), modulus_.raw()) == 0 ||
            value.numerator().bits() + value.denominator().bits() + margin_bits >= modulus_.bits())
            return std::nullopt;
        return value;
    }

    // The probe may have lost a small factor of the denominator; the first entry that needs it brings it back.
    std::optional<QVector> column(std::size_t target, Integer denominator) const {
        ChineseRemainders lift(primes_);
        std::vector<ulong> residues(primes_.size());
        std::vector<Integer> numerators;
        for (std::size_t k = 0; k < basis_.size(); ++k) {
            check_interrupt();
            for (std::size_t p = 0; p < primes_.size(); ++p)
                residues[p] = images_[p].solution[target * basis_.size() + k];
            Integer scaled = lift(residues) * denominator;
            fmpz_smod(scaled.raw(), scaled.raw(), modulus_.raw());
            const std::optional<Rational> entry = reconstruct(scaled);
            if (!entry) return std::nullopt;
            if (!entry->is_integer()) {
                denominator *= entry->denominator();
                for (Integer& earlier : numerators) earlier *= entry->denominator();
            }
            numerators.push_back(entry->numerator());
        }
        return QVector::from_dense(std::move(numerators), std::move(denominator));
    }

    const QMatrix& basis_;
    const QMatrix& targets_;
    std::vector<std::ptrdiff_t> row_of_index_;
    std::vector<Image> images_;
    std::vector<ulong> primes_;
    // Not next to a power of two, where small numbers would look like fractions of the primes' offsets.
    ulong last_prime_ = least_prime / 7 * 9;
    Integer modulus_{1};
};

}  // namespace

LinearSpan::LinearSpan(unsigned attempt) : prime_(n_nextprime(least_prime + (ulong{attempt} << 20), 1)) {}

LinearSpan::Row LinearSpan::remainder(const QVector& vector) const {
    check_interrupt();
    nmod_t modulus;
    nmod_init(&modulus, prime_);
    // The scale of a vector has no bearing on dependence, so the denominator is left out.
    std::vector<ulong> dense(std::max(length_, vector.length()));
    for (const auto& [index, numerator] : vector.entries) dense[index] = fmpz_fdiv_ui(numerator.raw(), prime_);
    for (const auto& [pivot, values] : echelon_)
        if (dense[pivot] != 0)
            _nmod_vec_scalar_addmul_nmod(&dense[pivot], values.data(), static_cast<slong>(values.size()),
                                         prime_ - dense[pivot], modulus);
    while (!dense.empty() && dense.back() == 0) dense.pop_back();
    if (dense.empty()) return {};
    const auto first = std::ranges::find_if(dense, [](ulong value) { return value != 0; });
    Row row{.pivot = static_cast<std::size_t>(first - dense.begin()), .values = {first, dense.end()}};
    _nmod_vec_scalar_mul_nmod(row.values.data(), row.values.data(), static_cast<slong>(row.values.size()),
                              n_invmod(*first, prime_), modulus);
    return row;
}

bool LinearSpan::insert(const QVector& vector) {
    Row row = remainder(vector);
    if (row.values.empty()) return false;
    length_ = std::max(length_, vector.length());
    echelon_.push_back(std::move(row));
    basis_.push_back(vector);
    return true;
}

std::optional<QMatrix> LinearSpan::coordinates(const QMatrix& targets) const {
    if (std::ranges::all_of(targets, &QVector::is_zero)) return targets;
    if (basis_.empty()) return std::nullopt;
    std::vector<std::ptrdiff_t> row_of_index(length_, -1);
    for (std::size_t k = 0; k < echelon_.size(); ++k) row_of_index[echelon_[k].pivot] = static_cast<std::ptrdiff_t>(k);
    Lifting lifting(basis_, targets, std::move(row_of_index));
    while (true) {
        lifting.add_primes();
        std::optional<QMatrix> solution = lifting.candidate();
        if (!solution) continue;
        QMatrix products(targets.size());
        Progress progress("checking over Q", static_cast<double>(targets.size()));
        parallel_for(targets.size(), 100 * static_cast<double>(targets.size() * dimension() * length_),
                     [&](std::size_t k) {
                         products[k] = basis_ * (*solution)[k];
                         progress.advance();
                     });
        if (products == targets) return solution;
        // Right in the pivot rows, it is the only possible solution; otherwise the lifting stopped too early.
        for (std::size_t k = 0; k < targets.size(); ++k) {
            const auto agrees = [&](const Row& row) { return products[k][row.pivot] == targets[k][row.pivot]; };
            if (products[k] != targets[k] && std::ranges::all_of(echelon_, agrees)) return std::nullopt;
        }
    }
}

}  // namespace residua::zero_dimensional
