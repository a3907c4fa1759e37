// The part of the complex plane that a picture shows.
#pragma once

#include <span>
#include <vector>

#include "asir-compat/builtins/everyday/svg.hpp"
#include "engine/numeric/ball.hpp"

namespace residua::asir::everyday {

struct Box {
    Spot low;
    Spot high;

    bool meets(const Box& other) const {
        return low.x < other.high.x && other.low.x < high.x && low.y < other.high.y && other.low.y < high.y;
    }
    bool holds(const Box& other) const {
        return low.x <= other.low.x && other.high.x <= high.x && low.y <= other.low.y && other.high.y <= high.y;
    }
};

// Both axes have one scale. It is linear, or, if the moduli span many decades, logarithmic to either side of 0.
class PlaneView {
public:
    PlaneView(std::span<const Ball> points, Box frame);

    Spot place(const Ball& point) const { return to_pixels(coordinates(point)); }
    // The grid, the axes and their numbers.
    void draw(Svg& svg) const;

private:
    struct Tick {
        double at;
        std::string label;
    };

    Spot coordinates(const Ball& point) const;
    Spot to_pixels(Spot coordinates) const;
    std::vector<Tick> ticks(double middle, double pixels) const;

    Box frame_;
    bool is_logarithmic_ = false;
    // Coordinates count in units of 10^exponent_, or in decades from that number.
    std::int64_t exponent_ = 0;
    Spot centre_;
    double pixels_per_unit_ = 1;
};

// As for a reader: 1.5 − 2i, 3×10⁻⁷.
std::string readable(const Ball& number, int digits);

}  // namespace residua::asir::everyday
