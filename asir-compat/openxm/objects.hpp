// The values that exist for the sake of OpenXM.
#pragma once

#include "asir-compat/value/raw_data.hpp"

namespace residua::asir {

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

template <typename Number>
Value make_word(Number number) {
    return Value::make<Word>(static_cast<std::uint32_t>(number));
}
// error([serial,code,cause,trace]), as Asir shapes it. `serial` is the number of the message that failed.
Value make_error_object(std::uint32_t serial, std::string cause);

}  // namespace residua::asir
