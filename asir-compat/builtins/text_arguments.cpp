#include "asir-compat/builtins/text_arguments.hpp"

#include "asir-compat/value/print.hpp"
#include "asir-compat/value/raw_data.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {

const std::string& text_argument(const Call& call, std::size_t i) {
    if (const auto* buffer = call[i].get_if<TextBuffer>()) return buffer->text;
    return call.require(i, call[i].is_string(), "a string or a text buffer").as<String>().text;
}

const std::string& system_string(const Call& call, std::size_t i) {
    const std::string& text = call.string(i);
    if (text.find('\0') != std::string::npos)
        throw DomainError("argument " + std::to_string(i + 1) + " has a zero byte in it");
    return text;
}

std::string formatted(const Call& call, std::size_t i) {
    const std::string& format = call.string(i);
    std::string text;
    std::size_t start = 0;
    for (std::size_t hole = format.find("%a"); hole != std::string::npos; hole = format.find("%a", start)) {
        if (++i == call.size()) throw DomainError("the format has more %a than there are arguments after it");
        text.append(format, start, hole - start);
        print(call[i], text);
        start = hole + 2;
    }
    return text.append(format, start);
}

std::uint32_t word_argument(const Call& call, std::size_t i) {
    return static_cast<std::uint32_t>(fmpz_fdiv_ui(call.integer(i).raw(), std::uint64_t{1} << 32U));
}

std::string& buffer_argument(const Call& call, std::size_t i) {
    return call.require(i, call[i].get_if<TextBuffer>() != nullptr, "a text buffer").as<TextBuffer>().text;
}

}  // namespace residua::asir
