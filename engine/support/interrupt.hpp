// Cooperative cancellation: a signal handler arms a flag, and long loops poll it.
#pragma once

#include <atomic>

namespace residua {

namespace detail {
extern std::atomic<bool> interrupt_flag;
[[noreturn]] void throw_interrupted();
}  // namespace detail

// Safe in a signal handler. The request stands, in every thread, until clear_interrupt().
inline void request_interrupt() noexcept { detail::interrupt_flag.store(true, std::memory_order_relaxed); }
inline void clear_interrupt() noexcept { detail::interrupt_flag.store(false, std::memory_order_relaxed); }
inline bool interrupt_requested() noexcept { return detail::interrupt_flag.load(std::memory_order_relaxed); }

// Throws Interrupted if a request stands. Costs one load.
inline void check_interrupt() {
    if (interrupt_requested()) [[unlikely]]
        detail::throw_interrupted();
}

}  // namespace residua
