#include "engine/methods/noether_recurrence.hpp"

#include <flint/fmpz_vec.h>

#include <algorithm>

#include "engine/methods/annihilator.hpp"
#include "engine/methods/pole.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua {
namespace {

// The parts of term j that do not depend on i: p_(j+1) w_j and q_j w_j.
template <typename Element>
struct Multiplier {
    Element p;
    Element q;
};
using Multipliers = std::vector<Multiplier<QPoly>>;

// For j = 1, 2, ..., with w_j = first_weight * ratio^(j-1).
Multipliers multipliers(const QuotientRing& ring, const FirstOrderOperator& equation, std::int64_t order,
                        QPoly first_weight, const QPoly& ratio) {
    const QPolys p = taylor_coefficients_in(ring, equation.p, order + 1);
    const QPolys q = taylor_coefficients_in(ring, equation.q, order);
    Multipliers result;
    QPoly weight = std::move(first_weight);
    for (std::size_t j = 1; j < q.size(); ++j) {
        check_interrupt();
        result.push_back({ring.multiply(p[j + 1], weight), ring.multiply(q[j], weight)});
        weight = ring.multiply(weight, ratio);
    }
    return result;
}

// A polynomial as a computer algebra system holds it, which takes a gcd for every operation on every coefficient.
struct SeparateFractions {
    std::vector<Rational> coefficients;

    SeparateFractions() = default;
    explicit SeparateFractions(const QPoly& a) {
        for (std::int64_t k = 0; k <= a.degree(); ++k) coefficients.push_back(a.coefficient(k));
    }

    // Adds a * scalar * x^shift.
    void add(const SeparateFractions& a, const Rational& scalar, std::size_t shift = 0) {
        coefficients.resize(std::max(coefficients.size(), a.coefficients.size() + shift));
        for (std::size_t k = 0; k < a.coefficients.size(); ++k)
            fmpq_addmul(coefficients[k + shift].raw(), a.coefficients[k].raw(), scalar.raw());
    }
    void reduce(const SeparateFractions& f) {
        for (; coefficients.size() >= f.coefficients.size(); coefficients.pop_back())
            add(f, -coefficients.back() / f.coefficients.back(), coefficients.size() - f.coefficients.size());
    }

    friend SeparateFractions operator+(SeparateFractions a, const SeparateFractions& b) {
        a.add(b, Rational(1));
        return a;
    }
    friend SeparateFractions operator*(const SeparateFractions& a, const Rational& scalar) {
        SeparateFractions product;
        product.add(a, scalar);
        return product;
    }
    friend SeparateFractions operator*(const SeparateFractions& a, const SeparateFractions& b) {
        SeparateFractions product;
        for (std::size_t k = 0; k < a.coefficients.size(); ++k) product.add(b, a.coefficients[k], k);
        return product;
    }
};

// finish(sum, i) is the sum over i, modulo f.
template <typename Element, typename Finish>
std::vector<Element> run(const std::vector<Multiplier<Element>>& terms, std::int64_t order, Element start,
                         Finish finish) {
    std::vector<Element> y;
    y.push_back(std::move(start));
    for (std::int64_t i = 1; i < order; ++i) {
        Element sum;
        Rational rising(1);
        for (std::int64_t j = 1; j <= std::min(i, std::ssize(terms)); ++j) {
            check_interrupt();
            rising = rising * Rational(order - i + j - 1);
            const Multiplier<Element>& term = terms[j - 1];
            sum = sum + (term.p * (rising * Rational(order - i + j)) + term.q * -rising) * y[i - j];
        }
        y.push_back(finish(std::move(sum), i));
    }
    return y;
}

QPolys run_with_separate_fractions(const QuotientRing& ring, const Multipliers& terms, std::int64_t order) {
    std::vector<Multiplier<SeparateFractions>> separate;
    for (const auto& [p, q] : terms) separate.push_back({SeparateFractions(p), SeparateFractions(q)});
    const SeparateFractions f(ring.modulus());
    const auto finish = [&](SeparateFractions sum, std::int64_t i) {
        sum.reduce(f);
        return sum * (Rational(1) / Rational(i));
    };
    QPolys result;
    for (const SeparateFractions& y : run(separate, order, SeparateFractions(QPoly(Rational(1))), finish))
        result.push_back(QPoly::from_coefficients(y.coefficients));
    return result;
}

QPolys run_in_field(const QuotientRing& ring, const Multipliers& terms, std::int64_t order) {
    return run(terms, order, QPoly(Rational(1)),
               [&](const QPoly& sum, std::int64_t i) { return ring.reduce(sum) / Rational(i); });
}

// Takes no gcd. The caller has scaled the problem so that every y_i is integral, and by Gauss's lemma each quotient by
// the primitive f then is too. The terms are `divisor` times too large.
QPolys run_over_integers(const QPoly& f, const Multipliers& terms, std::int64_t order, const Rational& start,
                         const Integer& divisor) {
    const slong degree = f.degree();
    const fmpz* modulus = f.raw()->coeffs;
    return run(terms, order, QPoly(start), [&](QPoly sum, std::int64_t i) {
        fmpz* a = sum.raw()->coeffs;
        for (slong k = sum.degree(); k >= degree; --k) {
            fmpz_divexact(a + k, a + k, modulus + degree);
            _fmpz_vec_scalar_submul_fmpz(a + k - degree, modulus, degree, a + k);
        }
        fmpq_poly_truncate(sum.raw(), degree);
        _fmpz_vec_scalar_divexact_fmpz(a, a, sum.degree() + 1, (divisor * Integer(i)).raw());
        return sum;
    });
}

QPolys run_scaled_upfront(const QPoly& f, const Multipliers& terms, std::int64_t order, const Rational& start) {
    Integer divisor(1);
    for (const auto& [p, q] : terms) divisor = lcm(divisor, lcm(p.denominator(), q.denominator()));
    Multipliers integral;
    integral.reserve(terms.size());
    for (const auto& [p, q] : terms) integral.push_back({p * Rational(divisor), q * Rational(divisor)});
    return run_over_integers(f, integral, order, start, divisor);
}

// One step of a division by f lowers the degree by at least this much.
std::int64_t gap_below_leading_term(const QPoly& f) {
    std::int64_t gap = 1;
    while (gap < f.degree() && f.coefficient(f.degree() - gap).is_zero()) ++gap;
    return gap;
}

}  // namespace

