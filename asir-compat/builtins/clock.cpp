#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/runtime/quote.hpp"
#include "asir-compat/runtime/stopwatch.hpp"
#include "asir-compat/value/floating.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir {
namespace {

using Seconds = std::chrono::duration<double>;
constexpr Seconds polling_interval{0.02};

const Stopwatch since_process_start;
Stopwatch since_tstart;

Value times(const Call& /*call*/) {
    return make_list({make_real(since_process_start.processor_seconds()), Value(), Value(),
                      make_real(since_process_start.elapsed_seconds())});
}

double seconds_since_1970() { return Seconds(std::chrono::system_clock::now().time_since_epoch()).count(); }

double duration_argument(const Call& call) {
    call.require(0, is_real_number(call[0]) && to_double(call[0]) >= 0, "a number that is not negative");
    return to_double(call[0]);
}

Value sleep(const Call& call) {
    const double seconds = duration_argument(call) / 1000;
    call.interpreter().output().flush();
    for (const Stopwatch asleep; asleep.elapsed_seconds() < seconds; check_interrupt())
        std::this_thread::sleep_for(std::min(polling_interval, Seconds(seconds - asleep.elapsed_seconds())));
    return Value(1);
}

// Requests an interrupt when the time is up, and again and again, since an inner alarm that ends clears the request.
class Alarm {
public:
    explicit Alarm(double seconds) : thread_([this, seconds] { watch(seconds); }) {}
    Alarm(const Alarm&) = delete;
    Alarm& operator=(const Alarm&) = delete;
    ~Alarm() { stop(); }

    // Whether it has rung.
    bool stop() {
        if (!thread_.joinable()) return has_rung_;
        {
            const std::scoped_lock lock(mutex_);
            is_stopped_ = true;
        }
        stopped_.notify_one();
        thread_.join();
        if (has_rung_) clear_interrupt();
        return has_rung_;
    }

private:
    void watch(double seconds) {
        const Stopwatch running;
        std::unique_lock lock(mutex_);
        while (!stopped_.wait_for(lock, polling_interval, [this] { return is_stopped_; })) {
            has_rung_ = running.elapsed_seconds() >= seconds;
            if (has_rung_) request_interrupt();
        }
    }

    std::mutex mutex_;
    std::condition_variable stopped_;
    bool is_stopped_ = false;
    bool has_rung_ = false;
    std::thread thread_;
};

// The compiler hands over the last two arguments as quotes.
Value timer(const Call& call) {
    const double seconds = duration_argument(call);
    Value fallback = evaluate_quote(call.interpreter(), call[2]);
    if (seconds == 0) return evaluate_quote(call.interpreter(), call[1]);
    Alarm alarm(seconds);
    try {
        return evaluate_quote(call.interpreter(), call[1]);
    } catch (const Interrupted&) {
        if (!alarm.stop()) throw;
    } catch (const ScriptError& error) {
        if (!error.is_interrupt() || !alarm.stop()) throw;
    }
    return fallback;
}

const BuiltinGroup clocks{
    "Time",
    Standing::reserved,
    {
        {"time()",
         "[processor seconds,0,0,elapsed seconds] since the start. Asir has its garbage collector's time and words in "
         "the middle.",
         {"length(time());", "4"},
         times},
        {"currenttime()",
         "The whole seconds since 1 January 1970.",
         {"currenttime()>10^9;", "1"},
         [](const Call&) { return Value(static_cast<std::int64_t>(seconds_since_1970())); }},
        {"dcurrenttime()",
         "The seconds since 1 January 1970, as a double.",
         {"ntype(dcurrenttime());", "1"},
         [](const Call&) { return make_real(seconds_since_1970()); }},
        {"tstart()",
         "Starts the stopwatch that tstop reads.",
         {"tstart();", "0"},
         [](const Call&) {
             since_tstart = Stopwatch();
             return Value();
         }},
        {"tstop()",
         "Writes the processor time and the elapsed time since tstart to standard error.",
         {"tstart()$ tstop();", "0"},
         [](const Call& call) {
             call.interpreter().output().flush();
             since_tstart.report();
             return Value();
         }},
        {"sleep(Milliseconds)", "Waits that long.", {"sleep(1);", "1"}, sleep},
        {"timer(Seconds,Expression,Fallback)",
         "The value of the expression, or the fallback if that takes longer than the seconds given. 0 means no limit.",
         {R"(timer(0.01,sleep(10^6),"too slow");)", "too slow"},
         timer},
    }};

}  // namespace
}  // namespace residua::asir
