// Requests beyond the limits are errors with a place, and large jobs below them work, all within 2 GB.
#include <doctest/doctest.h>
#include <sys/wait.h>

#include <csignal>
#include <cstdlib>

#include "tests/support/process.hpp"

namespace residua::test {
namespace {

// The address sanitizer maps terabytes, and cannot run under a cap.
#ifdef RESIDUA_SANITIZED
constexpr bool can_cap_memory = false;
#else
constexpr bool can_cap_memory = true;
#endif
constexpr std::uint64_t megabyte = 1'000'000;

Outcome run_capped(Invocation invocation, std::uint64_t megabytes = 2000) {
    invocation.address_space = can_cap_memory ? megabytes * megabyte : 0;
    return run_residua(invocation);
}

Outcome run_script(const std::string& text, std::uint64_t megabytes = 2000) {
    const ScratchFolder folder;
    folder.write("job.rr", text);
    return run_capped({.arguments = {"job.rr"}, .folder = folder.path()}, megabytes);
}

std::string exploding_macros() {
    std::string text = "#define M0 1\n";
    for (int i = 1; i <= 60; ++i)
        text += "#define M" + std::to_string(i) + repeated(" +M" + std::to_string(i - 1), 2) + "\n";
    return text + "M60;";
}

// The exit status of the shell's command, in which $0 is the program.
int shell_status(const std::string& command) {
    const std::string line = "bash -o pipefail -c '" + command + "' \"$RESIDUA\"";
    setenv("RESIDUA", RESIDUA_PROGRAM, 1);
    const int status = std::system(line.c_str());  // NOLINT(cert-env33-c): the test is of behaviour in a shell
    return WEXITSTATUS(status);
}

}  // namespace

TEST_CASE("a request beyond a limit is an error with file and line") {
    const std::string deep_list = "for (L=[],M=[],I=0; I<10^6; I++) { L=[L]; M=[M]; } ";
    const std::vector<std::pair<std::string, std::string>> requests{
        {"2^(2^60);", "too large"},
        {"(1/3)^(-10^30);", "too large"},
        {"fac(10^15);", "too large"},
        {"(10^30)!;", "too large"},
        {"(x+1)^(10^12);", "too large"},
        {"(x+y+z)^(10^6);", "too large"},
        {"(x^1000+@i)^(10^12);", "too large"},
        {"(1+@i)^(10^15);", "too large"},
        {"mat([1,1],[1,0])^(10^15);", "too large"},
        {"x^(2^61)*x^(2^61);", "degree"},
        {"subst(x^(10^15)+1,x,3);", "too large"},
        {"fctr(x^(10^15)+1);", "too large"},
        {"srem(x^(10^15),x^2-3);", "too large"},
        {"srem(y*x^(10^15),x^2-y-1);", "too large"},
        {"sdiv(x^(10^15),x-y);", "too large"},
        {"tdiv(x^(10^15)-1,x-1);", "too large"},
        {"tdiv(x*y^(10^15)-x,x*y-x);", "too large"},
        {"newvect(10^14);", "too large"},
        {"newmat(10^8,10^8);", "too large"},
        {"residue(x^2+1,10^15,1);", "too large"},
        {"residues([1,[[x^2+1,10^15]]]);", "too large"},
        {"def f(N) { return f(N+1); } f(0);", "stack overflow"},
        {"def f(N) { return map(f,[N]); } f(0);", "nested too deeply"},
        {"def f() { return eval_str(\"f()\"); } f();", "too deep"},
        {"load(\"./job.rr\");", "load itself"},
        {"#include \"job.rr\"", "include"},
        {exploding_macros(), "macro"},
        {repeated("(", 1'000'000) + "1" + repeated(")", 1'000'000) + ";", "too deep"},
        {"V=newvect(1)$ V[0]=V$ print(V)$ V[0]=0$", "nested too deeply"},
        {deep_list + "L;", "nested too deeply"},
        {deep_list + "L==M;", "nested too deeply"},
    };
    for (const auto& request : requests) {
        INFO(request.first.substr(0, 80));
        const Outcome outcome = run_script(request.first);
        INFO(outcome.errors);
        CHECK(outcome.status == 1);
        CHECK(contains(outcome.errors, "job.rr:"));
        CHECK(contains(outcome.errors, request.second));
    }
}

TEST_CASE("exhausted memory is an error, and the session goes on with its variables" * doctest::skip(!can_cap_memory)) {
    for (const std::string work :
         {"def f() { for (L=[]; 1; ) L=cons(1,L); } f();", "def f() { for (L=[]; 1; ) L=cons(newvect(10^6),L); } f();",
          "def f() { for (L=[],N=3^(10^6); 1; ) L=cons(N*7,L); } f();",
          "def f() { for (L=[],N=2^99; 1; N++) L=cons(N,L); } f();",
          "def f() { for (L=[],P=(x+3)^900; 1; ) L=cons(P*5,L); } f();", "def f() { for (S=\"s\"; 1; ) S+=S; } f();",
          "2^(2^32);", "(x+1)^80000$"}) {
        INFO(work);
        const Outcome session =
            run_capped({.input = "Kept=(x+2)^2$\n" + work + "\nKept*7^99/7^99;\nfctr(Kept);\n"}, 400);
        INFO(session.errors);
        CHECK(session.status == 1);
        CHECK(session.errors.starts_with("stdin:2:"));
        CHECK(contains(session.errors, "out of memory"));
        CHECK(session.output == "x^2+4*x+4\n[[1,1],[x+2,2]]\n");
    }
    CHECK(run_script("2^(2^32);", 400).status == 1);
}

TEST_CASE("a variable that fills the memory can be dropped, and its room used" * doctest::skip(!can_cap_memory)) {
    const std::string round = "for (L=[]; 1; ) L=cons(1,L);\nL=0$\nsize(newvect(10^7));\n";
    CHECK(run_capped({.input = repeated(round, 3)}, 400).output == repeated("[10000000]\n", 3));
}

TEST_CASE("large jobs below the limits work") {
    CHECK(run_script("for (L=[],I=0; I<3*10^6; I++) L=cons(I,L); length(append(reverse(L),L)); L==map(nm,L);").output ==
          "6000000\n1\n");
    CHECK(run_script("for (L=[],I=0; I<10^6; I++) L=[newvect(1,[L])]; L=0$ \"freed\";").output == "freed\n");
    CHECK(run_script("def depth(N) { return N ? 1+depth(N-1) : 0; } depth(150000);").output == "150000\n");
    CHECK(run_script("deg(x^1000000000*(x+1),x);").output == "1000000001\n");
    std::string sum = "nmono(0";
    for (int k = 1; k <= 20'000; ++k) sum += "+" + std::to_string(k) + "*x^" + std::to_string(k * 7919 % 20'011);
    CHECK(run_script(sum + ");").output == "20000\n");
    CHECK(run_script(repeated("Counter_with_a_long_name=Counter_with_a_long_name+1$ /* and a remark to fill the rest "
                              "of the line */\n",
                              100'000) +
                     "Counter_with_a_long_name;")
              .output == "100000\n");
}

TEST_CASE("a long loop does not grow in memory" * doctest::skip(!can_cap_memory)) {
    // Each round makes over 4 kB of garbage, several times the cap in all.
    const Outcome outcome = run_script(
        "Big=3^9000$ for (I=0; I<200000; I++) { V=newvect(100,[[Big+I,(Big*x+I)/y]]); S=eval_str(\"V[0]\"); } I;", 300);
    CHECK(outcome.output == "200000\n");
}

TEST_CASE("a bsave that cannot be written in full leaves the old file, and no other") {
    const ScratchFolder folder;
    folder.write("old.rr", R"(bsave(x,"value")$)");
    folder.write("new.rr", R"(bsave(3^100000,"value")$)");
    CHECK(shell_status("cd " + folder.path() + R"( && "$0" -norc old.rr || exit 9; )" +
                       R"(trap "" XFSZ; ulimit -f 1; "$0" -norc new.rr 2>/dev/null)") == 1);
    CHECK(run_residua({.arguments = {"-e", R"(bload("value"))"}, .folder = folder.path()}).output == "x\n");
    CHECK(files_under(folder.path(), "").size() == 3);
}

TEST_CASE("a full disk is an error, and a closed pipe ends the program quietly") {
    CHECK(shell_status(R"("$0" -norc -e 1 >/dev/full 2>/dev/null)") == 1);
    CHECK(shell_status(R"("$0" -norc -e "while (1) print(1);" >/dev/full 2>/dev/null)") == 1);
    CHECK(shell_status(R"(yes "1;" | "$0" -norc >/dev/full 2>/dev/null)") == 1);
    CHECK(shell_status(R"(env --default-signal=PIPE "$0" -norc -e "while (1) print(1);" | true)") == 128 + SIGPIPE);
}

}  // namespace residua::test
