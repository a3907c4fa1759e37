#include "repl/command_line.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "asir-compat/runtime/load_path.hpp"

namespace residua::repl {
namespace {

unsigned parse_thread_count(const std::string& text) {
    constexpr unsigned most = 1024;
    unsigned count = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
    if (error != std::errc() || end != text.data() + text.size() || count == 0 || count > most)
        throw UsageError("--threads needs a whole number from 1 to " + std::to_string(most) + ", not '" + text + "'");
    return count;
}

// Asir's flags for parts that Residua does not have. They are accepted, so that existing commands still work.
constexpr std::array<std::string_view, 7> ignored_with_value{"-cpp",     "-heap",    "-maxheap", "-adj",
                                                             "-rootdir", "-display", "-d"};
constexpr std::array<std::string_view, 4> ignored_alone{"-nomessage", "-E", "-fep", "-nofep"};

}  // namespace

const std::string_view usage_text =
    R"(Usage: residua [OPTION...]                 the REPL, or statements from standard input
       residua [OPTION...] FILE [ARG...]   run a script (also -f FILE)
       residua [OPTION...] -e TEXT         run the text; the last ; may be left out
       residua [OPTION...] --check FILE... report syntax errors and undefined functions

Options:
  -I DIR            search DIR first in load, import and #include
  --threads N       worker threads (default: all cores)
  --exact-decimals  read 0.7 as 7/10
  -quiet            no banner and no prompt
  -norc             do not read $ASIR_CONFIG or ~/.asirrc
  --reference       print the reference of the built-ins, in Markdown
  --help, --version

Exit status: 0; 1 after an error in a script or a finding of --check; 2 for a wrong command line.
)";

CommandLine parse_command_line(std::span<const char* const> arguments) {
    CommandLine result;
    const auto choose = [&](Mode mode, std::string program) {
        if (result.mode != Mode::standard_input) throw UsageError("give only one of a script, -e and --check");
        result.mode = mode;
        result.program = std::move(program);
    };
    for (auto next = arguments.begin(); next != arguments.end();) {
        const std::string word = *next++;
        const auto value = [&]() -> std::string {
            if (next == arguments.end()) throw UsageError(word + " needs a value after it");
            return *next++;
        };
        if (word == "--help" || word == "-h") return {.mode = Mode::help};
        if (word == "--version") return {.mode = Mode::version};
        if (word == "--reference") return {.mode = Mode::reference};
        if (word == "--check") {
            choose(Mode::check, "");
        } else if (result.mode == Mode::check && !word.starts_with('-')) {
            result.files.push_back(word);
        } else if (word == "-f" || word == "-e") {
            choose(word == "-f" ? Mode::script : Mode::text, value());
        } else if (word.starts_with("-I")) {
            result.settings.load_path.push_back(word == "-I" ? value() : word.substr(2));
        } else if (word == "--threads" || word.starts_with("--threads=")) {
            result.threads = parse_thread_count(word == "--threads" ? value() : word.substr(word.find('=') + 1));
        } else if (word == "--exact-decimals") {
            result.settings.decimals = asir::DecimalReading::exact;
        } else if (word == "-quiet") {
            result.quiet = true;
        } else if (word == "-norc") {
            result.reads_startup_file = false;
        } else if (std::ranges::count(ignored_with_value, word) > 0) {
            value();
        } else if (word == "--" || !word.starts_with('-')) {
            if (word != "--") --next;
            if (result.mode == Mode::standard_input && next != arguments.end()) choose(Mode::script, *next++);
            result.settings.script_arguments.assign(next, arguments.end());
            break;
        } else if (std::ranges::count(ignored_alone, word) == 0) {
            throw UsageError("unknown option " + word);
        }
    }
    if (result.mode == Mode::check && result.files.empty()) throw UsageError("--check needs at least one file");
    for (std::string& folder : asir::load_path_from_environment())
        result.settings.load_path.push_back(std::move(folder));
    return result;
}

}  // namespace residua::repl
