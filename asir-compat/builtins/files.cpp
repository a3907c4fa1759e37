// Files, by the small integers that open_file hands out.
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "asir-compat/builtins/text_arguments.hpp"
#include "asir-compat/runtime/file.hpp"
#include "asir-compat/runtime/interpreter.hpp"

namespace residua::asir {
namespace {

// Null where a file has been closed.
std::vector<std::unique_ptr<File>>& open_files() {
    static std::vector<std::unique_ptr<File>> files;
    return files;
}

std::unique_ptr<File>& file_argument(const Call& call) {
    const auto number = static_cast<std::size_t>(call[0].small());
    call.require(0, call[0].is_small() && number < open_files().size() && open_files()[number] != nullptr,
                 "the number of an open file");
    return open_files()[number];
}

Value open_file(const Call& call) {
    auto file = std::make_unique<File>(system_string(call, 0), call.size() > 1 ? call.string(1) : "r");
    auto& files = open_files();
    auto slot = std::ranges::find(files, nullptr, &std::unique_ptr<File>::get);
    if (slot == files.end()) slot = files.emplace(slot);
    *slot = std::move(file);
    return Value(slot - files.begin());
}

Value close_file(const Call& call) {
    std::exchange(file_argument(call), nullptr)->close();
    return Value(1);
}

Value get_line(const Call& call) {
    call.interpreter().output().flush();  // a question must show before the wait for its answer
    std::string line = call.size() > 0 ? file_argument(call)->read_line() : File("unix://stdin", "r").read_line();
    if (line.ends_with("\r\n")) line.erase(line.size() - 2, 1);
    return line.empty() ? Value() : make_string(std::move(line));
}

Value get_byte(const Call& call) {
    const auto byte = file_argument(call)->read_byte();
    return byte ? Value(*byte) : Value(-1);
}

Value put_byte(const Call& call) {
    File& file = *file_argument(call);
    file.write(call[1].is_number() ? std::string(1, static_cast<char>(word_argument(call, 1)))
                                   : text_argument(call, 1));
    return call[1];
}

Value get_word(const Call& call) {
    std::uint32_t word = 0;
    for (unsigned shift = 0; shift < 32; shift += 8) {
        const auto byte = file_argument(call)->read_byte();
        if (!byte) throw DomainError("the file has fewer than four bytes left");
        word |= std::uint32_t{*byte} << shift;
    }
    return Value(static_cast<std::int32_t>(word));
}

Value put_word(const Call& call) {
    std::string bytes;
    for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word_argument(call, 1) >> shift);
    file_argument(call)->write(bytes);
    return call[1];
}

Value print_to_file(const Call& call) {
    File& file = *file_argument(call);
    if (call.size() > 1) file.write(formatted(call, 1));
    return {};
}

Value remove_file(const Call& call) {
    if (unlink(system_string(call, 0).c_str()) != 0 && errno != ENOENT)
        call.interpreter().warn("cannot remove \"" + call.string(0) + "\": " + std::generic_category().message(errno));
    return Value(1);
}

Value purge_input(const Call& /*call*/) {
    // Only at a terminal: what waits in a pipe is the rest of the program or its data.
    if (isatty(STDIN_FILENO) != 0) tcflush(STDIN_FILENO, TCIFLUSH);
    return {};
}

const BuiltinGroup files{
    "Input and output",
    Standing::reserved,
    {
        {"open_file(Name[,Mode])",
         R"(Opens a file and gives its number. The mode is "r" (the default), "w" or "a". )"
         "The names unix://stdin, unix://stdout and unix://stderr mean the standard streams.",
         {R"(open_file("/dev/null");)", "0"},
         open_file},
        {"close_file(File)", "Closes the file.", {R"(close_file(open_file("/dev/null"));)", "1"}, close_file},
        {"get_line([File])",
         "The next line of the file, or of standard input, with its newline; 0 at the end.",
         {R"(get_line(open_file("/dev/null"));)", "0"},
         get_line},
        {"get_byte(File)",
         "The next byte of the file; -1 at the end.",
         {R"(get_byte(open_file("/dev/null"));)", "-1"},
         get_byte},
        {"put_byte(File,X)",
         "Writes a byte, a string or a text buffer.",
         {R"(put_byte(open_file("unix://stdout"),"A\n")$)", "A"},
         put_byte},
        {"get_word(File)",
         "The next four bytes, the lowest first, as a signed integer.",
         {R"(get_word(open_file("/dev/zero"));)", "0"},
         get_word},
        {"put_word(File,N)",
         "Writes the low 32 bits of N, the lowest byte first.",
         {R"(put_word(open_file("/dev/null","w"),7);)", "7"},
         put_word},
        {"fprintf(File[,Format,X...])",
         "As printf, to the file.",
         {R"(fprintf(open_file("unix://stdout"),"%a\n",x)$)", "x"},
         print_to_file},
        {"access(Name)",
         "1 if the file exists and can be read, else 0.",
         {R"(access("no such file");)", "0"},
         [](const Call& call) { return Value(access(system_string(call, 0).c_str(), R_OK) == 0); }},
        {"remove_file(Name)",
         "Removes the file, if there is one.",
         {R"(remove_file("no such file");)", "1"},
         remove_file},
        {"purge_stdin()",
         "Throws away what has been typed at the terminal and not yet read.",
         {"purge_stdin();", "0"},
         purge_input},
    }};

}  // namespace
}  // namespace residua::asir
