#include "asir-compat/syntax/preprocessor.hpp"

#include <sys/stat.h>

#include <algorithm>

#include "asir-compat/syntax/condition.hpp"
#include "asir-compat/syntax/source_file.hpp"
#include "asir-compat/syntax/standard_header.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir {
namespace {

constexpr std::size_t max_include_depth = 64;
// Files that each include the next one twice stay shallow, yet double the work at every level.
constexpr std::size_t max_include_count = 10'000;

bool is_file(const std::string& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 && !S_ISDIR(status.st_mode);
}

const std::string& macro_name(const Token& directive, const std::vector<Token>& line) {
    if (line.empty() || !line[0].is(TokenKind::word))
        throw SyntaxError(directive.where, "expected the name of a macro after #" + directive.text);
    return line[0].text;
}

// "name" | <name>
std::string included_name(const Token& directive, const std::vector<Token>& line) {
    if (!line.empty() && line[0].is(TokenKind::double_quoted)) return line[0].text.substr(1, line[0].text.size() - 2);
    const std::string text = spell(line);
    const std::size_t end = text.find('>');
    if (!text.starts_with('<') || end == std::string::npos)
        throw SyntaxError(directive.where, "expected \"FILE\" or <FILE> after #include");
    return text.substr(1, end - 1);
}

// Places are always the true ones, so line markers change nothing.
bool is_without_effect(const Token& directive) {
    return directive.is(TokenKind::number) || directive.text == "line" || directive.text == "warning" ||
           directive.text == "ident";
}

}  // namespace

Preprocessor::Preprocessor(const SourceFile& file, std::unique_ptr<LineFeed> feed,
                           std::vector<std::string> include_folders)
    : feed_(std::move(feed)), include_folders_(std::move(include_folders)) {
    files_.push_back({Scanner(file.text, &file, feed_.get())});
}

Preprocessor::Preprocessor(std::string fragment) : fragment_(std::move(fragment)), is_fragment_(true) {
    files_.push_back({Scanner(fragment_, nullptr)});
}

Token Preprocessor::next() {
    if (is_fragment_) return files_.back().scanner.next();
    try {
        return expander_.next();
    } catch (const LimitError& error) {
        expander_.discard();
        throw SyntaxError(last_place_, error.what());
    } catch (const Interrupted&) {
        expander_.discard();
        leave_skipped_sections();
        throw;
    } catch (...) {
        expander_.discard();
        throw;
    }
}

int Preprocessor::following_character() {
    if (const Token* pending = expander_.pending()) return pending->after_space ? ' ' : pending->text[0];
    return files_.back().scanner.following_character();
}

void Preprocessor::set_need(std::optional<LineSource::Need> need) {
    if (feed_) feed_->set_need(need);
}

void Preprocessor::discard_pending_input() {
    expander_.discard();
    files_.erase(files_.begin() + 1, files_.end());
    files_.back().scanner.skip_rest();
    leave_skipped_sections();
}

// Whoever gives up on a typed `#if 0` wants the next line to count.
void Preprocessor::leave_skipped_sections() {
    OpenFile& file = files_.back();
    while (file.is_skipping()) file.conditionals.pop_back();
}

Token Preprocessor::read() {
    for (;;) {
        OpenFile& file = files_.back();
        if (file.is_skipping() && file.scanner.skip_to_directive()) {
            run_directive();
            continue;
        }
        Token token = file.is_skipping() ? Token{.where = last_place_} : file.scanner.next();
        if (token.is(TokenKind::hash) && token.starts_line) {
            run_directive();
        } else if (!token.is(TokenKind::end)) {
            last_place_ = token.where;
            budget_.earn_for_source_token();
            if (feed_) feed_->expect_rest();
            return token;
        } else if (!close_file()) {
            return token;
        }
    }
}

// At the end of the innermost file; false if that is the outermost one.
bool Preprocessor::close_file() {
    const bool outermost = files_.size() == 1;
    if (outermost && feed_ && !feed_->is_waiting()) return false;
    std::vector<Conditional> unclosed;
    unclosed.swap(files_.back().conditionals);
    if (!outermost) files_.pop_back();
    if (!unclosed.empty()) throw SyntaxError(unclosed.back().where, "expected an #endif for this #if");
    return !outermost;
}

