#include "asir-compat/syntax/macro_expander.hpp"

#include "asir-compat/syntax/scanner.hpp"
#include "asir-compat/syntax/source_file.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

Token string_token(std::string_view contents, const Location& where) {
    Token token{.kind = TokenKind::double_quoted, .where = where, .text = "\""};
    for (const char c : contents) {
        if (c == '"' || c == '\\') token.text += '\\';
        token.text += c;
    }
    token.text += '"';
    return token;
}

void replace_place_macro(Token& token) {
    if (token.text == "__LINE__") {
        token.kind = TokenKind::number;
        token.text = std::to_string(token.where.line);
    } else {
        token.kind = TokenKind::double_quoted;
        token.text = string_token(token.where.file != nullptr ? token.where.file->name : "", token.where).text;
    }
}

// Joins `right` to the last token. If the two do not make one token they stay side by side, as in cpp's output.
void paste(std::vector<Token>& tokens, Token right) {
    Token& left = tokens.back();
    const std::string text = left.text + right.text;
    Scanner scanner(text, nullptr);
    Token joined = scanner.next();
    if (joined.text == text) {
        left.kind = joined.kind;
        left.text = std::move(joined.text);
        left.frozen = false;
    } else {
        right.after_space = false;
        tokens.push_back(std::move(right));
    }
}

}  // namespace

std::string spell(std::span<const Token> tokens) {
    std::string text;
    for (const Token& token : tokens) {
        if (token.after_space && !text.empty()) text += ' ';
        text += token.text;
    }
    return text;
}

void ExpansionBudget::spend(const Token& token, const Token& use) {
    // Long tokens cost more, since # and ## can double a length without adding a token.
    const std::size_t cost = 1 + token.text.size() / 16;
    if (cost > left_)
        throw SyntaxError(use.where, "the expansion of the macro " + abbreviate(use.text) +
                                         " is too large: it passes " + std::to_string(capacity) + " tokens");
    left_ -= cost;
}

MacroExpander::MacroExpander(const MacroTable& macros, ExpansionBudget& budget, TokenSource& source)
    : macros_(macros), budget_(budget), source_(&source) {}

MacroExpander::MacroExpander(const MacroTable& macros, ExpansionBudget& budget, std::vector<Token> tokens)
    : macros_(macros), budget_(budget) {
    push(nullptr, std::move(tokens));
}

void MacroExpander::push(std::shared_ptr<Macro> macro, Tokens tokens) {
    const Rescan& rescan = rescans_.emplace_back(Rescan{std::move(macro), std::move(tokens)});
    if (rescan.macro) rescan.macro->being_expanded = true;
}

void MacroExpander::pop() noexcept {
    if (rescans_.back().macro) rescans_.back().macro->being_expanded = false;
    rescans_.pop_back();
}

void MacroExpander::discard() noexcept {
    while (!rescans_.empty()) pop();
}

const Token* MacroExpander::pending() const {
    for (auto rescan = rescans_.rbegin(); rescan != rescans_.rend(); ++rescan)
        if (rescan->position < rescan->tokens.size()) return &rescan->tokens[rescan->position];
    return nullptr;
}

Token MacroExpander::next_unexpanded() {
    for (; !rescans_.empty(); pop()) {
        Rescan& rescan = rescans_.back();
        if (rescan.position == rescan.tokens.size()) continue;
        Token token = std::move(rescan.tokens[rescan.position++]);
        if (token.is(TokenKind::word)) {
            const std::shared_ptr<Macro> macro = macros_.find(token.text);
            if (macro && macro->being_expanded) token.frozen = true;
        }
        return token;
    }
    return source_ != nullptr ? source_->read() : Token{};
}

Token MacroExpander::next() {
    for (;;) {
        Token token = next_unexpanded();
        if (!token.is(TokenKind::word) || token.frozen) return token;
        std::shared_ptr<Macro> macro = macros_.find(token.text);
        if (!macro && is_place_macro(token.text)) replace_place_macro(token);
        if (!macro || (macro->takes_arguments && !accept_left_parenthesis())) return token;
        check_interrupt();
        std::vector<Argument> arguments;
        if (macro->takes_arguments) arguments = read_arguments(*macro, token);
        Tokens replacement = substitute(*macro, arguments, token);
        push(std::move(macro), std::move(replacement));
    }
}

