// Tokens, from the scanner through the preprocessor and the lexer to the parser.
#pragma once

#include <string>
#include <string_view>

#include "asir-compat/syntax/source.hpp"

namespace residua::asir {

enum class TokenKind : std::uint8_t {
    end,

    // Pieces that only the preprocessor and the lexer see. Their text is their spelling.
    word,    // letters, digits and underscores: what a macro can be called
    number,  // a digit and all that clings to it, as in 1.5e-3 and 2x
    double_quoted,
    single_quoted,
    unclosed,  // a quote or a comment without its end
    stray,     // a character that belongs to no token
    dot,
    at,
    colon_colon,
    hash,
    hash_hash,
    ampersand,
    tilde,

    // Made of those pieces by the lexer. Their text is their value.
    integer,
    decimal,
    string,
    variable,
    name,
    at_name,
    invalid,  // the text says what is wrong

    // Punctuation and keywords. Their text is their spelling.
    left_parenthesis,
    right_parenthesis,
    left_bracket,
    right_bracket,
    left_brace,
    right_brace,
    left_angles,
    right_angles,
    comma,
    semicolon,
    double_semicolon,
    dollar,
    question,
    colon,
    bar,
    backquote,
    arrow,
    bang,
    plus,
    minus,
    star,
    slash,
    percent,
    caret,
    plus_plus,
    minus_minus,
    assign,
    compound_assign,  // += -= *= /= %= ^=
    equal,
    not_equal,
    less,
    less_equal,
    greater,
    greater_equal,
    logical_and,
    logical_or,
    formula_not,
    formula_equivalent,
    formula_implied,
    formula_implies,
    formula_or,
    formula_and,
    formula_relation,  // @== @!= @< @<= @> @>=
    keyword_break,
    keyword_car_or_cdr,
    keyword_continue,
    keyword_def,
    keyword_do,
    keyword_else,
    keyword_endmodule,
    keyword_extern,
    keyword_for,
    keyword_function,
    keyword_getopt,
    keyword_if,
    keyword_local,
    keyword_localf,
    keyword_map,
    keyword_module,
    keyword_newstruct,
    keyword_pari,
    keyword_quote,
    keyword_recmap,
    keyword_return,
    keyword_static,
    keyword_struct,
    keyword_timer,
    keyword_while,
};

struct Token {
    TokenKind kind = TokenKind::end;
    bool after_space = false;
    bool starts_line = false;
    // A macro's name met inside its own expansion is never expanded again.
    bool frozen = false;
    Location where;
    std::string text;

    bool is(TokenKind wanted) const noexcept { return kind == wanted; }
    bool is_keyword() const noexcept { return kind >= TokenKind::keyword_break; }
};

constexpr bool is_digit(int c) noexcept { return c >= '0' && c <= '9'; }
constexpr bool is_upper_case(int c) noexcept { return c >= 'A' && c <= 'Z'; }
constexpr bool is_letter(int c) noexcept { return is_upper_case(c) || (c >= 'a' && c <= 'z'); }
constexpr bool is_word_character(int c) noexcept { return is_letter(c) || is_digit(c) || c == '_'; }

// The start of a text that may be long, for a message.
std::string abbreviate(std::string_view text);
// "`+`", "a string", "the end of the input": a token as a message names it.
std::string describe(const Token& token);

}  // namespace residua::asir
