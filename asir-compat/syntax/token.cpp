#include "asir-compat/syntax/token.hpp"

#include "asir-compat/syntax/utf8.hpp"

namespace residua::asir {

std::string abbreviate(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::size_t length = 0;
    while (length < text.size() && length < longest) length += first_character(text.substr(length)).length;
    return std::string(text.substr(0, length)) + (length < text.size() ? "..." : "");
}

std::string describe(const Token& token) {
    if (token.is(TokenKind::end)) return "the end of the input";
    if (token.is(TokenKind::string)) return "a string";
    return (token.is_keyword() ? "the keyword `" : "`") + abbreviate(token.text) + '`';
}

}  // namespace residua::asir
