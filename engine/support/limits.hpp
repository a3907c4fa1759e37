// Limits that turn a hopeless request into a quick LimitError.
#pragma once

#include <string_view>

namespace residua {

// No single result may be expected to pass 1 GiB. GMP aborts at sixteen times that.
inline constexpr double max_result_bits = 8.0 * 1024 * 1024 * 1024;

// Call before building a result of about that many bits; `what` names it in the message, as in "the power".
void require_result_size(double bits, std::string_view what);

// Call in each function that recurses on its input. Throws when the thread's stack is nearly used up.
void check_stack();

}  // namespace residua
