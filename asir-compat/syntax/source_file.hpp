// The texts that locations point into.
#pragma once

#include <cstddef>
#include <string>

#include "asir-compat/syntax/source.hpp"

namespace residua::asir {

inline constexpr std::size_t max_source_bytes = std::size_t{256} << 20;

class SourceFile {
public:
    std::string name;
    // UTF-8 with LF line ends.
    std::string text;
};

// Decodes the bytes and keeps them. Equal texts of one name are kept once, so loading in a loop does not grow.
const SourceFile& keep_source(const std::string& name, std::string bytes);
// keep_source() of a file's contents. Throws Error if it cannot be read.
const SourceFile& read_source(const std::string& path);
// An empty text to which typed lines are added.
SourceFile& new_typed_source(const std::string& name);

}  // namespace residua::asir
