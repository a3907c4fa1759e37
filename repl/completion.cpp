#include "repl/completion.hpp"

#include <array>
#include <cstdio>
#include <cstring>

// After <cstdio>, which it needs.
#include <readline/readline.h>

namespace residua::repl {
namespace {

constexpr std::array<std::string_view, 18> keywords{"break",  "continue", "def",      "do",     "else",   "endmodule",
                                                    "extern", "for",      "function", "global", "if",     "local",
                                                    "localf", "module",   "return",   "static", "struct", "while"};

std::vector<std::string> names_starting_with(const asir::Symbols& symbols, std::string_view prefix) {
    std::set<std::string> names;
    const auto consider = [&](std::string_view name) {
        if (name.starts_with(prefix)) names.emplace(name);
    };
    for (const std::string_view keyword : keywords) consider(keyword);
    for (const asir::BuiltinEntry* entry : asir::all_builtins()) consider(entry->builtin.name());
    for (const auto& [name, function] : symbols.functions)
        if (function.is_defined()) consider(name);
    for (const auto& [name, value] : symbols.globals) consider(name);
    return {names.begin(), names.end()};
}

// Readline's callbacks carry no context.
const asir::Symbols* completed_symbols = nullptr;

char* next_name(const char* prefix, int state) {
    static std::vector<std::string> names;
    static std::size_t next = 0;
    if (state == 0) {
        names = names_starting_with(*completed_symbols, prefix);
        next = 0;
    }
    return next < names.size() ? strdup(names[next++].c_str()) : nullptr;
}

char** complete(const char* text, int start, int /*end*/) {
    rl_attempted_completion_over = 1;
    const std::string_view before(rl_line_buffer, static_cast<std::size_t>(start));
    if (rl_completion_quote_character == '"' && !before.ends_with("help(\""))
        return rl_completion_matches(text, rl_filename_completion_function);
    rl_completion_suppress_append = 1;
    return rl_completion_matches(text, next_name);
}

// Tab is white space where there is no word to complete, as in indented text that is pasted.
int complete_or_indent(int count, int key) {
    const std::string_view before(rl_line_buffer, static_cast<std::size_t>(rl_point));
    if (before.empty() || std::string_view(" \t;$,{}").find(before.back()) != std::string_view::npos)
        return rl_insert(count, key);
    // Readline lists the choices on a second Tab only if it sees its own function repeated.
    if (rl_last_func == complete_or_indent) rl_last_func = rl_complete;
    return rl_complete(count, key);
}

}  // namespace

void install_completion(const asir::Symbols& symbols) {
    completed_symbols = &symbols;
    rl_basic_word_break_characters = " \t\n\"()[]{},;$+-*/^%=<>!&|?:`";
    rl_completer_quote_characters = "\"";
    rl_attempted_completion_function = complete;
    rl_bind_key('\t', complete_or_indent);
}

}  // namespace residua::repl
