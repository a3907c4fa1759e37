#include "asir-compat/runtime/file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

[[noreturn]] void fail_on(const std::string& path, std::string_view action) {
    const std::string cause = std::generic_category().message(errno);
    check_interrupt();
    throw Error("cannot " + std::string(action) + " \"" + path + "\": " + cause);
}

std::FILE* standard_stream(const std::string& path) {
    if (path == "unix://stdin") return stdin;
    if (path == "unix://stdout") return stdout;
    return path == "unix://stderr" ? stderr : nullptr;
}

bool is_mode(const std::string& mode) {
    return mode.find_first_of("rwa") == 0 && mode.find_first_not_of("+btx", 1) == std::string::npos;
}

// A blocking read may be restarted after a signal, and would then sleep through Ctrl-C. Where the C library does not
// show its buffer, only the signal itself ends the wait.
void wait_for_input([[maybe_unused]] std::FILE* stream) {
    check_interrupt();
#ifdef __GLIBC__
    if (stream->_IO_read_ptr < stream->_IO_read_end) return;
    constexpr int milliseconds = 50;
    for (pollfd input{.fd = fileno(stream), .events = POLLIN, .revents = 0}; poll(&input, 1, milliseconds) <= 0;)
        check_interrupt();
#endif
}

// The file itself, where the path is a symbolic link.
std::string resolved(const std::string& path) {
    const std::unique_ptr<char, decltype(&std::free)> real(realpath(path.c_str(), nullptr), &std::free);
    return real != nullptr ? real.get() : path;
}

}  // namespace

File::File(std::string path, const std::string& mode) : path_(std::move(path)), stream_(standard_stream(path_)) {
    if (stream_ != nullptr) return;
    if (!is_mode(mode)) throw DomainError("the mode must be r, w or a, perhaps with + or b, not \"" + mode + "\"");
    owned_.reset(std::fopen(path_.c_str(), (mode + "e").c_str()));
    if (owned_ == nullptr) fail("open");
    stream_ = owned_.get();
}

void File::fail(std::string_view action) const {
    if (stream_ != nullptr) std::clearerr(stream_);
    fail_on(path_, action);
}

// C wants a seek between reading and writing.
void File::turn_to(Direction direction) {
    if (direction_ == direction) return;
    if (std::exchange(direction_, direction) != Direction::none) static_cast<void>(std::fseek(stream_, 0, SEEK_CUR));
}

std::optional<unsigned char> File::read_byte() {
    turn_to(Direction::reading);
    wait_for_input(stream_);
    const int byte = std::getc(stream_);
    if (byte != EOF) return static_cast<unsigned char>(byte);
    if (std::ferror(stream_) != 0) fail("read");
    return std::nullopt;
}

std::string File::read_line() {
    std::string line;
    while (!line.ends_with('\n')) {
        const auto byte = read_byte();
        if (!byte) break;
        if (line.size() == line.capacity()) require_result_size(16 * static_cast<double>(line.size()), "the line");
        line += static_cast<char>(*byte);
    }
    return line;
}

std::string File::read_all() {
    std::string content;
    std::array<char, BUFSIZ> block{};
    while (const auto byte = read_byte()) {
        require_result_size(8 * static_cast<double>(content.size()), "the content of the file");
        content += static_cast<char>(*byte);
        content.append(block.data(), std::fread(block.data(), 1, block.size(), stream_));
    }
    return content;
}

void File::write(std::string_view bytes) {
    turn_to(Direction::writing);
    if (std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) fail("write to");
}

void File::close() {
    stream_ = nullptr;
    if (owned_ != nullptr && std::fclose(owned_.release()) != 0) fail("write to");
}

void replace_file(const std::string& path, std::string_view bytes) {
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {  // a device or a pipe has no content to keep, and must not be renamed over
        File file(path, "w");
        file.write(bytes);
        return file.close();
    }
    if (exists && access(path.c_str(), W_OK) != 0) fail_on(path, "write to");
    const std::string target = resolved(path);
    const std::string folder = target.substr(0, target.rfind('/') + 1);
    std::string draft = folder + ".residua-XXXXXX";
    const int descriptor = mkostemp(draft.data(), O_CLOEXEC);
    if (descriptor < 0) fail_on(path, "write to");
    const mode_t mask = umask(0);
    umask(mask);
    const OwnedFile file(fdopen(descriptor, "w"));
    if (file != nullptr && fchmod(descriptor, exists ? old.st_mode & 0777U : 0666U & ~mask) == 0 &&
        std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() && std::fflush(file.get()) == 0 &&
        fdatasync(descriptor) == 0 && std::rename(draft.c_str(), target.c_str()) == 0)
        return;
    const int cause = errno;
    unlink(draft.c_str());
    errno = cause;
    fail_on(path, "write to");
}

}  // namespace residua::asir
