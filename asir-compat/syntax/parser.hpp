// Turns text into statements, one at a time, so that each can run before the next is read.
#pragma once

#include <functional>
#include <optional>

#include "asir-compat/syntax/ast.hpp"

namespace residua::asir {

struct TopLevelStatement {
    StmtPtr statement;
    // The last terminator read, in this statement or an earlier one, was a single `;`, and no `if`, loop, `def` or
    // declaration has ended since.
    bool ends_in_semicolon = false;
    // The text of its `name` nodes (and the parameters of forms) in reading order, which fixes the variable order.
    std::vector<std::string> names_read;
};

// Whether it is a plain `end` or `quit`, after which a file may hold anything.
bool ends_file(const Stmt& statement);

// Input that arrives line by line: a terminal or a pipe.
class LineSource {
public:
    enum class Need {
        new_statement,
        rest_of_statement,
        // An `if` is complete unless `else` follows. A terminal gives nothing here unless text is already waiting.
        possible_else,
    };
    virtual ~LineSource() = default;
    // A line without its line end, or nothing at the end of the input. May throw, and Parser::recover() then applies.
    virtual std::optional<std::string> next_line(Need need) = 0;
};

class Parser {
public:
    // `#include` looks beside the file, then in the folders; defs.h is built in. Throws Error if it cannot be read.
    static Parser for_file(const std::string& path, std::vector<std::string> include_folders);
    // A whole program, preprocessed like a file. The last terminator may be left out, and then counts as `;`.
    static Parser for_program(const std::string& name, std::string text, std::vector<std::string> include_folders);
    // The string of eval_str: its first line only, as in Asir, with no preprocessing and locations without a file.
    // The last terminator may be left out.
    static Parser for_fragment(std::string text);
    // Preprocessed like a file. No line is asked for before it is needed. The source must outlive the parser.
    static Parser for_lines(const std::string& name, LineSource& source, std::vector<std::string> include_folders);

    Parser(Parser&& other) noexcept;
    Parser& operator=(Parser&& other) noexcept;
    ~Parser();

    // Nothing at the end of the input. Throws SyntaxError. Text after the statement is not looked at, except for a
    // possible `else`, so that anything may follow `end$`.
    std::optional<TopLevelStatement> next();
    // If the last next() threw, skips the broken statement, without asking a LineSource for another line.
    void recover();
    // From now on a broken statement inside braces is reported to the handler and left out, and next() goes on.
    void set_error_handler(std::function<void(const SyntaxError&)> handler);
    // Forgets what is left of the lines already taken from a LineSource.
    void discard_pending_input();

private:
    class Implementation;
    explicit Parser(std::unique_ptr<Implementation> implementation);
    std::unique_ptr<Implementation> implementation_;
};

}  // namespace residua::asir
