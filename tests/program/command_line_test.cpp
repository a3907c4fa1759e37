#include <doctest/doctest.h>

#include "tests/support/process.hpp"

namespace residua::test {

TEST_CASE("a script runs by its name or by -f, and -e needs no last terminator") {
    const ScratchFolder folder;
    const std::string script = folder.write("a $cript 'quoted'.rr", "1+1;\n2+2$\n");
    CHECK(run_residua({.arguments = {script, "-anything"}}).output == "2\n");
    CHECK(run_residua({.arguments = {"-quiet", "-norc", "-f", script}}).output == "2\n");
    CHECK(run_text("A=3$ A^2").output == "9\n");
    CHECK(run_residua({.arguments = {"--exact-decimals", "--threads", "1", "-e", "0.7+1.5e-2"}}).output == "143/200\n");
}

TEST_CASE("an error gives the place, the cause and the chain of calls, and stops a script") {
    const ScratchFolder folder;
    folder.write("lib.rr", "def inner(N) {\n  return 1/N;\n}\n");
    folder.write("main.rr",
                 "load(\"lib.rr\")$\ndef outer(L) { return map(inner,L); }\n\"before\";\nouter([1,0]);\n\"after\";\n");
    const Outcome outcome = run_residua({.arguments = {"main.rr"}, .folder = folder.path()});
    CHECK(outcome.status == 1);
    CHECK(outcome.output == "before\n");
    CHECK(outcome.errors ==
          "lib.rr:2:11: division by zero\n"
          "      return 1/N;\n"
          "              ^\n"
          "  in inner, called from main.rr:2:23\n"
          "  in outer, called from main.rr:4:1\n");
}

TEST_CASE("standard input runs without prompts, and goes on after an error") {
    const Outcome outcome = run_residua({.input = "A=\n2;\n1/0; A+1;\n"});
    CHECK(outcome.output == "2\n3\n");
    CHECK(outcome.errors.starts_with("stdin:3:2: division by zero"));
    CHECK(outcome.status == 1);
}

TEST_CASE("a wrong command line exits with 2, and a missing script with 1") {
    for (const std::vector<std::string>& arguments : {std::vector<std::string>{"--nonsense"},
                                                      {"-e"},
                                                      {"--threads", "0"},
                                                      {"--threads", "many"},
                                                      {"-e", "1", "-e", "2"},
                                                      {"--check"}}) {
        const Outcome outcome = run_residua({.arguments = arguments});
        CHECK(outcome.status == 2);
        CHECK(contains(outcome.errors, "--help"));
    }
    const Outcome outcome = run_residua({.arguments = {"absent.rr"}});
    CHECK(outcome.status == 1);
    CHECK(contains(outcome.errors, "absent.rr"));
}

TEST_CASE("the start-up file and the load path are Asir's") {
    const ScratchFolder home;
    home.write(".asirrc", "From=\"asirrc\"$ end$");
    const std::string config = home.write("config", "From=\"config\"$ end$");
    home.write("one/lib.rr", "\"one\";");
    home.write("two/lib.rr", "\"two\";");
    const auto output = [&](const std::vector<std::string>& arguments, const std::string& variable) {
        return run_residua({.arguments = arguments, .folder = home.path(), .environment = {variable}}).output;
    };
    CHECK(output({"-e", "From"}, "NONE=") == "asirrc\n");
    CHECK(output({"-e", "From"}, "ASIR_CONFIG=" + config) == "config\n");
    CHECK(output({"-norc", "-e", "From"}, "NONE=") == "0\n");
    CHECK(output({"-e", "load(\"lib.rr\")$"}, "ASIRLOADPATH=absent:two:one") == "two\n");
    CHECK(output({"-I", "one", "-e", "load(\"lib.rr\")$"}, "ASIRLOADPATH=two") == "one\n");
}

TEST_CASE("--check reports every fault with its place, follows loads, and runs nothing") {
    const ScratchFolder folder;
    folder.write("lib.rr", "def helper(X) { return 1+*X; }\ndef other() { return late(); }\nend$\n");
    folder.write("main.rr",
                 "print(\"ran\")$ load(\"lib.rr\")$\n"
                 "def late() { return lenght(other()); }\n"
                 "ox_launch();\n"
                 "pari(bnfinit,x);\n"
                 "load(\"absent.rr\")$\n"
                 "map(lenght,[]);\n");
    const Outcome outcome = run_residua({.arguments = {"--check", "main.rr"}, .folder = folder.path()});
    const std::string report = outcome.output + outcome.errors;
    INFO(report);
    CHECK(outcome.status == 1);
    for (const char* finding :
         {"lib.rr:1:26: expected an expression",
          "main.rr:2:21: the function lenght is not defined; did you mean length? (called again on line 6)",
          "main.rr:3:1: the function ox_launch is an Asir built-in that Residua lacks",
          "main.rr:4:1: pari(bnfinit,...)", "main.rr:5:1: cannot find the file"})
        CHECK(contains(report, finding));
    for (const char* absent : {"ran\n", "function late", "function other"}) CHECK(!contains(report, absent));

    folder.write("sound.rr", "load(\"gr\")$ module m$ localf f$ def f() { return gr([x],[x],0); } endmodule$ m.f();");
    CHECK(run_residua({.arguments = {"--check", "sound.rr"}, .folder = folder.path()}).status == 0);
}

TEST_CASE("a library's own file supplies the functions that are not native, and no others") {
    const ScratchFolder folder;
    folder.write("lib/sp", "def simpalg(X) { return \"file\"; } def discr(X) { return \"file\"; } end$");
    const std::string text = "load(\"sp\")$ [simpalg(1),discr(1)]";
    CHECK(run_residua({.arguments = {"-I", "lib", "-e", text}, .folder = folder.path()}).output == "[1,file]\n");
    CHECK(contains(run_text(text).errors, "a part of Asir's library sp that Residua lacks"));
}

TEST_CASE("help lists the built-ins and describes each") {
    CHECK(contains(run_text("help()$").output, "residues"));
    CHECK(contains(run_text("help(cons)$").output, "cons(1,[2,3]);\n  [1,2,3]\n"));
    CHECK(contains(run_text("help(\"lenght\")$").errors, "did you mean length?"));
}

}  // namespace residua::test
