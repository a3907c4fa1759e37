// The REPL as a person meets it, through a pseudo-terminal. Each step waits for text, never for a time.
#include <doctest/doctest.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <utility>

#include "tests/support/process.hpp"

namespace residua::test {
namespace {

const std::string control_c = "\x03";
const std::string control_d = "\x04";
const std::string arrow_up = "\x1b[A";

class Terminal {
public:
    explicit Terminal(const ScratchFolder& home, bool allows_colour = false)
        : master_(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)) {
        REQUIRE((master_ >= 0 && grantpt(master_) == 0 && unlockpt(master_) == 0));
        const winsize size{.ws_row = 50, .ws_col = 200};
        ioctl(master_, TIOCSWINSZ, &size);
        const std::string device = ptsname(master_);
        child_ = fork();
        if (child_ != 0) return;
        setsid();
        const int terminal = open(device.c_str(), O_RDWR);
        for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(terminal, stream);
        setenv("HOME", home.path().c_str(), 1);
        setenv("TERM", "xterm", 1);
        setenv("INPUTRC", "/dev/null", 1);
        setenv("NO_COLOR", allows_colour ? "" : "1", 1);
        unsetenv("RESIDUA_HISTORY");
        if (chdir(home.path().c_str()) == 0) execl(RESIDUA_PROGRAM, "residua", "-norc", nullptr);
        _exit(EXIT_FAILURE);
    }
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal() {
        if (child_ > 0 && kill(child_, SIGKILL) == 0) waitpid(child_, nullptr, 0);
        close(master_);
    }

    void type(const std::string& keys) const {
        REQUIRE(write(master_, keys.data(), keys.size()) == static_cast<ssize_t>(keys.size()));
    }

    // Gives what was shown up to the end of the text.
    std::string expect(const std::string& text) {
        while (!contains(unread_, text)) {
            INFO("waiting for: ", text, "\nshown: ", unread_);
            REQUIRE(read_more(60'000));
        }
        const std::size_t end = unread_.find(text) + text.size();
        std::string shown = unread_.substr(0, end);
        unread_.erase(0, end);
        return shown;
    }

    // Types a line at the prompt with that number, and waits for the answer.
    void converse(int prompt, const std::string& line, const std::string& answer) {
        expect("[" + std::to_string(prompt) + "] ");
        type(line + "\r");
        expect(answer);
    }

    // Lets running work get well under way.
    void idle() {
        while (read_more(300)) {
        }
    }

    int exit_status() {
        idle();
        int status = 0;
        waitpid(std::exchange(child_, 0), &status, 0);
        return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    }

private:
    bool read_more(int milliseconds) {
        pollfd event{.fd = master_, .events = POLLIN};
        std::array<char, 4096> buffer{};
        const ssize_t count = poll(&event, 1, milliseconds) > 0 ? read(master_, buffer.data(), buffer.size()) : 0;
        if (count > 0) unread_.append(buffer.data(), static_cast<std::size_t>(count));
        return count > 0;
    }

    int master_;
    pid_t child_ = 0;
    std::string unread_;
};

}  // namespace

TEST_CASE("the prompt counts statements, continues over lines, and Ctrl-D leaves") {
    const ScratchFolder home;
    Terminal terminal(home);
    terminal.converse(0, "residues(1/(x^2+1)^2);", "[[x^2+1,-1/4*x]]");
    terminal.converse(1, "1000+", "... ");
    terminal.type("234;\r");
    terminal.expect("1234");
    terminal.converse(2, "if (1) print(6*7);", "42");
    terminal.converse(3, "@1+1;", "1235");
    terminal.expect("[4] ");
    terminal.type(control_d);
    CHECK(terminal.exit_status() == 0);
}

TEST_CASE("an error shows its line with a caret, and the session goes on") {
    const ScratchFolder home;
    Terminal terminal(home);
    terminal.converse(0, "A=77$", "\n");
    terminal.converse(1, "A+1/0;", "stdin:2:4: division by zero\r\n    A+1/0;\r\n       ^\r\n");
    terminal.converse(1, "A*2;", "154");
    terminal.converse(2, "quit;", "\n");
    CHECK(terminal.exit_status() == 0);
}

TEST_CASE("colour honours NO_COLOR") {
    const ScratchFolder home;
    for (const bool allows_colour : {false, true}) {
        Terminal terminal(home, allows_colour);
        std::string shown = terminal.expect("[0] ");
        terminal.type("1/0;\r");
        shown += terminal.expect("by zero");
        CHECK(contains(shown, "\x1b[1;3") == allows_colour);
    }
}

TEST_CASE("Tab completes functions, variables and file names") {
    const ScratchFolder home;
    home.write("my library.rr", "print(111*3)$\n");
    Terminal terminal(home);
    terminal.converse(0, "inversePo\t(2*x,x^2+1);", "-1/2*x");
    terminal.converse(1, "Temperature=451$ def twofold(X) { return 2*X; }", "\n");
    terminal.converse(3, "twof\t(Temper\t);", "902");
    terminal.converse(4, "load(\"my li\t)$", "333");
    terminal.converse(6, "help(\"inversePo\t)$", "inversePolyn(P,F)");
    terminal.expect("[7] ");
    terminal.type("resid\t\t\t");
    terminal.expect("residue_g");
}

TEST_CASE("history is kept between runs") {
    const ScratchFolder home;
    Terminal(home).converse(0, "1234*2;", "2468");
    CHECK(read_file(home.path() + "/.residua_history") == "1234*2;\n");
    Terminal(home).converse(0, arrow_up, "2468");
}

TEST_CASE("several pasted lines run as they would in a file") {
    const ScratchFolder home;
    const std::string text = "def f(N) {\r\treturn N^2;\r}\rif (0) print(f(11));\relse print(f(12));";
    Terminal(home).converse(0, "\x1b[200~" + text + "\x1b[201~", "144");
    Terminal(home).converse(0, text, "144");
}

TEST_CASE("Ctrl-C returns to the prompt with all variables intact") {
    const ScratchFolder home;
    Terminal terminal(home);
    terminal.converse(0, "Kept=(x+2)^2$", "\n");
    int prompt = 1;
    for (const std::string work : {"for (I=0; 1; I++);", "while (1) residue(x^7+3*x^4+x+11,200000,1)$",
                                   "fctr(x^30000+x^7+3*x+1)$", "nmono((1+x+y+z+t)^120*(2+x+y+z+t)^120);"}) {
        INFO(work);
        terminal.converse(prompt, "print(\"under\"+\" way\")$ " + work, "under way");
        terminal.idle();
        terminal.type(control_c);
        terminal.expect("interrupted");
        terminal.converse(prompt + 1, "Kept;", "x^2+4*x+4");
        prompt += 2;
    }
    terminal.converse(prompt, "Kept=(", "... ");
    terminal.type("half typed" + control_c);
    terminal.converse(prompt, "Kept;", "x^2+4*x+4");
}

}  // namespace residua::test
