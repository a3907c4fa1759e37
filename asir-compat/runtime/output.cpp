#include "asir-compat/runtime/output.hpp"

#include <cerrno>
#include <system_error>

#include "engine/support/error.hpp"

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
    if (std::fwrite(text.data(), 1, text.size(), file_ != nullptr ? file_.get() : stdout) != text.size()) fail();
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
