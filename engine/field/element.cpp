#include "engine/field/element.hpp"

#include "engine/support/error.hpp"

namespace residua::field {
namespace {

Multivariate scaled(Multivariate a, const Integer& scalar) {
    fmpz_mpoly_scalar_mul_fmpz(a.raw(), a.raw(), scalar.raw(), a.context());
    return a;
}

}  // namespace

Element::Element(Multivariate polynomial)
    : numerator_(std::move(polynomial)), denominator_(numerator_.variable_count(), Integer(1)) {}

Element::Element(Multivariate numerator, Multivariate denominator)
    : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
    if (denominator_.is_zero()) throw DomainError("division by zero");
    if (fmpz_mpoly_is_one(denominator_.raw(), denominator_.context()) != 0) return;
    MultivariateGcd found = gcd_with_cofactors(numerator_, denominator_);
    numerator_ = std::move(found.left_cofactor);
    denominator_ = std::move(found.right_cofactor);
    if (denominator_.coefficient(0).sign() > 0) return;
    numerator_ = scaled(std::move(numerator_), Integer(-1));
    denominator_ = scaled(std::move(denominator_), Integer(-1));
}

Element::Element(std::size_t variable_count, const Rational& constant)
    : numerator_(variable_count, constant.numerator()), denominator_(variable_count, constant.denominator()) {}

Element::Element(std::size_t variable_count, const QPoly& polynomial)
    : numerator_(variable_count), denominator_(variable_count, polynomial.denominator()) {
    const fmpz_poly_struct integral{polynomial.raw()->coeffs, polynomial.raw()->alloc, polynomial.raw()->length};
    fmpz_mpoly_set_fmpz_poly(numerator_.raw(), &integral, x_index, numerator_.context());
}

Element Element::variable(std::size_t variable_count, std::size_t index) {
    Multivariate generator(variable_count);
    fmpz_mpoly_gen(generator.raw(), static_cast<slong>(index), generator.context());
    return Element(std::move(generator));
}

bool Element::involves(std::size_t variable) const {
    return degree(variable) > 0 || degree_in(denominator_, variable) > 0;
}

std::int64_t Element::degree(std::size_t variable) const { return degree_in(numerator_, variable); }

Element Element::coefficient(std::int64_t exponent, std::size_t variable) const {
    return {coefficient_in(numerator_, variable, exponent), denominator_};
}

std::optional<QPoly> Element::dense() const {
    if (!denominator_.is_constant() || fmpz_mpoly_is_fmpz_poly(numerator_.raw(), x_index, numerator_.context()) == 0)
        return std::nullopt;
    QPoly result;
    for (std::size_t k = 0; k < numerator_.size(); ++k) {
        const slong exponent =
            fmpz_mpoly_get_term_var_exp_si(numerator_.raw(), static_cast<slong>(k), x_index, numerator_.context());
        fmpq_poly_set_coeff_fmpz(result.raw(), exponent, numerator_.raw()->coeffs + k);
    }
    fmpz_set(result.raw()->den, denominator_.raw()->coeffs);
    return result;
}

Element operator-(const Element& a) { return a * Rational(-1); }

Element operator+(const Element& a, const Element& b) {
    if (a.is_zero()) return b;
    if (b.is_zero()) return a;
    if (a.denominator() == b.denominator()) return {a.numerator() + b.numerator(), a.denominator()};
    const MultivariateGcd found = gcd_with_cofactors(a.denominator(), b.denominator());
    return {a.numerator() * found.right_cofactor + b.numerator() * found.left_cofactor,
            a.denominator() * found.right_cofactor};
}

Element operator-(const Element& a, const Element& b) { return a + -b; }

Element operator*(const Element& a, const Rational& scalar) {
    return {scaled(a.numerator(), scalar.numerator()), scaled(a.denominator(), scalar.denominator())};
}

Element derivative(const Element& a) {
    Multivariate slope(a.variable_count());
    fmpz_mpoly_derivative(slope.raw(), a.numerator().raw(), x_index, slope.context());
    return {std::move(slope), a.denominator()};
}

std::int64_t degree_in(const Multivariate& a, std::size_t variable) {
    return fmpz_mpoly_degree_si(a.raw(), static_cast<slong>(variable), a.context());
}

Multivariate coefficient_in(const Multivariate& a, std::size_t variable, std::int64_t exponent) {
    Multivariate result(a.variable_count());
    const auto index = static_cast<slong>(variable);
    const auto power = static_cast<ulong>(exponent);
    if (exponent >= 0) fmpz_mpoly_get_coeff_vars_ui(result.raw(), a.raw(), &index, &power, 1, a.context());
    return result;
}

}  // namespace residua::field