// After the `#`.
void Preprocessor::run_directive() {
    check_interrupt();
    Scanner& scanner = files_.back().scanner;
    const Token directive = scanner.next_on_line();
    if (directive.is(TokenKind::end)) return;
    last_place_ = directive.where;
    Line line;
    for (Token token = scanner.next_on_line(); !token.is(TokenKind::end); token = scanner.next_on_line()) {
        if (token.is(TokenKind::unclosed) && token.text == "/*")
            throw SyntaxError(token.where, "expected `*/` to close this comment");
        budget_.earn_for_source_token();
        line.push_back(std::move(token));
    }
    if (run_conditional(directive, line) || files_.back().is_skipping()) return;

    const std::string& name = directive.text;
    if (name == "define") {
        macro_name(directive, line);
        macros_.define(line);
    } else if (name == "undef") {
        macros_.undefine(macro_name(directive, line));
    } else if (name == "include") {
        include(directive, std::move(line));
    } else if (name == "error") {
        throw SyntaxError(directive.where, "#error " + spell(line));
    } else if (name == "pragma") {
        if (spell(line) == "once") included_once_.push_back(scanner.file());
    } else if (!is_without_effect(directive)) {
        throw SyntaxError(directive.where,
                          "unknown directive #" + abbreviate(name) + "; a comment is written /* ... */ or // ...");
    }
}

// False if the directive is of another kind.
bool Preprocessor::run_conditional(const Token& directive, Line& line) {
    const std::string& name = directive.text;
    std::vector<Conditional>& conditionals = files_.back().conditionals;
    if (name == "if" || name == "ifdef" || name == "ifndef") {
        const bool skipping = files_.back().is_skipping();
        conditionals.push_back({.where = directive.where, .settled = skipping});
    } else if (name != "elif" && name != "else" && name != "endif") {
        return false;
    } else if (conditionals.empty()) {
        throw SyntaxError(directive.where, '#' + name + " without #if");
    }
    if (name == "endif") {
        conditionals.pop_back();
        return true;
    }
    Conditional& conditional = conditionals.back();
    if (conditional.after_else) throw SyntaxError(directive.where, '#' + name + " after #else");
    conditional.after_else = name == "else";
    conditional.active = !conditional.settled && (conditional.after_else || test(directive, line));
    conditional.settled = conditional.settled || conditional.active;
    return true;
}

bool Preprocessor::test(const Token& directive, Line& line) {
    if (directive.text == "ifdef") return macros_.is_defined(macro_name(directive, line));
    if (directive.text == "ifndef") return !macros_.is_defined(macro_name(directive, line));
    MacroExpander expander(macros_, budget_, std::move(line));
    return evaluate_condition(expander, macros_, directive.where);
}

void Preprocessor::include(const Token& directive, Line line) {
    if (!line.empty() && line[0].is(TokenKind::word)) line = MacroExpander(macros_, budget_, line).remaining();
    const std::string name = included_name(directive, line);
    if (files_.size() > max_include_depth)
        throw SyntaxError(directive.where, "#include is nested more than " + std::to_string(max_include_depth) +
                                               " deep; does " + name + " include itself?");
    if (++include_count_ > max_include_count)
        throw SyntaxError(directive.where, "more than " + std::to_string(max_include_count) + " files are included");
    const SourceFile& file = find_included(name, directive.where);
    const auto is_same = [&](const SourceFile* other) { return other->text == file.text; };
    if (std::none_of(included_once_.begin(), included_once_.end(), is_same))
        files_.push_back({Scanner(file.text, &file)});
}

const SourceFile& Preprocessor::find_included(const std::string& name, const Location& where) const {
    const std::string& includer = where.file->name;
    const bool absolute = name.starts_with('/');
    std::string path = absolute ? name : includer.substr(0, includer.rfind('/') + 1) + name;
    if (name == "defs.h" && !is_file(path)) return standard_header();
    for (auto folder = include_folders_.begin(); !is_file(path); ++folder) {
        if (absolute || folder == include_folders_.end())
            throw SyntaxError(where, "cannot find the included file " + name);
        path = folder->empty() ? name : *folder + '/' + name;
    }
    try {
        return read_source(path);
    } catch (const Error& error) {
        throw SyntaxError(where, error.what());
    }
}

}  // namespace residua::asir
