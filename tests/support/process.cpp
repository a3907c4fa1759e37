#include "tests/support/process.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace residua::test {
namespace {

constexpr unsigned seconds_allowed = 120;
constexpr int exit_not_run = 127;
constexpr int exit_by_signal = 128;

std::vector<char*> pointers_to(std::vector<std::string>& words) {
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    return pointers;
}

bool reopen(int descriptor, const std::string& path, int flags) {
    return dup2(open(path.c_str(), flags | O_CLOEXEC), descriptor) == descriptor;
}

}  // namespace

ScratchFolder::ScratchFolder() : path_(std::filesystem::temp_directory_path() / "residua-test-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make " + path_);
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string ScratchFolder::write(const std::string& name, const std::string& content) const {
    const std::filesystem::path file = std::filesystem::path(path_) / name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << content;
    return file;
}

Outcome run_residua(const Invocation& invocation) {
    const ScratchFolder streams;
    const ScratchFolder scratch;
    const std::string input = streams.write("input", invocation.input);
    const std::string output = streams.write("output", "");
    const std::string errors = streams.write("errors", "");
    const std::string folder = invocation.folder.empty() ? scratch.path() : invocation.folder;

    std::vector<std::string> words{RESIDUA_PROGRAM};
    words.insert(words.end(), invocation.arguments.begin(), invocation.arguments.end());
    std::vector<std::string> environment = invocation.environment;
    environment.push_back("HOME=" + folder);
    for (const std::string name : {"PATH", "ASAN_OPTIONS", "LSAN_OPTIONS", "UBSAN_OPTIONS", "TSAN_OPTIONS"})
        if (const char* value = std::getenv(name.c_str())) environment.push_back(name + "=" + value);
    const std::vector<char*> word_pointers = pointers_to(words);
    const std::vector<char*> environment_pointers = pointers_to(environment);

    const pid_t child = fork();
    if (child < 0) throw std::runtime_error("cannot start a process");
    if (child == 0) {
        const rlimit cap{invocation.address_space, invocation.address_space};
        alarm(seconds_allowed);
        if (reopen(STDIN_FILENO, input, O_RDONLY) && reopen(STDOUT_FILENO, output, O_WRONLY) &&
            reopen(STDERR_FILENO, errors, O_WRONLY) && chdir(folder.c_str()) == 0 &&
            (invocation.address_space == 0 || setrlimit(RLIMIT_AS, &cap) == 0))
            execve(word_pointers[0], word_pointers.data(), environment_pointers.data());
        _exit(exit_not_run);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : exit_by_signal + WTERMSIG(status), read_file(output),
            read_file(errors)};
}

Outcome run_text(const std::string& text) { return run_residua({.arguments = {"-e", text}}); }

std::string repeated(const std::string& text, std::size_t count) {
    std::string result;
    for (std::size_t i = 0; i < count; ++i) result += text;
    return result;
}

std::string read_file(const std::string& path) {
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    return content.str();
}

std::vector<std::string> files_under(const std::string& folder, const std::string& ending) {
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder))
        if (entry.path().string().ends_with(ending)) paths.push_back(entry.path());
    std::ranges::sort(paths);
    return paths;
}

}  // namespace residua::test
