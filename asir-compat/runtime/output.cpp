#include "asir-compat/runtime/output.hpp"

#include <cerrno>
#include <system_error>

#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir {

void Output::fail() {
    const std::string cause = std::generic_category().message(errno);
    const std::string target = file_ != nullptr ? path_ : "standard output";
    std::clearerr(stdout);
    // Later messages must not go the same way.
    file_.reset();
    throw Error("cannot write to " + target + ": " + cause);
}

void Output::write(std::string_view text) {
    if (file_ == nullptr && sink_) return sink_(text);
    // In pieces, so that Ctrl-C stops a result that takes a terminal minutes to show.
    constexpr std::size_t piece_bytes = std::size_t{16} * 1024;
    for (std::size_t start = 0; start < text.size(); start += piece_bytes) {
        if (start > 0) check_interrupt();
        const std::string_view piece = text.substr(start, piece_bytes);
        if (std::fwrite(piece.data(), 1, piece.size(), file_ != nullptr ? file_.get() : stdout) != piece.size()) fail();
    }
}

void Output::flush() {
    if (std::fflush(file_ != nullptr ? file_.get() : stdout) != 0) fail();
}

void Output::redirect(const std::string& path) {
    end_redirection();
    file_.reset(std::fopen(path.c_str(), "ab"));
    if (file_ == nullptr) throw Error("cannot open " + path + ": " + std::generic_category().message(errno));
    path_ = path;
}

void Output::end_redirection() {
    flush();
    file_.reset();
}

}  // namespace residua::asir
