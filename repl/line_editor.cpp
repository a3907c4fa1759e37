#include "repl/line_editor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <cstdlib>

// After <cstdio>, which they need.
#include <readline/history.h>
#include <readline/readline.h>

#include "engine/support/interrupt.hpp"
#include "repl/completion.hpp"
#include "repl/terminal.hpp"

namespace residua::repl {
namespace {

std::string history_path() {
    if (const char* chosen = std::getenv("RESIDUA_HISTORY")) return chosen;
    const char* home = std::getenv("HOME");
    return home != nullptr ? std::string(home) + "/.residua_history" : "";
}

bool input_arrives_within(int milliseconds) {
    pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
    return poll(&input, 1, milliseconds) > 0;
}

// One entry, which holds several lines if it was pasted; nothing at Ctrl-D. Readline is fed key by key, so that
// Ctrl-C can end the wait.
std::optional<std::string> read_entry(const std::string& prompt) {
    static bool is_complete = false;
    static std::unique_ptr<char, decltype(&std::free)> entry(nullptr, &std::free);
    is_complete = false;
    rl_callback_handler_install(prompt.c_str(), [](char* text) {
        rl_callback_handler_remove();
        entry.reset(text);
        is_complete = true;
    });
    while (!is_complete) {
        if (interrupt_requested()) {
            rl_free_line_state();
            rl_callback_sigcleanup();
            rl_callback_handler_remove();
            rl_crlf();
            throw Interrupted();
        }
        // The limit covers a signal that comes between the test above and the wait.
        if (input_arrives_within(200)) rl_callback_read_char();
    }
    if (entry == nullptr) return std::nullopt;
    return entry.get();
}

}  // namespace

LineEditor::LineEditor(asir::Interpreter& interpreter, bool quiet)
    : interpreter_(interpreter), quiet_(quiet), history_path_(history_path()) {
    // For editing text in UTF-8. Numbers keep the C locale.
    static_cast<void>(std::setlocale(LC_CTYPE, ""));
    rl_readline_name = "residua";
    rl_catch_signals = 0;
    install_completion(interpreter.symbols());
    if (!history_path_.empty()) read_history(history_path_.c_str());
}

std::string LineEditor::prompt(Need need) const {
    std::string text = interpreter_.settings().prompt;
    if (text.empty() && !quiet_) text = "[%d] ";
    if (const std::size_t hole = text.find("%d"); hole != std::string::npos)
        text.replace(hole, 2, std::to_string(interpreter_.history().size()));
    if (text.empty()) return text;
    if (need != Need::new_statement) text = std::string(std::max<std::size_t>(text.size(), 4) - 4, ' ') + "... ";
    if (!wants_colour(STDOUT_FILENO)) return text;
    const auto unseen = [](std::string_view code) {
        return RL_PROMPT_START_IGNORE + std::string(code) + RL_PROMPT_END_IGNORE;
    };
    return unseen(colour::green) + text + unseen(colour::reset);
}

// Each line goes to the file at once, so that neither a kill nor a second session loses any.
void LineEditor::remember(const std::string& line) const {
    const HIST_ENTRY* last = history_get(history_base + history_length - 1);
    if (line.find_first_not_of(" \t") == std::string::npos || (last != nullptr && line == last->line)) return;
    add_history(line.c_str());
    const int file = open(history_path_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0) return;
    close(file);
    append_history(1, history_path_.c_str());
}

std::optional<std::string> LineEditor::next_line(Need need) {
    if (waiting_.empty()) {
        if (need == Need::possible_else && !input_arrives_within(0)) return std::nullopt;
        interpreter_.output().flush();
        clear_interrupt();
        const std::optional<std::string> entry = read_entry(prompt(need));
        if (!entry) {
            rl_crlf();
            return std::nullopt;
        }
        std::size_t start = 0;
        do {
            const std::size_t end = std::min(entry->find('\n', start), entry->size());
            remember(waiting_.emplace_back(entry->substr(start, end - start)));
            start = end + 1;
        } while (start < entry->size());
    }
    std::string line = std::move(waiting_.front());
    waiting_.pop_front();
    return line;
}

}  // namespace residua::repl
