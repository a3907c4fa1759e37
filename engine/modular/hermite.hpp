// Hermite's reduction modulo a batch of primes. To be included after polynomials.hpp.
//
// The numerator is kept as digits in radix f. Step k finds B from the lowest digit r by B a f' = r modulo f, and then
//
//     B a f' / (f^(k+1) g)  has the residue of  (B' a + B (a' - b)) / (k f^k g),
//
// so that digit is gone, and the higher ones have changed linearly in B and B/k. Each digit is summed up only when its
// turn comes, from the last few B. A step costs at most (2 deg p + deg f) deg f products, and fewer if f is sparse.
#pragma once

namespace residua::modular {

template <class Backend>
class HermiteReduction {
    using F = Field<Backend>;
    using Value = typename F::Value;
    using Values = typename F::Values;

public:
    HermiteReduction(const PrimeBatch& batch, const HermiteProblem& problem)
        : field_(batch), polynomials_(field_), problem_(problem), degree_(std::ssize(problem.f) - 1) {}

    Images run() {
        if (!prepare()) return std::nullopt;
        std::vector<Words> images;
        for (const ZPoly& numerator : problem_.numerators) {
            Values h = field_.from_integers(numerator);
            if (!lower_degree(h)) return std::nullopt;
            for (const Value& coefficient :
                 polynomials_.multiply_modulo(last_digit(digits_of(h)), result_factor_, divisor_))
                images.push_back(field_.to_words(coefficient));
        }
        return images;
    }

private:
    bool prepare() {
        const Values f = field_.from_integers(problem_.f);
        lead_inverse_ = problem_.f.back().is_one() ? field_.one() : field_.inverse(f.back());
        divisor_ = polynomials_.divisor(f, lead_inverse_);
        const Values slope = field_.from_integers(derivative(problem_.f));
        const Values leading = polynomials_.multiply(field_.from_integers(problem_.a), slope);
        auto solution = polynomials_.invert(leading, f);
        auto reciprocals = field_.inverses_of_progression(field_.one(), field_.one(), problem_.order - 1);
        if (!solution || !reciprocals) return false;
        reciprocals_ = std::move(*reciprocals);

        // On Horner's basis, multiplying by w modulo f is a Hankel matrix: that of the series w/f at infinity.
        step_scale_ = field_.power(f.back(), problem_.step_lead_power);
        const Value unscale = field_.power(lead_inverse_, problem_.step_lead_power);
        Values& w = solution->inverse;
        polynomials_.scale(w, field_.multiply(unscale, lead_inverse_));
        w.insert(w.begin(), 2 * degree_ - 1, Value{});
        hankel_ = polynomials_.divide(w, divisor_);

        const Values unit = polynomials_.multiply_modulo(leading, slope, divisor_);
        result_factor_ = polynomials_.multiply_modulo(polynomials_.power_modulo(unit, problem_.order - 1, divisor_),
                                                      slope, divisor_);
        polynomials_.scale(result_factor_,
                           field_.multiply(unscale, field_.power(f.back(), problem_.result_lead_power)));
        read_rows();
        return true;
    }

    // The history holds B and then B/k for each step. The newest values come last, as they are ready last.
    void read_rows() {
        const BlockEquation& step = problem_.step;
        rows_.resize(degree_);
        for (std::ptrdiff_t row = 0; row < degree_; ++row) {
            rows_[row].coefficients.reserve(2 * degree_ * step.slope.count());
            rows_[row].offsets.reserve(2 * degree_ * step.slope.count());
            for (std::ptrdiff_t lag = step.slope.count() - 1; lag > 0; --lag) {
                const std::ptrdiff_t start = -2 * degree_ * lag;
                for (std::ptrdiff_t c = 0; c < degree_; ++c)
                    if (const Integer& entry = step.slope.at(lag, row, c); !entry.is_zero())
                        F::append(rows_[row], field_.negate(field_.from_integer(entry)), start + c);
                for (std::ptrdiff_t c = 0; c < degree_; ++c)
                    if (const Integer& entry = step.intercept.at(lag, row, c); !entry.is_zero())
                        F::append(rows_[row], field_.from_integer(entry), start + degree_ + c);
            }
        }
    }

