#include "asir-compat/builtins/everyday/plane_view.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "asir-compat/value/floating.hpp"

namespace residua::asir::everyday {
namespace {

constexpr std::string_view minus = "−";

std::string power_of_ten(std::int64_t exponent) {
    constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string text = "10";
    for (const char c : std::to_string(exponent)) text += c == '-' ? "⁻" : raised.at(c - '0');
    return text;
}

std::string magnitude(arb_srcptr part, int digits) {
    // The sign, the point, leading zeros and the exponent.
    constexpr int extra = 32;
    Float number(4 * digits + FLINT_BITS);
    arf_get_mpfr(number.raw(), arb_midref(part), MPFR_RNDN);
    mpfr_abs(number.raw(), number.raw(), MPFR_RNDN);
    std::string text(digits + extra, '\0');
    text.resize(mpfr_snprintf(text.data(), text.size(), "%.*Rg", digits, number.raw()));
    const std::size_t mark = text.find('e');
    if (mark == std::string::npos) return text;
    const std::string mantissa = text.substr(0, mark);
    return (mantissa == "1" ? "" : mantissa + "×") + power_of_ten(std::stoll(text.substr(mark + 1)));
}

// Of the magnitude, which may be far beyond the range of doubles; minus infinity for 0.
double log10_of(arb_srcptr part) {
    Float number(FLINT_BITS);
    arf_get_mpfr(number.raw(), arb_midref(part), MPFR_RNDN);
    mpfr_abs(number.raw(), number.raw(), MPFR_RNDN);
    mpfr_log10(number.raw(), number.raw(), MPFR_RNDN);
    return mpfr_get_d(number.raw(), MPFR_RNDN);
}

// count * 10^exponent.
std::string tick_label(std::int64_t count, std::int64_t exponent, int digits) {
    Ball value;
    arb_ui_pow_ui(value.real(), 10, std::abs(exponent), FLINT_BITS);
    if (exponent < 0) arb_inv(value.real(), value.real(), FLINT_BITS);
    arb_mul_si(value.real(), value.real(), count, FLINT_BITS);
    return readable(value, digits);
}

}  // namespace

std::string readable(const Ball& number, int digits) {
    const auto sign = [](arb_srcptr part, std::string_view plus) {
        return std::string(arb_is_negative(part) != 0 ? minus : plus);
    };
    std::string real = sign(number.real(), "") + magnitude(number.real(), digits);
    if (arb_is_zero(number.imaginary()) != 0) return real;
    std::string imaginary = magnitude(number.imaginary(), digits);
    imaginary = imaginary == "1" ? "i" : imaginary + "i";
    if (arb_is_zero(number.real()) != 0) return sign(number.imaginary(), "") + imaginary;
    return real + " " + sign(number.imaginary(), "+") + " " + imaginary;
}

PlaneView::PlaneView(std::span<const Ball> points, Box frame) : frame_(frame) {
    constexpr double linear_decades = 2.3;
    std::vector<double> sizes;
    for (const Ball& point : points)
        if (acb_is_zero(point.raw()) == 0)
            sizes.push_back(std::max(log10_of(point.real()), log10_of(point.imaginary())));
    if (!sizes.empty()) {
        const auto [least, most] = std::ranges::minmax(sizes);
        is_logarithmic_ = most - least > linear_decades;
        exponent_ = std::lround(std::floor(is_logarithmic_ ? least : most));
    }
    Box bounds;
    if (!points.empty()) bounds.low = bounds.high = coordinates(points.front());
    const auto include = [&](Spot at) {
        bounds = {{std::min(bounds.low.x, at.x), std::min(bounds.low.y, at.y)},
                  {std::max(bounds.high.x, at.x), std::max(bounds.high.y, at.y)}};
    };
    const auto extent = [&] { return std::max(bounds.high.x - bounds.low.x, bounds.high.y - bounds.low.y); };
    for (const Ball& point : points) include(coordinates(point));
    // The origin is left out only for a far group that ticks of a few digits can resolve.
    const double distance = std::hypot(bounds.low.x, bounds.low.y);
    if (is_logarithmic_ || extent() > distance / 8 || extent() < distance * 1e-4) include({});
    if (extent() == 0) bounds = {{-1, -1}, {1, 1}};
    centre_ = {(bounds.low.x + bounds.high.x) / 2, (bounds.low.y + bounds.high.y) / 2};
    // The rest of the frame is room for labels.
    constexpr Spot filled{0.62, 0.72};
    pixels_per_unit_ = 1 / std::max((bounds.high.x - bounds.low.x) / (filled.x * (frame.high.x - frame.low.x)),
                                    (bounds.high.y - bounds.low.y) / (filled.y * (frame.high.y - frame.low.y)));
}

Spot PlaneView::coordinates(const Ball& point) const {
    const auto along = [&](arb_srcptr part) {
        const double decades = log10_of(part) - static_cast<double>(exponent_);
        // The two pieces meet at the unit.
        const double distance = is_logarithmic_ && decades > 0 ? 1 + decades : std::pow(10, decades);
        return arb_is_negative(part) != 0 ? -distance : distance;
    };
    return {along(point.real()), along(point.imaginary())};
}

Spot PlaneView::to_pixels(Spot coordinates) const {
    return {(frame_.low.x + frame_.high.x) / 2 + (coordinates.x - centre_.x) * pixels_per_unit_,
            (frame_.low.y + frame_.high.y) / 2 - (coordinates.y - centre_.y) * pixels_per_unit_};
}

std::vector<PlaneView::Tick> PlaneView::ticks(double middle, double pixels) const {
    constexpr double least_spacing = 80;
    constexpr std::int64_t plain_decades = 4;
    // The step is 1, 2 or 5 times a power of ten.
    const double least = std::max(least_spacing / pixels_per_unit_, is_logarithmic_ ? 1.0 : 0.0);
    const std::int64_t decade = std::lround(std::floor(std::log10(least)));
    const double unit = std::pow(10, static_cast<double>(decade));
    const std::int64_t multiple = least <= unit ? 1 : least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10;
    const double step = static_cast<double>(multiple) * unit;
    const double reach = pixels / 2 / pixels_per_unit_;
    std::vector<Tick> result;
    for (std::int64_t k = std::lround(std::ceil((middle - reach) / step));
         static_cast<double>(k) * step <= middle + reach; ++k) {
        const double at = static_cast<double>(k) * step;
        const int digits =
            std::max<int>(plain_decades, static_cast<int>(std::to_string(std::abs(k * multiple)).size()));
        result.push_back({at, is_logarithmic_ && k != 0
                                  ? tick_label(k < 0 ? -1 : 1, exponent_ + std::lround(std::abs(at)) - 1, plain_decades)
                                  : tick_label(k * multiple, exponent_ + decade, digits)});
    }
    return result;
}

void PlaneView::draw(Svg& svg) const {
    constexpr std::string_view ink = "#444444";
    const auto [low, high] = frame_;
    const auto rule = [&](Spot from, Spot to, bool is_axis) {
        svg.line(from, to, is_axis ? ink : "#e2e2e2", is_axis ? 1.5 : 1);
    };
    for (const auto& [at, label] : ticks(centre_.x, high.x - low.x)) {
        const double x = to_pixels({at, 0}).x;
        rule({x, low.y}, {x, high.y}, at == 0);
        svg.text({x, high.y + 22}, label, {15, ink, "middle"});
    }
    for (const auto& [at, label] : ticks(centre_.y, high.y - low.y)) {
        const double y = to_pixels({0, at}).y;
        rule({low.x, y}, {high.x, y}, at == 0);
        svg.text({low.x - 8, y + 5}, label, {15, ink, "end"});
    }
    for (const Spot corner : {Spot{low.x, high.y}, Spot{high.x, low.y}})
        for (const Spot end : {low, high}) svg.line(corner, end, "#999999", 1);
    const std::string scale =
        is_logarithmic_ ? " (both axes are logarithmic beyond ±" + tick_label(1, exponent_, 4) + ")" : "";
    svg.text({(low.x + high.x) / 2, high.y + 48}, "Re" + scale, {18, ink, "middle"});
    svg.text({low.x - 8, low.y - 10}, "Im", {18, ink, "end"});
}

}  // namespace residua::asir::everyday
