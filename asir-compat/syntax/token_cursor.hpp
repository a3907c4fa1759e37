// The parser's view of the lexer: one token of look-ahead, read only when it is asked for, and the wording of errors.
#pragma once

#include <exception>

#include "asir-compat/syntax/lexer.hpp"

namespace residua::asir {

class TokenCursor {
public:
    explicit TokenCursor(Lexer lexer) : lexer_(std::move(lexer)) {}

    // False at the end of the input.
    bool begin_statement();
    void end_statement() { in_statement_ = false; }
    // The token after an `if` that may be the whole statement. An error in reading it is kept for the next statement.
    const Token& peek_for_else();
    // Passes over the rest of a statement in which an error was found.
    void skip_statement();
    // The same inside that many braces; it stops before the one that closes them.
    void skip_inner_statement(std::size_t depth);
    std::size_t open_braces() const { return open_braces_; }
    void discard_pending_input();

    const Token& peek() {
        if (!has_token_) fetch(LineSource::Need::rest_of_statement);
        return token_;
    }
    bool at(TokenKind kind) { return peek().is(kind); }
    bool at_terminator();
    // Whether the next token has been looked at already.
    bool has_token() const { return has_token_; }
    Token take();
    bool accept(TokenKind kind);
    // `what` words the token for the error, as in "`(` after `if`".
    Token expect(TokenKind kind, std::string_view what);
    void expect_closing(TokenKind kind, const Token& opening);
    // A name or a variable, as members and options are called.
    std::string expect_label(std::string_view what);

    // The place of the token last taken.
    const Location& last_place() const { return last_place_; }
    [[noreturn]] void fail_expected(std::string_view what);

private:
    void fetch(std::optional<LineSource::Need> need);
    bool skip_token();
    std::string hint() const;

    Lexer lexer_;
    Token token_;
    bool has_token_ = false;
    std::exception_ptr postponed_error_;
    TokenKind last_kind_ = TokenKind::end;
    Location last_place_;

    // What skip_statement() needs to find the end.
    bool in_statement_ = false;
    std::size_t open_braces_ = 0;
    std::size_t open_for_parentheses_ = 0;
};

}  // namespace residua::asir
