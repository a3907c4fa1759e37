// Syntax trees and errors as text, so that a test states its expectation in one string.
#pragma once

#include <string>
#include <string_view>

#include "asir-compat/syntax/parser.hpp"

namespace residua::asir::testing {

// In prefix form: 1+f(x) is "(+ 1 (call f x))".
std::string show(const Stmt& statement);
// The statements, separated by " ; ". An error, as "<LINE:COLUMN cause>", is followed by recovery.
std::string show_all(Parser parser);
// show_all() of a program.
std::string parse(std::string text);
// The first error as "LINE:COLUMN cause", or "no error".
std::string first_error(Parser parser);
std::string first_error(std::string text);

std::string repeat(std::string_view text, std::size_t count);

class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    const std::string& path() const { return path_; }
    // Returns the file's path.
    std::string write(const std::string& name, std::string_view bytes) const;

private:
    std::string path_;
};

}  // namespace residua::asir::testing
