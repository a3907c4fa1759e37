#pragma once

#include <doctest/doctest.h>

#include "engine/support/parallel.hpp"
#include "engine/support/vector_unit.hpp"

namespace residua::testing {

// Runs the check on each vector unit that the processor has, with one thread and several. Ends with the defaults.
inline void on_every_path(const std::function<void()>& check) {
    using enum VectorUnit;
    for (const auto& [unit, threads] : {std::pair{portable, 1U}, {avx2, 3U}, {avx512_ifma, 1U}, {avx512_ifma, 0U}}) {
        limit_vector_unit(unit);
        set_thread_count(threads);
        const int unit_in_use = static_cast<int>(vector_unit());
        CAPTURE(unit_in_use);
        check();
    }
}

}  // namespace residua::testing
