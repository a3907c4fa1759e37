#include "asir-compat/syntax/token_cursor.hpp"

#include <utility>

#include "engine/support/interrupt.hpp"

namespace residua::asir {
namespace {

using enum TokenKind;

bool is_simple_operand(TokenKind kind) {
    return kind == integer || kind == decimal || kind == variable || kind == name || kind == at_name;
}

}  // namespace

void TokenCursor::fetch(std::optional<LineSource::Need> need) {
    token_ = lexer_.next(need);
    has_token_ = true;
}

bool TokenCursor::begin_statement() {
    in_statement_ = false;
    open_braces_ = open_for_parentheses_ = 0;
    last_kind_ = end;
    // An end seen while looking for `else` may only have meant that no line was waiting.
    if (token_.is(end)) has_token_ = false;
    if (postponed_error_) std::rethrow_exception(std::exchange(postponed_error_, nullptr));
    if (!has_token_) fetch(LineSource::Need::new_statement);
    last_place_ = token_.where;
    in_statement_ = !token_.is(end);
    return in_statement_;
}

const Token& TokenCursor::peek_for_else() {
    try {
        if (!has_token_) fetch(LineSource::Need::possible_else);
    } catch (const SyntaxError&) {
        postponed_error_ = std::current_exception();
        token_ = {};
        has_token_ = true;
    }
    return token_;
}

bool TokenCursor::at_terminator() { return at(semicolon) || at(dollar) || at(double_semicolon); }

Token TokenCursor::take() {
    check_interrupt();
    const TokenKind kind = peek().kind;
    if (kind == left_parenthesis && (open_for_parentheses_ > 0 || last_kind_ == keyword_for)) ++open_for_parentheses_;
    if (kind == right_parenthesis && open_for_parentheses_ > 0) --open_for_parentheses_;
    if (kind == left_brace) ++open_braces_;
    if (kind == right_brace && open_braces_ > 0) --open_braces_;
    last_kind_ = kind;
    last_place_ = token_.where;
    has_token_ = false;
    return std::move(token_);
}

bool TokenCursor::accept(TokenKind kind) {
    if (!at(kind)) return false;
    take();
    return true;
}

Token TokenCursor::expect(TokenKind kind, std::string_view what) {
    if (!at(kind)) fail_expected(what);
    return take();
}

void TokenCursor::expect_closing(TokenKind kind, const Token& opening) {
    if (accept(kind)) return;
    const std::string closing = kind == right_parenthesis ? ")"
                                : kind == right_bracket   ? "]"
                                : kind == right_brace     ? "}"
                                                          : ">>";
    const bool same_line = opening.where.line == token_.where.line;
    fail_expected(
        '`' + closing + "` to close the `" + opening.text + "` in " +
        (same_line ? "column " + std::to_string(opening.where.column) : "line " + std::to_string(opening.where.line)));
}

std::string TokenCursor::expect_label(std::string_view what) {
    if (!at(name) && !at(variable)) fail_expected(what);
    return take().text;
}

// The usual slips, told by the tokens on both sides of the error.
std::string TokenCursor::hint() const {
    const TokenKind next = token_.kind;
    const bool after_operand = is_simple_operand(last_kind_) || last_kind_ == right_parenthesis;
    const bool same_line = last_place_.line == token_.where.line;
    if (last_kind_ == star && next == star) return "; a power is written x^2, not x**2";
    if (last_kind_ == caret && next == left_brace) return "; an exponent is grouped as in x^(n+1)";
    if (after_operand && same_line && (is_simple_operand(next) || next == left_parenthesis))
        return "; a product needs `*`, as in 2*x or (x+1)*(x-1)";
    if (after_operand && next == left_angles) return "; there is no shift operator, multiply by 2^N";
    if (last_kind_ == right_bracket && next == left_bracket) return "; to index a written list, write ([1,2])[0]";
    if (last_kind_ == assign && (next == less || next == greater)) return "; comparisons are written <= and >=";
    if (last_kind_ == less && next == greater) return "; \"not equal\" is written !=";
    return {};
}

void TokenCursor::fail_expected(std::string_view what) {
    const std::string remark = lexer_.runaway_string_remark();
    if (at(invalid)) throw SyntaxError(token_.where, token_.text + remark);
    throw SyntaxError(at(end) ? last_place_ : token_.where,
                      "expected " + std::string(what) + ", found " + describe(token_) + hint() + remark);
}

// Reads a token without asking for a line, and ignores further errors. False at the end of what there is.
bool TokenCursor::skip_token() {
    while (!has_token_) {
        try {
            fetch(std::nullopt);
        } catch (const SyntaxError&) {
            continue;
        }
    }
    return !token_.is(end);
}

void TokenCursor::skip_statement() {
    skip_inner_statement(0);
    in_statement_ = false;
}

void TokenCursor::skip_inner_statement(std::size_t depth) {
    for (bool goes_on = in_statement_; goes_on && skip_token();) {
        if (depth > 0 && open_braces_ == depth && at(right_brace)) break;
        // A `for` whose parenthesis was never closed must not swallow the statements after it.
        if (at(left_brace) || at(dollar)) open_for_parentheses_ = 0;
        const bool may_end = (at_terminator() && open_for_parentheses_ == 0) || at(right_brace);
        const bool is_brace = take().is(right_brace);
        if (!may_end || open_braces_ > depth) continue;
        try {
            fetch(std::nullopt);
        } catch (const SyntaxError&) {
            postponed_error_ = std::current_exception();
            break;
        }
        goes_on = at(keyword_else) || (is_brace && at_terminator());
    }
}

void TokenCursor::discard_pending_input() {
    has_token_ = in_statement_ = false;
    postponed_error_ = nullptr;
    lexer_.discard_pending_input();
}

}  // namespace residua::asir
