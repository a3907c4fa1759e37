// Strings, which are bytes counted from 0, and text buffers.
#include "asir-compat/builtins/text_arguments.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "asir-compat/value/raw_data.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

Value to_codes(const Call& call) {
    return make_list(call.string(0), [](char byte) { return Value(static_cast<unsigned char>(byte)); });
}

Value from_codes(const Call& call) {
    std::string text;
    for (const Value& code : ListView(call.list(0))) {
        call.require(0, code.is_small() && code.small() > 0 && code.small() < 256, "a list of codes from 1 to 255");
        text += static_cast<char>(code.small());
    }
    return make_string(std::move(text));
}

Value find_character(const Call& call) {
    const std::string& text = call.string(0);
    const std::size_t start = call.count(1);
    // As in C, the empty string stands for the end of the text.
    if (call.string(2).empty()) return start <= text.size() ? Value(text.size()) : Value(-1);
    const std::size_t position = text.find(call.string(2).front(), start);
    return position != std::string::npos ? Value(position) : Value(-1);
}

Value substring(const Call& call) {
    const std::string& text = call.string(0);
    if (call.small_integer(2) < call.small_integer(1) || call.count(1) >= text.size()) return {};
    return make_string(text.substr(call.count(1), call.count(2) - call.count(1) + 1));
}

Value write_to_buffer(const Call& call) {
    std::string& text = buffer_argument(call, 1);
    if (call[0].is_zero()) return {};  // what sub_str gives for an empty range
    if (!call[0].is_string() && call[0].get_if<TextBuffer>() == nullptr) {
        // Asir passes over it, and packages count on going on.
        call.interpreter().warn("write_to_tb leaves out " + describe(call[0]) + ", which is no text");
        return {};
    }
    const std::string& addition = text_argument(call, 0);
    require_result_size(8 * static_cast<double>(text.size() + addition.size()), "the text");
    text += addition;
    return {};
}

const BuiltinGroup strings{
    "Strings",
    Standing::reserved,
    {
        {"rtostr(X)",
         "The text that print would write for X.",
         {R"(rtostr(x^2)+"!";)", "x^2!"},
         [](const Call& call) { return make_string(to_string(call[0])); }},
        {"sprintf(Format,X...)",
         "The format with each %a replaced by the text of the next argument.",
         {R"(sprintf("%a=%a",x,1/2);)", "x=1/2"},
         [](const Call& call) { return make_string(formatted(call, 0)); }},
        {"strtov(Name)",
         "The indeterminate or function of that name.",
         {R"(strtov("a"+rtostr(1))^2;)", "a1^2"},
         [](const Call& call) { return to_value(Variable::named(call.string(0))); }},
        {"strtoascii(S)", "The list of the bytes of S.", {R"(strtoascii("AB");)", "[65,66]"}, to_codes},
        {"asciitostr(L)", "The string with the bytes in the list L.", {"asciitostr([65,66]);", "AB"}, from_codes},
        {"str_len(S)",
         "The number of bytes in a string or text buffer.",
         {R"(str_len("pole");)", "4"},
         [](const Call& call) { return Value(text_argument(call, 0).size()); }},
        {"str_chr(S,Start,C)",
         "The first position in S, from Start on, of the first byte of C; -1 if there is none. Positions count from 0.",
         {R"(str_chr("pole",0,"l");)", "2"},
         find_character},
        {"sub_str(S,First,Last)",
         "The bytes of S from position First to Last, both included; the number 0 if there are none.",
         {R"(sub_str("residue",2,4);)", "sid"},
         substring},
        {"string_to_tb(S)",
         "A new text buffer that holds S. It grows without being copied.",
         {R"(type(string_to_tb(""));)", "21"},
         [](const Call& call) { return Value::make<TextBuffer>(call.string(0)); }},
        {"write_to_tb(S,Buffer)",
         "Adds a string or another buffer to the end of the buffer.",
         {R"(B=string_to_tb("a")$ write_to_tb("b",B)$ B;)", "ab"},
         write_to_buffer},
        {"tb_to_string(Buffer)",
         "The buffer's text as a string.",
         {R"(tb_to_string(string_to_tb("a"))+"b";)", "ab"},
         [](const Call& call) { return make_string(buffer_argument(call, 0)); }},
        {"clear_tb(Buffer)",
         "Empties the buffer.",
         {R"(B=string_to_tb("a")$ clear_tb(B)$ str_len(B);)", "0"},
         [](const Call& call) {
             buffer_argument(call, 0).clear();
             return Value();
         }},
    }};

}  // namespace
}  // namespace residua::asir
