// Shift_JIS, EUC-JP and Latin-1 overlap: many byte strings are well formed in two of them. Each reading is therefore
// scored by how usual its characters are. Kana and common kanji count for much, rare kanji for little, an accented
// letter for more when it is part of a word, and an impossible byte counts heavily against.
#include <algorithm>
#include <array>

#include "asir-compat/syntax/decoding.hpp"
#include "asir-compat/syntax/utf8.hpp"

namespace residua::asir {
namespace {

// What one reading makes of the character that starts at a byte above 0x7F.
struct Reading {
    int score;
    std::size_t length;
};
constexpr Reading impossible{-10, 1};

// The bytes around a position; 0 beyond the ends.
struct Window {
    std::string_view bytes;
    std::size_t position;

    int operator[](int offset) const {
        const std::size_t at = position + static_cast<std::size_t>(offset);
        return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
    }
};

bool within(int byte, int low, int high) { return low <= byte && byte <= high; }
bool is_ascii_letter(int byte) { return within(byte, 'a', 'z') || within(byte, 'A', 'Z'); }

Reading as_utf8(Window at) {
    const Utf8Character character = first_character(at.bytes.substr(at.position));
    if (!character.is_valid()) return impossible;
    // Phonetic signs and rare letters, whose bytes in EUC-JP are everyday kanji.
    if (character.code >= 0x1B1 && character.code < 0x2B0) return {0, 2};
    return {character.length == 2 ? 3 : 9, character.length};
}

Reading as_shift_jis(Window at) {
    const int lead = at[0];
    const int trail = at[1];
    if (within(lead, 0xA1, 0xDF)) return {0, 1};  // half-width kana
    const bool has_lead = within(lead, 0x81, 0x84) || within(lead, 0x87, 0x9F) || within(lead, 0xE0, 0xEA) ||
                          within(lead, 0xED, 0xEE) || within(lead, 0xFA, 0xFC);
    if (!has_lead || !within(trail, 0x40, 0xFC) || trail == 0x7F) return impossible;
    if (lead <= 0x83) return {4, 2};  // punctuation and kana
    if (lead >= 0xE0) return {trail < 0x80 ? 0 : 1, 2};
    // Inside a word this is rather a curly quote and a letter.
    const bool in_word = is_ascii_letter(trail) && (is_ascii_letter(at[-1]) || is_ascii_letter(at[2]));
    return {in_word ? 1 : 3, 2};
}

Reading as_euc_jp(Window at) {
    const int lead = at[0];
    if (!within(at[1], 0xA1, 0xFE)) return impossible;
    // Half-width kana come in runs; a single one is rather a kanji of Shift_JIS.
    if (lead == 0x8E) return at[1] > 0xDF ? impossible : Reading{at[-2] == 0x8E || at[2] == 0x8E ? 4 : 1, 2};
    if (lead == 0x8F) return within(at[2], 0xA1, 0xFE) ? Reading{0, 3} : impossible;
    if (within(lead, 0xA1, 0xA6)) return {4, 2};  // punctuation, kana and Greek
    if (within(lead, 0xB0, 0xCF)) return {3, 2};  // common kanji
    return within(lead, 0xA7, 0xF4) ? Reading{1, 2} : impossible;
}

Reading as_latin1(Window at) {
    const int byte = at[0];
    if (byte == 0x81 || byte == 0x8D || byte == 0x8F || byte == 0x90 || byte == 0x9D) return impossible;
    const bool alone = at[-1] < 0x80 && at[1] < 0x80;
    if (byte >= 0xC0) {
        if (is_ascii_letter(at[-1]) || is_ascii_letter(at[1])) return {2, 1};
        return {alone || byte >= 0xE0 ? 1 : 0, 1};
    }
    if (!alone) return {byte == 0xAB || byte == 0xBB ? 0 : -1, 1};  // guillemets may touch an accented letter
    if (byte == 0x92 && is_ascii_letter(at[-1]) && is_ascii_letter(at[1])) return {2, 1};  // an apostrophe
    return {byte >= 0xA0 || within(byte, 0x91, 0x94) || byte == 0x96 ? 1 : 0, 1};
}

struct Verdict {
    long score = 0;
    bool well_formed = true;
};

Verdict judge(std::string_view bytes, Reading (*read)(Window)) {
    Verdict verdict;
    for (std::size_t at = 0; at < bytes.size();) {
        if (static_cast<unsigned char>(bytes[at]) < 0x80) {
            ++at;
            continue;
        }
        const Reading reading = read({bytes, at});
        verdict.score += reading.score;
        if (reading.score == impossible.score) verdict.well_formed = false;
        at += reading.length;
    }
    return verdict;
}

bool is_iso_2022_jp(std::string_view bytes) {
    const auto contains = [&](std::string_view escape) { return bytes.find(escape) != std::string_view::npos; };
    return (contains("\x1B$B") || contains("\x1B$@") || contains("\x1B(I")) &&
           std::all_of(bytes.begin(), bytes.end(), [](unsigned char byte) { return byte < 0x80; });
}

}  // namespace

Encoding guess_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xEF\xBB\xBF")) return Encoding::utf8;
    if (bytes.starts_with("\xFF\xFE")) return Encoding::utf16_little;
    if (bytes.starts_with("\xFE\xFF")) return Encoding::utf16_big;
    if (is_iso_2022_jp(bytes)) return Encoding::iso_2022_jp;
    const Verdict utf8 = judge(bytes, as_utf8);
    if (utf8.well_formed && utf8.score > 0) return Encoding::utf8;
    const Verdict euc_jp = judge(bytes, as_euc_jp);
    if (utf8.well_formed) return euc_jp.well_formed && euc_jp.score > 0 ? Encoding::euc_jp : Encoding::utf8;

    struct Candidate {
        Encoding encoding;
        long score;
    };
    // The first of equals wins.
    const std::array<Candidate, 4> candidates{{
        {Encoding::latin1, judge(bytes, as_latin1).score},
        {Encoding::shift_jis, judge(bytes, as_shift_jis).score},
        {Encoding::euc_jp, euc_jp.score},
        {Encoding::utf8, utf8.score},
    }};
    const auto by_score = [](const Candidate& a, const Candidate& b) { return a.score < b.score; };
    return std::max_element(candidates.begin(), candidates.end(), by_score)->encoding;
}

}  // namespace residua::asir
