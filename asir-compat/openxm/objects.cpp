#include "asir-compat/openxm/objects.hpp"

#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/print.hpp"

namespace residua::asir {

void ErrorObject::print(std::string& out) const {
    out += "error(";
    asir::print(body, out);
    out += ')';
}

void Mathcap::print(std::string& out) const { asir::print(body, out); }

Value make_error_object(std::uint32_t serial, std::string cause) {
    constexpr std::uint32_t no_code = 0xffffffff;
    return Value::make<ErrorObject>(
        make_list({make_word(serial), make_word(no_code), make_string(std::move(cause)), empty_list()}));
}

}  // namespace residua::asir
