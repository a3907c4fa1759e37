#include "asir-compat/syntax/parser.hpp"

#include "asir-compat/syntax/source_file.hpp"
#include "asir-compat/syntax/statement_parser.hpp"

namespace residua::asir {

bool ends_file(const Stmt& statement) {
    if (statement.kind != StmtKind::expression) return false;
    const Expr& node = *statement.expressions[0];
    return node.kind == ExprKind::call && (node.text == "end" || node.text == "quit");
}

class Parser::Implementation {
public:
    Implementation(std::unique_ptr<Preprocessor> preprocessor, bool last_terminator_optional)
        : tokens(Lexer(std::move(preprocessor))), statements(tokens, last_terminator_optional) {}

    TokenCursor tokens;
    StatementParser statements;
};

Parser::Parser(std::unique_ptr<Implementation> implementation) : implementation_(std::move(implementation)) {}
Parser::Parser(Parser&& other) noexcept = default;
Parser& Parser::operator=(Parser&& other) noexcept = default;
Parser::~Parser() = default;

Parser Parser::for_file(const std::string& path, std::vector<std::string> include_folders) {
    auto preprocessor = std::make_unique<Preprocessor>(read_source(path), nullptr, std::move(include_folders));
    return Parser(std::make_unique<Implementation>(std::move(preprocessor), false));
}

Parser Parser::for_program(const std::string& name, std::string text, std::vector<std::string> include_folders) {
    const SourceFile& file = keep_source(name, std::move(text));
    auto preprocessor = std::make_unique<Preprocessor>(file, nullptr, std::move(include_folders));
    return Parser(std::make_unique<Implementation>(std::move(preprocessor), true));
}

Parser Parser::for_fragment(std::string text) {
    if (const std::size_t line_end = text.find('\n'); line_end != std::string::npos) text.resize(line_end);
    return Parser(std::make_unique<Implementation>(std::make_unique<Preprocessor>(std::move(text)), true));
}

Parser Parser::for_lines(const std::string& name, LineSource& source, std::vector<std::string> include_folders) {
    SourceFile& file = new_typed_source(name);
    auto preprocessor =
        std::make_unique<Preprocessor>(file, std::make_unique<LineFeed>(file, source), std::move(include_folders));
    return Parser(std::make_unique<Implementation>(std::move(preprocessor), false));
}

std::optional<TopLevelStatement> Parser::next() {
    try {
        return implementation_->statements.top_level();
    } catch (const LimitError& error) {
        throw SyntaxError(implementation_->tokens.last_place(), error.what());
    }
}

void Parser::recover() { implementation_->tokens.skip_statement(); }

void Parser::set_error_handler(std::function<void(const SyntaxError&)> handler) {
    implementation_->statements.set_error_handler(std::move(handler));
}

void Parser::discard_pending_input() { implementation_->tokens.discard_pending_input(); }

}  // namespace residua::asir
