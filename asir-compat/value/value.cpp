#include "asir-compat/value/value.hpp"

#include <functional>

#include "asir-compat/value/number.hpp"

namespace residua::asir {
namespace {

class Void final : public Extension {
public:
    TypeCode type_code() const override { return TypeCode::void_value; }
    void print(std::string& /*out*/) const override {}
};

}  // namespace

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
