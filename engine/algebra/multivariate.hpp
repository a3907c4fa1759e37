#pragma once

#include <flint/fmpz_mpoly.h>

#include <optional>
#include <span>
#include <vector>

#include "engine/algebra/integer.hpp"

namespace residua {

// A sparse polynomial over Z in a fixed number of variables, with its terms in falling lexicographic order.
// The operands of an operation must have the same number of variables.
class Multivariate {
public:
    explicit Multivariate(std::size_t variable_count, const Integer& constant = Integer());
    Multivariate(const Multivariate& other);
    Multivariate(Multivariate&& other) noexcept : context_(other.context_) { std::swap(poly_, other.poly_); }
    Multivariate& operator=(Multivariate other) noexcept {
        std::swap(context_, other.context_);
        std::swap(poly_, other.poly_);
        return *this;
    }
    ~Multivariate() { fmpz_mpoly_clear(&poly_, context_); }

    std::size_t variable_count() const noexcept { return static_cast<std::size_t>(context_->minfo->nvars); }
    std::size_t size() const noexcept { return static_cast<std::size_t>(poly_.length); }
    bool is_zero() const noexcept { return poly_.length == 0; }
    bool is_constant() const noexcept { return fmpz_mpoly_is_fmpz(&poly_, context_) != 0; }
    Integer coefficient(std::size_t term) const { return Integer::copy_of(poly_.coeffs + term); }
    // Throws LimitError if one is 2^62 or more.
    void exponents(std::size_t term, std::span<std::int64_t> out) const;

    // Terms that are not pushed in falling order need sort_terms(), which also combines equal monomials.
    void push_term(std::span<const std::int64_t> exponents, const Integer& coefficient);
    void sort_terms();

    fmpz_mpoly_struct* raw() noexcept { return &poly_; }
    const fmpz_mpoly_struct* raw() const noexcept { return &poly_; }
    const fmpz_mpoly_ctx_struct* context() const noexcept { return context_; }

    friend bool operator==(const Multivariate& a, const Multivariate& b) noexcept {
        return fmpz_mpoly_equal(a.raw(), b.raw(), a.context()) != 0;
    }

private:
    const fmpz_mpoly_ctx_struct* context_;
    fmpz_mpoly_struct poly_{.coeffs = nullptr, .exps = nullptr, .alloc = 0, .length = 0, .bits = MPOLY_MIN_BITS};
};

struct MultivariateFactor {
    Multivariate factor;
    std::int64_t multiplicity;
};

// Each factor is primitive, not constant, and has a positive leading coefficient.
struct MultivariateFactors {
    Integer constant;
    std::vector<MultivariateFactor> factors;
};

struct MultivariateGcd {
    Multivariate gcd;
    Multivariate left_cofactor;
    Multivariate right_cofactor;
};

// Gcds, resultants and factorisations pass through polynomials that are dense in one variable. Throws LimitError if
// those would be too large.
void require_dense_degrees(const Multivariate& a);

Multivariate operator+(const Multivariate& a, const Multivariate& b);
Multivariate operator-(const Multivariate& a, const Multivariate& b);
Multivariate operator*(const Multivariate& a, const Multivariate& b);
Multivariate pow(const Multivariate& base, std::uint64_t exponent);
// Nothing unless b divides a over Z. Throws DomainError if b is 0.
std::optional<Multivariate> exact_quotient(const Multivariate& a, const Multivariate& b);
// Over Z, with a positive leading coefficient. These and the next three throw LimitError for huge degrees.
Multivariate gcd(const Multivariate& a, const Multivariate& b);
MultivariateGcd gcd_with_cofactors(const Multivariate& a, const Multivariate& b);
Multivariate resultant(const Multivariate& a, const Multivariate& b, std::size_t variable);
MultivariateFactors factor(const Multivariate& a);
// The factors are pairwise coprime; a multiplicity may come up more than once.
MultivariateFactors squarefree_factors(const Multivariate& a);

}  // namespace residua
