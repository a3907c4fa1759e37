// The grammar of statements.
#pragma once

#include "asir-compat/syntax/expression_parser.hpp"

namespace residua::asir {

class StatementParser {
public:
    StatementParser(TokenCursor& tokens, bool last_terminator_optional)
        : tokens_(tokens), expressions_(tokens), last_terminator_optional_(last_terminator_optional) {}

    std::optional<TopLevelStatement> top_level();
    void set_error_handler(std::function<void(const SyntaxError&)> handler) { error_handler_ = std::move(handler); }

private:
    // Whether more text must follow the statement, so that looking for an `else` may wait for it.
    enum class Position : std::uint8_t { may_be_last, enclosed };

    StmtPtr statement(Position position);
    void terminator();
    void block(Stmt& node);
    std::vector<ExprPtr> test(std::string_view keyword);
    void if_else(Stmt& node, Position position);
    void for_loop(Stmt& node, Position position);
    void do_while(Stmt& node);
    void definition(Stmt& node);
    void form_declaration(Stmt& node);
    void struct_definition(Stmt& node);
    void expression_or_form(Stmt& node);
    std::vector<std::string> names(TokenKind kind, std::string_view what);
    std::vector<std::string> parameters(TokenKind kind, std::string_view what);

    TokenCursor& tokens_;
    ExpressionParser expressions_;
    bool last_terminator_optional_;
    bool ends_in_semicolon_ = false;
    bool in_function_ = false;
    std::function<void(const SyntaxError&)> error_handler_;
};

}  // namespace residua::asir
