#include <doctest/doctest.h>

#include "tests/support/process.hpp"

namespace residua::test {
namespace {

std::string plot(const std::string& fraction, const std::string& options = "") {
    const ScratchFolder folder;
    const Outcome outcome = run_residua(
        {.arguments = {"-e", "plot_poles(" + fraction + ",\"p.svg\"" + options + ")$"}, .folder = folder.path()});
    INFO(outcome.errors);
    REQUIRE(outcome.status == 0);
    return read_file(folder.path() + "/p.svg");
}

int count(const std::string& text, const std::string& part) {
    int found = 0;
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++found;
    return found;
}

}  // namespace

TEST_CASE("a plot marks each pole with its order and residue") {
    const std::string few = plot("32/(x^2+2*x+5)^2");
    CHECK(count(few, "class=\"pole\"") == 2);
    CHECK(contains(few, "<title>−1 + 2i, order 2, Res = −i</title>"));
    CHECK(contains(few, ">Res = i</text>"));
    CHECK(count(plot("1/(x^70-x-1)"), "class=\"pole\"") == 70);
    CHECK(contains(plot("x^2"), "no poles"));
}

TEST_CASE("a plot tells close poles apart and takes any scale") {
    CHECK(contains(plot("1/((x-1)*(x-1-1/10^9))"), ">1.000000001</text>"));
    const std::string wide = plot("1/((x-10^400)*(10^400*x+1))");
    CHECK(contains(wide, "logarithmic"));
    CHECK(contains(wide, ">10⁴⁰⁰</text>"));
}

TEST_CASE("the title of a plot stays text") {
    const std::string picture = plot("1/x", "|title=\"<b>Q&A</b>\"+asciitostr([1,255])");
    CHECK(contains(picture, ">&lt;b&gt;Q&amp;A&lt;/b&gt;\uFFFD\uFFFD</text>"));
    CHECK(!contains(picture, "<b>"));
}

TEST_CASE("a plot that cannot be written is an error") {
    CHECK(contains(run_text("plot_poles(1/x,\"missing/p.svg\")").errors, "cannot write missing/p.svg"));
}

TEST_CASE("decimals earn one note for each call, and none when they are exact from the start") {
    const Outcome outcome = run_text("residues(0.5/(x-0.25))");
    CHECK(outcome.output == "[[4*x-1,1/2]]\n");
    CHECK(count(outcome.errors, "\n") == 1);
    CHECK(run_residua({.arguments = {"--exact-decimals", "-e", "residues(0.5/(x-0.25))"}}).errors.empty());
}

}  // namespace residua::test
