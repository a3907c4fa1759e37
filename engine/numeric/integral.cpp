#include "engine/numeric/integral.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/field/expansion.hpp"
#include "engine/numeric/factor_roots.hpp"
#include "engine/support/error.hpp"

namespace residua::field {
namespace {

bool is_odd(const Fraction& fraction) {
    const Tower& field = fraction.field;
    const auto reflected = [&](const Element& a) { return field.substitute(a, x_index, -field.variable()); };
    const Element denominator = fraction.denominator();
    return reflected(fraction.numerator) == -fraction.numerator && reflected(denominator) == denominator;
}

// The sum of the imaginary parts of the residues in the upper half-plane.
class UpperSum {
public:
    UpperSum(const Fraction& fraction, const Embedding& embedding)
        : fraction_(fraction), embedding_(embedding), expansion_(fraction) {
        for (std::size_t j = 0; j < fraction.factors.size(); ++j)
            parts_.push_back({j, FactorRoots(embedding, fraction.factors[j].polynomial), std::nullopt});
    }

    Ball at(std::int64_t precision) {
        Ball sum;
        Ball modulus;
        total_modulus_ = Ball();
        residues_.clear();
        for (Part& part : parts_) {
            std::vector<LocatedRoot> roots = part.roots.locate(precision);
            std::erase_if(roots, [](const LocatedRoot& root) { return arb_is_negative(root.ball.imaginary()) != 0; });
            const auto polynomial = [&]() -> const Element& { return exact(part); };
            for (const Ball& value : residue_balls(fraction_, part.factor, roots, polynomial, embedding_, precision)) {
                arb_add(sum.real(), sum.real(), value.imaginary(), precision);
                acb_abs(modulus.real(), value.raw(), FLINT_BITS);
                arb_addmul_ui(total_modulus_.real(), modulus.real(), 2, FLINT_BITS);
                residues_.push_back(value);
            }
        }
        return sum;
    }

    // Whether each residue is proved to be real, or to be the negative or the conjugate of a partner. That is the trace
    // of a symmetry, such as a shift or x -> 1/x, that changes the sign of the integral. Call it after at().
    bool cancels_in_pairs(std::int64_t precision) {
        std::vector<std::pair<Ball, Ball>> equalities;
        for (std::vector<Ball> rest = residues_; !rest.empty();) {
            const Ball value = std::move(rest.back());
            rest.pop_back();
            if (arb_contains_zero(value.imaginary()) != 0) {
                equalities.emplace_back(value, conjugate(value));
                continue;
            }
            Ball negative;
            acb_neg(negative.raw(), value.raw());
            const auto take = [&](const Ball& image) {
                const auto partner = std::ranges::find_if(
                    rest, [&](const Ball& other) { return acb_overlaps(image.raw(), other.raw()) != 0; });
                if (partner == rest.end()) return false;
                equalities.emplace_back(image, *partner);
                rest.erase(partner);
                return true;
            };
            if (!take(negative) && !take(conjugate(value))) return false;
        }
        if (!same_residue_) same_residue_.emplace(embedding_, polynomial_of_residues());
        return std::ranges::all_of(
            equalities, [&](const auto& sides) { return (*same_residue_)(sides.first, sides.second, precision); });
    }

    // Liouville's bound: a sum below 2^-result is zero. Over Q, the residues above less those below, times a common
    // denominator m, make an algebraic integer. Its conjugates, one at most for each way to halve every factor's roots,
    // are below m times the sum of the moduli, and their product is 0 or at least 1. Call it after at().
    double gap_bits() {
        double conjugates = 1;
        Integer denominator(1);
        for (Part& part : parts_) {
            const std::optional<QPoly> f = part.roots.polynomial().dense();
            const std::optional<QPoly> value = exact(part).dense();
            if (!f || !value) return std::numeric_limits<double>::infinity();
            for (std::int64_t k = 1; 2 * k <= f->degree(); ++k)
                conjugates *= static_cast<double>(f->degree() - k + 1) / static_cast<double>(k);
            const Integer lead = f->leading_coefficient().numerator();
            denominator = lcm(denominator, value->denominator() * pow(lead, value->degree()));
        }
        const double size = std::max(0.0, magnitude_bits(total_modulus_)) + static_cast<double>(denominator.bits());
        return conjugates * size + 2;
    }

