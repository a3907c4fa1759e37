// Complex numbers in hardware floats, for the stages of a root search that prove nothing.
#pragma once

#include <cmath>
#include <complex>
#include <cstdint>

#include "engine/numeric/ball.hpp"

namespace residua {

using Point = std::complex<double>;

// The library's operators guard against infinities, which takes most of their time.
inline Point times(Point a, Point b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}
inline double squared(Point a) { return a.real() * a.real() + a.imag() * a.imag(); }
inline Point reciprocal(Point a) { return std::conj(a) * (1 / squared(a)); }
// Within a factor of 2^(1/2) of the modulus.
inline double size_of(Point a) { return std::abs(a.real()) + std::abs(a.imag()); }

inline Point to_point(const Ball& ball) {
    return {arf_get_d(arb_midref(ball.real()), ARF_RND_NEAR), arf_get_d(arb_midref(ball.imaginary()), ARF_RND_NEAR)};
}

// A Point times a power of 2^256, which neither overflows nor underflows. Operands mostly share their power, so the
// arithmetic costs little more than that of Points.
class WidePoint {
public:
    WidePoint() = default;
    explicit WidePoint(Point mantissa, std::int64_t level = 0) : mantissa_(mantissa), level_(level) {
        const double size = size_of(mantissa_);
        if (size >= 0x1p-128 && size <= 0x1p128) return;
        if (size == 0) level_ = level_of_zero;
        if (size == 0 || !is_finite()) return;
        *this = size > 1 ? WidePoint(mantissa_ * 0x1p-256, level_ + 1) : WidePoint(mantissa_ * 0x1p256, level_ - 1);
    }
    // The midpoint.
    explicit WidePoint(Ball ball) {
        const slong bits = std::max(arf_abs_bound_lt_2exp_si(arb_midref(ball.real())),
                                    arf_abs_bound_lt_2exp_si(arb_midref(ball.imaginary())));
        if (bits == -ARF_PREC_EXACT) return;
        acb_mul_2exp_si(ball.raw(), ball.raw(), -(bits / level_bits) * level_bits);
        *this = WidePoint(to_point(ball), bits / level_bits);
    }

    Ball to_ball() const {
        Ball ball;
        acb_set_d_d(ball.raw(), mantissa_.real(), mantissa_.imag());
        acb_mul_2exp_si(ball.raw(), ball.raw(), level_ * level_bits);
        return ball;
    }
    bool is_zero() const { return level_ == level_of_zero; }
    bool is_finite() const { return std::isfinite(size_of(mantissa_)); }

    friend WidePoint size_of(const WidePoint& a) { return WidePoint(size_of(a.mantissa_), a.level_); }
    friend bool is_smaller(const WidePoint& a, const WidePoint& b) {
        return a.level_ != b.level_ ? a.level_ < b.level_ : size_of(a.mantissa_) < size_of(b.mantissa_);
    }
    friend WidePoint reciprocal(const WidePoint& a) { return WidePoint(reciprocal(a.mantissa_), -a.level_); }
    friend WidePoint operator*(const WidePoint& a, const WidePoint& b) {
        return WidePoint(times(a.mantissa_, b.mantissa_), a.level_ + b.level_);
    }
    friend WidePoint operator+(const WidePoint& a, const WidePoint& b) {
        if (a.level_ == b.level_) return WidePoint(a.mantissa_ + b.mantissa_, a.level_);
        const auto& [high, low] = a.level_ > b.level_ ? std::pair(a, b) : std::pair(b, a);
        return high.level_ - low.level_ > 1 ? high : WidePoint(high.mantissa_ + low.mantissa_ * 0x1p-256, high.level_);
    }
    friend WidePoint operator-(const WidePoint& a, WidePoint b) {
        b.mantissa_ = -b.mantissa_;
        return a + b;
    }

private:
    static constexpr slong level_bits = 256;
    static constexpr std::int64_t level_of_zero = -(std::int64_t{1} << 48);

    Point mantissa_;
    std::int64_t level_ = level_of_zero;
};

}  // namespace residua
