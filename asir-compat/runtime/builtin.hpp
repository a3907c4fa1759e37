// How a built-in is declared. The one declaration serves the call check, help, completion, the reference page
// and the test of its example.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/number.hpp"
#include "asir-compat/value/variable.hpp"

namespace residua::asir {

class Interpreter;

// The arguments of one call. Each typed accessor throws a DomainError that names the argument and what it should be;
// the interpreter adds the function's name and the place.
class Call {
public:
    // `options` is a list [["key",value],...], or zero.
    Call(Interpreter& interpreter, std::span<const Value> arguments, const Value& options) noexcept
        : interpreter_(interpreter), arguments_(arguments), options_(options) {}

    Interpreter& interpreter() const noexcept { return interpreter_; }
    std::span<const Value> arguments() const noexcept { return arguments_; }
    std::size_t size() const noexcept { return arguments_.size(); }
    const Value& operator[](std::size_t i) const noexcept { return arguments_[i]; }
    const Value& options() const noexcept { return options_; }
    std::optional<Value> option(std::string_view key) const;
    // Given, and not 0.
    bool flag(std::string_view key) const;

    // "argument 2 must be <expected>, not the number 3"
    [[noreturn]] void reject(std::size_t i, std::string_view expected) const;
    const Value& require(std::size_t i, bool holds, std::string_view expected) const {
        if (!holds) reject(i, expected);
        return arguments_[i];
    }

    Integer integer(std::size_t i) const;
    // An integer below 2^62 in magnitude; the same, but not negative.
    std::int64_t small_integer(std::size_t i) const;
    std::size_t count(std::size_t i) const;
    Rational rational(std::size_t i) const;
    const Value& number(std::size_t i) const { return require(i, arguments_[i].is_number(), "a number"); }
    const Value& polynomial(std::size_t i) const { return require(i, arguments_[i].is_polynomial(), "a polynomial"); }
    const Value& scalar(std::size_t i) const {
        return require(i, arguments_[i].is_scalar(), "a polynomial or a rational function");
    }
    Variable variable(std::size_t i) const;
    // A list of indeterminates.
    std::vector<Variable> variables(std::size_t i) const;
    const Value& list(std::size_t i) const { return require(i, arguments_[i].is_list(), "a list"); }
    // The items of a list or of a vector.
    std::vector<Value> items(std::size_t i) const;
    const std::string& string(std::size_t i) const;
    Vector& vector(std::size_t i) const;
    Matrix& matrix(std::size_t i) const;

private:
    Interpreter& interpreter_;
    std::span<const Value> arguments_;
    const Value& options_;
};

struct Builtin {
    // Gives the name and the arity: "srem(F,G[,V])" takes two or three arguments, "list(X...)" any number and
    // "subst(F,V,X,...)" three or more.
    std::string_view usage;
    // One or more sentences. Options are described here too, as |key=Value.
    std::string_view help;
    // A program and all that `residua -e` prints for it, without the last newline. A test runs it in a fresh process.
    struct Example {
        std::string_view input;
        std::string_view output;
    } example;
    Value (*body)(const Call& call);

    std::string_view name() const { return usage.substr(0, usage.find('(')); }
};

enum class Standing : std::uint8_t {
    // Built into Asir itself, so a `def` of the name is refused.
    reserved,
    // From one of Asir's libraries: a script's `def` replaces it silently.
    replaceable,
    // Replaceable too, but no Asir code calls it, so an option that its help does not describe is an error.
    own,
};

struct BuiltinEntry {
    Builtin builtin;
    // The heading in the reference.
    std::string_view topic;
    Standing standing;
    std::size_t min_arguments;
    std::size_t max_arguments;
};

// Registers built-ins for every Interpreter made afterwards. Define one at namespace scope, in a file of its topic.
// The texts must outlive the process's interpreters, as string literals do.
class BuiltinGroup {
public:
    BuiltinGroup(std::string_view topic, Standing standing, std::initializer_list<Builtin> builtins);
};

// Throws DomainError if a key is not among the built-in's. One whose value is void counts as absent.
void require_known_options(const Builtin& builtin, const Value& options);

// Null if there is none.
const BuiltinEntry* find_builtin(std::string_view name);
// Sorted by name.
std::vector<const BuiltinEntry*> all_builtins();

}  // namespace residua::asir
