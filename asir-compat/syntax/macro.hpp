// Macro definitions.
#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "asir-compat/syntax/token.hpp"

namespace residua::asir {

struct Macro {
    // One item of the replacement text.
    struct Part {
        Token token;
        // The parameter that the token names, or -1.
        int parameter = -1;
        bool stringified = false;     // #parameter
        bool pasted_to_next = false;  // followed by ##
    };

    bool takes_arguments = false;
    // The last parameter takes all remaining arguments.
    bool variadic = false;
    std::size_t parameter_count = 0;
    std::vector<Part> body;
    bool being_expanded = false;
};

class MacroTable {
public:
    // The tokens of a #define line from the macro's name on. Throws SyntaxError.
    void define(const std::vector<Token>& line);
    void undefine(const std::string& name) { macros_.erase(name); }
    // Shared, because a macro may be undefined while its arguments are read. Null if there is none.
    std::shared_ptr<Macro> find(const std::string& name) const;
    bool is_defined(const std::string& name) const;

private:
    std::unordered_map<std::string, std::shared_ptr<Macro>> macros_;
};

// __FILE__ and __LINE__, whose values depend on where they stand.
inline bool is_place_macro(std::string_view name) { return name == "__FILE__" || name == "__LINE__"; }

}  // namespace residua::asir
