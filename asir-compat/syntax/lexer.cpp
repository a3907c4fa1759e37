#include "asir-compat/syntax/lexer.hpp"

#include <algorithm>
#include <array>

#include "asir-compat/syntax/pasted_text.hpp"

namespace residua::asir {
namespace {

using enum TokenKind;

struct Keyword {
    std::string_view text;
    TokenKind kind;
};

constexpr std::array<Keyword, 27> keywords{{
    {"break", keyword_break},
    {"car", keyword_car_or_cdr},
    {"cdr", keyword_car_or_cdr},
    {"continue", keyword_continue},
    {"def", keyword_def},
    {"do", keyword_do},
    {"else", keyword_else},
    {"endmodule", keyword_endmodule},
    {"extern", keyword_extern},
    {"for", keyword_for},
    {"function", keyword_function},
    {"getopt", keyword_getopt},
    {"global", keyword_extern},
    {"if", keyword_if},
    {"local", keyword_local},
    {"localf", keyword_localf},
    {"map", keyword_map},
    {"module", keyword_module},
    {"newstruct", keyword_newstruct},
    {"pari", keyword_pari},
    {"quote", keyword_quote},
    {"recmap", keyword_recmap},
    {"return", keyword_return},
    {"static", keyword_static},
    {"struct", keyword_struct},
    {"timer", keyword_timer},
    {"while", keyword_while},
}};

TokenKind kind_of_name(const std::string& text) {
    if (is_upper_case(text[0]) || text[0] == '.' || (text[0] == '_' && is_upper_case(text[1]))) return variable;
    for (const Keyword& keyword : keywords)
        if (keyword.text == text) return keyword.kind;
    return name;
}

void reject(Token& token, std::string cause) {
    token.kind = invalid;
    token.text = std::move(cause);
}

std::size_t skip_digits(const std::string& text, std::size_t position) {
    while (is_digit(text[position])) ++position;
    return position;
}

bool has_radix_prefix(const std::string& text, char letter, const char* digits) {
    return text.size() > 2 && text[0] == '0' && (text[1] | 0x20) == letter &&
           text.find_first_not_of(digits, 2) == std::string::npos;
}

// number := 0x hex-digits | 0b binary-digits | digits [. digits] [e [sign] digits]
void finish_number(Token& token) {
    std::string& text = token.text;
    if (has_radix_prefix(text, 'x', "0123456789abcdefABCDEF") || has_radix_prefix(text, 'b', "01")) {
        text[1] |= 0x20;
        token.kind = integer;
        return;
    }
    const std::size_t whole_end = skip_digits(text, 0);
    std::size_t length = text[whole_end] == '.' ? skip_digits(text, whole_end + 1) : whole_end;
    if (text[length] == 'e' || text[length] == 'E') {
        const std::size_t exponent = length + (text[length + 1] == '+' || text[length + 1] == '-' ? 2 : 1);
        if (is_digit(text[exponent])) length = skip_digits(text, exponent);
    }
    if (length == text.size()) {
        token.kind = length == whole_end ? integer : decimal;
    } else if (!is_letter(text[length])) {
        reject(token, '`' + abbreviate(text) + "` is not a number");
    } else {
        const std::string factor = text.substr(length, text.find_first_of("+-", length) - length);
        reject(token, "a product needs `*`: write " + abbreviate(text.substr(0, length)) + '*' + abbreviate(factor));
    }
}

// In a name a backslash only protects the next character. A string ends at a zero byte, as Asir's do.
std::string unquote(const std::string& spelling) {
    const bool is_string = spelling[0] == '"';
    std::string bytes;
    for (std::size_t at = 1; at + 1 < spelling.size(); ++at) {
        char c = spelling[at];
        if (c == '\\') {
            c = spelling[++at];
            if (is_string && is_digit(c)) {
                int code = c - '0';
                for (int more = 0; more < 2 && is_digit(spelling[at + 1]); ++more)
                    code = 8 * code + spelling[++at] - '0';
                c = static_cast<char>(code);
            } else if (is_string) {
                c = c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
            }
        }
        if (c == '\0') break;
        bytes += c;
    }
    return bytes;
}

std::string curly_quote_remark(std::string_view spelling) {
    const std::string_view first_line = spelling.substr(0, spelling.find('\n'));
    if (first_line.find("”") == std::string_view::npos) return {};
    return "; `”` (U+201D) does not close it, type \"";
}

std::string describe_unclosed(const std::string& spelling) {
    if (spelling[0] == '/') return "expected `*/` to close this comment";
    if (spelling[0] == '"') return "expected `\"` to close this string" + curly_quote_remark(spelling);
    return "expected `'` to close this quoted name; a derivative is written diff(F,x)";
}

}  // namespace

Token Lexer::next(std::optional<LineSource::Need> need) {
    pieces_->set_need(need);
    Token token = next_piece();
    ++tokens_since_string_;
    switch (token.kind) {
    case colon_colon:
        if (!is_letter(pieces_->following_character()) || !append_piece(token)) {
            reject(token, "expected the name of a function right after `::`");
            break;
        }
        [[fallthrough]];
    case word:
    case dot: finish_name(token); break;
    case at: finish_at_name(token); break;
    case number: finish_number(token); break;
    case double_quoted:
        tokens_since_string_ = 0;
        string_remark_.clear();
        if (token.text.find('\n') != std::string::npos)
            string_remark_ = " (the string that starts in line " + std::to_string(token.where.line) +
                             " may lack its closing quote" + curly_quote_remark(token.text) + ')';
        token.kind = string;
        token.text = unquote(token.text);
        break;
    case single_quoted:
        token.kind = name;
        token.text = unquote(token.text);
        if (token.text.empty()) reject(token, "expected a name between the single quotes");
        break;
    case semicolon:
        if (pieces_->following_character() == ';') {
            token.kind = double_semicolon;
            token.text += next_piece().text;
        }
        break;
    case unclosed: reject(token, describe_unclosed(token.text)); break;
    case stray:
    case hash:
    case hash_hash:
    case ampersand:
    case tilde: reject(token, describe_stray_character(token.text)); break;
    default: break;
    }
    return token;
}

void Lexer::discard_pending_input() {
    held_.reset();
    pieces_->discard_pending_input();
}

std::string Lexer::runaway_string_remark() const { return tokens_since_string_ <= 1 ? string_remark_ : ""; }

Token Lexer::next_piece() {
    if (!held_) return pieces_->next();
    Token piece = std::move(*held_);
    held_.reset();
    return piece;
}

// The next piece touches the token, but may be a macro that stands for something else than a part of a name.
bool Lexer::append_piece(Token& token) {
    Token piece = next_piece();
    if (piece.after_space || !(piece.is(word) || piece.is(number) || piece.is(dot))) {
        held_ = std::move(piece);
        return false;
    }
    token.text += piece.text;
    return true;
}

void Lexer::finish_name(Token& token) {
    for (;;) {
        const int c = pieces_->following_character();
        const bool goes_on = c == '.' || (token.text.back() == '.' && is_word_character(c));
        if (!goes_on || !append_piece(token)) break;
    }
    token.kind = kind_of_name(token.text);
    if (token.text.find_first_not_of('.') == std::string::npos) reject(token, "unexpected `" + token.text + '`');
}

// at-name := @ | @ digits | @ letters
void Lexer::finish_at_name(Token& token) {
    if (is_word_character(pieces_->following_character())) append_piece(token);
    const std::string& text = token.text;
    if (!std::all_of(text.begin() + 1, text.end(), is_letter) && !std::all_of(text.begin() + 1, text.end(), is_digit))
        return reject(token, "expected only letters or only digits after `@`, found `" + abbreviate(text) + '`');
    token.kind = text == "@impl"    ? formula_implies
                 : text == "@repl"  ? formula_implied
                 : text == "@equiv" ? formula_equivalent
                                    : at_name;
}

}  // namespace residua::asir
