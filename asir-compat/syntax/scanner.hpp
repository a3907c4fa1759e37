// Cuts one text into the pieces that the preprocessor works on. Drops comments and joins continued lines.
#pragma once

#include <optional>

#include "asir-compat/syntax/parser.hpp"
#include "asir-compat/syntax/token.hpp"

namespace residua::asir {

// Adds lines to a typed source when its scanner has used up the text.
class LineFeed {
public:
    LineFeed(SourceFile& file, LineSource& source) : file_(file), source_(source) {}

    // Why the next line would be wanted; with nothing, no line is asked for.
    void set_need(std::optional<LineSource::Need> need) { need_ = need; }
    // Something has begun that another line would continue.
    void expect_rest();
    // Whether finding no line means that there will be none.
    bool is_waiting() const { return need_ && *need_ != LineSource::Need::possible_else; }
    bool add_line();

private:
    SourceFile& file_;
    LineSource& source_;
    std::optional<LineSource::Need> need_;
};

// Never fails: what is wrong becomes a token, because it is no error in a skipped section.
class Scanner {
public:
    // The text and the feed must outlive the scanner; the file may be null.
    Scanner(const std::string& text, const SourceFile* file, LineFeed* feed = nullptr);

    Token next();
    // TokenKind::end at the end of the line, where an open quote ends too.
    Token next_on_line();
    // Stops after the next `#` that starts a line; false if there is none.
    bool skip_to_directive();
    void skip_rest();
    // The character that follows the last token at once.
    int following_character() { return peek(); }
    const SourceFile* file() const { return here_.file; }

private:
    static constexpr int end_of_text = -1;

    int peek_verbatim();
    int peek();
    void advance();
    bool join_lines();
    bool continue_on_new_line();
    bool take(char wanted, Token& token);

    Token scan(bool cross_lines);
    void skip_line();
    bool skip_block_comment(bool pasted);
    void scan_number(Token& token);
    void scan_quoted(Token& token, bool cross_lines);
    TokenKind scan_foreign(Token& token);
    TokenKind scan_punctuation(Token& token);
    TokenKind scan_after_at(Token& token);

    const std::string* text_;
    LineFeed* feed_;
    std::size_t position_ = 0;
    Location here_;
    bool at_line_start_ = true;
    bool after_word_ = false;
};

}  // namespace residua::asir
