#pragma once

#include <string>
#include <string_view>

namespace residua::asir::everyday {

// In pixels, with y pointing down.
struct Spot {
    double x = 0;
    double y = 0;
};

struct TextStyle {
    double size;
    std::string_view colour;
    // "start", "middle" or "end".
    std::string_view anchor = "start";
    bool is_bold = false;
};

// An SVG picture on white. Texts may hold anything: they are escaped.
class Svg {
public:
    void line(Spot from, Spot to, std::string_view colour, double width);
    // A cross with a tooltip.
    void cross(Spot centre, double arm, std::string_view colour, std::string_view tooltip);
    // The spot is on the baseline.
    void text(Spot at, std::string_view content, const TextStyle& style);
    std::string finish(Spot size, std::string_view title) const;

    // An estimate that is seldom too small.
    static double width_of(std::string_view content, double size);

private:
    std::string body_;
};

}  // namespace residua::asir::everyday
