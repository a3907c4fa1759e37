// The process and the machine that it runs on.
#include <sys/resource.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <csignal>
#include <cstdlib>

#include "asir-compat/builtins/text_arguments.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/runtime/load_path.hpp"

namespace residua::asir {
namespace {

// The release of Asir whose behaviour Residua follows. Packages compare it with the dates of features.
constexpr int asir_release = 20260331;

Value shell(const Call& call) {
    if (call.size() == 0) return Value(1);
    const std::string& command = system_string(call, 0);
    call.interpreter().output().flush();
    const int status = std::system(command.c_str());  // NOLINT(cert-env33-c): running a command is this function's job
    // While it waits, system() leaves Ctrl-C to the command.
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGINT) throw Interrupted();
    return Value(status);
}

Value environment_variable(const Call& call) {
    const char* value = std::getenv(system_string(call, 0).c_str());
    return value != nullptr ? make_string(value) : Value();
}

Value current_folder(const Call& /*call*/) {
    std::array<char, PATH_MAX> path{};
    if (getcwd(path.data(), path.size()) == nullptr) throw Error("the current folder cannot be found");
    return make_string(path.data());
}

Value version(const Call& call) {
    return call.size() == 0 ? Value(asir_release) : make_list({Value(asir_release), make_string("Residua"), Value(1)});
}

Value system_information(const Call& /*call*/) {
    utsname system{};
    uname(&system);
    const std::string kernel = system.sysname;
    const char* language = std::getenv("LANG");
    const std::array<std::string, 7> fields{
        kernel == "Darwin" ? "macosx" : "unix",
        kernel,
        kernel == "Linux" ? "GNU/Linux" : kernel,
        system.machine,
        system.release,
        kernel + ' ' + system.nodename + ' ' + system.release + ' ' + system.version + ' ' + system.machine,
        language != nullptr ? language : "C"};
    return make_list(fields, make_string);
}

Value peak_memory(const Call& /*call*/) {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return Value(usage.ru_maxrss * 1024);
}

const BuiltinGroup asir_system{
    "System",
    Standing::reserved,
    {
        {"shell([Command,Unused])",
         "Runs the command in /bin/sh and gives its status: 256 times the exit code.",
         {R"(shell("exit 1");)", "256"},
         shell},
        {"getenv(Name)",
         "The value of the environment variable; 0 if it is not set.",
         {R"(getenv("NOT SET");)", "0"},
         environment_variable},
        {"getpid()", "The number of this process.", {"getpid()>0;", "1"}, [](const Call&) { return Value(getpid()); }},
        {"pwd()", "The current folder.", {R"(chdir("/")$ pwd();)", "/"}, current_folder},
        {"chdir(Folder)",
         "Changes the current folder. Gives 0, or -1 if that fails.",
         {R"(chdir("/");)", "0"},
         [](const Call& call) { return Value(chdir(system_string(call, 0).c_str())); }},
        {"get_rootdir()",
         "The folder of Asir's library: ASIR_LIBDIR, or else lib/asir under OpenXM_HOME or /usr/local.",
         {"type(get_rootdir());", "7"},
         [](const Call&) { return make_string(library_folder()); }},
        {"version([Long])",
         R"(The release of Asir that Residua follows; with an argument, [release,"Residua",1].)",
         {"version();", "20260331"},
         version},
        {"sysinfo()",
         "[type,kernel,name,architecture,release,description,language] of the operating system.",
         {"length(sysinfo());", "7"},
         system_information},
        {"heap([Bytes])",
         "The most memory that the process has held, in bytes. Memory grows as needed, so the argument has no effect.",
         {"heap()>0;", "1"},
         peak_memory},
        {"gc()",
         "Gives 0. Residua frees each value as soon as it is unused, so there is nothing to collect.",
         {"gc();", "0"},
         [](const Call&) { return Value(); }},
        {"null_command(X...)",
         "Evaluates its arguments and gives 0.",
         {"null_command(1,2);", "0"},
         [](const Call&) { return Value(); }},
    }};

const BuiltinGroup additions{
    "System",
    Standing::replaceable,
    {
        {"script_arguments()",
         "The strings that follow the script's name on the command line.",
         {"script_arguments();", "[]"},
         [](const Call& call) { return make_list(call.interpreter().settings().script_arguments, make_string); }},
    }};

}  // namespace
}  // namespace residua::asir
