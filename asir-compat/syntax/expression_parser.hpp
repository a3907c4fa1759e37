// The grammar of expressions.
#pragma once

#include "asir-compat/syntax/token_cursor.hpp"

namespace residua::asir {

class ExpressionParser {
public:
    // What becomes of an assignment to something that cannot be assigned to. Asir finds that only when it runs, so a
    // package may well hold one in a function that is never called.
    enum class BadTarget : std::uint8_t { syntax_error, error_when_run, allowed };

    explicit ExpressionParser(TokenCursor& tokens) : tokens_(tokens) {}

    ExprPtr expression();
    // list := [expr {, expr}]. It is empty if the next token cannot start an expression.
    std::vector<ExprPtr> list();

    void set_bad_target(BadTarget treatment) { bad_target_ = treatment; }
    // The indeterminates met so far, in order; the caller takes and clears them.
    std::vector<std::string>& names_read() { return names_read_; }

private:
    enum class Level : std::uint8_t;
    struct Infix;
    static std::optional<Infix> infix(const Token& token);

    ExprPtr operation(Level loosest);
    ExprPtr quoted(Level loosest);
    ExprPtr operand();
    ExprPtr prefixed(ExprKind kind, Operator op, Level level);
    ExprPtr bracketed(ExprKind plain, TokenKind separator, ExprKind with_last, TokenKind closing);
    ExprPtr parenthesised();
    ExprPtr primary();
    ExprPtr selectors(ExprPtr base);
    ExprPtr after_name();
    ExprPtr keyword_form();
    ExprPtr call(Expr node);
    void arguments(Expr& node);
    ExprPtr checked_assignment(Expr node) const;

    TokenCursor& tokens_;
    BadTarget bad_target_ = BadTarget::syntax_error;
    std::vector<std::string> names_read_;
};

}  // namespace residua::asir
