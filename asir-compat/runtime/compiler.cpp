#include <algorithm>
#include <unordered_set>

#include "asir-compat/runtime/code_builder.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

// Empty statements and declarations are passed over when a block's value is taken.
bool has_value(const Stmt& node) { return node.kind != StmtKind::empty && node.kind < StmtKind::define; }

void collect_variable_names(const Stmt& node, std::unordered_set<std::string_view>& names) {
    check_stack();
    names.insert(node.names.begin(), node.names.end());
    for (const auto* expressions : {&node.setup, &node.expressions, &node.step})
        for (const ExprPtr& root : *expressions)
            for_each_node(*root, [&](const Expr& part) {
                if (part.kind == ExprKind::variable) names.insert(part.text);
            });
    for (const StmtPtr& inner : node.body) collect_variable_names(*inner, names);
}

}  // namespace

void for_each_node(const Expr& root, const std::function<void(const Expr&)>& visit) {
    for (std::vector<const Expr*> pending{&root}; !pending.empty();) {
        const Expr& node = *pending.back();
        pending.pop_back();
        visit(node);
        for (const ExprPtr& operand : node.operands) pending.push_back(operand.get());
        for (const OptionExpr& option : node.options) pending.push_back(option.value.get());
    }
}

std::unique_ptr<const Code> compile_top_level(Interpreter& interpreter, const Stmt& statement) {
    return CodeBuilder(interpreter, CodeKind::top_level, interpreter.symbols().open_module).build_statement(statement);
}

std::unique_ptr<const Code> compile_fragment(Interpreter& interpreter, const Stmt& statement, Module* module,
                                             CallerVariables variables) {
    return CodeBuilder(interpreter, CodeKind::fragment, module, std::move(variables)).build_statement(statement);
}

CodeBuilder::CodeBuilder(Interpreter& interpreter, CodeKind kind, Module* module, CallerVariables caller)
    : interpreter_(interpreter),
      symbols_(interpreter.symbols()),
      caller_(std::move(caller)),
      code_(std::make_unique<Code>()) {
    code_->kind = kind;
    code_->module = module;
}

std::unique_ptr<const Code> CodeBuilder::build_statement(const Stmt& statement) {
    const Operand result = temporary();
    this->statement(statement, result);
    return finish(statement.where, result);
}

std::unique_ptr<const Code> CodeBuilder::build_function(const Stmt& definition, const std::string& name) {
    code_->name = name;
    code_->help = definition.help;
    code_->parameter_count = definition.names.size();
    // Temporaries come after the variables, so those are counted first.
    std::unordered_set<std::string_view> names;
    collect_variable_names(definition, names);
    for (const std::string& parameter : definition.names) names.erase(parameter);
    code_->variable_names.resize(definition.names.size() + names.size());
    next_temporary_ = static_cast<Operand>(code_->variable_names.size());
    for (const std::string& parameter : definition.names) {
        const Operand slot = next_variable_;
        if (declare_variable(definition, parameter))
            emit(definition.where, Opcode::store_shared, place_of(parameter).index, slot);
    }
    const Operand result = temporary();
    block(definition, result);
    return finish(definition.where, result);
}

std::unique_ptr<const Code> CodeBuilder::finish(const Location& where, Operand result) {
    emit(where, Opcode::return_value, 0, result);
    std::ranges::reverse(code_->constants);
    return std::move(code_);
}

std::size_t CodeBuilder::emit(const Location& where, Opcode opcode, Operand a, Operand b, Operand c, bool sense) {
    code_->instructions.push_back({opcode, sense, a, b, c});
    code_->locations.push_back(where);
    return code_->instructions.size() - 1;
}

void CodeBuilder::emit_move(const Location& where, Operand target, Operand source) {
    if (target != source) emit(where, Opcode::move, target, source);
}

void CodeBuilder::land(const Jumps& jumps, std::size_t destination) {
    for (const std::size_t jump : jumps) code_->instructions[jump].a = static_cast<Operand>(destination);
}

Operand CodeBuilder::constant(Value value) {
    const Operand next = -1 - static_cast<Operand>(code_->constants.size());
    if (value.is_small())
        if (const auto [entry, is_new] = small_constants_.emplace(value.small(), next); !is_new) return entry->second;
    code_->constants.push_back(std::move(value));
    return next;
}

Operand CodeBuilder::temporary() {
    code_->register_count = std::max(code_->register_count, static_cast<std::size_t>(next_temporary_) + 1);
    return next_temporary_++;
}

CodeBuilder::Place CodeBuilder::shared_place(Value& variable) {
    const auto [entry, is_new] = shared_.emplace(&variable, static_cast<Operand>(code_->shared.size()));
    if (is_new) code_->shared.push_back(&variable);
    return {true, entry->second};
}

