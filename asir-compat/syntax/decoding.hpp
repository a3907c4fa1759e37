// Text as people save it, turned into one form.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace residua::asir {

enum class Encoding : std::uint8_t { utf8, utf16_little, utf16_big, iso_2022_jp, shift_jis, euc_jp, latin1 };

// A byte-order mark decides. Otherwise UTF-8 is preferred, and among the older encodings the most plausible wins.
Encoding guess_encoding(std::string_view bytes);

// UTF-8 with LF line ends, without a byte-order mark or a final Ctrl-Z. A damaged character becomes U+FFFD.
std::string decode_text(std::string bytes);

}  // namespace residua::asir
