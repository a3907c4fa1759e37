#include <doctest/doctest.h>

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/runtime/manual.hpp"
#include "tests/support/process.hpp"

namespace residua::test {

TEST_CASE("every built-in has help, and an example that calls it and prints what it claims") {
    for (const asir::BuiltinEntry* entry : asir::all_builtins()) {
        const asir::Builtin& builtin = entry->builtin;
        const std::string input(builtin.example.input);
        INFO(input);
        CHECK(!builtin.help.empty());
        CHECK(contains(input, std::string(builtin.name())));
        const Outcome outcome = run_text(input);
        INFO(outcome.errors);
        CHECK(outcome.status == 0);
        CHECK(outcome.output == std::string(builtin.example.output) + "\n");
    }
}

TEST_CASE("the reference page is current") {
    const bool is_current = read_file(RESIDUA_SOURCE_DIR "/docs/reference.md") == asir::reference_page();
    CHECK_MESSAGE(is_current, "run: build/bin/residua --reference > docs/reference.md");
}

}  // namespace residua::test
