// Runs each script under tests/scripts and scripts/examples, except those in a folder named `support`.
// A script states its own expectations, in order, in comments:
//
//     1+1;  // => 2                  one line of standard output
//     1/0;  // error: by zero        an error on this line whose message holds that text
//
// A script that expects errors is typed into standard input, where the session goes on after each.
#include <doctest/doctest.h>

#include <sstream>

#include "tests/support/process.hpp"

namespace residua::test {
namespace {

struct Expectations {
    std::string output;
    // The place, then the text.
    std::vector<std::pair<std::string, std::string>> errors;
};

Expectations expectations_in(const std::string& script) {
    const std::string output_mark = "// =>";
    const std::string error_mark = "// error: ";
    Expectations expected;
    std::istringstream lines(script);
    std::string line;
    for (int number = 1; std::getline(lines, line); ++number) {
        if (const std::size_t at = line.find(output_mark); at != std::string::npos)
            expected.output += line.substr(std::min(at + output_mark.size() + 1, line.size())) + "\n";
        if (const std::size_t at = line.find(error_mark); at != std::string::npos)
            expected.errors.emplace_back("stdin:" + std::to_string(number) + ":", line.substr(at + error_mark.size()));
    }
    return expected;
}

std::vector<std::string> error_headlines(const std::string& errors) {
    std::vector<std::string> headlines;
    std::istringstream lines(errors);
    for (std::string line; std::getline(lines, line);)
        if (!line.starts_with(' ') && !contains(line, "warning: ")) headlines.push_back(line);
    return headlines;
}

void check_script(const std::string& path) {
    INFO(path);
    const std::string script = read_file(path);
    const Expectations expected = expectations_in(script);
    CHECK_MESSAGE((!expected.output.empty() || !expected.errors.empty()), "the script expects nothing");
    const std::string folder = path.substr(0, path.rfind('/'));
    const Outcome outcome = expected.errors.empty() ? run_residua({.arguments = {"-I", folder, path}})
                                                    : run_residua({.arguments = {"-I", folder}, .input = script});
    INFO(outcome.errors);
    CHECK(outcome.output == expected.output);
    CHECK(outcome.status == (expected.errors.empty() ? 0 : 1));
    const std::vector<std::string> headlines = error_headlines(outcome.errors);
    CHECK(headlines.size() == expected.errors.size());
    for (std::size_t i = 0; i < std::min(headlines.size(), expected.errors.size()); ++i) {
        INFO("expected ", expected.errors[i].first, " ", expected.errors[i].second);
        CHECK(headlines[i].starts_with(expected.errors[i].first));
        CHECK(contains(headlines[i], expected.errors[i].second));
    }
}

}  // namespace

TEST_CASE("scripts print what their comments say") {
    for (const char* folder : {RESIDUA_SOURCE_DIR "/tests/scripts", RESIDUA_SOURCE_DIR "/scripts/examples"})
        for (const std::string& path : files_under(folder, ".rr"))
            if (!contains(path.substr(std::string(folder).size()), "/support/")) check_script(path);
}

}  // namespace residua::test
