// Syntax that compiles to a call of a function without a name of its own.
#pragma once

#include "asir-compat/runtime/symbols.hpp"

namespace residua::asir {

enum class SpecialForm : std::uint8_t {
    monomial,     // (exponents...)
    derivative,   // (name, orders, arguments...)
    define_form,  // (name, parameters, formula)
    history,      // (number)
    option_list,  // (list): checks it
    sum,          // (terms...)
    unsupported,  // (what): fails only if it is reached, so that a package that merely contains it still loads
};

const Function& special_form(SpecialForm form);

}  // namespace residua::asir
