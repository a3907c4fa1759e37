#pragma once

#include "asir-compat/openxm/server/connection.hpp"
#include "asir-compat/runtime/interpreter.hpp"

namespace residua::asir::openxm {

// Serves one client until it shuts the server down or leaves. Throws MalformedData if it leaves behind a malformed
// message that no reset has cleared.
void serve(Connection& connection, Interpreter& interpreter);

}  // namespace residua::asir::openxm
