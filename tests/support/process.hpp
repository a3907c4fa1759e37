// Runs the built program as a user would.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace residua::test {

// A new empty folder, removed with its contents at the end of the scope.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    const std::string& path() const noexcept { return path_; }
    // Gives the file's full path.
    std::string write(const std::string& name, const std::string& content) const;

private:
    std::string path_;
};

struct Invocation {
    std::vector<std::string> arguments;
    std::string input;
    // Empty for a scratch folder.
    std::string folder;
    // NAME=VALUE. Besides these, the program sees only PATH, the sanitizers' options, and a HOME that is its folder.
    std::vector<std::string> environment;
    // In bytes; 0 for no cap.
    std::uint64_t address_space = 0;
};

struct Outcome {
    // 128 plus the signal if one ended it. A program that hangs gets SIGALRM after two minutes.
    int status = 0;
    std::string output;
    std::string errors;
};

Outcome run_residua(const Invocation& invocation);
// residua -e TEXT
Outcome run_text(const std::string& text);

std::string repeated(const std::string& text, std::size_t count);

std::string read_file(const std::string& path);
// The paths of the files with that ending in the folder and its sub-folders, sorted.
std::vector<std::string> files_under(const std::string& folder, const std::string& ending);

inline bool contains(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

}  // namespace residua::test
