#include "asir-compat/runtime/stopwatch.hpp"

#include <cstdio>
#include <ctime>

namespace residua::asir {
namespace {

double seconds_on(clockid_t clock) noexcept {
    timespec now{};
    clock_gettime(clock, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

}  // namespace

Stopwatch::Stopwatch() noexcept
    : processor_start_(seconds_on(CLOCK_PROCESS_CPUTIME_ID)), start_(seconds_on(CLOCK_MONOTONIC)) {}

double Stopwatch::processor_seconds() const noexcept { return seconds_on(CLOCK_PROCESS_CPUTIME_ID) - processor_start_; }

double Stopwatch::elapsed_seconds() const noexcept { return seconds_on(CLOCK_MONOTONIC) - start_; }

void Stopwatch::report() const {
    static_cast<void>(std::fprintf(stderr, "%.4gsec(%.4gsec)\n", processor_seconds(), elapsed_seconds()));
}

}  // namespace residua::asir
