// Let A be the rows, and R/D the echelon form that is lifted from images modulo M, with pivot columns P. Then
//
//     D A = A[P] R  (mod M),
//
// and once M is larger than both sides can be, that is an equation over Z. It puts the rows of A in the span of R, and
// the rank of A is at least that of its images, so the two spans are equal: the result needs no other check.
#include <flint/fmpq.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <optional>

#include "engine/ideal/elimination.hpp"
#include "engine/ideal/modular_matrix.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/parallel.hpp"

namespace residua {
namespace {

constexpr std::int64_t prime_bits = 59;

struct Image {
    mp_limb_t prime = 0;
    std::vector<std::size_t> pivot_columns;
    // The rows that are not zero, one after another.
    std::vector<mp_limb_t> entries;

    // An unlucky prime loses rank or moves a pivot to the right.
    bool is_luckier_than(const Image& other) const {
        if (pivot_columns.size() != other.pivot_columns.size())
            return pivot_columns.size() > other.pivot_columns.size();
        return pivot_columns < other.pivot_columns;
    }
};

class ChineseRemainders {
public:
    explicit ChineseRemainders(const std::vector<Image>& images) : images_(images) {
        for (const Image& image : images) fmpz_mul_ui(modulus_.raw(), modulus_.raw(), image.prime);
        for (const Image& image : images) {
            Integer& cofactor = cofactors_.emplace_back();
            fmpz_divexact_ui(cofactor.raw(), modulus_.raw(), image.prime);
            inverses_.push_back(n_invmod(fmpz_fdiv_ui(cofactor.raw(), image.prime), image.prime));
            nmod_init(&moduli_.emplace_back(), image.prime);
        }
    }

    const Integer& modulus() const noexcept { return modulus_; }
    // All later values are multiplied by this.
    void scale(const Integer& factor) {
        for (std::size_t k = 0; k < moduli_.size(); ++k)
            inverses_[k] = nmod_mul(inverses_[k], fmpz_fdiv_ui(factor.raw(), moduli_[k].n), moduli_[k]);
    }
    // The one of least magnitude.
    Integer value(std::size_t entry) const {
        Integer total;
        for (std::size_t k = 0; k < moduli_.size(); ++k)
            if (const mp_limb_t residue = images_[k].entries[entry]; residue != 0)
                fmpz_addmul_ui(total.raw(), cofactors_[k].raw(), nmod_mul(residue, inverses_[k], moduli_[k]));
        fmpz_smod(total.raw(), total.raw(), modulus_.raw());
        return total;
    }

private:
    const std::vector<Image>& images_;
    Integer modulus_{1};
    std::vector<Integer> cofactors_;
    std::vector<mp_limb_t> inverses_;
    std::vector<nmod_t> moduli_;
};

class Lifting {
public:
    explicit Lifting(std::span<const SparseRow<Integer>> rows) : rows_(rows) {
        for (const SparseRow<Integer>& row : rows) {
            columns_.insert(columns_.end(), row.positions.begin(), row.positions.end());
            for (const Integer& entry : row.coefficients) input_bits_ = std::max(input_bits_, entry.bits());
        }
        std::ranges::sort(columns_);
        columns_.erase(std::unique(columns_.begin(), columns_.end()), columns_.end());
    }

    std::vector<SparseRow<Integer>> run() {
        for (auto count = static_cast<std::size_t>(input_bits_ / prime_bits + 2);; count = images_.size() / 8 + 1) {
            add_images(count);
            if (auto result = reconstruct()) return std::move(*result);
        }
    }

private:
    Image image_modulo(mp_limb_t prime) const {
        check_interrupt();
        ModularMatrix matrix(rows_.size(), columns_.size(), prime);
        for (std::size_t i = 0; i < rows_.size(); ++i)
            for (std::size_t k = 0, column = 0; k < rows_[i].positions.size(); ++k) {
                while (columns_[column] != rows_[i].positions[k]) ++column;
                matrix.at(i, column) = fmpz_fdiv_ui(rows_[i].coefficients[k].raw(), prime);
            }
        Image image{prime};
        const auto rank = static_cast<std::size_t>(nmod_mat_rref(matrix.raw()));
        for (std::size_t i = 0, column = 0; i < rank; ++i) {
            while (matrix.at(i, column) == 0) ++column;
            image.pivot_columns.push_back(column);
            image.entries.insert(image.entries.end(), &matrix.at(i, 0), &matrix.at(i, 0) + columns_.size());
        }
        return image;
    }

