// A file that a script has opened.
#pragma once

#include <optional>

#include "asir-compat/runtime/output.hpp"

namespace residua::asir {

// Each failure throws an Error that names the file and the cause. Waiting for input notices Ctrl-C.
class File {
public:
    // The mode is that of fopen. The names unix://stdin, unix://stdout and unix://stderr mean the standard streams.
    File(std::string path, const std::string& mode);

    // Nothing at the end of the file.
    std::optional<unsigned char> read_byte();
    // With its newline, if it has one. Empty at the end of the file.
    std::string read_line();
    std::string read_all();
    void write(std::string_view bytes);
    // Unlike the destructor, it reports a write that fails at the last moment.
    void close();

private:
    enum class Direction : std::uint8_t { none, reading, writing };
    void turn_to(Direction direction);
    [[noreturn]] void fail(std::string_view action) const;

    std::string path_;
    OwnedFile owned_;
    std::FILE* stream_ = nullptr;
    Direction direction_ = Direction::none;
};

// Afterwards the file has either all the new bytes or, if this throws, all that it had before.
void replace_file(const std::string& path, std::string_view bytes);

}  // namespace residua::asir
