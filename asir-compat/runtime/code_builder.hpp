// The compiler's state for one piece of code. Its statements are in compiler.cpp, its expressions in
// compile_expression.cpp and its declarations in compile_declaration.cpp.
#pragma once

#include <span>
#include <unordered_map>

#include "asir-compat/runtime/compiler.hpp"

namespace residua::asir {

class CodeBuilder {
public:
    CodeBuilder(Interpreter& interpreter, CodeKind kind, Module* module, CallerVariables caller = {});
    std::unique_ptr<const Code> build_statement(const Stmt& statement);
    std::unique_ptr<const Code> build_function(const Stmt& definition, const std::string& name);

private:
    // The register that a value should end up in; nothing if any place will do.
    using Target = std::optional<Operand>;
    // Jumps whose destination is not known yet.
    using Jumps = std::vector<std::size_t>;

    struct Loop {
        Target result;
        Jumps breaks;
        Jumps continues;
    };

    // A register, or an index into Code::shared.
    struct Place {
        bool is_shared;
        Operand index;
    };

    // Gives back, at the end of a scope, the temporaries taken in it.
    class Temporaries {
    public:
        explicit Temporaries(CodeBuilder& builder) : builder_(builder), first_(builder.next_temporary_) {}
        Temporaries(const Temporaries&) = delete;
        Temporaries& operator=(const Temporaries&) = delete;
        ~Temporaries() { builder_.next_temporary_ = first_; }

    private:
        CodeBuilder& builder_;
        Operand first_;
    };

    std::size_t emit(const Location& where, Opcode opcode, Operand a, Operand b = 0, Operand c = 0, bool sense = true);
    void emit_move(const Location& where, Operand target, Operand source);
    void land(const Jumps& jumps, std::size_t destination);
    void land_here(const Jumps& jumps) { land(jumps, code_->instructions.size()); }
    Operand constant(Value value);
    Operand temporary();
    Place place_of(const std::string& name);
    Place shared_place(Value& variable);
    std::unique_ptr<const Code> finish(const Location& where, Operand result);

    // A statement leaves its value in `result`, if there is one: a function without `return` yields the last one.
    void statement(const Stmt& node, Target result);
    void block(const Stmt& node, Target result);
    void if_else(const Stmt& node, Target result);
    void loop(const Stmt& node, Target result);
    void leave_iteration(const Stmt& node);
    void return_value(const Expr& node);
    void clear(const Location& where, Target result);
    // The last expression decides; an empty list counts as `if_empty`.
    void branch_on_list(const Stmt& node, bool if_empty, bool sense, Jumps& jumps);

    void declaration(const Stmt& node);
    void definition(const Stmt& node);
    void define_form(const Stmt& node);
    Module& enclosing_module(const Stmt& node, const char* keyword) const;
    // Whether the name is global in functions; a parameter of that name then draws Asir's warning.
    bool declare_variable(const Stmt& node, const std::string& name);

    // The target is written last, so it may be a variable that the expression reads.
    void evaluate_into(const Expr& node, Operand target);
    // A constant, a variable's own register, or a new temporary.
    Operand evaluate(const Expr& node);
    // The same, but safe from assignments in the expressions that run before it is used.
    Operand evaluate_before(const Expr& node, std::initializer_list<const Expr*> later);
    void evaluate_for_effect(const Expr& node);
    // Jumps if the truth of the expression is `sense`, and else falls through.
    void branch(const Expr& node, bool sense, Jumps& jumps);
    void branch_on_comparison(const Expr& node, bool sense, Jumps& jumps);
    void branch_on_chain(const Expr& node, bool sense, Jumps& jumps);
    void select(const Expr& condition, const std::function<void(bool)>& arm);
    void arithmetic(const Expr& node, Operand target);
    void long_sum(std::span<const Expr* const> spine, Operand target);
    void list(const Expr& node, Operand target);
    void at_name(const Expr& node, Operand target);
    Operand assignment(const Expr& node);
    Operand step(const Expr& node, bool needs_value);
    // Evaluates the target's parts, then produce(register for the value, if it has a natural one), and stores.
    Operand store(const Expr& target, const Expr* source, const std::function<Operand(Target)>& produce);
    void named_call(const Expr& node, Operand target);
    // The arguments are `leading`, then the expressions; without a function, the first expression gives it.
    void call(const Expr& node, Operand target, const Function* function, std::initializer_list<Value> leading,
              std::span<const ExprPtr> arguments);
    void options(const Expr& node, Operand target);

    Interpreter& interpreter_;
    Symbols& symbols_;
    CallerVariables caller_;
    std::unique_ptr<Code> code_;
    std::unordered_map<std::string, Operand> registers_;
    std::unordered_map<Value*, Operand> shared_;
    std::unordered_map<std::int64_t, Operand> small_constants_;
    Operand next_variable_ = 0;
    Operand next_temporary_ = 0;
    std::vector<Loop> loops_;
};

// Visits the node and all below it, in no particular order and without recursion.
void for_each_node(const Expr& root, const std::function<void(const Expr&)>& visit);

}  // namespace residua::asir
