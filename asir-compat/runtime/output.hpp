#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace residua::asir {

struct CloseFile {
    void operator()(std::FILE* file) const noexcept { static_cast<void>(std::fclose(file)); }
};
using OwnedFile = std::unique_ptr<std::FILE, CloseFile>;

// Where results are printed: standard output, a sink given by an embedding program, or the file of output().
// A failed write throws Error.
class Output {
public:
    using Sink = std::function<void(std::string_view)>;

    void write(std::string_view text);
    void flush();
    // Takes the place of standard output.
    void set_sink(Sink sink) { sink_ = std::move(sink); }
    // Appends to the file until end_redirection().
    void redirect(const std::string& path);
    void end_redirection();

private:
    [[noreturn]] void fail();

    Sink sink_;
    OwnedFile file_;
    std::string path_;
};

}  // namespace residua::asir
