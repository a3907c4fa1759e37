// Replaces macros in a stream of tokens, by the rules of C.
#pragma once

#include <optional>
#include <span>

#include "asir-compat/syntax/macro.hpp"

namespace residua::asir {

// Stops macros that multiply. Expansion spends tokens from a store that reading the source refills, so its work is
// linear in the source, and a single use of a macro is bounded.
class ExpansionBudget {
public:
    void earn_for_source_token() noexcept { left_ = left_ < capacity - per_token ? left_ + per_token : capacity; }
    // Throws SyntaxError, naming the macro in use, when nothing is left.
    void spend(const Token& token, const Token& use);

private:
    static constexpr std::size_t capacity = 2'000'000;
    static constexpr std::size_t per_token = 1000;
    std::size_t left_ = capacity;
};

class TokenSource {
public:
    virtual ~TokenSource() = default;
    virtual Token read() = 0;
};

class MacroExpander {
public:
    MacroExpander(const MacroTable& macros, ExpansionBudget& budget, TokenSource& source);
    MacroExpander(const MacroTable& macros, ExpansionBudget& budget, std::vector<Token> tokens);
    MacroExpander(const MacroExpander&) = delete;
    MacroExpander& operator=(const MacroExpander&) = delete;
    ~MacroExpander() { discard(); }

    // A token from the text of a macro has the place where the macro was used; an argument keeps its own.
    Token next();
    Token next_unexpanded();
    std::vector<Token> remaining();
    // What next_unexpanded() would give without reading the source, or null.
    const Token* pending() const;
    void discard() noexcept;

private:
    using Tokens = std::vector<Token>;

    // A replacement text being read again. Its macro, if it has one, is not expanded meanwhile.
    struct Rescan {
        std::shared_ptr<Macro> macro;
        Tokens tokens;
        std::size_t position = 0;
    };

    struct Argument {
        Tokens written;
        std::optional<Tokens> expanded;
    };

    void push(std::shared_ptr<Macro> macro, Tokens tokens);
    void pop() noexcept;
    bool accept_left_parenthesis();
    std::vector<Argument> read_arguments(const Macro& macro, const Token& use);
    const Tokens& expanded(Argument& argument);
    Tokens substitute(const Macro& macro, std::vector<Argument>& arguments, const Token& use);

    const MacroTable& macros_;
    ExpansionBudget& budget_;
    TokenSource* source_ = nullptr;
    std::vector<Rescan> rescans_;
};

// The tokens as text, with one blank wherever they had any.
std::string spell(std::span<const Token> tokens);

}  // namespace residua::asir
