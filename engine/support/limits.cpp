#include "engine/support/limits.hpp"

#include <pthread.h>

#include <cstdint>
#include <string>

#include "engine/support/error.hpp"

namespace residua {
namespace {

// GMP and FLINT put temporaries on the stack, and the unwinder needs room too.
constexpr std::uintptr_t stack_reserve = std::uintptr_t{512} * 1024;
// Asking for the real bounds reads a file, so shallow recursion does without them.
constexpr std::uintptr_t depth_without_asking = std::uintptr_t{64} * 1024;

std::uintptr_t lowest_safe_address() {
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 1;
    void* base = nullptr;
    std::size_t size = 0;
    pthread_attr_getstack(&attributes, &base, &size);
    pthread_attr_destroy(&attributes);
    return reinterpret_cast<std::uintptr_t>(base) + (size > 2 * stack_reserve ? stack_reserve : size / 2);
}

}  // namespace

void require_result_size(double bits, std::string_view what) {
    if (!(bits <= max_result_bits)) throw LimitError(std::string(what) + " is too large: it would take over 1 GiB");
}

void check_stack() {
    thread_local std::uintptr_t floor = 0;
    thread_local bool floor_is_real = false;
    const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    if (floor == 0) floor = here - depth_without_asking;
    if (here >= floor) return;
    if (!floor_is_real) {
        floor = lowest_safe_address();
        floor_is_real = true;
    }
    if (here < floor) throw LimitError("nested too deeply");
}

}  // namespace residua
