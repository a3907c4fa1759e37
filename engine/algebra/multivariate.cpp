#include "engine/algebra/multivariate.hpp"

#include <flint/fmpz_mpoly_factor.h>

#include <algorithm>
#include <map>
#include <memory>
#include <mutex>

#include "engine/support/error.hpp"
#include "engine/support/limits.hpp"

namespace residua {
namespace {

using Raw = fmpz_mpoly_struct;
using Context = fmpz_mpoly_ctx_struct;

// A context holds no allocation and depends only on the number of variables, so one of each serves everybody.
const Context* context_for(std::size_t variable_count) {
    thread_local const Context* last = nullptr;
    if (last != nullptr && std::cmp_equal(last->minfo->nvars, variable_count)) return last;
    static std::mutex mutex;
    static auto* const contexts = new std::map<std::size_t, Context>;
    const std::lock_guard lock(mutex);
    const auto [entry, is_new] = contexts->try_emplace(variable_count);
    if (is_new) fmpz_mpoly_ctx_init(&entry->second, static_cast<slong>(variable_count), ORD_LEX);
    last = &entry->second;
    return last;
}

// FLINT regrows a result through local pointers, so one that an exception leaves half made must not be cleared.
// It is therefore written into a bare struct, which a Multivariate adopts only when the call has returned.
class Result {
public:
    explicit Result(const Multivariate& like) : owner_(like.variable_count()), raw_(*owner_.raw()) {}
    Raw* raw() noexcept { return &raw_; }
    Multivariate adopt() noexcept {
        *owner_.raw() = raw_;
        return std::move(owner_);
    }

private:
    Multivariate owner_;
    Raw raw_;
};

Multivariate apply(void (*operation)(Raw*, const Raw*, const Raw*, const Context*), const Multivariate& a,
                   const Multivariate& b) {
    Result result(a);
    operation(result.raw(), a.raw(), b.raw(), a.context());
    return result.adopt();
}

void require_success(int succeeded) {
    if (succeeded == 0) throw LimitError("the degrees are too large");
}

MultivariateFactors factors_by(int (*method)(fmpz_mpoly_factor_struct*, const Raw*, const Context*),
                               const Multivariate& a) {
    require_dense_degrees(a);
    fmpz_mpoly_factor_struct raw;
    fmpz_mpoly_factor_init(&raw, a.context());
    const int succeeded = method(&raw, a.raw(), a.context());
    const auto clear = [&](fmpz_mpoly_factor_struct* factors) { fmpz_mpoly_factor_clear(factors, a.context()); };
    const std::unique_ptr<fmpz_mpoly_factor_struct, decltype(clear)> owner(&raw, clear);
    require_success(succeeded);
    MultivariateFactors result{Integer::copy_of(raw.constant), {}};
    for (slong i = 0; i < raw.num; ++i) {
        MultivariateFactor entry{Multivariate(a.variable_count()), fmpz_get_si(raw.exp + i)};
        fmpz_mpoly_swap(entry.factor.raw(), raw.poly + i, a.context());
        if (entry.factor.coefficient(0).sign() < 0) {
            fmpz_mpoly_neg(entry.factor.raw(), entry.factor.raw(), a.context());
            if (entry.multiplicity % 2 != 0) result.constant = -result.constant;
        }
        result.factors.push_back(std::move(entry));
    }
    return result;
}

}  // namespace

void require_dense_degrees(const Multivariate& a) {
    if (a.size() <= 1) return;
    require_success(fmpz_mpoly_degrees_fit_si(a.raw(), a.context()));
    std::vector<slong> degrees(a.variable_count());
    fmpz_mpoly_degrees_si(degrees.data(), a.raw(), a.context());
    constexpr double working_copies = 8;
    require_result_size(static_cast<double>(std::ranges::max(degrees)) * FLINT_BITS * working_copies, "the degree");
}

Multivariate::Multivariate(std::size_t variable_count, const Integer& constant)
    : context_(context_for(variable_count)) {
    if (!constant.is_zero()) fmpz_mpoly_set_fmpz(&poly_, constant.raw(), context_);
}

Multivariate::Multivariate(const Multivariate& other) : context_(other.context_) {
    fmpz_mpoly_set(&poly_, &other.poly_, context_);
}

void Multivariate::exponents(std::size_t term, std::span<std::int64_t> out) const {
    constexpr std::int64_t limit = std::int64_t{1} << 62;
    const auto index = static_cast<slong>(term);
    require_success(fmpz_mpoly_term_exp_fits_si(&poly_, index, context_));
    fmpz_mpoly_get_term_exp_si(out.data(), &poly_, index, context_);
    require_success(static_cast<int>(std::ranges::all_of(out, [](std::int64_t exponent) { return exponent < limit; })));
}

void Multivariate::push_term(std::span<const std::int64_t> exponents, const Integer& coefficient) {
    fmpz_mpoly_push_term_fmpz_ui(&poly_, coefficient.raw(), reinterpret_cast<const ulong*>(exponents.data()), context_);
}

void Multivariate::sort_terms() {
    fmpz_mpoly_sort_terms(&poly_, context_);
    fmpz_mpoly_combine_like_terms(&poly_, context_);
}

Multivariate operator+(const Multivariate& a, const Multivariate& b) { return apply(fmpz_mpoly_add, a, b); }
Multivariate operator-(const Multivariate& a, const Multivariate& b) { return apply(fmpz_mpoly_sub, a, b); }
Multivariate operator*(const Multivariate& a, const Multivariate& b) { return apply(fmpz_mpoly_mul, a, b); }

Multivariate pow(const Multivariate& base, std::uint64_t exponent) {
    Result result(base);
    require_success(fmpz_mpoly_pow_ui(result.raw(), base.raw(), exponent, base.context()));
    return result.adopt();
}

std::optional<Multivariate> exact_quotient(const Multivariate& a, const Multivariate& b) {
    if (b.is_zero()) throw DomainError("division by zero");
    Result result(a);
    const bool divides = fmpz_mpoly_divides(result.raw(), a.raw(), b.raw(), a.context()) != 0;
    Multivariate quotient = result.adopt();
    return divides ? std::optional(std::move(quotient)) : std::nullopt;
}

Multivariate gcd(const Multivariate& a, const Multivariate& b) { return gcd_with_cofactors(a, b).gcd; }

MultivariateGcd gcd_with_cofactors(const Multivariate& a, const Multivariate& b) {
    if (a.size() > 1 && b.size() > 1) {
        require_dense_degrees(a);
        require_dense_degrees(b);
    }
    Result common(a);
    Result left(a);
    Result right(a);
    require_success(fmpz_mpoly_gcd_cofactors(common.raw(), left.raw(), right.raw(), a.raw(), b.raw(), a.context()));
    return {common.adopt(), left.adopt(), right.adopt()};
}

Multivariate resultant(const Multivariate& a, const Multivariate& b, std::size_t variable) {
    require_dense_degrees(a);
    require_dense_degrees(b);
    Result result(a);
    require_success(fmpz_mpoly_resultant(result.raw(), a.raw(), b.raw(), static_cast<slong>(variable), a.context()));
    return result.adopt();
}

MultivariateFactors factor(const Multivariate& a) { return factors_by(fmpz_mpoly_factor, a); }
MultivariateFactors squarefree_factors(const Multivariate& a) { return factors_by(fmpz_mpoly_factor_squarefree, a); }

}  // namespace residua
