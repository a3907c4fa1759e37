#include "asir-compat/runtime/manual.hpp"

#include <algorithm>
#include <map>

namespace residua::asir {
namespace {

std::map<std::string_view, std::vector<const Builtin*>> builtins_by_topic() {
    std::map<std::string_view, std::vector<const Builtin*>> topics;
    for (const BuiltinEntry* entry : all_builtins()) topics[entry->topic].push_back(&entry->builtin);
    return topics;
}

std::string replaced(std::string_view text, char old_character, std::string_view replacement) {
    std::string result;
    for (const char character : text)
        result += character == old_character ? replacement : std::string_view(&character, 1);
    return result;
}

// Indented lines that fit a terminal.
std::string paragraph(std::string_view text) {
    constexpr std::size_t width = 76;
    std::string lines;
    while (!text.empty()) {
        std::size_t end = text.size() <= width ? text.size() : text.rfind(' ', width);
        if (end == std::string_view::npos) end = std::min(text.find(' '), text.size());
        lines.append("  ").append(text.substr(0, end)) += '\n';
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

std::string markdown_text(std::string_view text) {
    std::string result;
    for (const char character : text) {
        if (std::string_view("\\|*<").find(character) != std::string_view::npos) result += '\\';
        result += character;
    }
    return result;
}

// For a table cell, where a bar needs its backslash even in code.
std::string markdown_code(std::string_view text) {
    if (text.empty()) return "";
    const std::string fence = text.find('`') == std::string_view::npos ? "`" : "``";
    return fence + replaced(replaced(text, '|', "\\|"), '\n', fence + "<br>" + fence) + fence;
}

}  // namespace

std::string help_overview() {
    std::string text;
    for (const auto& [topic, builtins] : builtins_by_topic()) {
        std::string names;
        for (const Builtin* builtin : builtins) names.append(names.empty() ? "" : " ").append(builtin->name());
        text.append(topic).append("\n").append(paragraph(names));
    }
    return text + "\nhelp(\"residues\"); describes one function, with an example.\n";
}

std::string help_text(const Builtin& builtin) {
    return std::string(builtin.usage) + "\n" + paragraph(builtin.help) + "Example:\n  " +
           replaced(builtin.example.input, '\n', "\n  ") + "\n  " + replaced(builtin.example.output, '\n', "\n  ") +
           "\n";
}

std::string reference_page() {
    std::string page =
        "# Built-in functions\n\n"
        "`help(\"name\")` shows the same text. Brackets in a call mark arguments that may be left out. This page is "
        "the\n"
        "output of `residua --reference`: to change it, edit the declarations in `asir-compat/builtins/`.\n";
    for (const auto& [topic, builtins] : builtins_by_topic()) {
        page.append("\n## ").append(topic).append("\n\n| Call | Result | Example | Prints |\n|---|---|---|---|\n");
        for (const Builtin* builtin : builtins)
            page += "| " + markdown_code(builtin->usage) + " | " + markdown_text(builtin->help) + " | " +
                    markdown_code(builtin->example.input) + " | " + markdown_code(builtin->example.output) + " |\n";
    }
    return page;
}

}  // namespace residua::asir
