#pragma once

namespace residua::asir {

class Interpreter;

// Calls the functions of add_handler("quit",...), the latest first. Call it when the program ends.
void run_quit_handlers(Interpreter& interpreter);

}  // namespace residua::asir
