// The values that exist for the sake of OpenXM.
#pragma once

#include "asir-compat/value/value.hpp"

namespace residua::asir {

// The counts and tags of the protocol.
class Uint32 final : public Extension {
public:
    explicit Uint32(std::uint32_t number) noexcept : value(number) {}
    TypeCode type_code() const override { return TypeCode::uint32; }
    void print(std::string& out) const override { out += std::to_string(value); }
    int compare(const Value& other) const override;

    const std::uint32_t value;
};

// A failure as a value.
class ErrorObject final : public Extension {
public:
    explicit ErrorObject(Value details) noexcept : body(std::move(details)) {}
    TypeCode type_code() const override { return TypeCode::error; }
    void print(std::string& out) const override;

    const Value body;
};

// What one side of a connection understands.
class Mathcap final : public Extension {
public:
    explicit Mathcap(Value lists) noexcept : body(std::move(lists)) {}
    TypeCode type_code() const override { return TypeCode::mathcap; }
    void print(std::string& out) const override;

    const Value body;
};

inline Value make_uint32(std::uint32_t number) { return Value::make<Uint32>(number); }
// error([serial,code,cause,trace]), as Asir shapes it. `serial` is the number of the message that failed.
Value make_error_object(std::uint32_t serial, std::string cause);

}  // namespace residua::asir
