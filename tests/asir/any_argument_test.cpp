// Every built-in, given each type of value in each place, must return or raise an error. The other places hold the
// arguments of its own example, so that the call gets past the first check; seeded random tuples follow.
#include <doctest/doctest.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <random>

#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/allocation.hpp"
#include "engine/support/interrupt.hpp"
#include "tests/support/process.hpp"

namespace residua::test {
namespace {

using asir::Value;

// A function, so that they can be made anew for each place, since some built-ins change their arguments.
constexpr std::string_view samples_program =
    "struct sample {a,b}; def same(X) { return X; } "
    "def samples() { return "
    "[0,1,-1,2,7,2^40,-2^40,2^62-1,2^70,-2^70,2/3,1.5,1e308*10,Fixed[0],1+@i,Fixed[1],Fixed[2],Fixed[3],"
    "x,t,x^2-1,x*y+z,x/2+0.5,x+@i,x-Fixed[1],x^(2^40)+1,1/x,x/"
    "x,Fixed[4],same,[],[0],[1,2],[-1],[x,y],[x,x],[[]],[[x,1]],"
    "[[0,0],[0,0]],[\"s\",[x]],[<<1,0>>,<<2>>],newvect(0),vect(1,2),vect(x,[]),newmat(0,0),newmat(2,0),newmat(2,2),"
    "mat([1,x],[2,\"s\"]),mat([1,2,3]),\"\",\"sample text\",newstruct(sample),<<1,0>>,x*<<2>>+<<0>>/3,<<-1,0,2>>,@void,"
    "quote(x+1),newbytearray(2),string_to_tb(\"\"),ntoint32(3)]; } ";
constexpr std::string_view fixed_program =
    "extern Fixed$ setmod(7)$ Root=newalg(x^3-5)$ set_field([Root])$ "
    "Fixed=[eval(@pi),Root,ptomp(3,7),algtodalg(Root),sin(x)]$";

// What the child is doing, in memory that the parent can read after a crash.
using Note = std::array<char, 1024>;

// Long work is stopped as Ctrl-C would stop it. A call that ignores that is ended by SIGPROF, which counts processor
// time, so that a busy machine does not matter.
void start_timers() {
    const itimerval interrupt{.it_value = {.tv_usec = 20'000}};
    const itimerval give_up{.it_value = {.tv_sec = 10}};
    setitimer(ITIMER_REAL, &interrupt, nullptr);
    setitimer(ITIMER_PROF, &give_up, nullptr);
}

void stop_interrupting() {
    const itimerval never{};
    setitimer(ITIMER_REAL, &never, nullptr);
    clear_interrupt();
}

std::vector<Value> arguments_of_example(asir::Interpreter& interpreter, const asir::BuiltinEntry& entry) {
    static std::vector<Value> seen;
    static Value (*body)(const asir::Call&) = nullptr;
    body = entry.builtin.body;
    asir::BuiltinEntry spy = entry;
    spy.builtin.body = [](const asir::Call& call) {
        seen.assign(call.arguments().begin(), call.arguments().end());
        return body(call);
    };
    asir::Function& function = interpreter.symbols().function(std::string(entry.builtin.name()));
    function.builtin = &spy;
    interpreter.run_program("example", std::string(entry.builtin.example.input));
    function.builtin = &entry;
    seen.resize(std::max(seen.size(), entry.min_arguments));
    return seen;
}

void try_all_arguments(const asir::BuiltinEntry& entry, Note& note) {
    asir::Interpreter interpreter;
    const std::vector<Value> usual = arguments_of_example(interpreter, entry);
    interpreter.run_program("samples", std::string(fixed_program) + std::string(samples_program));
    const auto samples = [&] { return asir::list_items(interpreter.call("samples", {})); };
    const asir::Function& function = interpreter.symbols().function(std::string(entry.builtin.name()));
    const auto attempt = [&](const std::vector<Value>& arguments) {
        std::string text;
        for (const Value& argument : arguments) text += asir::abbreviated(argument) + " ; ";
        note.fill('\0');
        text.copy(note.data(), note.size() - 1);
        start_timers();
        try {
            asir::abbreviated(interpreter.call(function, arguments));
        } catch (const Error& error) {
            if (*error.what() == '\0') std::abort();
        } catch (const asir::EndOfProgram&) {
            note.fill('\0');
        }
        stop_interrupting();
        restore_memory_reserve();
    };
    const std::size_t places = std::min(entry.max_arguments, std::max(usual.size(), entry.min_arguments + 2));
    for (std::size_t place = 0; place < places; ++place)
        for (const Value& sample : samples()) {
            std::vector<Value> arguments = usual;
            arguments.resize(std::max(usual.size(), place + 1));
            arguments[place] = sample;
            attempt(arguments);
        }
    const char* rounds = std::getenv("RESIDUA_RANDOM_CALLS");
    std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): seeded on purpose
    const std::vector<Value> pool = samples();
    for (int round = rounds != nullptr ? std::stoi(rounds) : 40; round > 0 && places > 1; --round) {
        std::vector<Value> arguments(entry.min_arguments + random() % (places - entry.min_arguments + 1));
        for (std::size_t i = 0; i < arguments.size(); ++i)
            arguments[i] = i < usual.size() && random() % 3 == 0 ? usual[i] : pool[random() % pool.size()];
        attempt(arguments);
    }
}

[[noreturn]] void run_child(const asir::BuiltinEntry& entry, const ScratchFolder& folder, Note& note) {
    const int nothing = open("/dev/null", O_RDWR);
    dup2(nothing, STDIN_FILENO);
    dup2(nothing, STDOUT_FILENO);
    dup2(open(folder.write("errors", "").c_str(), O_WRONLY), STDERR_FILENO);
    for (const int fatal : {SIGABRT, SIGSEGV, SIGFPE, SIGILL}) static_cast<void>(std::signal(fatal, SIG_DFL));
    static_cast<void>(std::signal(SIGALRM, [](int /*signal*/) { request_interrupt(); }));
    guard_allocations();
    try {
        if (chdir(folder.path().c_str()) == 0) try_all_arguments(entry, note);
    } catch (const std::exception& error) {
        std::string_view(error.what()).copy(note.data(), note.size() - 1);
        _exit(EXIT_FAILURE);
    }
    _exit(EXIT_SUCCESS);
}

}  // namespace

TEST_CASE("every built-in returns or raises an error for each type of value in each place") {
    auto* note =
        static_cast<Note*>(mmap(nullptr, sizeof(Note), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
    const char* only = std::getenv("RESIDUA_ONLY_BUILTIN");
    for (const asir::BuiltinEntry* entry : asir::all_builtins()) {
        const std::string name(entry->builtin.name());
        if (only != nullptr && name != only) continue;
        const ScratchFolder folder;
        note->fill('\0');
        const pid_t child = fork();
        if (child == 0) run_child(*entry, folder, *note);
        int status = -1;
        waitpid(child, &status, 0);
        const std::string errors = read_file(folder.path() + "/errors");
        INFO(name, " with ", std::string(note->data()), "\n",
             errors.substr(errors.size() - std::min<std::size_t>(errors.size(), 3000)));
        CHECK(status == 0);
    }
    munmap(note, sizeof(Note));
}

}  // namespace residua::test
