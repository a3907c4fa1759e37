// Independent tasks on several threads. The number of threads never changes a result.
#pragma once

#include <cstddef>
#include <functional>

namespace residua {

// At most `count` threads work at once, the caller included. 0, the default, means one for each core.
void set_thread_count(unsigned count);
unsigned thread_count();

// Runs task(0), ..., task(count - 1), each once, and returns when all have ended. They start in this order, so the
// longest should come first. Tasks may call parallel_for themselves. If tasks throw, no further one starts and the
// exception of the lowest index is rethrown here.
//
// `nanoseconds` estimates all the tasks together: work too short to repay a handover stays on the calling thread.
void parallel_for(std::size_t count, double nanoseconds, const std::function<void(std::size_t)>& task);
// The same for many short tasks: each call gets a range [begin, end) of them.
void parallel_ranges(std::size_t count, double nanoseconds, const std::function<void(std::size_t, std::size_t)>& task);

}  // namespace residua