CodeBuilder::Place CodeBuilder::place_of(const std::string& name) {
    if (const auto found = registers_.find(name); found != registers_.end()) return {false, found->second};
    if (Value* variable = caller_ ? caller_(name, false) : nullptr) return shared_place(*variable);
    if (code_->module != nullptr)
        if (const auto found = code_->module->statics.find(name); found != code_->module->statics.end())
            return shared_place(found->second);
    if (code_->kind == CodeKind::top_level || name.starts_with('_') || symbols_.externs.contains(name))
        return shared_place(symbols_.globals[name]);
    if (caller_) return shared_place(*caller_(name, true));
    code_->variable_names.at(static_cast<std::size_t>(next_variable_)) = name;
    return {false, registers_[name] = next_variable_++};
}

void CodeBuilder::clear(const Location& where, Target result) {
    if (result) emit_move(where, *result, constant(Value()));
}

void CodeBuilder::statement(const Stmt& node, Target result) {
    check_stack();
    const Temporaries scope(*this);
    switch (node.kind) {
    case StmtKind::expression:
        return result ? evaluate_into(*node.expressions[0], *result) : evaluate_for_effect(*node.expressions[0]);
    case StmtKind::block: return block(node, result);
    case StmtKind::if_else: return if_else(node, result);
    case StmtKind::loop:
    case StmtKind::do_while: return loop(node, result);
    case StmtKind::break_loop:
    case StmtKind::continue_loop: return leave_iteration(node);
    case StmtKind::return_value:
        if (!node.expressions.empty()) return return_value(*node.expressions[0]);
        emit(node.where, Opcode::return_value, 0, constant(Value()));
        return;
    default: declaration(node); clear(node.where, result);
    }
}

void CodeBuilder::block(const Stmt& node, Target result) {
    const auto last =
        std::find_if(node.body.rbegin(), node.body.rend(), [](const StmtPtr& s) { return has_value(*s); });
    if (last == node.body.rend()) clear(node.where, result);
    for (const StmtPtr& inner : node.body)
        statement(*inner, last != node.body.rend() && &inner == &*last ? result : std::nullopt);
}

void CodeBuilder::branch_on_list(const Stmt& node, bool if_empty, bool sense, Jumps& jumps) {
    if (node.expressions.empty()) {
        if (if_empty == sense) jumps.push_back(emit(node.where, Opcode::jump, 0));
        return;
    }
    for (const ExprPtr& earlier : std::span(node.expressions).first(node.expressions.size() - 1))
        evaluate_for_effect(*earlier);
    branch(*node.expressions.back(), sense, jumps);
}

void CodeBuilder::if_else(const Stmt& node, Target result) {
    Jumps to_else;
    branch_on_list(node, false, false, to_else);
    statement(*node.body[0], result);
    if (node.body.size() == 1 && !result) return land_here(to_else);
    const Jumps to_end{emit(node.where, Opcode::jump, 0)};
    land_here(to_else);
    if (node.body.size() > 1)
        statement(*node.body[1], result);
    else
        clear(node.where, result);
    land_here(to_end);
}

// The test stands after the body, so that an iteration takes one jump.
void CodeBuilder::loop(const Stmt& node, Target result) {
    for (const ExprPtr& setup : node.setup) evaluate_for_effect(*setup);
    clear(node.where, result);
    Jumps to_test;
    if (node.kind == StmtKind::loop) to_test.push_back(emit(node.where, Opcode::jump, 0));
    const std::size_t start = code_->instructions.size();
    loops_.push_back({.result = result});
    statement(*node.body[0], result);
    const Loop finished = std::move(loops_.back());
    loops_.pop_back();
    land_here(finished.continues);
    for (const ExprPtr& step : node.step) evaluate_for_effect(*step);
    land_here(to_test);
    Jumps to_start;
    branch_on_list(node, node.kind == StmtKind::loop, true, to_start);
    land(to_start, start);
    land_here(finished.breaks);
}

void CodeBuilder::leave_iteration(const Stmt& node) {
    // Outside a loop, Asir leaves the function.
    if (loops_.empty()) {
        emit(node.where, Opcode::return_value, 0, constant(Value()));
        return;
    }
    Loop& loop = loops_.back();
    clear(node.where, loop.result);
    (node.kind == StmtKind::break_loop ? loop.breaks : loop.continues).push_back(emit(node.where, Opcode::jump, 0));
}

void CodeBuilder::return_value(const Expr& node) {
    check_stack();
    const Temporaries scope(*this);
    if (node.kind != ExprKind::conditional) {
        emit(node.where, Opcode::return_value, 0, evaluate(node));
        return;
    }
    Jumps to_else;
    branch(*node.operands[0], false, to_else);
    return_value(*node.operands[1]);
    land_here(to_else);
    return_value(*node.operands[2]);
}

}  // namespace residua::asir
