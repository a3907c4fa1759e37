// Makes Asir's tokens from the preprocessor's pieces. It comes second because, to the preprocessor, the name M.f is
// three pieces, each of which may be a macro.
#pragma once

#include "asir-compat/syntax/preprocessor.hpp"

namespace residua::asir {

class Lexer {
public:
    explicit Lexer(std::unique_ptr<Preprocessor> pieces) : pieces_(std::move(pieces)) {}

    // `need` is the reason given to a LineSource, which is not asked if there is none. Malformed text becomes a token
    // of the kind `invalid`; only the preprocessor throws.
    Token next(std::optional<LineSource::Need> need);
    void discard_pending_input();
    // A remark on the last string if it was among the last tokens and ran over a line end; otherwise empty.
    std::string runaway_string_remark() const;

private:
    Token next_piece();
    bool append_piece(Token& token);
    void finish_name(Token& token);
    void finish_at_name(Token& token);

    std::unique_ptr<Preprocessor> pieces_;
    // A piece that turned out not to belong to the token before it.
    std::optional<Token> held_;
    std::string string_remark_;
    std::size_t tokens_since_string_ = 0;
};

}  // namespace residua::asir
