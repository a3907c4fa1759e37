// What an OpenXM launcher hands to its server: the client's stream as descriptors 3 and 4, and the requests of the
// control channel as signals. SIGUSR1 asks for a reset, and SIGINT stops the running command.
#pragma once

#include <array>
#include <string_view>
#include <vector>

namespace residua::asir::openxm {

// The client no longer reads.
struct ConnectionClosed {};

// A process has at most one, as it takes over the signals.
class Connection {
public:
    // Throws Error if the descriptors are not open.
    Connection();
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;
    ~Connection();

    // Whether receive() would return at once. With `wait`, false means that a signal came first.
    bool is_readable(bool wait);
    // The next bytes, valid until the next call; none at the end of the stream. Throws MalformedData if a reset is
    // asked for and they do not come.
    std::string_view receive();
    void send(std::string_view bytes);

    static bool reset_is_requested() noexcept;
    static void acknowledge_reset() noexcept;

private:
    bool poll_input(int milliseconds);

    std::vector<char> buffer_;
    // A signal handler writes to this pipe, which ends a wait whichever thread the signal went to.
    std::array<int, 2> wake_pipe_{};
};

// Signals interrupt the computation only while one of these lives, and so never in the middle of a message.
class InterruptibleScope {
public:
    InterruptibleScope() noexcept;
    InterruptibleScope(const InterruptibleScope&) = delete;
    InterruptibleScope& operator=(const InterruptibleScope&) = delete;
    ~InterruptibleScope();
};

}  // namespace residua::asir::openxm
