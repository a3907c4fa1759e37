#include <chrono>
#include <ctime>

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/floating.hpp"

namespace residua::asir {
namespace {

const auto process_start = std::chrono::steady_clock::now();

Value times(const Call& /*call*/) {
    const double processor = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - process_start;
    return make_list({make_real(processor), Value(), Value(), make_real(elapsed.count())});
}

const BuiltinGroup clocks{"Time", Standing::reserved, {
    {"time()", "[processor seconds,0,0,elapsed seconds] since the start. Asir has its garbage collector's time and words in the middle.",
     {"length(time());", "4"}, times},
}};

}  // namespace
}  // namespace residua::asir
