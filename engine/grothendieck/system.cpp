#include "engine/grothendieck/system.hpp"

#include "engine/support/error.hpp"
#include "engine/support/progress.hpp"

namespace residua::grothendieck {
namespace {

using PolynomialMatrix = std::vector<std::vector<Multivariate>>;

std::vector<ZPolynomial> checked(std::vector<ZPolynomial> polynomials, std::size_t variable_count) {
    const auto counted = [](std::size_t count, const std::string& noun) {
        return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
    };
    if (polynomials.size() != variable_count)
        throw DomainError("the numbers of polynomials and variables must be equal, but there are " +
                          counted(polynomials.size(), "polynomial") + " and " + counted(variable_count, "variable"));
    if (variable_count == 0) throw DomainError("at least one polynomial and one variable are needed");
    return polynomials;
}

// Bareiss's elimination, with the shortest pivot in each column.
Multivariate determinant(PolynomialMatrix rows) {
    const std::size_t variable_count = rows[0][0].variable_count();
    const std::size_t n = rows.size();
    Multivariate previous(variable_count, Integer(1));
    std::int64_t sign = 1;
    Progress progress("determinant", static_cast<double>(n * n * n) / 3);
    for (std::size_t k = 0; k < n; ++k) {
        std::size_t pivot = k;
        for (std::size_t i = k; i < n; ++i)
            if (!rows[i][k].is_zero() && (rows[pivot][k].is_zero() || rows[i][k].size() < rows[pivot][k].size()))
                pivot = i;
        if (rows[pivot][k].is_zero()) return Multivariate(variable_count);
        if (pivot != k) {
            std::swap(rows[pivot], rows[k]);
            sign = -sign;
        }
        for (std::size_t i = k + 1; i < n; ++i) {
            for (std::size_t j = k + 1; j < n; ++j) {
                rows[i][j] = *exact_quotient(rows[i][j] * rows[k][k] - rows[i][k] * rows[k][j], previous);
                progress.advance();
            }
        }
        previous = rows[k][k];
    }
    return previous * Multivariate(variable_count, Integer(sign));
}

// (f(y_1..y_(j-1), x_j, x_(j+1)..x_n) - f(y_1..y_(j-1), y_j, x_(j+1)..x_n)) / (x_j - y_j).
Multivariate difference_quotient(const ZPolynomial& f, std::size_t j) {
    const std::size_t n = f.variable_count;
    Multivariate quotient(2 * n);
    for (std::size_t term = 0; term < f.size(); ++term) {
        const auto monomial = f.monomial(term);
        std::vector<std::int64_t> exponents(2 * n);
        for (std::size_t i = 0; i < n; ++i) exponents[i < j ? n + i : i] = monomial[i];
        for (Exponent k = 0; k < monomial[j]; ++k) {
            exponents[j] = k;
            exponents[n + j] = monomial[j] - 1 - k;
            quotient.push_term(exponents, f.coefficients[term]);
        }
    }
    quotient.sort_terms();
    return quotient;
}

}  // namespace

System::System(std::vector<ZPolynomial> polynomials, std::size_t variable_count)
    : polynomials_(checked(std::move(polynomials), variable_count)),
      algebra_(QuotientAlgebra::of_ideal(polynomials_, variable_count)) {}

ZPolynomial System::jacobian() const {
    PolynomialMatrix rows(size());
    for (std::size_t i = 0; i < size(); ++i) {
        const Multivariate f = to_multivariate(polynomials_[i]);
        for (std::size_t j = 0; j < size(); ++j) rows[i].push_back(partial_derivative(f, j));
    }
    return to_distributed(determinant(std::move(rows)));
}

ZPolynomial System::bezoutian() const {
    PolynomialMatrix rows(size());
    for (std::size_t i = 0; i < size(); ++i)
        for (std::size_t j = 0; j < size(); ++j) rows[i].push_back(difference_quotient(polynomials_[i], j));
    return to_distributed(determinant(std::move(rows)));
}

Multivariate to_multivariate(const ZPolynomial& polynomial) {
    Multivariate result(polynomial.variable_count);
    for (std::size_t term = 0; term < polynomial.size(); ++term) {
        const auto monomial = polynomial.monomial(term);
        result.push_term(std::vector<std::int64_t>(monomial.begin(), monomial.end()), polynomial.coefficients[term]);
    }
    result.sort_terms();
    return result;
}

ZPolynomial to_distributed(const Multivariate& polynomial) {
    ZPolynomial result{.variable_count = polynomial.variable_count()};
    std::vector<std::int64_t> exponents(polynomial.variable_count());
    Monomial monomial(exponents.size());
    for (std::size_t term = 0; term < polynomial.size(); ++term) {
        polynomial.exponents(term, exponents);
        std::ranges::transform(exponents, monomial.begin(), checked_exponent);
        result.push_back(monomial, polynomial.coefficient(term));
    }
    return result;
}

Multivariate partial_derivative(const Multivariate& polynomial, std::size_t variable) {
    Multivariate result(polynomial.variable_count());
    fmpz_mpoly_derivative(result.raw(), polynomial.raw(), static_cast<slong>(variable), polynomial.context());
    return result;
}

}  // namespace residua::grothendieck
