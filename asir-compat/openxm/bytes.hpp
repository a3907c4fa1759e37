// Words and numbers in network byte order, from bytes that nobody has vouched for.
#pragma once

#include <functional>
#include <string_view>

#include "asir-compat/value/value.hpp"
#include "engine/algebra/integer.hpp"
#include "engine/support/error.hpp"

namespace residua::asir::openxm {

inline constexpr std::size_t max_message_bytes = std::size_t{1} << 30;
inline constexpr std::size_t max_nesting = 1000;

// A message is cut short, too large, too deep or of an unknown kind, so that nobody can tell where the next one starts.
class MalformedData : public Error {
public:
    using Error::Error;
};

// Messages do not state their length, so the reader pulls bytes as it needs them. Memory is taken only for bytes that
// have arrived, never on the word of a count. Every read throws MalformedData if the bytes end first.
class ByteReader {
public:
    // Gives the next bytes, which must last until it is called again; none at the end.
    using Source = std::function<std::string_view()>;

    explicit ByteReader(std::string_view bytes, Source more = {}) : unread_(bytes), more_(std::move(more)) {}

    // Renews the allowance of bytes and forgets the fault.
    void start_message() noexcept;
    // Waits for a byte if none is at hand.
    bool at_end();
    bool has_unread_bytes() const noexcept { return !unread_.empty(); }

    std::uint8_t byte();
    std::uint16_t half_word();
    std::uint32_t word();
    std::int32_t signed_word() { return static_cast<std::int32_t>(word()); }
    std::uint64_t double_word();
    // The number of items that follow, each of at least that many bytes.
    std::size_t count(std::size_t bytes_each);
    // A count and that many bytes.
    std::string text();
    // That many words, the lowest first.
    Integer magnitude(std::size_t words);

    // Reads a part, one level further down.
    template <typename Read>
    auto nested(const Read& read) {
        descend();
        auto part = read();
        --depth_;
        return part;
    }

    // A message can be well formed and still mean nothing, as 1/0 does. It is then read to its end all the same, so
    // that the connection stays in step: the first cause is kept, and zero stands in for what was to be made.
    template <typename Make>
    Value build(const Make& make) {
        try {
            return fault_ ? Value() : make();
        } catch (const DomainError& error) {
            return reject(error.what());
        } catch (const LimitError& error) {
            return reject(error.what());
        }
    }
    Value reject(std::string cause);
    const std::optional<std::string>& fault() const noexcept { return fault_; }

private:
    void descend();
    void require_allowance(std::size_t size) const;
    // Valid until the next read.
    std::string_view take(std::size_t size);

    std::string_view unread_;
    Source more_;
    // For what straddles two deliveries.
    std::string joined_;
    std::size_t allowance_ = max_message_bytes;
    std::size_t depth_ = 0;
    std::optional<std::string> fault_;
};

// Throws LimitError beyond max_message_bytes.
class ByteWriter {
public:
    void byte(std::uint8_t value);
    void half_word(std::uint16_t value);
    void word(std::uint32_t value);
    void double_word(std::uint64_t value);
    // Throws LimitError unless it fits a signed word.
    void signed_word(std::int64_t value, std::string_view what);
    void count(std::size_t value) { signed_word(static_cast<std::int64_t>(value), "a length"); }
    void text(std::string_view bytes);
    void append(std::string_view bytes);
    // The words_of(number) words of its magnitude, the lowest first.
    void magnitude(const fmpz* number);
    void replace_word(std::size_t offset, std::uint32_t value) noexcept;

    const std::string& bytes() const noexcept { return bytes_; }

private:
    char* extend(std::size_t size);

    std::string bytes_;
};

std::size_t words_of(const fmpz* number) noexcept;

}  // namespace residua::asir::openxm
