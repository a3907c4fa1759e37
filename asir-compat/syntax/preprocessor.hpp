// The part of the C preprocessor that Asir programs use. It reads no further than the token asked for.
#pragma once

#include "asir-compat/syntax/macro_expander.hpp"
#include "asir-compat/syntax/scanner.hpp"

namespace residua::asir {

class Preprocessor final : private TokenSource {
public:
    // The feed, if there is one, adds to the file.
    Preprocessor(const SourceFile& file, std::unique_ptr<LineFeed> feed, std::vector<std::string> include_folders);
    // Passes the text on as it is, with no directives and no macros.
    explicit Preprocessor(std::string fragment);

    // Throws SyntaxError; the next call goes on after the directive or the use of a macro that was at fault.
    Token next();
    // The first character of the next token, before expansion, if no space comes before it. Asks for no new line.
    int following_character();
    void set_need(std::optional<LineSource::Need> need);
    void discard_pending_input();

private:
    // One #if ... #endif.
    struct Conditional {
        Location where;
        bool active = false;
        // No later branch can be taken.
        bool settled = false;
        bool after_else = false;
    };

    struct OpenFile {
        Scanner scanner;
        std::vector<Conditional> conditionals;

        bool is_skipping() const { return !conditionals.empty() && !conditionals.back().active; }
    };

    using Line = std::vector<Token>;

    Token read() override;
    bool close_file();
    void leave_skipped_sections();
    void run_directive();
    bool run_conditional(const Token& directive, Line& line);
    bool test(const Token& directive, Line& line);
    void include(const Token& directive, Line line);
    const SourceFile& find_included(const std::string& name, const Location& where) const;

    std::string fragment_;
    bool is_fragment_ = false;
    std::unique_ptr<LineFeed> feed_;
    std::vector<std::string> include_folders_;
    std::vector<OpenFile> files_;
    std::vector<const SourceFile*> included_once_;
    std::size_t include_count_ = 0;
    Location last_place_;
    MacroTable macros_;
    ExpansionBudget budget_;
    MacroExpander expander_{macros_, budget_, *this};
};

}  // namespace residua::asir
