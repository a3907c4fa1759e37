// Long work tells an observer how far it has come.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string_view>

namespace residua {

// Gets the label of the running work and its fraction, at least 0 and below 1, at most ten times a second; then
// exactly 1 when work that it has seen ends, even by an exception. A computation may consist of several such pieces
// of work in a row. The calls come from any thread, one at a time, and must not throw.
using ProgressObserver = std::function<void(std::string_view label, double fraction)>;

// An empty observer, the default, turns reporting off. Not to be called while work is running.
void set_progress_observer(ProgressObserver observer);

// One piece of work, for as long as this object lives. Of several at once, the observer follows one to its end.
class Progress {
public:
    // The label must outlive this object.
    Progress(std::string_view label, double total_work) noexcept;
    Progress(const Progress&) = delete;
    Progress(Progress&&) = delete;
    Progress& operator=(const Progress&) = delete;
    Progress& operator=(Progress&&) = delete;
    ~Progress();

    // Adds finished work, from any thread. Also calls check_interrupt().
    void advance(double work = 1);

private:
    std::string_view label_;
    double total_work_;
    std::atomic<double> finished_work_{0};
    std::int64_t start_milliseconds_;
};

}  // namespace residua
