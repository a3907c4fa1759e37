// Text as people save it, turned into one form.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace residua::asir {

enum class Encoding : std::uint8_t { utf8, utf16_little, utf16_big, iso_2022_jp, shift_jis, euc_jp, latin1 };

// Well-formed UTF-8 is always taken as such; among the older encodings the most plausible reading wins.
Encoding guess_encoding(std::string_view bytes);

// UTF-8 with LF line ends, without a byte-order mark or a final Ctrl-Z. A damaged character becomes U+FFFD.
std::string decode_text(std::string bytes);

}  // namespace residua::asir
