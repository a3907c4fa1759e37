// The values that hold plain data: text buffers and 32-bit words.
#pragma once

#include "asir-compat/value/value.hpp"

namespace residua::asir {

// Text that grows in place, where joining strings would copy it each time.
class TextBuffer final : public Extension {
public:
    explicit TextBuffer(std::string start) noexcept : text(std::move(start)) {}
    TypeCode type_code() const override { return TypeCode::text_buffer; }
    void print(std::string& out) const override { out += text; }
    int compare(const Value& other) const override { return text.compare(other.as<TextBuffer>().text); }

    std::string text;
};

// Asir's unsigned 32-bit integer, made by ntoint32. It has no arithmetic.
class Word final : public Extension {
public:
    explicit Word(std::uint32_t content) noexcept : bits(content) {}
    TypeCode type_code() const override { return TypeCode::uint32; }
    void print(std::string& out) const override { out += std::to_string(bits); }
    int compare(const Value& other) const override {
        const std::uint32_t other_bits = other.as<Word>().bits;
        return static_cast<int>(bits > other_bits) - static_cast<int>(bits < other_bits);
    }

    const std::uint32_t bits;
};

}  // namespace residua::asir