    // The binary logarithm of a bound on the modulus.
    static double magnitude_bits(const Ball& ball) {
        Ball bound;
        acb_get_mag(arb_radref(bound.real()), ball.raw());
        if (acb_is_finite(ball.raw()) == 0) return std::numeric_limits<double>::infinity();
        return fmpz_get_d(MAG_EXPREF(arb_radref(bound.real())));
    }

private:
    struct Part {
        std::size_t factor;
        FactorRoots roots;
        std::optional<Element> residue;
    };

    const Element& exact(Part& part) const {
        if (!part.residue) part.residue = expansion_.residue(part.factor);
        return *part.residue;
    }

    Element polynomial_of_residues() {
        const Tower& field = fraction_.field;
        Element all = field.constant(1);
        for (Part& part : parts_) {
            const Element values = symmetric_polynomial_of_values(embedding_, part.roots.polynomial(), exact(part));
            all = squarefree_part(field, field.multiply(all, values));
        }
        return all;
    }

    const Fraction& fraction_;
    const Embedding& embedding_;
    Expansion expansion_;
    std::vector<Part> parts_;
    // Of the last call of at().
    std::vector<Ball> residues_;
    Ball total_modulus_;
    std::optional<SameRootTest> same_residue_;
};

}  // namespace

std::optional<Ball> find_real_pole(const Fraction& fraction, const Embedding& embedding) {
    for (const Factor& factor : fraction.factors)
        for (LocatedRoot& root : FactorRoots(embedding, factor.polynomial).locate(FLINT_BITS))
            if (acb_is_real(root.ball.raw()) != 0) return std::move(root.ball);
    return std::nullopt;
}

std::pair<Fraction, Fraction> real_and_imaginary_parts(const Fraction& fraction, const Embedding& embedding) {
    const Tower& field = fraction.field;
    if (!embedding.imaginary_unit) return {fraction, {field, field.constant(0), {}}};
    Fraction real = fraction;
    for (Factor& factor : real.factors) {
        const Element image = embedding.conjugate(factor.polynomial);
        if (image == factor.polynomial) continue;
        real.numerator = field.multiply(real.numerator, field.power(image, factor.order));
        factor.polynomial = field.multiply(factor.polynomial, image);
    }
    Fraction imaginary{field, real.numerator.coefficient(1, *embedding.imaginary_unit), real.factors};
    real.numerator = embedding.real_part(real.numerator);
    return {lowest_terms(std::move(real)), lowest_terms(std::move(imaginary))};
}

Ball numeric_integral(const Fraction& fraction, const Embedding& embedding, std::int64_t bits) {
    constexpr double affordable_gap = 1 << 17;
    constexpr std::int64_t patience = 1 << 15;
    UpperSum sum(fraction, embedding);
    for (std::int64_t precision = bits + FLINT_BITS / 2;; precision *= 2) {
        Ball value = sum.at(precision);
        if (arb_rel_accuracy_bits(value.real()) > bits + 2) {
            Ball pi;
            arb_const_pi(pi.real(), precision);
            arb_mul(value.real(), value.real(), pi.real(), precision);
            arb_mul_si(value.real(), value.real(), -2, precision);
            return value;
        }
        if (arb_contains_zero(value.real()) == 0) continue;
        if (is_odd(fraction) || sum.cancels_in_pairs(precision)) return {};
        const double gap = sum.gap_bits();
        const double smallness = -UpperSum::magnitude_bits(value);
        if (smallness > gap) return {};
        if (gap > affordable_gap && smallness > static_cast<double>(bits + patience))
            throw LimitError("the integral is below 10^-" + std::to_string(std::lround(smallness * 0.3)) +
                             " in magnitude, but a proof that it is 0 is out of reach");
    }
}

}  // namespace residua::field
