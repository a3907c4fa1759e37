#include "asir-compat/openxm/server/connection.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <cerrno>
#include <csignal>

#include "asir-compat/openxm/bytes.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir::openxm {
namespace {

constexpr int input = 3;
constexpr int output = 4;
constexpr std::size_t buffer_bytes = 1 << 16;
constexpr int no_timeout = -1;
// A client asks for a reset between its messages, so the rest of a whole one is already on its way.
constexpr int patience_milliseconds = 500;

std::atomic<bool> reset_requested{false};
std::atomic<bool> is_interruptible{false};
std::atomic<int> wake_descriptor{-1};

void on_signal(int signal) {
    const int saved_errno = errno;
    if (signal == SIGUSR1) reset_requested = true;
    if (is_interruptible) request_interrupt();
    [[maybe_unused]] const auto written = write(wake_descriptor, "", 1);  // a full pipe wakes just as well
    errno = saved_errno;
}

void take_over_signals() {
    struct sigaction action {};
    action.sa_flags = SA_RESTART;
    action.sa_handler = on_signal;
    sigemptyset(&action.sa_mask);
    for (const int signal : {SIGUSR1, SIGINT}) sigaction(signal, &action, nullptr);
    action.sa_handler = SIG_IGN;
    sigaction(SIGPIPE, &action, nullptr);
#ifdef __linux__
    // When Asir is killed, its launcher leaves without a word. A long computation must not go on for nobody.
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

}  // namespace

Connection::Connection() : buffer_(buffer_bytes) {
    // Programs that a script starts must not inherit the stream.
    if (fcntl(input, F_SETFD, FD_CLOEXEC) != 0 || fcntl(output, F_SETFD, FD_CLOEXEC) != 0)
        throw Error("there is no client on descriptors 3 and 4; start this server from Asir with ox_launch_nox");
    if (pipe(wake_pipe_.data()) != 0) throw Error("cannot make a pipe");
    for (const int end : wake_pipe_) {
        fcntl(end, F_SETFD, FD_CLOEXEC);
        fcntl(end, F_SETFL, O_NONBLOCK);
    }
    wake_descriptor = wake_pipe_[1];
    take_over_signals();
}

Connection::~Connection() {
    wake_descriptor = -1;
    for (const int end : wake_pipe_) close(end);
}

bool Connection::poll_input(int milliseconds) {
    std::array<pollfd, 2> watched{{{.fd = input, .events = POLLIN}, {.fd = wake_pipe_[0], .events = POLLIN}}};
    while (poll(watched.data(), watched.size(), milliseconds) < 0)
        if (errno != EINTR) throw ConnectionClosed();
    for (char byte = 0; watched[1].revents != 0 && read(wake_pipe_[0], &byte, 1) > 0;) {
    }
    return watched[0].revents != 0;
}

bool Connection::is_readable(bool wait) { return poll_input(wait ? no_timeout : 0); }

std::string_view Connection::receive() {
    while (!poll_input(reset_requested ? 0 : no_timeout))
        if (reset_requested && !poll_input(patience_milliseconds))
            throw MalformedData("the message is cut short by a reset");
    const ssize_t size = read(input, buffer_.data(), buffer_.size());
    return {buffer_.data(), size > 0 ? static_cast<std::size_t>(size) : 0};
}

void Connection::send(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t size = write(output, bytes.data(), bytes.size());
        if (size <= 0) throw ConnectionClosed();
        bytes.remove_prefix(static_cast<std::size_t>(size));
    }
}

bool Connection::reset_is_requested() noexcept { return reset_requested; }

void Connection::acknowledge_reset() noexcept { reset_requested = false; }

InterruptibleScope::InterruptibleScope() noexcept {
    clear_interrupt();
    is_interruptible = true;
    if (reset_requested) request_interrupt();
}

InterruptibleScope::~InterruptibleScope() {
    is_interruptible = false;
    clear_interrupt();
}

}  // namespace residua::asir::openxm
