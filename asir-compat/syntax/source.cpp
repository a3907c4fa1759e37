#include "asir-compat/syntax/source.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <map>
#include <memory>
#include <mutex>

#include "asir-compat/syntax/decoding.hpp"
#include "asir-compat/syntax/source_file.hpp"

namespace residua::asir {
namespace {

struct Registry {
    std::mutex mutex;
    // Keyed by a hash of the text; typed sources, which grow, are under 0.
    std::multimap<std::size_t, SourceFile> files;
};

// Never destroyed: static objects may hold locations.
Registry& registry() {
    static auto* const instance = new Registry;
    return *instance;
}

struct FileCloser {
    void operator()(std::FILE* file) const { std::fclose(file); }
};

std::string read_bytes(const std::string& path) {
    const auto failure = [&](const char* cause) { return Error("cannot read " + path + ": " + cause); };
    const std::unique_ptr<std::FILE, FileCloser> file(std::fopen(path.c_str(), "rb"));
    if (!file) throw failure(std::strerror(errno));
    std::string bytes;
    std::array<char, 16384> block;
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
        if (bytes.size() + count > max_source_bytes) throw failure("a program file may not be larger than 256 MiB");
        bytes.append(block.data(), count);
    }
    if (std::ferror(file.get()) != 0) throw failure(std::strerror(errno));
    return bytes;
}

}  // namespace

const SourceFile& keep_source(const std::string& name, std::string bytes) {
    std::string text = decode_text(std::move(bytes));
    const std::size_t key = std::hash<std::string>{}(text) | 1;
    auto& [mutex, files] = registry();
    const std::lock_guard lock(mutex);
    for (auto [entry, end] = files.equal_range(key); entry != end; ++entry)
        if (entry->second.name == name && entry->second.text == text) return entry->second;
    return files.emplace(key, SourceFile{name, std::move(text)})->second;
}

const SourceFile& read_source(const std::string& path) { return keep_source(path, read_bytes(path)); }

SourceFile& new_typed_source(const std::string& name) {
    auto& [mutex, files] = registry();
    const std::lock_guard lock(mutex);
    return files.emplace(0, SourceFile{name, {}})->second;
}

std::string Location::to_string() const {
    if (file == nullptr) return {};
    return file->name + ':' + std::to_string(line) + ':' + std::to_string(column);
}

std::string Location::line_text() const {
    if (file == nullptr) return {};
    const std::string& text = file->text;
    std::size_t start = 0;
    for (std::uint32_t passed = 1; passed < line; ++passed) {
        start = text.find('\n', start);
        if (start == std::string::npos) return {};
        ++start;
    }
    return text.substr(start, text.find('\n', start) - start);
}

}  // namespace residua::asir
