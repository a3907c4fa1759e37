#include "asir-compat/syntax/decoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "asir-compat/syntax/utf8.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

constexpr std::string_view replacement_character = "\xEF\xBF\xBD";
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

class Converter {
public:
    explicit Converter(const char* encoding) : handle_(iconv_open("UTF-8", encoding)) {
        if (reinterpret_cast<std::intptr_t>(handle_) == -1)
            throw Error(std::string("the text is in ") + encoding +
                        ", which this system cannot read; save it as UTF-8");
    }
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;
    ~Converter() { iconv_close(handle_); }

    // After damage, reading goes on `unit` bytes later.
    std::string convert(std::string& bytes, std::size_t unit = 1) {
        std::string text;
        char* input = bytes.data();
        std::size_t input_left = bytes.size();
        std::array<char, 4096> block;
        while (input_left > 0) {
            char* output = block.data();
            std::size_t room = block.size();
            const bool stopped = iconv(handle_, &input, &input_left, &output, &room) == static_cast<std::size_t>(-1);
            const bool damaged = stopped && errno != E2BIG;
            text.append(block.data(), output);
            if (damaged) {
                text += replacement_character;
                const std::size_t skipped = std::min(unit, input_left);
                input += skipped;
                input_left -= skipped;
            }
        }
        return text;
    }

private:
    iconv_t handle_;
};

std::string repair_utf8(std::string bytes) {
    std::string repaired;
    std::size_t copied = 0;
    for (std::size_t at = 0; at < bytes.size();) {
        const Utf8Character character = first_character(std::string_view(bytes).substr(at));
        if (!character.is_valid()) {
            repaired.append(bytes, copied, at - copied).append(replacement_character);
            copied = at + 1;
        }
        at += character.length;
    }
    if (copied == 0) return bytes;
    repaired.append(bytes, copied);
    return repaired;
}

// The Japanese variant of ASCII has a yen sign for the backslash, but programs mean the backslash.
void replace_roman_by_ascii(std::string& bytes) {
    for (std::size_t at = 0; (at = bytes.find("\x1B(J", at)) != std::string::npos;) bytes[at + 2] = 'B';
}

// The Windows code pages are supersets of Shift_JIS and Latin-1, and CP932 too keeps the backslash.
std::string to_utf8(std::string bytes) {
    switch (guess_encoding(bytes)) {
    case Encoding::utf8: break;
    case Encoding::utf16_little: return Converter("UTF-16LE").convert(bytes, 2);
    case Encoding::utf16_big: return Converter("UTF-16BE").convert(bytes, 2);
    case Encoding::iso_2022_jp: replace_roman_by_ascii(bytes); return Converter("ISO-2022-JP-2").convert(bytes);
    case Encoding::shift_jis: return Converter("CP932").convert(bytes);
    case Encoding::euc_jp: return Converter("EUC-JP").convert(bytes);
    case Encoding::latin1: return Converter("CP1252").convert(bytes);
    }
    return repair_utf8(std::move(bytes));
}

void unify_line_ends(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (std::size_t at = kept; at < text.size(); ++at) {
        if (text[at] != '\r')
            text[kept++] = text[at];
        else if (text[at + 1] != '\n')
            text[kept++] = '\n';
    }
    text.resize(kept);
}

}  // namespace

std::string decode_text(std::string bytes) {
    std::string text = to_utf8(std::move(bytes));
    if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
    if (text.ends_with('\x1A')) text.pop_back();
    unify_line_ends(text);
    return text;
}

}  // namespace residua::asir
