// Program text, places in it, and the error that names one.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "engine/support/error.hpp"

namespace residua::asir {

// The text of a file or of typed input. It lives as long as the process, so that a Location stays small.
class SourceFile;

struct Location {
    // Null for text that has no home, such as the string given to eval_str.
    const SourceFile* file = nullptr;
    // Both count from 1; a column counts characters.
    std::uint32_t line = 0;
    std::uint32_t column = 0;

    // "FILE:LINE:COLUMN"; empty without a file.
    std::string to_string() const;
    // The line as UTF-8, without its line end; empty without a file.
    std::string line_text() const;
};

// what() is the cause alone.
class SyntaxError : public Error {
public:
    SyntaxError(const Location& where, const std::string& cause) : Error(cause), where_(where) {}
    const Location& where() const noexcept { return where_; }

private:
    Location where_;
};

}  // namespace residua::asir
