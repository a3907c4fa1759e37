// Characters beyond ASCII that turn up in code pasted from a paper or typed with a Japanese input method.
#pragma once

#include <string>
#include <string_view>

namespace residua::asir {

// The ASCII that the character certainly stands for, such as "-" or "<="; otherwise empty.
std::string_view ascii_equivalent(char32_t code);

// The error message for a character that has no place in a program: it names it and, if possible, what to type.
std::string describe_stray_character(std::string_view character);

}  // namespace residua::asir
