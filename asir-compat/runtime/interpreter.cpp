#include "asir-compat/runtime/interpreter.hpp"

#include <algorithm>

#include "asir-compat/runtime/asir_names.hpp"
#include "asir-compat/runtime/compiler.hpp"
#include "asir-compat/runtime/load_path.hpp"
#include "asir-compat/runtime/machine.hpp"
#include "asir-compat/runtime/missing_function.hpp"
#include "asir-compat/runtime/stopwatch.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"

namespace residua::asir {
namespace {

constexpr std::size_t max_load_depth = 200;

bool shows_value(const Stmt& statement) {
    switch (statement.kind) {
    case StmtKind::empty:
    case StmtKind::expression:
    case StmtKind::block:
    case StmtKind::return_value: return true;
    default: return false;
    }
}

// An indeterminate gets its rank when it is read, even in code that never runs.
void rank_names(const TopLevelStatement& statement) {
    for (const std::string& name : statement.names_read) Variable::named(name);
}

}  // namespace

Interpreter::Interpreter(Settings settings)
    : settings_(std::move(settings)), machine_(std::make_unique<Machine>(*this)) {}

Interpreter::~Interpreter() = default;

// Called in a handler.
void Interpreter::fail(const Location& where) {
    ScriptError error = ScriptError::from_current_exception();
    if (error.where().file == nullptr) error.passed_through(where, "");
    symbols_.open_module = nullptr;
    throw std::move(error);
}

Value Interpreter::run_top_level(const TopLevelStatement& statement) {
    if (!machine_->is_running()) symbols_.retired.clear();
    rank_names(statement);
    return machine_->run(*compile_top_level(*this, *statement.statement), {}, Value());
}

bool Interpreter::run_next(Parser& parser) {
    Location where;
    try {
        const std::optional<TopLevelStatement> next = parser.next();
        ended_in_semicolon_ = next && next->ends_in_semicolon;
        if (!next) return false;
        where = next->statement->where;
        const std::optional<Stopwatch> stopwatch =
            settings_.shows_times && load_depth_ == 0 ? std::optional(Stopwatch()) : std::nullopt;
        const Value value = run_top_level(*next);
        history_.push_back(value);
        if (ended_in_semicolon_ && shows_value(*next->statement)) show(value);
        if (stopwatch && settings_.shows_times) {
            output_.flush();
            stopwatch->report();
        }
        return true;
    } catch (const EndOfProgram&) {
        return false;
    } catch (const std::exception&) {
        fail(where);
    }
}

void Interpreter::show(const Value& value) {
    std::string text;
    if (settings_.print_function.is_zero())
        print(value, text);
    else
        call(function(settings_.print_function), {&value, 1});
    output_.write(text += '\n');
}

void Interpreter::run_file(const std::string& path) {
    std::optional<Parser> parser;
    try {
        parser = Parser::for_file(path, settings_.load_path);
    } catch (const std::exception&) {
        fail({});
    }
    while (run_next(*parser)) {
    }
}

void Interpreter::run_program(const std::string& name, std::string text) {
    for (Parser parser = Parser::for_program(name, std::move(text), settings_.load_path); run_next(parser);) {
    }
}

Value Interpreter::evaluate(std::string text) {
    Value value;
    try {
        Parser parser = Parser::for_program("text", std::move(text), settings_.load_path);
        while (const auto next = parser.next()) value = run_top_level(*next);
    } catch (const EndOfProgram&) {
        return value;
    } catch (const std::exception&) {
        fail({});
    }
    return value;
}

Value Interpreter::call(const Function& function, std::span<const Value> arguments, const Value& options) {
    return machine_->call(function, arguments, options);
}

Value Interpreter::call(const std::string& name, std::initializer_list<Value> arguments, const Value& options) {
    return call(symbols_.function(name), {arguments.begin(), arguments.size()}, options);
}

const Function& Interpreter::function(const Value& value) {
    if (const auto* reference = value.get_if<FunctionReference>()) return reference->function;
    const std::optional<Variable> name = as_variable(value);
    if (!name || name->is_form()) throw DomainError("a function is needed, not " + describe(value));
    const Code* caller = machine_->caller_code();
    const Function& global = symbols_.function(name->name());
    const Function& found =
        global.is_defined() || caller == nullptr ? global : symbols_.function_called(name->name(), caller->module);
    if (!found.is_defined()) throw DomainError(explain_missing_function(symbols_, found.name));
    return found;
}

Value Interpreter::run_in_caller(const Stmt& statement) {
    const Code* caller = machine_->caller_code();
    if (caller == nullptr || caller->kind == CodeKind::top_level)
        return machine_->run(*compile_top_level(*this, statement), {}, Value());
    const auto variables = [&](const std::string& name, bool create) {
        return machine_->caller_variable(name, create);
    };
    return machine_->run(*compile_fragment(*this, statement, caller->module, variables), {}, Value());
}

Value Interpreter::evaluate_in_caller(std::string text) {
    const auto first = Parser::for_fragment(std::move(text)).next();
    if (!first) return {};
    rank_names(*first);
    return run_in_caller(*first->statement);
}

Value Interpreter::evaluate_in_caller(const ExprPtr& expression) {
    return run_in_caller({.kind = StmtKind::expression, .expressions = {expression}});
}

Value Interpreter::caller_options() const { return machine_->caller_options(); }

void Interpreter::warn(const std::string& message) { warn(machine_->call_site(), message); }

void Interpreter::warn(const Location& where, const std::string& message) {
    output_.flush();
    const std::string line = (where.file != nullptr ? where.to_string() + ": " : "") + "warning: " + message + "\n";
    if (settings_.warning_sink) return settings_.warning_sink(line);
    static_cast<void>(std::fputs(line.c_str(), stderr));
}

// The library's main functions are native. If Asir's own file is at hand, it supplies the helpers that are not.
void Interpreter::load_library(const std::string& name) {
    ended_in_semicolon_ = false;  // the files in Asir close with end$
    const std::string module = name.substr(0, name.find('.'));
    if (std::ranges::count(symbols_.module_names, module) > 0) return;
    if (name == "primdec") load_library("gr");
    for (const TopLevelStatement& statement : library_supplement(name, settings_.load_path)) run_top_level(statement);
    if (name == "gr" || name == "fff" || name == "primdec" || name == "taji_alc.rr")
        symbols_.module_names.push_back(module);
}

void Interpreter::load(const std::string& name) {
    if (is_builtin_library(name)) return load_library(name);
    const std::optional<std::string> path = find_file(name, settings_.load_path);
    if (!path) throw DomainError(explain_missing_file(name));
    if (load_depth_ == max_load_depth)
        throw LimitError("files are loaded " + std::to_string(max_load_depth) + " deep; does \"" + name +
                         "\" load itself?");
    const auto leave = [](std::size_t* depth) { --*depth; };
    const std::unique_ptr<std::size_t, decltype(leave)> nesting(&++load_depth_, leave);
    run_file(*path);
}

void Interpreter::import(const std::string& name) {
    if (!imported_.insert(name).second) return;
    try {
        load(name);
    } catch (...) {
        imported_.erase(name);  // so that it can be imported again once it is mended
        throw;
    }
}

}  // namespace residua::asir