    void add_images(std::size_t count) {
        const auto entries = static_cast<double>(rows_.size() * columns_.size());
        require_result_size(64 * entries * static_cast<double>(images_.size() + count), "a matrix of the computation");
        std::vector<Image> fresh(count);
        for (Image& image : fresh) image.prime = last_prime_ = n_nextprime(last_prime_, 1);
        const double each = entries * static_cast<double>(rows_.size() + 20);
        parallel_for(count, each * static_cast<double>(count),
                     [&](std::size_t k) { fresh[k] = image_modulo(fresh[k].prime); });
        for (Image& image : fresh) {
            if (!images_.empty() && image.is_luckier_than(images_.front())) images_.clear();
            if (images_.empty() || !images_.front().is_luckier_than(image)) images_.push_back(std::move(image));
        }
    }

    // Nothing while the images are too few to prove a result.
    std::optional<std::vector<SparseRow<Integer>>> reconstruct() const {
        const std::size_t rank = images_.front().pivot_columns.size();
        if (rank == 0) return std::nullopt;
        ChineseRemainders remainders(images_);
        const auto sum_bits = static_cast<std::int64_t>(std::bit_width(rank + 1));
        const std::int64_t allowed_bits = remainders.modulus().bits() - input_bits_ - sum_bits - 2;
        std::vector<SparseRow<Integer>> result(rank);
        // The denominator grows by what one entry after another still lacks. The last column usually has all of it.
        const auto clear_denominator = [&](std::size_t entry) {
            const Integer residue = floor_remainder(remainders.value(entry), remainders.modulus());
            Integer numerator;
            Integer denominator;
            if (_fmpq_reconstruct_fmpz(numerator.raw(), denominator.raw(), residue.raw(), remainders.modulus().raw()) ==
                0)
                return Integer();
            remainders.scale(denominator);
            return denominator;
        };
        Integer denominator(1);
        for (std::size_t i = 0; i < rank; ++i) {
            denominator *= clear_denominator((i + 1) * columns_.size() - 1);
            if (denominator.is_zero() || denominator.bits() > allowed_bits) return std::nullopt;
        }
        while (const auto entry = lift_rows(remainders, allowed_bits, result)) {
            const Integer lacking = clear_denominator(*entry);
            denominator *= lacking;
            if (lacking <= Integer(1) || denominator.bits() > allowed_bits) return std::nullopt;
        }
        return result;
    }

    // Returns an entry that is too long, if there is one.
    std::optional<std::size_t> lift_rows(const ChineseRemainders& remainders, std::int64_t allowed_bits,
                                         std::vector<SparseRow<Integer>>& result) const {
        constexpr std::size_t none = ~std::size_t{0};
        std::atomic<std::size_t> too_long = none;
        const std::size_t work = result.size() * columns_.size() * images_.size() * (images_.size() + 20);
        parallel_for(result.size(), static_cast<double>(work), [&](std::size_t i) {
            result[i] = {};
            for (std::size_t column = 0; column < columns_.size() && too_long == none; ++column) {
                check_interrupt();
                Integer value = remainders.value(i * columns_.size() + column);
                if (value.bits() > allowed_bits) too_long = i * columns_.size() + column;
                if (value.is_zero()) continue;
                result[i].positions.push_back(columns_[column]);
                result[i].coefficients.push_back(std::move(value));
            }
        });
        return too_long == none ? std::nullopt : std::optional(too_long.load());
    }

    std::span<const SparseRow<Integer>> rows_;
    // Those that some row uses.
    std::vector<std::uint32_t> columns_;
    std::int64_t input_bits_ = 0;
    mp_limb_t last_prime_ = mp_limb_t{1} << prime_bits;
    // They all have the same pivot columns.
    std::vector<Image> images_;
};

}  // namespace

std::vector<SparseRow<Integer>> lifted_echelon_form(std::span<const SparseRow<Integer>> rows) {
    return Lifting(rows).run();
}

}  // namespace residua
