#include "repl/report.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "repl/terminal.hpp"

namespace residua::repl {
namespace {

std::string painted(std::string_view code, const std::string& text) {
    return wants_colour(STDERR_FILENO) ? std::string(code) + text + std::string(colour::reset) : text;
}

// The UTF-8 characters of a line, with a space for each control character.
std::vector<std::string_view> characters_of(std::string_view line) {
    std::vector<std::string_view> characters;
    for (std::size_t start = 0, end = 0; start < line.size(); start = end) {
        for (end = start + 1; end < line.size() && (static_cast<unsigned char>(line[end]) & 0xC0U) == 0x80U;) ++end;
        characters.push_back(static_cast<unsigned char>(line[start]) < ' ' ? " " : line.substr(start, end - start));
    }
    return characters;
}

// Kana, kanji, Hangul and the full-width forms take two cells, whatever the locale.
bool is_wide(std::string_view character) {
    return (character >= "\u2E80" && character < "\uD7A4") || (character >= "\uFF01" && character < "\uFF61");
}

std::string excerpt(const asir::Location& where) {
    constexpr std::size_t reach = 60;
    const std::string line = where.line_text();
    const std::vector<std::string_view> characters = characters_of(line);
    if (characters.empty() || where.column == 0) return "";
    const std::size_t place = std::min<std::size_t>(where.column - 1, characters.size());
    const std::size_t first = place > reach ? place - reach : 0;
    const std::size_t last = std::min(place + reach, characters.size());
    std::string text = first > 0 ? "    ..." : "    ";
    std::string margin(text.size(), ' ');
    for (std::size_t i = first; i < last; ++i) {
        text += characters[i];
        if (i < place) margin += is_wide(characters[i]) ? "  " : " ";
    }
    return text + (last < characters.size() ? "...\n" : "\n") + margin + painted(colour::green, "^") + "\n";
}

}  // namespace

void report(const asir::Location& where, const std::string& cause) {
    // Results come before the error that followed them, also when both streams go to one file.
    static_cast<void>(std::fflush(stdout));
    const std::string place = where.file != nullptr ? where.to_string() : "residua";
    write_to_stderr(painted(colour::bold, place + ":") + " " + painted(colour::red, cause) + "\n" + excerpt(where));
}

void report(const asir::ScriptError& error) {
    report(error.where(), error.what());
    write_to_stderr(error.call_chain());
}

}  // namespace residua::repl
