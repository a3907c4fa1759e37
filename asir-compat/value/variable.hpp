// Indeterminates and their order. They live as long as the process.
#pragma once

#include <string_view>
#include <vector>

#include "asir-compat/value/value.hpp"

namespace residua::asir {

struct Functor;

enum class VariableKind : std::uint8_t {
    named,
    generated,  // by uc()
    form,       // sin(x), @pi, x^(1/2)
    root,       // #0, seen only inside an algebraic number
};

struct VariableRecord {
    VariableKind kind;
    // The smaller rank is the more main variable.
    std::int64_t rank;
    // Empty for a form.
    std::string name;
    const Functor* functor = nullptr;
    std::vector<Value> arguments;
};

class Variable {
public:
    explicit Variable(VariableRecord& record) noexcept : record_(&record) {}

    // A new name, like a new form, ranks after all that came before it.
    static Variable named(std::string_view name);
    // _0, _1, ...
    static Variable generate();
    // A new variable each time; make_form() finds the existing ones.
    static Variable new_form(const Functor& functor, std::vector<Value> arguments);
    // #N and t#N: among either kind, a later one outranks an earlier one.
    static Variable new_root(std::size_t number);
    static Variable new_root_name(std::size_t number);

    VariableKind kind() const noexcept { return record_->kind; }
    bool is_form() const noexcept { return kind() == VariableKind::form; }
    const std::string& name() const noexcept { return record_->name; }
    const Functor& functor() const noexcept { return *record_->functor; }
    const std::vector<Value>& arguments() const noexcept { return record_->arguments; }
    // Fixed for the life of the process, unlike the order.
    std::uintptr_t identity() const noexcept { return reinterpret_cast<std::uintptr_t>(record_); }
    bool outranks(Variable other) const noexcept { return record_->rank < other.record_->rank; }
    friend bool operator==(Variable a, Variable b) noexcept = default;

private:
    friend void move_to_front(const std::vector<Variable>& variables);
    VariableRecord* record_;
};

// All variables except the roots, the main one first.
std::vector<Variable> variable_order();
void move_to_front(const std::vector<Variable>& variables);

// Counts the changes of the order. A polynomial made under an earlier one rearranges itself when it is next read.
extern constinit std::uint32_t variable_order_version;

}  // namespace residua::asir
