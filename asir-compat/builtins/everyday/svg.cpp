#include "asir-compat/builtins/everyday/svg.hpp"

#include <cmath>

#include "asir-compat/syntax/utf8.hpp"

namespace residua::asir::everyday {
namespace {

// XML has no way to write control characters or stray bytes, so they become U+FFFD.
std::string xml_escaped(std::string_view text) {
    std::string out;
    while (!text.empty()) {
        const Utf8Character next = first_character(text);
        if (next.code == '&')
            out += "&amp;";
        else if (next.code == '<')
            out += "&lt;";
        else if (next.code == '>')
            out += "&gt;";
        else if (next.code == '\n' || next.code == '\t')
            out += ' ';
        else if (!next.is_valid() || next.code < ' ' || next.code == 0xFFFE || next.code == 0xFFFF)
            out += "\uFFFD";
        else
            out += text.substr(0, next.length);
        text.remove_prefix(next.length);
    }
    return out;
}

// To a tenth, whatever the locale.
std::string decimal(double value) {
    const long tenths = std::lround(std::abs(value) * 10);
    return (value < 0 ? "-" : "") + std::to_string(tenths / 10) + "." + std::to_string(tenths % 10);
}

std::string attribute(std::string_view name, std::string_view value) {
    return " " + std::string(name) + "=\"" + std::string(value) + "\"";
}

std::string attribute(std::string_view name, double value) { return attribute(name, decimal(value)); }

std::string segment(Spot from, Spot to) {
    return "M" + decimal(from.x) + " " + decimal(from.y) + "L" + decimal(to.x) + " " + decimal(to.y);
}

std::string open_path(const std::string& segments, std::string_view colour, double width) {
    return "<path" + attribute("d", segments) + attribute("stroke", colour) + attribute("stroke-width", width);
}

}  // namespace

void Svg::line(Spot from, Spot to, std::string_view colour, double width) {
    body_ += open_path(segment(from, to), colour, width) + "/>\n";
}

void Svg::cross(Spot centre, double arm, std::string_view colour, std::string_view tooltip) {
    const auto [x, y] = centre;
    const std::string arms =
        segment({x - arm, y - arm}, {x + arm, y + arm}) + segment({x - arm, y + arm}, {x + arm, y - arm});
    body_ += open_path(arms, colour, arm / 2) + " class=\"pole\"><title>" + xml_escaped(tooltip) + "</title></path>\n";
}

void Svg::text(Spot at, std::string_view content, const TextStyle& style) {
    body_ += "<text" + attribute("x", at.x) + attribute("y", at.y) + attribute("font-size", style.size) +
             attribute("fill", style.colour) + attribute("text-anchor", style.anchor) +
             (style.is_bold ? " font-weight=\"bold\">" : ">") + xml_escaped(content) + "</text>\n";
}

std::string Svg::finish(Spot size, std::string_view title) const {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"" +
           attribute("width", size.x) + attribute("height", size.y) +
           attribute("viewBox", "0 0 " + decimal(size.x) + " " + decimal(size.y)) +
           " font-family=\"Helvetica, Arial, sans-serif\" stroke-linecap=\"round\">\n<title>" + xml_escaped(title) +
           "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n" + body_ + "</svg>\n";
}

double Svg::width_of(std::string_view content, double size) {
    constexpr char32_t first_wide = 0x2E80;
    constexpr double usual_width = 0.62;
    double width = 0;
    while (!content.empty()) {
        const Utf8Character next = first_character(content);
        width += next.code >= first_wide ? size : usual_width * size;
        content.remove_prefix(next.length);
    }
    return width;
}

}  // namespace residua::asir::everyday
