#include "engine/algebra/multivariate_modular.hpp"

#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>

#include <deque>
#include <exception>
#include <memory>

#include "engine/support/error.hpp"

namespace residua {
namespace {

// A FLINT context that owns the polynomials made in it.
class ModularRing {
public:
    ModularRing(std::size_t variable_count, std::uint64_t prime) : exponents_(variable_count), prime_(prime) {
        nmod_mpoly_ctx_init(context(), static_cast<slong>(variable_count), ORD_LEX, prime);
    }
    ModularRing(const ModularRing&) = delete;
    ModularRing& operator=(const ModularRing&) = delete;
    ~ModularRing() {
        // FLINT regrows a result through local pointers, so one that an exception left half made must not be cleared.
        if (std::uncaught_exceptions() > 0) return;
        for (nmod_mpoly_struct& polynomial : polynomials_) nmod_mpoly_clear(&polynomial, context());
        nmod_mpoly_ctx_clear(context());
    }

    nmod_mpoly_ctx_struct* context() { return &context_; }

    nmod_mpoly_struct* zero() {
        nmod_mpoly_init(&polynomials_.emplace_back(), context());
        return &polynomials_.back();
    }

    nmod_mpoly_struct* reduce(const Multivariate& a) {
        require_dense_degrees(a);
        nmod_mpoly_struct* result = zero();
        for (std::size_t k = 0; k < a.size(); ++k) {
            a.exponents(k, exponents_);
            if (const ulong residue = fmpz_fdiv_ui(a.raw()->coeffs + k, prime_))
                nmod_mpoly_push_term_ui_ui(result, residue, reinterpret_cast<const ulong*>(exponents_.data()),
                                           context());
        }
        return result;
    }

    Multivariate lift(const nmod_mpoly_struct* a) {
        Multivariate result(exponents_.size());
        for (slong k = 0; k < a->length; ++k) {
            nmod_mpoly_get_term_exp_si(exponents_.data(), a, k, context());
            result.push_term(exponents_, Integer(static_cast<std::int64_t>(a->coeffs[k])));
        }
        return result;
    }

private:
    nmod_mpoly_ctx_struct context_{};
    std::deque<nmod_mpoly_struct> polynomials_;
    std::vector<std::int64_t> exponents_;
    std::uint64_t prime_;
};

MultivariateFactors factors_by(int (*method)(nmod_mpoly_factor_struct*, const nmod_mpoly_struct*,
                                             const nmod_mpoly_ctx_struct*),
                               const Multivariate& a, std::uint64_t prime) {
    ModularRing ring(a.variable_count(), prime);
    nmod_mpoly_factor_struct raw;
    nmod_mpoly_factor_init(&raw, ring.context());
    const int succeeded = method(&raw, ring.reduce(a), ring.context());
    const auto clear = [&](nmod_mpoly_factor_struct* factors) { nmod_mpoly_factor_clear(factors, ring.context()); };
    const std::unique_ptr<nmod_mpoly_factor_struct, decltype(clear)> owner(&raw, clear);
    if (succeeded == 0) throw LimitError("the degrees are too large");
    MultivariateFactors result{Integer(static_cast<std::int64_t>(raw.constant)), {}};
    for (slong i = 0; i < raw.num; ++i) result.factors.push_back({ring.lift(raw.poly + i), fmpz_get_si(raw.exp + i)});
    return result;
}

}  // namespace

std::optional<Multivariate> exact_quotient_modulo(const Multivariate& a, const Multivariate& b, std::uint64_t prime) {
    ModularRing ring(a.variable_count(), prime);
    const nmod_mpoly_struct* divisor = ring.reduce(b);
    if (divisor->length == 0) throw DomainError("division by zero");
    nmod_mpoly_struct* quotient = ring.zero();
    if (nmod_mpoly_divides(quotient, ring.reduce(a), divisor, ring.context()) == 0) return std::nullopt;
    return ring.lift(quotient);
}

Multivariate gcd_modulo(const Multivariate& a, const Multivariate& b, std::uint64_t prime) {
    ModularRing ring(a.variable_count(), prime);
    nmod_mpoly_struct* common = ring.zero();
    if (nmod_mpoly_gcd(common, ring.reduce(a), ring.reduce(b), ring.context()) == 0)
        throw LimitError("the degrees are too large");
    return ring.lift(common);
}

MultivariateFactors factor_modulo(const Multivariate& a, std::uint64_t prime) {
    return factors_by(nmod_mpoly_factor, a, prime);
}

MultivariateFactors squarefree_factors_modulo(const Multivariate& a, std::uint64_t prime) {
    return factors_by(nmod_mpoly_factor_squarefree, a, prime);
}

}  // namespace residua
