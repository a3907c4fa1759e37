// An Asir session: the front door for the command line, for built-ins and for a program that embeds it.
// Indeterminates, their order, algebraic numbers and precision belong to the process, so its sessions share them.
#pragma once

#include "asir-compat/runtime/literals.hpp"
#include "asir-compat/runtime/output.hpp"
#include "asir-compat/runtime/script_error.hpp"
#include "asir-compat/runtime/symbols.hpp"
#include "asir-compat/syntax/parser.hpp"

namespace residua::asir {

class Machine;

struct Settings {
    // Searched in order by load, import and #include; the current folder comes last.
    std::vector<std::string> load_path;
    // What follows the script's name on the command line.
    std::vector<std::string> script_arguments;
    DecimalReading decimals = DecimalReading::as_double;
    // If not zero, the function that shows the value of a top-level statement.
    Value print_function;
    // Set by ctrl("prompt",...), with %d for the history number; empty for Asir's own.
    std::string prompt;
    // ctrl("cputime"): report each statement's time.
    bool shows_times = false;
    // What ctrl() has been told, by key.
    std::map<std::string, Value> switches;
    // If set, it gets each warning, as a whole line, in place of standard error.
    std::function<void(std::string_view)> warning_sink;
};

// Whatever runs code throws ScriptError, after which the session goes on with its variables intact.
class Interpreter {
public:
    explicit Interpreter(Settings settings = {});
    Interpreter(const Interpreter&) = delete;
    Interpreter& operator=(const Interpreter&) = delete;
    ~Interpreter();

    // Reads one top-level statement, runs it, records and shows its value. False at the end of the input or at `end`.
    bool run_next(Parser& parser);
    // All statements, as `residua -f` and `residua -e` run them.
    void run_file(const std::string& path);
    void run_program(const std::string& name, std::string text);
    // The value of the last statement of the text; none is shown or recorded.
    Value evaluate(std::string text);

    // `options` is a list [["key",value],...], or zero.
    Value call(const Function& function, std::span<const Value> arguments, const Value& options = {});
    Value call(const std::string& name, std::initializer_list<Value> arguments, const Value& options = {});
    // The function that a value names. Throws DomainError if it names none.
    const Function& function(const Value& value);

    // For built-ins: among the variables of the function that called them. Of a text, only the first statement runs.
    Value evaluate_in_caller(std::string text);
    Value evaluate_in_caller(const ExprPtr& expression);
    Value caller_options() const;
    // Writes "FILE:LINE:COLUMN: warning: ..." to standard error; the first form names the call of the running built-in.
    void warn(const std::string& message);
    void warn(const Location& where, const std::string& message);

    // Runs the file, or accepts the name of a built-in library. `import` does so once for each name.
    void load(const std::string& name);
    void import(const std::string& name);

    Settings& settings() noexcept { return settings_; }
    Symbols& symbols() noexcept { return symbols_; }
    Output& output() noexcept { return output_; }
    const std::vector<Value>& history() const noexcept { return history_; }
    std::vector<Value>& history() noexcept { return history_; }

private:
    Value run_top_level(const TopLevelStatement& statement);
    Value run_in_caller(const Stmt& statement);
    void show(const Value& value);
    void load_library(const std::string& name);
    [[noreturn]] void fail(const Location& where);

    Settings settings_;
    Symbols symbols_;
    Output output_;
    std::vector<Value> history_;
    std::set<std::string> imported_;
    std::size_t load_depth_ = 0;
    // Of the statement read last. After a load, that is the `end` of the loaded file, as in Asir.
    bool ended_in_semicolon_ = false;
    std::unique_ptr<Machine> machine_;
};

}  // namespace residua::asir