std::vector<Token> MacroExpander::remaining() {
    Tokens tokens;
    for (Token token = next(); !token.is(TokenKind::end); token = next()) tokens.push_back(std::move(token));
    return tokens;
}

bool MacroExpander::accept_left_parenthesis() {
    Token token = next_unexpanded();
    if (token.is(TokenKind::left_parenthesis)) return true;
    if (!token.is(TokenKind::end)) push(nullptr, {std::move(token)});
    return false;
}

// Only parentheses protect a comma, so F([1,2]) has two arguments.
std::vector<MacroExpander::Argument> MacroExpander::read_arguments(const Macro& macro, const Token& use) {
    std::vector<Argument> arguments(1);
    bool has_bracket = false;
    for (std::size_t depth = 0;;) {
        Token token = next_unexpanded();
        if (token.is(TokenKind::end))
            throw SyntaxError(use.where, "expected `)` to close the arguments of the macro " + abbreviate(use.text));
        budget_.spend(token, use);
        if (token.is(TokenKind::left_parenthesis)) ++depth;
        if (token.is(TokenKind::right_parenthesis) && depth-- == 0) break;
        if (token.is(TokenKind::left_bracket) && depth == 0) has_bracket = true;
        const bool takes_rest = macro.variadic && arguments.size() == macro.parameter_count;
        if (token.is(TokenKind::comma) && depth == 0 && !takes_rest)
            arguments.emplace_back();
        else
            arguments.back().written.push_back(std::move(token));
    }
    if (macro.parameter_count == 0 && arguments.size() == 1 && arguments[0].written.empty()) arguments.clear();
    if (macro.variadic && arguments.size() + 1 == macro.parameter_count) arguments.emplace_back();
    if (arguments.size() == macro.parameter_count) return arguments;

    const std::size_t needed = macro.parameter_count - (macro.variadic ? 1 : 0);
    std::string cause = "the macro " + abbreviate(use.text) + " takes " + (macro.variadic ? "at least " : "") +
                        std::to_string(needed) + (needed == 1 ? " argument" : " arguments") + ", not " +
                        std::to_string(arguments.size());
    if (has_bracket && arguments.size() > needed) cause += "; put a list in parentheses, as in ([1,2])";
    throw SyntaxError(use.where, cause);
}

const MacroExpander::Tokens& MacroExpander::expanded(Argument& argument) {
    if (!argument.expanded) {
        check_stack();
        argument.expanded = MacroExpander(macros_, budget_, argument.written).remaining();
    }
    return *argument.expanded;
}

MacroExpander::Tokens MacroExpander::substitute(const Macro& macro, std::vector<Argument>& arguments,
                                                const Token& use) {
    Tokens result;
    bool after_paste = false;
    // Where the run of parts joined by ## starts in the result; it may have given no token so far.
    std::size_t run_start = 0;
    for (const Macro::Part& part : macro.body) {
        if (!after_paste) run_start = result.size();
        Token single;
        std::span<const Token> tokens(&single, 1);
        if (part.parameter < 0) {
            single = part.token;
            single.where = use.where;
        } else if (Argument& argument = arguments[part.parameter]; part.stringified) {
            single = string_token(spell(argument.written), use.where);
        } else {
            tokens = after_paste || part.pasted_to_next ? argument.written : expanded(argument);
        }

        const bool pasting = after_paste && result.size() > run_start;
        const bool is_rest = macro.variadic && part.parameter + 1 == static_cast<int>(macro.parameter_count);
        // GNU's `, ## __VA_ARGS__` drops the comma when there are no such arguments.
        if (pasting && is_rest && tokens.empty() && result.back().is(TokenKind::comma)) result.pop_back();
        budget_.spend(part.token, use);
        for (const Token& token : tokens) {
            if (part.parameter >= 0) budget_.spend(token, use);
            const bool first = &token == tokens.data();
            if (first && pasting) {
                budget_.spend(result.back(), use);
                paste(result, token);
            } else {
                result.push_back(token);
                if (first) result.back().after_space = part.token.after_space;
            }
        }
        after_paste = part.pasted_to_next;
    }
    if (!result.empty()) result.front().after_space = use.after_space;
    return result;
}

}  // namespace residua::asir
