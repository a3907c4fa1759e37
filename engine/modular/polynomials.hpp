// Polynomials over a Field, constant term first. To be included after field.hpp.
#pragma once

namespace residua::modular {

template <class Backend>
class Polynomials {
    using F = Field<Backend>;
    using Value = typename F::Value;
    using Values = typename F::Values;

public:
    explicit Polynomials(const F& field) : field_(field) {}

    struct Inverse {
        Values inverse;
        Value resultant;
    };

    // The inverse of a modulo f, by Euclid's algorithm on pseudo-remainders, so with one inversion in all. Every lane
    // must see the same degrees, or there is no result. The resultant's sign depends on the degrees of a and f only.
    std::optional<Inverse> invert(const Values& a, const Values& f) const {
        if (!F::is_unit(a.back()) || !F::is_unit(f.back())) return std::nullopt;
        Row upper{f, {}};
        Row lower{a, {field_.one()}};
        if (a.size() > f.size()) std::swap(upper, lower);
        // Res(A, B) = (-1)^(deg A deg B) lc(B)^(deg A - deg R) Res(B, R) for R = A mod B, and scaling R by s scales
        // Res(B, R) by s^(deg B).
        Value numerator = field_.one();
        Value denominator = field_.one();
        Value scales = field_.one();
        while (lower.remainder.size() > 1) {
            check_interrupt();
            const std::size_t upper_size = upper.remainder.size();
            const std::size_t lower_size = lower.remainder.size();
            scales = field_.multiply(scales, eliminate(upper, lower));
            while (!upper.remainder.empty() && F::is_zero(upper.remainder.back())) upper.remainder.pop_back();
            if (upper.remainder.empty() || !F::is_unit(upper.remainder.back())) return std::nullopt;
            const std::size_t size = upper.remainder.size();
            numerator = field_.multiply(numerator, field_.power(lower.remainder.back(), upper_size - size));
            if (upper_size % 2 == 0 && lower_size % 2 == 0) numerator = field_.negate(numerator);
            denominator = field_.multiply(denominator, field_.power(scales, lower_size - size));
            std::swap(upper, lower);
        }
        const Value constant = lower.remainder[0];
        const Value reciprocal = field_.inverse(field_.multiply(constant, denominator));
        lower.cofactor.resize(f.size() - 1);
        scale(lower.cofactor, field_.multiply(reciprocal, denominator));
        numerator = field_.multiply(numerator, field_.power(constant, upper.remainder.size()));
        return Inverse{std::move(lower.cofactor), field_.multiply(numerator, reciprocal)};
    }

    void scale(Values& a, const Value& factor) const {
        for (Value& coefficient : a) coefficient = field_.multiply(coefficient, factor);
    }

    Values multiply(const Values& a, const Values& b) const {
        Values result(a.size() + b.size() - 1);
        for (std::ptrdiff_t i = 0; i < std::ssize(result); ++i) {
            check_interrupt();
            result[i] = field_.convolve(a, b, i);
        }
        return result;
    }

    // A monic polynomial, ready to divide by.
    struct Divisor {
        std::ptrdiff_t degree;
        typename F::SparseRow negated_tail;
    };

    Divisor divisor(const Values& f, const Value& lead_inverse) const {
        Divisor result{std::ssize(f) - 1, {}};
        const Value factor = field_.negate(lead_inverse);
        for (std::ptrdiff_t j = 0; j < result.degree; ++j)
            if (!F::is_zero(f[j])) F::append(result.negated_tail, field_.multiply(f[j], factor), -j);
        return result;
    }

    // Leaves the remainder in a, with exactly deg f coefficients, and returns the quotient.
    Values divide(Values& a, const Divisor& f) const {
        const std::ptrdiff_t d = f.degree;
        const std::ptrdiff_t length = std::max<std::ptrdiff_t>(std::ssize(a) - d, 0);
        Values padded(length + 2 * d);
        Value* quotient = padded.data() + d;
        for (std::ptrdiff_t i = std::ssize(a) - 1; i >= 0 && length > 0; --i)
            (i >= d ? quotient[i - d] : a[i]) = field_.add(a[i], field_.apply(f.negated_tail, quotient + i));
        a.resize(d);
        return Values(quotient, quotient + length);
    }

    Values multiply_modulo(const Values& a, const Values& b, const Divisor& f) const {
        Values result = multiply(a, b);
        divide(result, f);
        return result;
    }

    // The exponent is positive.
    Values power_modulo(const Values& a, std::uint64_t exponent, const Divisor& f) const {
        Values result = a;
        for (int bit = static_cast<int>(std::bit_width(exponent)) - 2; bit >= 0; --bit) {
            result = multiply_modulo(result, result, f);
            if ((exponent >> bit & 1) != 0) result = multiply_modulo(result, a, f);
        }
        return result;
    }

private:
    // cofactor * a = remainder modulo f.
    struct Row {
        Values remainder;
        Values cofactor;
    };

    // Replaces `upper` by s * upper - quotient * lower, and returns s, a power of lower's leading coefficient.
    Value eliminate(Row& upper, const Row& lower) const {
        const Values& a = upper.remainder;
        const Values& b = lower.remainder;
        const std::size_t length = a.size() - b.size() + 1;
        // From the top down, coefficient k of the true quotient is -scaled[k] / lc^(k+1).
        Values powers(length + 1, field_.one());
        Values tail(std::min(length, b.size()));
        Values scaled(length);
        for (std::size_t k = 0; k < length; ++k) {
            powers[k + 1] = k == 0 ? b.back() : field_.multiply(powers[k], b.back());
            if (k > 0 && k < tail.size()) tail[k] = field_.negate(field_.multiply(powers[k - 1], b[b.size() - 1 - k]));
            typename F::Sum sum{};
            F::add_product(sum, powers[k], field_.negate(a[a.size() - 1 - k]));
            scaled[k] = field_.convolve(scaled, tail, k, sum);
        }
        Values quotient(length);
        for (std::size_t j = 0; j < length; ++j) quotient[j] = field_.multiply(scaled[length - 1 - j], powers[j]);
        combine(upper.remainder, b.size() - 1, powers.back(), quotient, b);
        if (!lower.cofactor.empty()) upper.cofactor.resize(length + lower.cofactor.size() - 1);
        combine(upper.cofactor, upper.cofactor.size(), powers.back(), quotient, lower.cofactor);
        return powers.back();
    }

    // The first `size` coefficients of factor * target + a * b.
    void combine(Values& target, std::size_t size, const Value& factor, const Values& a, const Values& b) const {
        target.resize(size);
        for (std::size_t i = 0; i < size; ++i) {
            typename F::Sum sum{};
            F::add_product(sum, factor, target[i]);
            target[i] = field_.convolve(a, b, i, sum);
        }
    }

    const F& field_;
};

}  // namespace residua::modular
