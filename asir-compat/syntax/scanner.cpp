#include "asir-compat/syntax/scanner.hpp"

#include <utility>

#include "asir-compat/syntax/decoding.hpp"
#include "asir-compat/syntax/pasted_text.hpp"
#include "asir-compat/syntax/source_file.hpp"
#include "asir-compat/syntax/utf8.hpp"

namespace residua::asir {

void LineFeed::expect_rest() {
    if (need_) need_ = LineSource::Need::rest_of_statement;
}

bool LineFeed::add_line() {
    if (!need_) return false;
    std::optional<std::string> line = source_.next_line(*need_);
    if (!line) return false;
    line->push_back('\n');
    file_.text += decode_text(std::move(*line));
    return true;
}

Scanner::Scanner(const std::string& text, const SourceFile* file, LineFeed* feed)
    : text_(&text), feed_(feed), here_{file, 1, 1} {}

int Scanner::peek_verbatim() {
    while (position_ < text_->size()) {
        const auto byte = static_cast<unsigned char>((*text_)[position_]);
        if (byte != '\\' || !join_lines()) return byte;
    }
    return end_of_text;
}

// Reads a pasted character as the ASCII one that it stands for.
int Scanner::peek() {
    const int byte = peek_verbatim();
    if (byte < 0x80) return byte;
    const std::string_view ascii = ascii_equivalent(first_character(std::string_view(*text_).substr(position_)).code);
    return ascii.size() == 1 ? ascii[0] : byte;
}

void Scanner::advance() {
    if ((*text_)[position_] == '\n') {
        ++here_.line;
        here_.column = 0;
    }
    ++here_.column;
    position_ += first_character({text_->data() + position_, text_->size() - position_}).length;
}

// At a backslash. As in cpp, blanks may stand between it and the line end.
bool Scanner::join_lines() {
    const std::size_t end = text_->find_first_not_of(" \t", position_ + 1);
    if (end == std::string::npos || (*text_)[end] != '\n') return false;
    position_ = end;
    advance();
    if (position_ == text_->size()) continue_on_new_line();
    return true;
}

bool Scanner::continue_on_new_line() {
    if (feed_ == nullptr) return false;
    feed_->expect_rest();
    return feed_->add_line();
}

bool Scanner::take(char wanted, Token& token) {
    if (peek() != wanted) return false;
    advance();
    token.text += wanted;
    return true;
}

Token Scanner::next() { return scan(true); }
Token Scanner::next_on_line() { return scan(false); }

bool Scanner::skip_to_directive() {
    for (;;) {
        const Token token = next_on_line();
        if (token.is(TokenKind::hash) && token.starts_line) return true;
        if (!token.is(TokenKind::end)) continue;
        if (peek() == '\n') {
            advance();
            at_line_start_ = true;
        } else if (!continue_on_new_line()) {
            return false;
        }
    }
}

void Scanner::skip_rest() {
    while (position_ < text_->size()) advance();
    at_line_start_ = true;
}

void Scanner::skip_line() {
    for (int c = peek_verbatim(); c != '\n' && c != end_of_text; c = peek_verbatim()) advance();
}

// After the opening. Full-width characters end only a comment that they began.
bool Scanner::skip_block_comment(bool pasted) {
    for (bool after_star = false;;) {
        const int c = pasted ? peek() : peek_verbatim();
        if (c == end_of_text) {
            if (continue_on_new_line()) continue;
            return false;
        }
        advance();
        if (after_star && c == '/') return true;
        after_star = c == '*';
    }
}

Token Scanner::scan(bool cross_lines) {
    Token token;
    for (;; token.after_space = true) {
        const int c = peek();
        token.where = here_;
        if (c == end_of_text) {
            if (!cross_lines || feed_ == nullptr || !feed_->add_line()) return token;
            at_line_start_ = true;
        } else if (c == '\n') {
            if (!cross_lines) return token;
            advance();
            at_line_start_ = true;
        } else if (c == ' ' || (c >= '\t' && c <= '\r')) {
            advance();
        } else if (position_ == 0 && text_->starts_with("#!")) {
            skip_line();
        } else if (c == '/') {
            const bool pasted = peek_verbatim() != '/';
            advance();
            if (peek() == '/') {
                skip_line();
            } else if (peek() == '*') {
                advance();
                if (skip_block_comment(pasted)) continue;
                token.text = "/*";
                token.kind = TokenKind::unclosed;
                break;
            } else {
                token.text = '/';
                token.kind = scan_punctuation(token);
                break;
            }
        } else if (c == '"' || c == '\'') {
            scan_quoted(token, cross_lines && c == '"');
            break;
        } else if (c >= 0x80) {
            token.kind = scan_foreign(token);
            break;
        } else {
            token.text += static_cast<char>(c);
            advance();
            if (is_digit(c) || (c == '.' && is_digit(peek()))) {
                scan_number(token);
            } else if (is_word_character(c)) {
                token.kind = TokenKind::word;
                for (int more = peek(); is_word_character(more); more = peek()) take(static_cast<char>(more), token);
            } else {
                token.kind = scan_punctuation(token);
            }
            break;
        }
    }
    token.starts_line = std::exchange(at_line_start_, false);
    after_word_ = token.is(TokenKind::word);
    return token;
}

void Scanner::scan_number(Token& token) {
    token.kind = TokenKind::number;
    // In the name a.1e+2 and in 0x1e+2 the sign is an operator.
    bool in_mantissa = !after_word_ || token.after_space;
    for (int c = peek(); is_word_character(c) || c == '.'; c = peek()) {
        take(static_cast<char>(c), token);
        if (in_mantissa && (c == 'e' || c == 'E') && !take('+', token)) take('-', token);
        in_mantissa = in_mantissa && (is_digit(c) || c == '.');
    }
}

// A string opened by a curly quote is closed by any double quote; one opened by " keeps curly quotes as text.
void Scanner::scan_quoted(Token& token, bool cross_lines) {
    const int quote = peek();
    const bool pasted = peek_verbatim() != quote;
    take(static_cast<char>(quote), token);
    token.kind = TokenKind::unclosed;
    for (bool escaped = false;;) {
        const int c = peek_verbatim();
        if (c == end_of_text && cross_lines && continue_on_new_line()) continue;
        if (c == end_of_text || (c == '\n' && !cross_lines)) return;
        if (!escaped && (pasted ? peek() : c) == quote) break;
        const std::size_t start = position_;
        advance();
        token.text.append(*text_, start, position_ - start);
        escaped = !escaped && c == '\\';
    }
    take(static_cast<char>(quote), token);
    token.kind = quote == '"' ? TokenKind::double_quoted : TokenKind::single_quoted;
}

// A character beyond ASCII that does not stand for a single ASCII one.
TokenKind Scanner::scan_foreign(Token& token) {
    const std::size_t start = position_;
    advance();
    token.text.assign(*text_, start, position_ - start);
    const std::string_view ascii = ascii_equivalent(first_character(token.text).code);
    if (ascii.empty()) return TokenKind::stray;
    token.text = ascii;
    return ascii == "<=" ? TokenKind::less_equal : ascii == ">=" ? TokenKind::greater_equal : TokenKind::not_equal;
}

// The first character has been taken.
TokenKind Scanner::scan_punctuation(Token& token) {
    using enum TokenKind;
    const auto or_assignment = [&](TokenKind kind) { return take('=', token) ? compound_assign : kind; };
    switch (token.text[0]) {
    case '(': return left_parenthesis;
    case ')': return right_parenthesis;
    case '[': return left_bracket;
    case ']': return right_bracket;
    case '{': return left_brace;
    case '}': return right_brace;
    case ',': return comma;
    case ';': return semicolon;
    case '$': return dollar;
    case '?': return question;
    case '`': return backquote;
    case '.': return dot;
    case '~': return tilde;
    case ':': return take(':', token) ? colon_colon : colon;
    case '#': return take('#', token) ? hash_hash : hash;
    case '|': return take('|', token) ? logical_or : bar;
    case '&': return take('&', token) ? logical_and : ampersand;
    case '=': return take('=', token) ? equal : assign;
    case '!': return take('=', token) ? not_equal : bang;
    case '<': return take('=', token) ? less_equal : take('<', token) ? left_angles : less;
    case '>': return take('=', token) ? greater_equal : take('>', token) ? right_angles : greater;
    case '+': return take('+', token) ? plus_plus : or_assignment(plus);
    case '-': return take('-', token) ? minus_minus : take('>', token) ? arrow : or_assignment(minus);
    case '*': return or_assignment(star);
    case '/': return or_assignment(slash);
    case '%': return or_assignment(percent);
    case '^': return or_assignment(caret);
    case '@': return scan_after_at(token);
    default: return stray;
    }
}

// @=, @& and @| are short for @==, @&& and @||, and get the long spelling.
TokenKind Scanner::scan_after_at(Token& token) {
    using enum TokenKind;
    const auto take_doubled = [&](char c) {
        if (!take(c, token)) return false;
        if (!take(c, token)) token.text += c;
        return true;
    };
    if (take('@', token)) return at_name;
    if (take_doubled('=')) return formula_relation;
    if (take_doubled('&')) return formula_and;
    if (take_doubled('|')) return formula_or;
    if (take('!', token)) return take('=', token) ? formula_relation : formula_not;
    if (!take('<', token) && !take('>', token)) return at;
    take('=', token);
    return formula_relation;
}

}  // namespace residua::asir
