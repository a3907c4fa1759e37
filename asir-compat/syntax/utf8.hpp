// Reading one character of UTF-8.
#pragma once

#include <cstddef>
#include <string_view>

namespace residua::asir {

struct Utf8Character {
    // U+FFFD for a byte that starts no well-formed character.
    char32_t code = 0xFFFD;
    std::size_t length = 1;

    bool is_valid() const noexcept { return code != 0xFFFD || length > 1; }
};

// The text must not be empty.
inline Utf8Character first_character(std::string_view text) noexcept {
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80) return {lead, 1};
    const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return {};
    char32_t code = lead & (0x7FU >> length);
    for (std::size_t i = 1; i < length; ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        if ((byte & 0xC0) != 0x80) return {};
        code = code << 6 | (byte & 0x3FU);
    }
    const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
    if (overlong || (code >= 0xD800 && code <= 0xDFFF) || code > 0x10FFFF) return {};
    return {code, length};
}

}  // namespace residua::asir
