// Arguments that the string, file and system built-ins share. Each function rejects an argument of another kind.
#pragma once

#include "asir-compat/runtime/builtin.hpp"

namespace residua::asir {

// A string or a text buffer.
const std::string& text_argument(const Call& call, std::size_t i);
// A string for the operating system, which would take a zero byte for its end.
const std::string& system_string(const Call& call, std::size_t i);
// The format at that position, with each %a replaced by the next of the arguments after it.
std::string formatted(const Call& call, std::size_t i);
// The low 32 bits of an integer, in two's complement.
std::uint32_t word_argument(const Call& call, std::size_t i);

// The text of a text buffer, to add to.
std::string& buffer_argument(const Call& call, std::size_t i);

}  // namespace residua::asir
