#include "asir-compat/syntax/macro.hpp"

namespace residua::asir {
namespace {

class DefinitionReader {
public:
    explicit DefinitionReader(const std::vector<Token>& line) : line_(line) {}

    Macro read() {
        if (next_is(TokenKind::left_parenthesis) && !line_[position_].after_space) read_parameters();
        while (position_ < line_.size()) read_part();
        return std::move(macro_);
    }

private:
    bool next_is(TokenKind kind) const { return position_ < line_.size() && line_[position_].is(kind); }

    bool accept(TokenKind kind) {
        if (!next_is(kind)) return false;
        ++position_;
        return true;
    }

    [[noreturn]] void fail(const std::string& cause) const {
        const Token& place = position_ < line_.size() ? line_[position_] : line_.back();
        throw SyntaxError(place.where, "in the definition of " + abbreviate(line_[0].text) + ": " + cause);
    }

    // parameters := ( [name {, name}] ) | ( {name ,} [name] ... )
    void read_parameters() {
        ++position_;
        macro_.takes_arguments = true;
        if (accept(TokenKind::right_parenthesis)) return;
        do {
            const bool named = accept(TokenKind::word);
            const std::string name = named ? line_[position_ - 1].text : "__VA_ARGS__";
            macro_.variadic = accept(TokenKind::dot);
            if (macro_.variadic ? !accept(TokenKind::dot) || !accept(TokenKind::dot) : !named)
                fail("expected the name of a parameter or `...`");
            if (!parameters_.emplace(name, static_cast<int>(macro_.parameter_count++)).second)
                fail("the parameter " + abbreviate(name) + " is named twice");
        } while (!macro_.variadic && accept(TokenKind::comma));
        if (!accept(TokenKind::right_parenthesis)) fail("expected `)` after the parameters");
    }

    int next_parameter() const {
        if (!next_is(TokenKind::word)) return -1;
        const auto found = parameters_.find(line_[position_].text);
        return found == parameters_.end() ? -1 : found->second;
    }

    void read_part() {
        if (accept(TokenKind::hash_hash)) {
            if (macro_.body.empty() || position_ == line_.size()) fail("`##` needs something on both sides");
            macro_.body.back().pasted_to_next = true;
            return;
        }
        Macro::Part part{.token = line_[position_]};
        part.stringified = macro_.takes_arguments && accept(TokenKind::hash);
        part.parameter = next_parameter();
        if (part.stringified && part.parameter < 0) fail("expected a parameter after `#`");
        ++position_;
        macro_.body.push_back(std::move(part));
    }

    const std::vector<Token>& line_;
    std::size_t position_ = 1;
    std::unordered_map<std::string, int> parameters_;
    Macro macro_;
};

}  // namespace

void MacroTable::define(const std::vector<Token>& line) {
    macros_.insert_or_assign(line[0].text, std::make_shared<Macro>(DefinitionReader(line).read()));
}

std::shared_ptr<Macro> MacroTable::find(const std::string& name) const {
    const auto found = macros_.find(name);
    return found == macros_.end() ? nullptr : found->second;
}

bool MacroTable::is_defined(const std::string& name) const { return macros_.contains(name) || is_place_macro(name); }

}  // namespace residua::asir
