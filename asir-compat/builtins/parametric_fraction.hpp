// Numerators with parameters. Residues and their kin are linear in the numerator, so the engine works on polynomials
// over Q, and the parameters come back as their weights.
#pragma once

#include "asir-compat/builtins/residue_arguments.hpp"
#include "engine/residue/residue.hpp"

namespace residua::asir {

// A polynomial in one variable as a sum of weight * part. The parts are over Q and the weights are free of the
// variable.
class SplitPolynomial {
public:
    // The coefficients may be any numbers, and polynomials or rational functions in other indeterminates.
    SplitPolynomial(const Value& polynomial, Variable variable);

    Variable variable() const noexcept { return variable_; }
    // At least one.
    const QPolys& parts() const noexcept { return parts_; }
    // The image under a linear map, from the images of the parts.
    Value combine(QPolys images) const;
    // The same for a map whose results are sequences of one length.
    std::vector<Value> combine(std::vector<QPolys> images) const;

    // Divides this and the denominator by the factors that they have in common.
    void cancel(FactoredDenominator& denominator);

private:
    void split(const Value& polynomial);

    Variable variable_;
    QPolys parts_;
    std::vector<Value> weights_;
    // The common denominator of the weights.
    Value divisor_{1};
};

struct ParametricFraction {
    SplitPolynomial numerator;
    FactoredDenominator denominator;

    // The polynomial of denominator.factors()[index].
    Value factor(std::size_t index) const;
};

// As fraction_argument(), in the one indeterminate of the denominator.
ParametricFraction parametric_fraction(const Value& numerator, const Value& denominator);

}  // namespace residua::asir
