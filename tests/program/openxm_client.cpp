#include "tests/program/openxm_client.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <stdexcept>
#include <utility>

namespace residua::test::ox {
namespace {

constexpr std::int64_t error_tag = 0x7f000002;

Bytes read_from(int descriptor, std::size_t size) {
    Bytes bytes(size, '\0');
    for (std::size_t done = 0; done < size;) {
        pollfd watched{.fd = descriptor, .events = POLLIN};
        if (poll(&watched, 1, 60'000) <= 0) throw std::runtime_error("the server is silent");
        const ssize_t count = ::read(descriptor, bytes.data() + done, size - done);
        if (count <= 0) throw std::runtime_error("the server has left");
        done += static_cast<std::size_t>(count);
    }
    return bytes;
}

[[noreturn]] void become_server(const std::string& program, int socket, int printed) {
    // Out of the way of the descriptors that are about to be replaced.
    socket = fcntl(socket, F_DUPFD_CLOEXEC, 10);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(printed, stream);
    for (const int stream : {3, 4}) dup2(socket, stream);
    for (const int ignored : {SIGINT, SIGUSR1}) static_cast<void>(std::signal(ignored, SIG_IGN));
    close(STDIN_FILENO);
    alarm(120);
    execl(program.c_str(), program.c_str(), "-display", ":0", nullptr);
    _exit(127);
}

}  // namespace

Bytes words(std::initializer_list<std::int64_t> numbers) {
    Bytes bytes;
    for (const std::int64_t number : numbers)
        for (const int shift : {24, 16, 8, 0}) bytes += static_cast<char>(number >> shift & 0xff);
    return bytes;
}

Bytes counted(const std::string& text) { return words({std::ssize(text)}) + text; }

Bytes list(const std::vector<Bytes>& items) {
    Bytes bytes = words({17, std::ssize(items)});
    for (const Bytes& item : items) bytes += item;
    return bytes;
}

Bytes polynomial(const std::vector<std::string>& names, const Bytes& body) {
    Bytes bytes = words({27, 17, std::ssize(names)});
    for (const std::string& name : names) bytes += words({60}) + string(name);
    return bytes + body;
}

Bytes terms(std::int64_t variable, const std::vector<std::pair<std::int64_t, Bytes>>& exponents_and_coefficients) {
    Bytes bytes = words({33, std::ssize(exponents_and_coefficients), variable});
    for (const auto& [exponent, coefficient] : exponents_and_coefficients) bytes += words({exponent}) + coefficient;
    return bytes;
}

Client::Client() {
    std::string program = RESIDUA_PROGRAM;
    program.insert(program.rfind('/') + 1, "ox_");
    std::array<int, 2> sockets{};
    std::array<int, 2> pipe{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets.data()) != 0 || pipe2(pipe.data(), O_CLOEXEC) != 0 ||
        (server_ = fork()) < 0)
        throw std::runtime_error("cannot start the server");
    if (server_ == 0) become_server(program, sockets[1], pipe[1]);
    close(sockets[1]);
    close(pipe[1]);
    socket_ = sockets[0];
    printed_ = pipe[0];
    if (read(1) != Bytes(1, '\0')) throw std::runtime_error("the server does not ask for network byte order");
    send("\1");
}

Client::~Client() {
    if (server_ > 0) {
        kill(server_, SIGKILL);
        waitpid(server_, nullptr, 0);
    }
    close(socket_);
    close(printed_);
}

void Client::send(const Bytes& bytes) {
    if (::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL) != std::ssize(bytes))
        throw std::runtime_error("the server does not read");
}

void Client::execute(const std::string& program) {
    push(string(program));
    command(execute_string);
}

void Client::call(const std::string& function, const std::vector<Bytes>& arguments) {
    for (auto argument = arguments.rbegin(); argument != arguments.rend(); ++argument) push(*argument);
    push(int32(std::ssize(arguments)));
    push(string(function));
    command(execute_function);
}

Bytes Client::read(std::size_t size) { return read_from(socket_, size); }

std::int64_t Client::read_word() {
    std::uint32_t word = 0;
    for (const char byte : read(4)) word = word << 8 | static_cast<std::uint8_t>(byte);
    return static_cast<std::int32_t>(word);
}

std::int64_t Client::read_header() {
    const std::int64_t tag = read_word();
    read_word();
    return tag;
}

Bytes Client::read_cmo() {
    Bytes bytes;
    const auto word = [&] {
        const std::int64_t number = read_word();
        bytes += words({number});
        return number;
    };
    const auto digits = [&] { bytes += read(4 * static_cast<std::size_t>(std::abs(word()))); };
    const auto objects = [&](std::int64_t count) {
        for (; count > 0; --count) bytes += read_cmo();
    };
    switch (const std::int64_t tag = word()) {
    case 1: break;
    case 2: word(); break;
    case 4: bytes += read(static_cast<std::size_t>(word())); break;
    case 5:
    case 60:
    case error_tag: objects(1); break;
    case 17: objects(word()); break;
    case 20: digits(); break;
    case 21: digits(), digits(); break;
    case 27:
    case 34:
    case 35: objects(2); break;
    case 33: {
        std::int64_t count = word();
        for (word(); count > 0; --count) word(), objects(1);
        break;
    }
    case 51: bytes += read(8); break;
    default: throw std::runtime_error("unexpected CMO tag " + std::to_string(tag));
    }
    return bytes;
}

Bytes Client::pop() {
    command(pop_cmo);
    if (read_header() != data_tag) throw std::runtime_error("the answer is no data");
    return read_cmo();
}

std::string Client::pop_text() {
    command(pop_string);
    if (read_header() != data_tag) throw std::runtime_error("the answer is no data");
    const Bytes answer = read_cmo();
    if (answer.starts_with(words({4}))) return answer.substr(8);
    // The error's tag, a list's tag and length, two words with their tags, and the cause; then an empty list.
    constexpr std::size_t before = 12 + 16 + 8;
    return answer.substr(before, answer.size() - before - 8);
}

void Client::start(const std::string& program) {
    execute("print(\"!\",2); " + program);
    read_from(printed_, 1);
}

void Client::signal(int number) const { kill(server_, number); }

void Client::reset() {
    signal(SIGUSR1);
    for (std::int64_t tag = read_header(); tag != sync_ball_tag; tag = read_header()) read_cmo();
    send(words({sync_ball_tag, 0}));
}

int Client::finish() {
    ::shutdown(socket_, SHUT_WR);
    int status = 0;
    waitpid(std::exchange(server_, -1), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

}  // namespace residua::test::ox
