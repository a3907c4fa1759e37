#include "engine/support/progress.hpp"

#include <algorithm>
#include <chrono>
#include <mutex>

#include "engine/support/interrupt.hpp"

namespace residua {
namespace {

constexpr std::int64_t interval_milliseconds = 100;
constexpr double largest_unfinished_fraction = 0.999;

std::mutex report_mutex;
ProgressObserver current_observer;
std::atomic<const Progress*> followed{nullptr};
std::atomic<std::int64_t> last_report_milliseconds{0};

std::int64_t now_milliseconds() {
    using namespace std::chrono;
    return duration_cast<milliseconds>(steady_clock::now().time_since_epoch()).count();
}

}  // namespace

void set_progress_observer(ProgressObserver observer) { current_observer = std::move(observer); }

Progress::Progress(std::string_view label, double total_work) noexcept
    : label_(label), total_work_(total_work), start_milliseconds_(current_observer ? now_milliseconds() : 0) {}

Progress::~Progress() {
    if (followed != this) return;
    const std::lock_guard lock(report_mutex);
    if (current_observer) current_observer(label_, 1);
    followed = nullptr;
}

void Progress::advance(double work) {
    check_interrupt();
    if (!current_observer) return;
    const double finished = finished_work_ += work;
    const std::int64_t now = now_milliseconds();
    if (now < std::max<std::int64_t>(start_milliseconds_, last_report_milliseconds) + interval_milliseconds) return;
    const std::lock_guard lock(report_mutex);
    if (followed != nullptr && followed != this) return;
    followed = this;
    last_report_milliseconds = now;
    current_observer(label_, std::min(finished / total_work_, largest_unfinished_fraction));
}

}  // namespace residua
