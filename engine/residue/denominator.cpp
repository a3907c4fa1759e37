#include "engine/residue/denominator.hpp"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

#include <algorithm>

#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"

namespace residua {
namespace {

std::string name_of(const QPoly& factor, const std::string& variable) {
    constexpr std::size_t longest = 120;
    const std::string text = factor.to_string(variable);
    return text.size() <= longest ? text : text.substr(0, longest) + "...";
}

void require_distinct_roots(const std::vector<Factor>& factors, const std::string& variable) {
    for (std::size_t i = 0; i < factors.size(); ++i) {
        check_interrupt();
        const QPoly& f = factors[i].polynomial;
        if (!gcd(f, derivative(f)).is_constant())
            throw DomainError("the factor " + name_of(f, variable) + " has a repeated root");
        for (std::size_t j = 0; j < i; ++j)
            if (!gcd(factors[j].polynomial, f).is_constant())
                throw DomainError("the factors " + name_of(factors[j].polynomial, variable) + " and " +
                                  name_of(f, variable) + " have a common root");
    }
}

bool precedes(const Factor& a, const Factor& b) {
    for (std::int64_t k = std::max(a.polynomial.degree(), b.polynomial.degree()); k >= 0; --k) {
        const Rational left = a.polynomial.coefficient(k);
        const Rational right = b.polynomial.coefficient(k);
        if (left != right) return left.is_zero() || (!right.is_zero() && left < right);
    }
    return false;
}

}  // namespace

FactoredDenominator::FactoredDenominator(std::vector<Factor> factors, const std::string& variable) {
    for (Factor& factor : factors) {
        if (factor.polynomial.is_zero()) throw DomainError("the denominator is zero");
        if (factor.order < 1)
            throw DomainError("the order of the factor " + name_of(factor.polynomial, variable) +
                              " must be a positive integer");
        if (factor.polynomial.is_constant())
            constant_ = constant_ * pow(factor.polynomial.coefficient(0), factor.order);
        else
            factors_.push_back(std::move(factor));
    }
    require_distinct_roots(factors_, variable);
}

FactoredDenominator FactoredDenominator::factorise(const QPoly& denominator) {
    if (denominator.is_zero()) throw DomainError("the denominator is zero");
    FactoredDenominator result;
    fmpz_poly_t integral;
    fmpz_poly_init(integral);
    fmpq_poly_get_numerator(integral, denominator.raw());
    fmpz_poly_factor_t found;
    fmpz_poly_factor_init(found);
    fmpz_poly_factor(found, integral);
    result.constant_ = Rational(Integer::copy_of(&found->c), denominator.denominator());
    for (slong i = 0; i < found->num; ++i) {
        Factor& factor = result.factors_.emplace_back(Factor{.order = found->exp[i]});
        fmpq_poly_set_fmpz_poly(factor.polynomial.raw(), found->p + i);
    }
    fmpz_poly_factor_clear(found);
    fmpz_poly_clear(integral);
    std::ranges::sort(result.factors_, precedes);
    return result;
}

QPoly FactoredDenominator::expand() const {
    QPoly product(constant_);
    for (const Factor& factor : factors_) product = product * pow(factor.polynomial, factor.order);
    return product;
}

void FactoredDenominator::cancel(QPoly& numerator) {
    if (numerator.is_zero()) factors_.clear();
    for (Factor& factor : factors_) {
        // The exponent doubles while the division is exact and halves when it is not.
        for (std::int64_t step = 1; step > 0 && factor.order > 0;) {
            check_interrupt();
            step = std::min(step, factor.order);
            QPolyDivision division = divide(numerator, pow(factor.polynomial, step));
            if (division.remainder.is_zero()) {
                numerator = std::move(division.quotient);
                factor.order -= step;
                step *= 2;
            } else {
                step /= 2;
            }
        }
    }
    std::erase_if(factors_, [](const Factor& factor) { return factor.order == 0; });
}

}  // namespace residua
