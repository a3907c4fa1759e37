#include "asir-compat/syntax/pasted_text.hpp"

#include <array>
#include <cstdio>

#include "asir-compat/syntax/utf8.hpp"

namespace residua::asir {
namespace {

constexpr std::string_view printable_ascii =
    R"(!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz{|}~)";

std::string advice_for(char32_t code) {
    if (const std::size_t digit = std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹").find(code); digit != std::u32string_view::npos)
        return "type ^" + std::to_string(digit) + " for a power";
    if (code >= U'₀' && code <= U'₉') return "type the digit " + std::to_string(code - U'₀');
    switch (code) {
    case U'⁻': return "type a negative power as in x^(-1)";
    case U'—':
    case U'―':
    case U'─':
    case U'ー':
    case U'ｰ': return "type - for a minus";
    case U'、':
    case U'､': return "type , for a comma";
    case U'。':
    case U'｡': return "type . for a decimal point, or ; to end a statement";
    case U'・':
    case U'･':
    case U'•': return "type * for a product";
    case U'‘':
    case U'’':
    case U'´':
    case U'′': return "type \" around a string, ' around a name, or diff(F,x) for a derivative";
    case U'「':
    case U'」':
    case U'【':
    case U'】': return "type [ and ] around a list, or \" around a string";
    case U'π': return "type @pi";
    case U'√': return "type a square root as in 2^(1/2)";
    case U'±': return "type + or -";
    case U'…':
    case U'⋯': return "type out every term";
    case U'→': return "type -> for a member of a struct";
    case U'¥':
    case U'￥': return "type \\ for a backslash";
    case U'\\': return "a backslash joins lines only at the end of one";
    case U'#': return "a comment is written /* ... */ or // ..., and a directive starts its line";
    case U'&': return "type && for \"and\"";
    case U'~': return "type ! for \"not\"";
    default: return code < 0x80 ? "" : "outside strings and comments, type ASCII only";
    }
}

}  // namespace

std::string_view ascii_equivalent(char32_t code) {
    if (code >= U'！' && code <= U'～') return printable_ascii.substr(code - U'！', 1);
    if (code >= 0x2000 && code <= 0x200B) return " ";  // typographers' spaces
    switch (code) {
    case 0x00A0:  // no-break space
    case 0x202F:  // narrow no-break space
    case 0x205F:  // mathematical space
    case 0x2060:  // word joiner
    case 0x3000:  // ideographic space
    case 0xFEFF:  // the byte-order mark of a file that was appended to another
        return " ";
    case 0x2010:  // hyphen
    case 0x2011:  // no-break hyphen
    case 0x2012:  // figure dash
    case 0x2013:  // en dash
    case 0x2212:  // minus
        return "-";
    case U'×':
    case U'·':
    case U'⋅':
    case U'∙':
    case U'∗': return "*";
    case U'÷':
    case U'⁄':
    case U'∕': return "/";
    case U'ˆ': return "^";
    case U'“':
    case U'”':
    case U'„': return "\"";
    case U'≤':
    case U'≦':
    case U'⩽': return "<=";
    case U'≥':
    case U'≧':
    case U'⩾': return ">=";
    case U'≠': return "!=";
    default: return {};
    }
}

std::string describe_stray_character(std::string_view character) {
    const char32_t code = first_character(character).code;
    std::array<char, 16> number{};
    std::snprintf(number.data(), number.size(), "U+%04X", static_cast<unsigned>(code));
    std::string message = "unexpected character ";
    if (code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0xFFFD)
        return message + number.data() + "; is this a text file?";
    message += '`' + std::string(character) + '`';
    if (code >= 0x80) message += std::string(" (") + number.data() + ')';
    const std::string advice = advice_for(code);
    return advice.empty() ? message : message + "; " + advice;
}

}  // namespace residua::asir
