#include "engine/support/vector_unit.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <string_view>

namespace residua {
namespace {

VectorUnit best_available() {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512ifma") && __builtin_cpu_supports("avx512vbmi") &&
        __builtin_cpu_supports("avx512bw"))
        return VectorUnit::avx512_ifma;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return VectorUnit::avx2;
#endif
    return VectorUnit::portable;
}

VectorUnit limit_from_environment() {
    const char* text = std::getenv("RESIDUA_VECTOR_UNIT");
    const std::string_view name = text == nullptr ? "" : text;
    if (name == "portable") return VectorUnit::portable;
    return name == "avx2" ? VectorUnit::avx2 : VectorUnit::avx512_ifma;
}

std::atomic<VectorUnit>& chosen() {
    static std::atomic<VectorUnit> unit{std::min(best_available(), limit_from_environment())};
    return unit;
}

}  // namespace

VectorUnit vector_unit() { return chosen().load(std::memory_order_relaxed); }

void limit_vector_unit(VectorUnit limit) { chosen() = std::min(best_available(), limit); }

}  // namespace residua
