// One Asir value in one word: a small integer, or a counted reference to an Object.
// Values, like the table of indeterminates, belong to a single thread.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <typeinfo>
#include <utility>

namespace residua::asir {

// Ordered so that the tests for "rational", "number", "polynomial" and "scalar" are one comparison each.
enum class Kind : std::uint8_t {
    small_integer,
    big_integer,
    fraction,
    real,
    other_number,
    polynomial,
    quotient,
    list,
    vector,
    matrix,
    string,
    other,
};

// The results of Asir's type().
enum class TypeCode : std::int8_t {
    void_value = -1,
    zero = 0,
    number = 1,
    polynomial = 2,
    quotient = 3,
    list = 4,
    vector = 5,
    matrix = 6,
    string = 7,
    structure = 8,
    distributed = 9,
    uint32 = 10,
    error = 11,
    mathcap = 13,
    byte_array = 16,
    quote = 17,
    text_buffer = 21,
    quote_argument = 23,
    module_element = 26,
};

enum class Operation : std::uint8_t { add, subtract, multiply, divide, remainder, power };

class Object {
public:
    Object(const Object&) = delete;
    Object& operator=(const Object&) = delete;
    Kind kind() const noexcept { return static_cast<Kind>(header_ & (one_reference - 1)); }

    // Objects are small and short-lived, so they come from free lists.
    static void* operator new(std::size_t size);  // NOLINT(misc-new-delete-overloads): the sized delete is its pair
    static void operator delete(void* memory, std::size_t size) noexcept;

protected:
    explicit Object(Kind kind) noexcept : header_(one_reference + static_cast<std::uintptr_t>(kind)) {}
    virtual ~Object() = default;

private:
    friend class Value;
    static constexpr std::uintptr_t one_reference = 256;
    // Frees a structure of any depth in bounded stack space.
    static void destroy(Object* object) noexcept;

    // The reference count above the kind. In a dead object, the link to the next one that waits to be freed.
    std::uintptr_t header_;
};

class Value {
public:
    // FLINT's own range of unallocated integers, so that the two convert without a check.
    static constexpr std::int64_t max_small = (std::int64_t{1} << 62) - 1;

    // Zero: all bits clear. It is the only zero of any numeric or polynomial type, and the only false value.
    constexpr Value() noexcept = default;
    template <std::integral T>
    explicit Value(T number) : bits_(encode(number)) {}
    Value(const Value& other) noexcept : bits_(other.bits_) {
        if (!is_small()) object()->header_ += Object::one_reference;
    }
    Value(Value&& other) noexcept : bits_(std::exchange(other.bits_, 0)) {}
    // By value, because the source may be a part of what the target lets go.
    Value& operator=(Value other) noexcept {
        std::swap(bits_, other.bits_);
        return *this;
    }
    ~Value() {
        if (!is_small() && (object()->header_ -= Object::one_reference) < Object::one_reference)
            Object::destroy(object());
    }

    template <std::derived_from<Object> T, typename... Arguments>
    static Value make(Arguments&&... arguments) {
        Object* created = new T(std::forward<Arguments>(arguments)...);
        return from_bits(reinterpret_cast<std::intptr_t>(created) + 1);
    }
    // |number| must not pass max_small.
    static Value from_small(std::int64_t number) noexcept { return from_bits(number * 2); }

    Kind kind() const noexcept { return is_small() ? Kind::small_integer : object()->kind(); }
    bool is_zero() const noexcept { return bits_ == 0; }
    bool is_one() const noexcept { return bits_ == 2; }
    bool is_small() const noexcept { return (bits_ & 1) == 0; }
    bool is_integer() const noexcept { return kind() <= Kind::big_integer; }
    bool is_rational() const noexcept { return kind() <= Kind::fraction; }
    bool is_number() const noexcept { return kind() <= Kind::other_number; }
    // These two include everything before them: a number is a polynomial, and both are scalars, as are quotients.
    bool is_polynomial() const noexcept { return kind() <= Kind::polynomial; }
    bool is_scalar() const noexcept { return kind() <= Kind::quotient; }
    bool is_list() const noexcept { return kind() == Kind::list; }
    bool is_string() const noexcept { return kind() == Kind::string; }
    // The same small integer or the same object.
    bool is_identical(const Value& other) const noexcept { return bits_ == other.bits_; }

    std::int64_t small() const noexcept { return bits_ >> 1; }
    // The caller has checked the kind. Objects that Asir treats as immutable offer only const members.
    template <std::derived_from<Object> T>
    T& as() const noexcept {
        return static_cast<T&>(*object());
    }
    // Null unless the value is exactly a T.
    template <std::derived_from<Object> T>
    T* get_if() const noexcept {
        if (is_small()) return nullptr;
        const Object& held = *object();
        return typeid(held) == typeid(T) ? &as<T>() : nullptr;
    }

private:
    static Value from_bits(std::intptr_t bits) noexcept {
        Value value;
        value.bits_ = bits;
        return value;
    }
    template <std::integral T>
    static std::intptr_t encode(T number) {
        if constexpr (sizeof(T) == sizeof(std::int64_t)) {
            if (std::cmp_greater(number, max_small)) return encode_big(static_cast<std::uint64_t>(number), false);
            if (std::cmp_less(number, -max_small)) return encode_big(-static_cast<std::uint64_t>(number), true);
        }
        return static_cast<std::intptr_t>(number) * 2;
    }
    static std::intptr_t encode_big(std::uint64_t magnitude, bool negative);
    Object* object() const noexcept {
        return reinterpret_cast<Object*>(bits_ - 1);  // NOLINT(performance-no-int-to-ptr)
    }

    // Twice a small integer, or an object's address plus one.
    std::intptr_t bits_ = 0;
};

// The base of every type that the core arithmetic does not know: it answers for itself.
class Extension : public Object {
public:
    virtual TypeCode type_code() const = 0;
    virtual void print(std::string& out) const = 0;
    // Negative, 0 or positive; `other` has the same type code. By default only an object equals itself.
    virtual int compare(const Value& other) const;
    // One of the operands is this object. Nothing means that the operation is not defined.
    virtual std::optional<Value> operate(Operation operation, const Value& left, const Value& right) const;

protected:
    Extension() noexcept : Object(Kind::other) {}
};

TypeCode type_code(const Value& value);

// What an absent option is.
const Value& void_value();
inline bool is_void(const Value& value) { return value.is_identical(void_value()); }

}  // namespace residua::asir
