#include "engine/support/interrupt.hpp"

#include "engine/support/error.hpp"

namespace residua::detail {

std::atomic<bool> interrupt_flag{false};

void throw_interrupted() { throw Interrupted(); }

}  // namespace residua::detail
