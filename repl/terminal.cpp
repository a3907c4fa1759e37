#include "repl/terminal.hpp"

#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "engine/support/interrupt.hpp"
#include "engine/support/progress.hpp"

namespace residua::repl {
namespace {

using namespace std::chrono_literals;

class ProgressLine {
public:
    void operator()(std::string_view label, double fraction) {
        const Clock::time_point now = Clock::now();
        // Pieces of work that follow each other closely are one computation.
        if (!is_working_ && now - last_report_ > 500ms) start_ = now;
        last_report_ = now;
        is_working_ = fraction < 1;
        std::string text;
        if (is_working_ && now - start_ > 2s) {
            const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(now - start_).count();
            text = std::string(label) + ": " + std::to_string(static_cast<int>(100 * fraction)) + "% (" +
                   std::to_string(seconds) + " s)";
        }
        if (text.empty() && width_ == 0) return;
        // Spaces rather than an escape code, so that any terminal will do.
        write_to_stderr("\r" + std::string(width_, ' ') + "\r" + text);
        width_ = text.size();
    }

private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_;
    Clock::time_point last_report_;
    bool is_working_ = false;
    std::size_t width_ = 0;
};

}  // namespace

bool wants_colour(int descriptor) {
    const char* no_colour = std::getenv("NO_COLOR");
    const char* terminal = std::getenv("TERM");
    return isatty(descriptor) != 0 && (no_colour == nullptr || *no_colour == '\0') && terminal != nullptr &&
           std::string_view(terminal) != "dumb";
}

void write_to_stderr(std::string_view text) {
    // There is nowhere left to report a failure.
    static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

void catch_interrupts(SecondInterrupt second) {
    struct sigaction action {};
    // A job that the shell started in the background keeps ignoring the key.
    if (second == SecondInterrupt::kills && sigaction(SIGINT, nullptr, &action) == 0 && action.sa_handler == SIG_IGN)
        return;
    action.sa_handler = [](int /*signal*/) { request_interrupt(); };
    action.sa_flags = static_cast<int>(SA_RESTART | (second == SecondInterrupt::kills ? SA_RESETHAND : 0U));
    sigaction(SIGINT, &action, nullptr);
}

void show_progress_on_terminal() {
    if (isatty(STDERR_FILENO) != 0) set_progress_observer(ProgressLine());
}

}  // namespace residua::repl
