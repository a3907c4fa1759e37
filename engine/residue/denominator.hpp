#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/algebra/zpoly.hpp"

namespace residua {

struct Factor {
    QPoly polynomial;
    std::int64_t order = 1;
};

// A factor is content * polynomial, where the polynomial is primitive with a positive leading coefficient.
struct PrimitiveFactor {
    Rational content;
    ZPoly polynomial;
    std::int64_t order;
};

// What the work at every factor shares.
struct PrimitiveFactors {
    std::vector<PrimitiveFactor> factors;
    // The product p of the polynomials, and the q with q/p = denominator'/denominator.
    ZPoly radical;
    ZPoly logarithmic_numerator;
    // Of the denominator.
    Integer degree;
};

// constant * product of polynomial^order, where the polynomials are not constant, squarefree and pairwise coprime.
// They stay as given: they need not be irreducible, primitive or monic.
class FactoredDenominator {
public:
    // Constant factors move into constant(); the others keep their sequence. Throws DomainError for a zero factor,
    // an order below 1, or factors with a repeated or common root, which the message writes in `variable`.
    explicit FactoredDenominator(std::vector<Factor> factors, const std::string& variable = "x");

    // The irreducible factors over Q, primitive with positive leading coefficients. They ascend by the first term
    // from the top in which they differ: by its exponent, then by its coefficient. Throws DomainError for 0.
    static FactoredDenominator factorise(const QPoly& denominator);

    const Rational& constant() const noexcept { return constant_; }
    const std::vector<Factor>& factors() const noexcept { return factors_; }
    const PrimitiveFactors& primitive() const noexcept { return primitive_; }
    QPoly expand() const;

    // Divides the numerator and this denominator by each factor as often as both allow, and drops the factors that
    // are used up. With irreducible factors that leaves the fraction in lowest terms.
    void cancel(QPoly& numerator);

private:
    FactoredDenominator() = default;

    Rational constant_{1};
    std::vector<Factor> factors_;
    PrimitiveFactors primitive_;
};

}  // namespace residua
