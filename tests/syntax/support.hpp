// Syntax trees and errors as text, so that a test states its expectation in one string.
#pragma once

#include <string>
#include <string_view>

#include "asir-compat/syntax/parser.hpp"
#include "tests/support/process.hpp"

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

using test::repeated;
using test::ScratchFolder;

}  // namespace residua::asir::testing
