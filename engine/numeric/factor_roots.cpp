#include "engine/numeric/factor_roots.hpp"

#include <algorithm>

#include "engine/support/interrupt.hpp"

namespace residua::field {
namespace {

Element mean_of_roots(const Tower& field, const Element& polynomial) {
    const std::int64_t degree = polynomial.degree();
    return field.multiply(polynomial.coefficient(degree - 1),
                          field.inverse(polynomial.leading_coefficient() * Rational(-degree)));
}

}  // namespace

bool SameRootTest::operator()(const Ball& u, const Ball& v, std::int64_t precision) {
    if (acb_overlaps(u.raw(), v.raw()) == 0) return false;
    if (std::exchange(precision_, precision) != precision) slope_balls_ = embedding_->polynomial(slope_, precision);
    Ball both;
    acb_union(both.raw(), u.raw(), v.raw(), precision);
    return acb_contains_zero(evaluate(slope_balls_, both, precision).raw()) == 0;
}

Element eliminate(const Tower& field, const Element& f, const Element& relation) {
    return field.substitute(field.resultant(f, relation), spare_index, field.variable());
}

Element symmetric_polynomial_of_values(const Embedding& embedding, const Element& f, const Element& a) {
    const Tower& field = embedding.field;
    Element closed = squarefree_part(field, eliminate(field, f, field.variable(spare_index) - a));
    closed = squarefree_part(field, field.multiply(closed, embedding.conjugate(closed)));
    return squarefree_part(field, field.multiply(closed, field.substitute(closed, x_index, -field.variable())));
}

FactorRoots::FactorRoots(const Embedding& embedding, const Element& factor)
    : embedding_(&embedding),
      polynomial_(embedding.field.primitive(factor)),
      axis_(embedding.real_part(mean_of_roots(embedding.field, polynomial_))),
      is_real_(embedding.real_part(polynomial_) == polynomial_),
      finder_([&embedding, f = polynomial_](std::int64_t precision) { return embedding.polynomial(f, precision); }),
      same_root_(embedding, polynomial_) {}

Element FactorRoots::mirrored(const Element& a) const {
    const Tower& field = embedding_->field;
    return field.substitute(embedding_->conjugate(a), x_index, axis_ * Rational(2) - field.variable());
}

bool FactorRoots::classify(LocatedRoot& root, const Ball& axis, std::int64_t precision) {
    if (arb_contains_zero(root.ball.imaginary()) != 0) {
        if (!are_conjugate(root.ball, root.ball, precision)) return false;
        arb_zero(root.ball.imaginary());
    }
    if (arb_overlaps(root.ball.real(), axis.real()) == 0) return true;
    if (!is_symmetric_) is_symmetric_ = embedding_->field.primitive(mirrored(polynomial_)) == polynomial_;
    if (!*is_symmetric_) return true;
    Ball image = root.ball;
    arb_sub(image.real(), axis.real(), image.real(), precision);
    arb_add(image.real(), image.real(), axis.real(), precision);
    root.is_on_axis = same_root_(root.ball, image, precision);
    if (root.is_on_axis) arb_set(root.ball.real(), axis.real());
    return root.is_on_axis;
}

std::vector<LocatedRoot> FactorRoots::locate(std::int64_t precision) {
    for (;; precision *= 2) {
        const Ball axis = embedding_->value(axis_, precision);
        std::vector<LocatedRoot> roots;
        for (Ball& ball : finder_.roots(precision)) roots.push_back({std::move(ball)});
        if (std::ranges::all_of(roots, [&](LocatedRoot& root) { return classify(root, axis, precision); }))
            return roots;
    }
}

std::vector<Ball> residue_balls(const Fraction& fraction, std::size_t factor, const std::vector<LocatedRoot>& roots,
                                const std::function<const Element&()>& exact, const Embedding& embedding,
                                std::int64_t precision) {
    const bool is_simple = fraction.factors[factor].order == 1;
    const BallPolynomial numerator = embedding.polynomial(is_simple ? fraction.numerator : exact(), precision);
    std::vector<Ball> values;
    values.reserve(roots.size());
    for (const LocatedRoot& root : roots) values.push_back(evaluate(numerator, root.ball, precision));
    for (std::size_t j = 0; is_simple && j < fraction.factors.size(); ++j) {
        const auto& [polynomial, order] = fraction.factors[j];
        const BallPolynomial balls = embedding.polynomial(j == factor ? derivative(polynomial) : polynomial, precision);
        for (std::size_t i = 0; i < roots.size(); ++i) {
            check_interrupt();
            Ball divisor = evaluate(balls, roots[i].ball, precision);
            acb_pow_si(divisor.raw(), divisor.raw(), order, precision);
            acb_div(values[i].raw(), values[i].raw(), divisor.raw(), precision);
        }
    }
    return values;
}

}  // namespace residua::field
