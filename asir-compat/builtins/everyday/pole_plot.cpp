#include "asir-compat/builtins/everyday/pole_plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "asir-compat/builtins/everyday/plane_view.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir::everyday {
namespace {

constexpr double page_width = 1000;
constexpr Box frame{{100, 70}, {960, 630}};
constexpr double below_frame = 700;
constexpr int usual_digits = 4;
constexpr std::size_t most_labelled = 10;
constexpr std::size_t most_listed = 48;
constexpr std::string_view ink = "#111111";

struct Mark {
    Spot at;
    // The position, the order and the residue.
    std::array<std::string, 3> facts;
    std::string_view colour;
};

// Okabe and Ito's colours, which stay distinct under colour blindness.
std::string_view colour_of(std::int64_t order) { return order == 1 ? "#0072b2" : order == 2 ? "#d55e00" : "#009e73"; }

std::vector<Mark> marks_of(std::span<const field::NumericPole> poles, const PlaneView& view) {
    std::vector<Mark> marks;
    for (const field::NumericPole& pole : poles) {
        check_interrupt();
        const Spot at = view.place(pole.position);
        int digits = usual_digits;
        for (const field::NumericPole& other : poles) {
            Ball gap;
            acb_sub(gap.raw(), pole.position.raw(), other.position.raw(), FLINT_BITS);
            acb_div(gap.raw(), gap.raw(), pole.position.raw(), FLINT_BITS);
            acb_abs(gap.real(), gap.raw(), FLINT_BITS);
            if (&other == &pole || arb_is_finite(gap.real()) == 0) continue;
            const double shared =
                -std::log10(2.0) * static_cast<double>(arf_abs_bound_lt_2exp_si(arb_midref(gap.real())));
            digits = static_cast<int>(std::clamp<double>(shared + 2.5, digits, most_label_digits));
        }
        marks.push_back({at,
                         {readable(pole.position, digits), "order " + std::to_string(pole.order),
                          "Res = " + readable(pole.values.front(), usual_digits)},
                         colour_of(pole.order)});
    }
    return marks;
}

// Hands out free places in the frame.
class Placer {
public:
    Placer(std::span<const Mark> marks, double arm, const PlaneView& view) : gap_(arm + 3) {
        for (const Mark& mark : marks)
            taken_.push_back({{mark.at.x - arm, mark.at.y - arm}, {mark.at.x + arm, mark.at.y + arm}});
        const Spot origin = view.place(Ball());
        axes_ = {{{{origin.x - 2, frame.low.y}, {origin.x + 2, frame.high.y}},
                  {{frame.low.x, origin.y - 2}, {frame.high.x, origin.y + 2}}}};
    }

    // The nearest one that is clear of marks, labels and axes, looking away from the middle of the frame first.
    std::optional<Box> find(Spot mark, Spot size, int rings) {
        constexpr double ring_spacing = 22;
        constexpr std::array<Spot, 8> directions{
            {{1, 1}, {-1, 1}, {1, -1}, {-1, -1}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}}};
        const Spot outward{2 * mark.x < frame.low.x + frame.high.x - 1 ? -1.0 : 1.0,
                           2 * mark.y > frame.low.y + frame.high.y + 1 ? 1.0 : -1.0};
        for (int ring = 0; ring < rings; ++ring)
            for (const Spot direction : directions) {
                const double gap = gap_ + ring * ring_spacing;
                const Spot low{mark.x + direction.x * outward.x * (gap + size.x / 2) - size.x / 2,
                               mark.y + direction.y * outward.y * (gap + size.y / 2) - size.y / 2};
                const Box box{low, {low.x + size.x, low.y + size.y}};
                const auto meets = [&](const Box& other) { return box.meets(other); };
                if (frame.holds(box) && std::ranges::none_of(taken_, meets) && std::ranges::none_of(axes_, meets))
                    return taken_.emplace_back(box);
            }
        return std::nullopt;
    }

private:
    double gap_;
    std::vector<Box> taken_;
    std::array<Box, 2> axes_;
};

// From the label's nearest point, if that is not next to the mark.
void draw_leader(Svg& svg, const Mark& mark, const Box& label, double near) {
    const Spot from{std::clamp(mark.at.x, label.low.x, label.high.x), std::clamp(mark.at.y, label.low.y, label.high.y)};
    if (std::hypot(from.x - mark.at.x, from.y - mark.at.y) > near) svg.line(from, mark.at, mark.colour, 0.8);
}

