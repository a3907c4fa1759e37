// What a terminal can do: colour, Ctrl-C and a line of progress.
#pragma once

#include <string>
#include <string_view>

namespace residua::repl {

// Whether the descriptor is a terminal that can show colour, and NO_COLOR does not forbid it.
bool wants_colour(int descriptor);

namespace colour {
inline constexpr std::string_view bold = "\x1b[1m";
inline constexpr std::string_view red = "\x1b[1;31m";
inline constexpr std::string_view green = "\x1b[1;32m";
inline constexpr std::string_view reset = "\x1b[0m";
}  // namespace colour

void write_to_stderr(std::string_view text);

enum class SecondInterrupt : bool { is_caught, kills };
// Makes Ctrl-C a request to interrupt.
void catch_interrupts(SecondInterrupt second);

// If standard error is a terminal, work that runs over two seconds shows there how far it has come.
void show_progress_on_terminal();

}  // namespace residua::repl
