// The roots of one factor as balls, with the exact facts that balls alone can never show: that a part is zero.
#pragma once

#include "engine/field/fraction.hpp"
#include "engine/numeric/embedding.hpp"

namespace residua::field {

// Proves that two roots of a squarefree polynomial P are one. If P' has no zero in a convex set that holds both, then
// (P(u) - P(v))/(u - v), a mean of P', could not be 0.
class SameRootTest {
public:
    SameRootTest(const Embedding& embedding, const Element& squarefree)
        : embedding_(&embedding), slope_(derivative(squarefree)) {}
    // False means that they differ, or that the balls are still too wide.
    bool operator()(const Ball& u, const Ball& v, std::int64_t precision);

private:
    const Embedding* embedding_;
    Element slope_;
    BallPolynomial slope_balls_;
    std::int64_t precision_ = 0;
};

// The polynomial in x whose roots are the values of the spare variable at which `relation` shares a root with f.
Element eliminate(const Tower& field, const Element& f, const Element& relation);

// A squarefree polynomial among whose roots are the values of `a` at the roots of f, and their reflections in both
// axes.
Element symmetric_polynomial_of_values(const Embedding& embedding, const Element& f, const Element& a);

struct LocatedRoot {
    // The imaginary part is exactly zero, or its ball leaves zero out.
    Ball ball;
    // Whether the real part is exactly FactorRoots::axis().
    bool is_on_axis = false;
};

// The factor must be irreducible over the part of the tower that it needs. Then it has a real root only if it is real,
// and a root whose real part is in that field only if it is symmetric about the vertical line through its roots' mean.
// The embedding must outlive the object.
class FactorRoots {
public:
    FactorRoots(const Embedding& embedding, const Element& factor);

    const Element& polynomial() const noexcept { return polynomial_; }
    bool is_real() const noexcept { return is_real_; }
    // The real part of the mean of the roots.
    const Element& axis() const noexcept { return axis_; }
    // For a polynomial p, the one whose value at a root on the axis is the conjugate of p's.
    Element mirrored(const Element& a) const;

    // To at least that precision.
    std::vector<LocatedRoot> locate(std::int64_t precision);
    bool are_conjugate(const Ball& u, const Ball& v, std::int64_t precision) {
        return is_real_ && same_root_(conjugate(u), v, precision);
    }

private:
    bool classify(LocatedRoot& root, const Ball& axis, std::int64_t precision);

    const Embedding* embedding_;
    Element polynomial_;
    Element axis_;
    bool is_real_;
    std::optional<bool> is_symmetric_;
    RootFinder finder_;
    SameRootTest same_root_;
};

// The residues at these roots of one factor. At a simple pole they come from Num/Den', which spares an inverse modulo
// the factor. `exact` gives the residue as a polynomial; it is called for a multiple pole only.
std::vector<Ball> residue_balls(const Fraction& fraction, std::size_t factor, const std::vector<LocatedRoot>& roots,
                                const std::function<const Element&()>& exact, const Embedding& embedding,
                                std::int64_t precision);

}  // namespace residua::field