QPolys noether_recurrence(const FactoredDenominator& denominator, std::size_t factor, Scaling scaling,
                          std::int64_t first) {
    require_room_for_pole(denominator, factor);
    const std::int64_t order = denominator.factors()[factor].order;
    const QuotientRing ring(denominator.factors()[factor].polynomial);
    const QPoly& f = ring.modulus();
    const FirstOrderOperator equation = annihilator(denominator);

    // The loop computes y_i = start * step^i * c_i. With a step that makes p primitive, y_i is the remainder of an
    // integer polynomial of degree i * growth, and each division that this takes costs one leading coefficient.
    const std::int64_t growth = std::max<std::int64_t>(equation.p.degree() - 2, 0);
    Rational start(1);
    Rational step = Rational(1) / content(equation.p);
    if (scaling == Scaling::upfront) {
        start = pow(f.leading_coefficient(), std::max<std::int64_t>((order - 1) * growth - f.degree() + 1, 0));
        require_result_size(static_cast<double>(start.numerator().bits()) * static_cast<double>(order * f.degree()),
                            "the work of this method");
    } else if (scaling == Scaling::stepwise || scaling == Scaling::sparse) {
        const std::int64_t gap = scaling == Scaling::sparse ? gap_below_leading_term(f) : 1;
        step = step * pow(f.leading_coefficient(), (growth + gap - 1) / gap);
    }
    const Multipliers terms =
        multipliers(ring, equation, order, QPoly(step), ring.reduce(derivative(equation.p) * step));

    QPolys y;
    if (scaling == Scaling::none)
        y = run_with_separate_fractions(ring, terms, order);
    else if (scaling == Scaling::field)
        y = run_in_field(ring, terms, order);
    else if (scaling == Scaling::upfront)
        y = run_scaled_upfront(f, terms, order, start);
    else
        y = run_over_integers(f, terms, order, start, Integer(1));

    y.erase(y.begin(), y.begin() + first);
    Rational scale = start * pow(step, first);
    for (QPoly& value : y) {
        check_interrupt();
        if (!scale.is_one()) value = value / scale;
        scale = scale * step;
    }
    return y;
}

QPolys monic_noether_recurrence(const FactoredDenominator& denominator, std::size_t factor) {
    require_room_for_pole(denominator, factor);
    const std::int64_t order = denominator.factors()[factor].order;
    const QuotientRing ring(denominator.factors()[factor].polynomial);
    const FirstOrderOperator equation = annihilator(denominator);
    const QPoly inverse = ring.inverse(derivative(equation.p));
    return run_in_field(ring, multipliers(ring, equation, order, inverse, QPoly(Rational(1))), order);
}

}  // namespace residua
