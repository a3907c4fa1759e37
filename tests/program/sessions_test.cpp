// Replays the sessions in README.md and docs/: each fenced block that has prompts, in a fresh process.
//
//     $ residua --exact-decimals      optional; a block that starts any other program is left out
//     [0] 0.5+                        input, up to a line that ends in ; $ or }
//         1;
//     3/2                             standard output or standard error
#include <doctest/doctest.h>

#include <optional>
#include <sstream>

#include "tests/support/process.hpp"

namespace residua::test {
namespace {

using Lines = std::vector<std::string>;

Lines lines_of(const std::string& text) {
    Lines lines;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);) lines.push_back(line);
    return lines;
}

struct Session {
    Invocation invocation;
    Lines shown;
};

// What follows "[N] ". A printed list such as [1] has nothing after it.
std::optional<std::string> after_prompt(const std::string& line) {
    const std::size_t end = line.find_first_not_of("0123456789", 1);
    if (!line.starts_with('[') || end == 1 || end == std::string::npos || line.compare(end, 2, "] ") != 0)
        return std::nullopt;
    return line.substr(end + 2);
}

std::optional<Session> session_in(const Lines& block) {
    Session session;
    bool is_unfinished = false;
    for (const std::string& line : block) {
        if (const std::optional<std::string> typed = is_unfinished ? line : after_prompt(line)) {
            session.invocation.input += *typed + "\n";
            is_unfinished = !typed->ends_with(';') && !typed->ends_with('$') && !typed->ends_with('}');
        } else if (line.starts_with("$ ")) {
            std::istringstream words(line.substr(2));
            std::string word;
            if (!(words >> word) || contains(word, "=") || !word.ends_with("residua")) return std::nullopt;
            while (words >> word) session.invocation.arguments.push_back(word);
        } else {
            session.shown.push_back(line);
        }
    }
    return session.invocation.input.empty() ? std::nullopt : std::optional(session);
}

void replay(const Session& session) {
    const Outcome outcome = run_residua(session.invocation);
    INFO(session.invocation.input, "printed:\n", outcome.output, outcome.errors);
    const Lines output = lines_of(outcome.output);
    Lines errors = lines_of(outcome.errors);
    // A page may leave out the lines below a diagnostic, which quote its place.
    const auto is_quotation = [](const std::string& line) { return line.starts_with(' '); };
    std::erase_if(errors, is_quotation);
    auto next_output = output.begin();
    auto next_error = errors.begin();
    for (const std::string& line : session.shown) {
        if (next_output != output.end() && line == *next_output)
            ++next_output;
        else if (next_error != errors.end() && line == *next_error)
            ++next_error;
        else
            CHECK_MESSAGE((next_error != errors.begin() && is_quotation(line)), "not printed here: ", line);
    }
    CHECK_MESSAGE((next_output == output.end() && next_error == errors.end()), "the page leaves something out");
    CHECK(outcome.status <= 1);
}

int replay_page(const std::string& path) {
    INFO(path);
    int count = 0;
    std::optional<Lines> block;
    for (const std::string& line : lines_of(read_file(path))) {
        if (!line.starts_with("```")) {
            if (block) block->push_back(line);
        } else if (!block) {
            block.emplace();
        } else {
            if (const std::optional<Session> session = session_in(*block)) {
                replay(*session);
                ++count;
            }
            block.reset();
        }
    }
    return count;
}

}  // namespace

TEST_CASE("the sessions in the documentation are true") {
    int count = replay_page(RESIDUA_SOURCE_DIR "/README.md");
    for (const std::string& path : files_under(RESIDUA_SOURCE_DIR "/docs", ".md")) count += replay_page(path);
    CHECK(count > 0);
}

}  // namespace residua::test
