#include "engine/support/parallel.hpp"

#include <flint/flint.h>
#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "engine/support/interrupt.hpp"

namespace residua {
namespace {

using Clock = std::chrono::steady_clock;
using Lock = std::unique_lock<std::mutex>;

// Waking a sleeping thread takes tens of microseconds, so an idle thread first polls for about as long.
constexpr double shortest_shared_nanoseconds = 30e3;
constexpr double longest_range_nanoseconds = 10e6;
constexpr auto polling_time = std::chrono::microseconds(100);
// An idle worker ends by itself, so nothing has to be joined at exit.
constexpr auto idle_lifetime = std::chrono::seconds(1);

std::atomic<unsigned> chosen_thread_count{0};

unsigned available_cores() {
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
    return static_cast<unsigned>(std::max(1, CPU_COUNT(&cores)));
}

struct Job {
    const std::function<void(std::size_t)>* task = nullptr;
    std::size_t count = 0;
    std::size_t started = 0;
    std::size_t running = 0;
    std::size_t failed_index = 0;
    std::exception_ptr failure;
};

class Pool {
public:
    void run(Job& job) {
        Lock lock(mutex_);
        open_jobs_.push_back(&job);
        while (workers_ + 1 < std::min<std::size_t>(thread_count(), workers_ + job.count) && start_worker()) ++workers_;
        announce();
        while (job.started < job.count) run_next(job, lock);
        while (job.running > 0) help_or_wait(lock);
    }

private:
    bool start_worker() {
        // A new thread inherits the mask, and signals belong to the thread that reads the terminal.
        sigset_t blocked;
        sigset_t previous;
        sigfillset(&blocked);
        pthread_sigmask(SIG_SETMASK, &blocked, &previous);
        bool started = true;
        try {
            std::thread([this] { work(); }).detach();
        } catch (const std::system_error&) {
            started = false;  // The caller does the work alone.
        }
        pthread_sigmask(SIG_SETMASK, &previous, nullptr);
        return started;
    }

    void work() {
        Lock lock(mutex_);
        bool needed = true;
        while (needed && workers_ < thread_count()) needed = help_or_wait(lock);
        --workers_;
        lock.unlock();
        flint_cleanup();
    }

    // False if nothing happened for a long time.
    bool help_or_wait(Lock& lock) {
        if (!open_jobs_.empty()) {
            run_next(*open_jobs_.front(), lock);
            return true;
        }
        const unsigned seen = events_;
        const auto changed = [&] { return events_ != seen; };
        lock.unlock();
        for (const auto end = Clock::now() + polling_time; !changed() && Clock::now() < end;) std::this_thread::yield();
        lock.lock();
        return changes_.wait_for(lock, idle_lifetime, changed);
    }

    void run_next(Job& job, Lock& lock) {
        const std::size_t index = job.started++;
        if (job.started == job.count) std::erase(open_jobs_, &job);
        ++job.running;
        lock.unlock();
        std::exception_ptr failure;
        try {
            check_interrupt();
            (*job.task)(index);
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        if (failure && (!job.failure || index < job.failed_index)) {
            job.failure = std::move(failure);
            job.failed_index = index;
            job.started = job.count;
            std::erase(open_jobs_, &job);
        }
        if (--job.running == 0 && job.started == job.count) announce();
    }

    void announce() {
        ++events_;
        changes_.notify_all();
    }

    std::mutex mutex_;
    std::condition_variable changes_;
    std::atomic<unsigned> events_{0};
    std::vector<Job*> open_jobs_;
    std::size_t workers_ = 0;
};

// Never destroyed, as workers may outlive main. The child of a fork has no workers and starts afresh.
Pool& pool() {
    static Pool* current = [] {
        pthread_atfork(nullptr, nullptr, [] { current = new Pool; });
        return new Pool;
    }();
    return *current;
}

}  // namespace

void set_thread_count(unsigned count) { chosen_thread_count = count; }

unsigned thread_count() {
    static const unsigned cores = available_cores();
    const unsigned chosen = chosen_thread_count;
    return chosen == 0 ? cores : chosen;
}

void parallel_for(std::size_t count, double nanoseconds, const std::function<void(std::size_t)>& task) {
    if (count < 2 || nanoseconds < shortest_shared_nanoseconds || thread_count() == 1) {
        for (std::size_t index = 0; index < count; ++index) {
            check_interrupt();
            task(index);
        }
        return;
    }
    Job job{.task = &task, .count = count};
    pool().run(job);
    if (job.failure) std::rethrow_exception(job.failure);
}

void parallel_ranges(std::size_t count, double nanoseconds, const std::function<void(std::size_t, std::size_t)>& task) {
    if (nanoseconds < shortest_shared_nanoseconds) return task(0, count);
    // A few ranges for each thread even out the load, and short ones keep interrupts prompt.
    const double wanted = std::max(4.0 * thread_count(), nanoseconds / longest_range_nanoseconds);
    const auto ranges = static_cast<std::size_t>(std::min(wanted, static_cast<double>(count)));
    parallel_for(ranges, nanoseconds, [&](std::size_t i) { task(count * i / ranges, count * (i + 1) / ranges); });
}

}  // namespace residua
