#include "asir-compat/value/value.hpp"

#include <array>
#include <functional>
#include <new>

#include "asir-compat/value/number.hpp"

namespace residua::asir {
namespace {

#ifdef RESIDUA_SANITIZED
constexpr std::size_t largest_pooled = 0;  // the sanitizer sees only what goes through the allocator
#else
constexpr std::size_t largest_pooled = 128;
#endif
constexpr std::size_t granule = 16;
constexpr std::size_t chunk_bytes = std::size_t{32} * 1024;

struct FreeBlock {
    FreeBlock* next;
};

constinit std::array<FreeBlock*, largest_pooled / granule + 1> free_lists{};

std::size_t size_class(std::size_t size) { return (size + granule - 1) / granule; }

[[gnu::noinline]] void refill(std::size_t index) {
    const std::size_t block_bytes = index * granule;
    auto* chunk = static_cast<std::byte*>(::operator new(chunk_bytes));
    for (std::size_t i = chunk_bytes / block_bytes; i-- > 0;)
        free_lists[index] = new (chunk + i * block_bytes) FreeBlock{free_lists[index]};
}

class Void final : public Extension {
public:
    TypeCode type_code() const override { return TypeCode::void_value; }
    void print(std::string& /*out*/) const override {}
};

}  // namespace

void* Object::operator new(std::size_t size) {  // NOLINT(misc-new-delete-overloads): the sized delete is its pair
    if (size > largest_pooled) return ::operator new(size);
    const std::size_t index = size_class(size);
    if (free_lists[index] == nullptr) refill(index);
    return std::exchange(free_lists[index], free_lists[index]->next);
}

void Object::operator delete(void* memory, std::size_t size) noexcept {
    if (size > largest_pooled) return ::operator delete(memory);
    FreeBlock*& list = free_lists[size_class(size)];
    list = new (memory) FreeBlock{list};
}

void Object::destroy(Object* object) noexcept {
    // Parts that die while an object is being freed wait in a chain, so the stack never grows.
    static constinit bool freeing = false;
    static constinit Object* waiting = nullptr;
    if (freeing) {
        object->header_ = reinterpret_cast<std::uintptr_t>(waiting);
        waiting = object;
        return;
    }
    freeing = true;
    delete object;
    while (waiting != nullptr)
        delete std::exchange(waiting,
                             reinterpret_cast<Object*>(waiting->header_));  // NOLINT(performance-no-int-to-ptr)
    freeing = false;
}

std::intptr_t Value::encode_big(std::uint64_t magnitude, bool negative) {
    Integer number;
    fmpz_set_ui(number.raw(), magnitude);
    Value value = to_value(negative ? -number : number);
    return std::exchange(value.bits_, 0);
}

int Extension::compare(const Value& other) const {
    const Extension* that = &other.as<Extension>();
    if (this == that) return 0;
    return std::less<>()(this, that) ? -1 : 1;
}

std::optional<Value> Extension::operate(Operation /*operation*/, const Value& /*left*/, const Value& /*right*/) const {
    return std::nullopt;
}

TypeCode type_code(const Value& value) {
    switch (value.kind()) {
    case Kind::polynomial: return TypeCode::polynomial;
    case Kind::quotient: return TypeCode::quotient;
    case Kind::list: return TypeCode::list;
    case Kind::vector: return TypeCode::vector;
    case Kind::matrix: return TypeCode::matrix;
    case Kind::string: return TypeCode::string;
    case Kind::other: return value.as<Extension>().type_code();
    default: return value.is_zero() ? TypeCode::zero : TypeCode::number;
    }
}

const Value& void_value() {
    static const Value value = Value::make<Void>();
    return value;
}

}  // namespace residua::asir
