#pragma once

#include <string_view>

namespace residua::asir {

// Whether pari(name,...) is available.
bool is_known_pari_function(std::string_view name);

}  // namespace residua::asir
