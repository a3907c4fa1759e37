// Arb's complex balls as values.
#pragma once

#include <utility>

#include "engine/numeric/arb.hpp"

namespace residua {

// A rectangle that is proved to hold some complex number: a midpoint and a radius for either part.
class Ball {
public:
    Ball() noexcept { acb_init(&ball_); }
    explicit Ball(acb_srcptr other) : Ball() { acb_set(&ball_, other); }
    Ball(const Ball& other) : Ball(other.raw()) {}
    Ball(Ball&& other) noexcept : Ball() { std::swap(ball_, other.ball_); }
    Ball& operator=(Ball other) noexcept {
        std::swap(ball_, other.ball_);
        return *this;
    }
    ~Ball() { acb_clear(&ball_); }

    acb_ptr raw() noexcept { return &ball_; }
    acb_srcptr raw() const noexcept { return &ball_; }
    arb_ptr real() noexcept { return &ball_.real; }
    arb_srcptr real() const noexcept { return &ball_.real; }
    arb_ptr imaginary() noexcept { return &ball_.imag; }
    arb_srcptr imaginary() const noexcept { return &ball_.imag; }

private:
    acb_struct ball_{};
};

inline Ball conjugate(Ball ball) {
    arb_neg(ball.imaginary(), ball.imaginary());
    return ball;
}

}  // namespace residua
