// The zeros of a zero-dimensional ideal, sorted into its components over Q.
#pragma once

#include "engine/ideal/zero_dimensional/quotient_algebra.hpp"

namespace residua::zero_dimensional {

// A function on the points of a component: numerator(u) / denominator(u), for the separating form u. The fraction is
// left as it is because the inverse of the denominator has far longer coefficients.
struct PointFunction {
    QPoly numerator;
    QPoly denominator{Rational(1)};
};

// Everything comes from the trace, T(a) = sum of multiplicity * a(point). A polynomial takes T to zero exactly if it
// vanishes at all points, and the multiples of T have coefficients no longer than power sums.
class Zeros {
public:
    struct Component {
        // Irreducible. Its roots are the values of u at the points.
        QPoly polynomial;
        // Of each point.
        std::int64_t multiplicity;
    };
    struct Prime {
        // The reduced lexicographic basis.
        std::vector<ZPolynomial> basis;
        // The function that was given, in normal form.
        QPolynomial value;
    };

    // The algebra must outlive this object.
    explicit Zeros(const QuotientAlgebra& algebra);

    // Rising by the number of points.
    const std::vector<Component>& components() const noexcept { return components_; }
    // The coefficients of a linear form u that is proved to take a different value at each point.
    const QVector& separating_form() const noexcept { return form_; }

    // The g with g(u) = multiplicity * element * q'(u) at each point, where q is the product of the components'
    // polynomials. So a quotient of two of these is a quotient of values.
    QPoly weighted_values(const QVector& element) const { return powers_.series_numerator(element); }
    Prime prime(const Component& component, const PointFunction& function = {}) const;
    // The reduced Groebner basis of the radical.
    std::vector<ZPolynomial> radical(const TermOrder& order) const;

private:
    Powers separate();

    const QuotientAlgebra& algebra_;
    // The variables, acting on linear functionals.
    std::vector<QMatrix> transposes_;
    QVector trace_;
    QVector form_;
    // Of u, acting on the trace.
    Powers powers_;
    std::vector<Component> components_;
};

// The reduced Groebner bases of the primary ideals of components.
class PrimaryIdeals {
public:
    // The algebra must outlive this object.
    PrimaryIdeals(const QuotientAlgebra& algebra, const Zeros& zeros);
    std::vector<ZPolynomial> basis(const Zeros::Component& component, const TermOrder& order) const;

private:
    const QuotientAlgebra& algebra_;
    // Of u, acting on 1.
    Powers powers_;
};

// Of the function's values at the component's points: primitive, with a positive leading coefficient.
QPoly minimal_polynomial(const Zeros::Component& component, const PointFunction& function);

// Divides by the factor as often as possible, and says how often.
std::int64_t remove_factor(QPoly& polynomial, const QPoly& factor);

}  // namespace residua::zero_dimensional