    // (x^m p / denominator)' has no residues, and the numerator m x^(m-1) p + x^m (p' - q) of degree m + deg p - 1.
    // Subtracting such terms brings h below degree deg p - 1 in linear time, where finding its digits is quadratic.
    bool lower_degree(Values& h) {
        const std::ptrdiff_t order = std::ssize(problem_.radical) - 1;
        const std::ptrdiff_t count = std::ssize(h) + 1 - order;
        if (count <= 2 * order) return true;
        const Values p = field_.from_integers(problem_.radical);
        const Values twist = field_.from_integers(problem_.twist);
        const Value first = field_.from_integer(Integer(order) - problem_.denominator_degree);
        const auto reciprocals = field_.inverses_of_progression(field_.multiply(first, p.back()), p.back(), count);
        if (!reciprocals) return false;
        typename F::SparseRow row;
        for (std::ptrdiff_t i = order; i > 0; --i) {
            if (i < order && !F::is_zero(twist[order - 1 - i]))
                F::append(row, field_.negate(twist[order - 1 - i]), 2 * i);
            if (!F::is_zero(p[order - i])) F::append(row, field_.negate(p[order - i]), 2 * i + 1);
        }
        // The multiple of term m, and m times it, with zeros on both sides.
        Values history(2 * (count + 2 * order));
        Value factor = field_.from_integer(Integer(count - 1));
        const Value minus_one = field_.negate(field_.one());
        for (std::ptrdiff_t m = count - 1; m > -order; --m, factor = field_.add(factor, minus_one)) {
            Value* position = history.data() + 2 * (m + order);
            Value& rest = h[m + order - 1];
            rest = field_.add(rest, field_.apply(row, position));
            if (m < 0) continue;
            position[0] = field_.multiply(rest, (*reciprocals)[m]);
            position[1] = field_.multiply(position[0], factor);
        }
        h.resize(order - 1);
        return true;
    }

    Values digits_of(Values h) const {
        Values digits;
        Value scale = step_scale_;
        for (std::int64_t i = 0; i < problem_.order && !h.empty(); ++i) {
            Values quotient = polynomials_.divide(h, divisor_);
            for (const Value& coefficient : h) digits.push_back(field_.multiply(coefficient, scale));
            scale = field_.multiply(scale, lead_inverse_);
            h = std::move(quotient);
        }
        return digits;
    }

    [[gnu::noinline]] Values last_digit(const Values& digits) const {
        const std::ptrdiff_t d = degree_;
        const std::ptrdiff_t window = 2 * d * (problem_.step.slope.count() - 1);
        Values history(4 * window + 16 * d);
        Value* position = history.data() + window;
        Values digit(d);
        for (std::int64_t k = problem_.order - 1, fed = 0;; --k, position += 2 * d) {
            check_interrupt();
            if (position == history.data() + history.size())
                position = std::copy(position - window, position, history.data());
            for (std::ptrdiff_t row = 0; row < d; ++row) digit[row] = field_.apply(rows_[row], position);
            for (std::ptrdiff_t row = 0; row < d && fed < std::ssize(digits); ++row)
                digit[row] = field_.add(digit[row], digits[fed++]);
            if (k == 0) return digit;
            for (std::ptrdiff_t c = 0; c < d; ++c) position[c] = field_.convolve(digit, hankel_, d - 1 + c);
            for (std::ptrdiff_t c = 0; c < d; ++c) position[d + c] = field_.multiply(position[c], reciprocals_[k - 1]);
        }
    }

    F field_;
    Value lead_inverse_;
    Value step_scale_;
    Polynomials<Backend> polynomials_;
    const HermiteProblem& problem_;
    std::ptrdiff_t degree_;
    typename Polynomials<Backend>::Divisor divisor_;
    Values reciprocals_;
    Values hankel_;
    Values result_factor_;
    std::vector<typename F::SparseRow> rows_;
};

}  // namespace residua::modular