// False, with nothing drawn, if some label finds no room.
bool draw_labels(Svg& svg, std::span<const Mark> marks, Placer placer) {
    constexpr double size = 17;
    constexpr double leading = 21;
    std::vector<Box> boxes;
    for (const Mark& mark : marks) {
        double width = 0;
        for (const std::string& fact : mark.facts) width = std::max(width, Svg::width_of(fact, size));
        const std::optional<Box> box = placer.find(mark.at, {width, 3 * leading + 4}, 4);
        if (!box) return false;
        boxes.push_back(*box);
    }
    for (std::size_t i = 0; i < marks.size(); ++i) {
        draw_leader(svg, marks[i], boxes[i], leading);
        const bool is_left = boxes[i].high.x < marks[i].at.x;
        Spot at{is_left ? boxes[i].high.x : boxes[i].low.x, boxes[i].low.y + size};
        for (const std::string& fact : marks[i].facts) {
            const bool is_first = &fact == marks[i].facts.data();
            svg.text(at, fact, {size, is_first ? marks[i].colour : ink, is_left ? "end" : "start", is_first});
            at.y += leading;
        }
    }
    return true;
}

// Numbers the poles and lists them below the frame. Gives the height of the page.
double draw_table(Svg& svg, std::span<const Mark> marks, Placer placer) {
    constexpr double size = 14;
    constexpr double leading = 21;
    const std::span<const Mark> listed = marks.first(std::min(marks.size(), most_listed));
    std::array<double, 3> widths{};
    for (const Mark& mark : listed)
        for (std::size_t k = 0; k < widths.size(); ++k)
            widths.at(k) = std::max(widths.at(k), Svg::width_of(mark.facts.at(k), size) * 0.9 + size);
    const double column_width = widths[0] + widths[1] + widths[2] + 2.5 * size;
    const auto columns = static_cast<std::size_t>(std::max(1.0, (page_width - 2 * size) / column_width));
    const std::size_t rows = (listed.size() + columns - 1) / columns;
    const double margin = std::max(0.0, page_width - static_cast<double>(columns) * column_width) / 2;
    for (std::size_t i = 0; i < listed.size(); ++i) {
        const std::string number = std::to_string(i + 1);
        // In a crowd, the numbers would only hide the crosses.
        const int rings = listed.size() == marks.size() ? 3 : 0;
        if (const std::optional<Box> box = placer.find(listed[i].at, {Svg::width_of(number, size) + 4, size}, rings)) {
            draw_leader(svg, listed[i], *box, leading);
            svg.text({box->low.x + 2, box->high.y - 2}, number, {size, listed[i].colour, "start", true});
        }
        const std::size_t column = i / rows;
        Spot at{margin + static_cast<double>(column) * column_width + 2 * size,
                below_frame + static_cast<double>(i % rows + 1) * leading};
        svg.text({at.x - size / 2, at.y}, number + ":", {size, listed[i].colour, "end", true});
        for (std::size_t k = 0; k < widths.size(); at.x += widths.at(k++))
            svg.text(at, listed[i].facts.at(k), {size, ink});
    }
    const double bottom = below_frame + static_cast<double>(rows + 1) * leading;
    if (listed.size() == marks.size()) return bottom;
    svg.text(
        {page_width / 2, bottom + size},
        "and " + std::to_string(marks.size() - listed.size()) + " more: point at a cross for its order and residue",
        {size, ink, "middle"});
    return bottom + 2 * leading;
}

}  // namespace

std::string pole_plot(std::span<const field::NumericPole> poles, const std::string& title) {
    constexpr double title_size = 22;
    std::vector<Ball> positions;
    for (const field::NumericPole& pole : poles) positions.push_back(pole.position);
    const PlaneView view(positions, frame);
    const std::vector<Mark> marks = marks_of(poles, view);
    Svg svg;
    const double fitting_size = (page_width - 2 * title_size) / std::max(1.0, Svg::width_of(title, 1));
    svg.text({page_width / 2, 36}, title, {std::min(title_size, fitting_size), ink, "middle"});
    view.draw(svg);
    const double arm = marks.size() > most_listed ? 3 : 7;
    const Placer placer(marks, arm, view);
    const bool is_labelled = marks.size() <= most_labelled && draw_labels(svg, marks, placer);
    const double height = is_labelled ? below_frame : draw_table(svg, marks, placer);
    for (const auto& [at, facts, colour] : marks)
        svg.cross(at, arm, colour, facts[0] + ", " + facts[1] + ", " + facts[2]);
    if (marks.empty())
        svg.text({frame.low.x + title_size, frame.low.y + 2 * title_size}, "no poles", {title_size, ink});
    return svg.finish({page_width, height}, title);
}

}  // namespace residua::asir::everyday
