#include "asir-compat/openxm/bytes.hpp"

#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir::openxm {
namespace {

constexpr std::size_t word_bytes = 4;
// For GMP: the lowest word comes first, and within a word the highest byte.
constexpr int word_order = -1;
constexpr int byte_order = 1;

std::uint64_t number_from(std::string_view bytes) noexcept {
    std::uint64_t number = 0;
    for (const char byte : bytes) number = number << 8 | static_cast<std::uint8_t>(byte);
    return number;
}

void store(std::uint64_t number, char* bytes, std::size_t size) noexcept {
    for (; size > 0; number >>= 8) bytes[--size] = static_cast<char>(number & 0xff);
}

}  // namespace

void ByteReader::start_message() noexcept {
    joined_ = std::string();
    allowance_ = max_message_bytes;
    depth_ = 0;
    fault_.reset();
}

bool ByteReader::at_end() {
    if (unread_.empty() && more_) unread_ = more_();
    return unread_.empty();
}

void ByteReader::descend() {
    if (++depth_ > max_nesting)
        throw MalformedData("the data is nested more than " + std::to_string(max_nesting) + " deep");
    check_stack();
}

void ByteReader::require_allowance(std::size_t size) const {
    if (size > allowance_) throw MalformedData("the data claims to be larger than the limit of 1 GiB");
}

std::string_view ByteReader::take(std::size_t size) {
    require_allowance(size);
    allowance_ -= size;
    const auto take_at_hand = [&](std::size_t most) {
        const std::string_view part = unread_.substr(0, most);
        unread_.remove_prefix(part.size());
        return part;
    };
    if (size <= unread_.size()) return take_at_hand(size);
    for (joined_.clear(); joined_.size() < size; joined_ += take_at_hand(size - joined_.size()))
        if (at_end()) throw MalformedData("the data is cut short");
    return joined_;
}

std::uint8_t ByteReader::byte() { return static_cast<std::uint8_t>(number_from(take(1))); }
std::uint16_t ByteReader::half_word() { return static_cast<std::uint16_t>(number_from(take(2))); }
std::uint32_t ByteReader::word() { return static_cast<std::uint32_t>(number_from(take(word_bytes))); }
std::uint64_t ByteReader::double_word() { return number_from(take(2 * word_bytes)); }

std::size_t ByteReader::count(std::size_t bytes_each) {
    const std::int32_t items = signed_word();
    if (items < 0) throw MalformedData("the data has the negative length " + std::to_string(items));
    require_allowance(static_cast<std::size_t>(items) * bytes_each);
    return static_cast<std::size_t>(items);
}

std::string ByteReader::text() { return std::string(take(count(1))); }

Integer ByteReader::magnitude(std::size_t words) {
    const std::string_view bytes = take(words * word_bytes);
    if (words <= 1) return Integer(static_cast<std::int64_t>(number_from(bytes)));
    Integer number;
    mpz_import(_fmpz_promote(number.raw()), words, word_order, word_bytes, byte_order, 0, bytes.data());
    _fmpz_demote_val(number.raw());
    return number;
}

Value ByteReader::reject(std::string cause) {
    if (!fault_) fault_ = std::move(cause);
    return {};
}

char* ByteWriter::extend(std::size_t size) {
    check_interrupt();
    if (size > max_message_bytes - bytes_.size()) throw LimitError("the value is larger than the limit of 1 GiB");
    bytes_.append(size, '\0');
    return bytes_.data() + bytes_.size() - size;
}

void ByteWriter::byte(std::uint8_t value) { store(value, extend(1), 1); }
void ByteWriter::half_word(std::uint16_t value) { store(value, extend(2), 2); }
void ByteWriter::word(std::uint32_t value) { store(value, extend(word_bytes), word_bytes); }
void ByteWriter::double_word(std::uint64_t value) { store(value, extend(2 * word_bytes), 2 * word_bytes); }

void ByteWriter::signed_word(std::int64_t value, std::string_view what) {
    if (!std::in_range<std::int32_t>(value))
        throw LimitError(std::string(what) + " of " + std::to_string(value) + " does not fit the format's 32 bits");
    word(static_cast<std::uint32_t>(value));
}

void ByteWriter::text(std::string_view bytes) {
    count(bytes.size());
    append(bytes);
}

void ByteWriter::append(std::string_view bytes) { bytes.copy(extend(bytes.size()), bytes.size()); }

void ByteWriter::magnitude(const fmpz* number) {
    const std::size_t words = words_of(number);
    if (COEFF_IS_MPZ(*number)) {
        mpz_export(extend(words * word_bytes), nullptr, word_order, word_bytes, byte_order, 0, COEFF_TO_PTR(*number));
        return;
    }
    for (auto rest = static_cast<std::uint64_t>(FLINT_ABS(*number)); rest != 0; rest >>= 32)
        word(static_cast<std::uint32_t>(rest));
}

void ByteWriter::replace_word(std::size_t offset, std::uint32_t value) noexcept {
    store(value, bytes_.data() + offset, word_bytes);
}

std::size_t words_of(const fmpz* number) noexcept { return (fmpz_bits(number) + 31) / 32; }

}  // namespace residua::asir::openxm
