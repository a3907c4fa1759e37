#include <algorithm>
#include <cctype>

#include "asir-compat/runtime/code_builder.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/runtime/missing_function.hpp"
#include "asir-compat/runtime/quote.hpp"
#include "asir-compat/runtime/special_forms.hpp"
#include "asir-compat/value/form.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

bool is_arithmetic(const Expr& node) { return node.kind == ExprKind::binary && node.op <= Operator::power; }
bool is_sum(const Expr& node) { return node.kind == ExprKind::binary && node.op <= Operator::subtract; }
bool is_empty_list(const Expr& node) { return node.kind == ExprKind::list && node.operands.empty(); }
bool is_step(const Expr& node) { return node.kind == ExprKind::pre_step || node.kind == ExprKind::post_step; }

Opcode opcode_for(Operator op) {
    return static_cast<Opcode>(static_cast<int>(Opcode::add) + static_cast<int>(op) - static_cast<int>(Operator::add));
}

bool may_assign(const Expr& root) {
    bool found = false;
    for_each_node(root, [&](const Expr& node) {
        found = found || node.kind == ExprKind::assign || is_step(node) ||
                (node.kind == ExprKind::call && node.text.starts_with("eval_"));
    });
    return found;
}

// The nodes down the left side of a chain such as a+b-c+..., innermost first. A long sum is as deep as it is long.
template <typename Predicate>
std::vector<const Expr*> left_spine(const Expr& root, Predicate belongs) {
    std::vector<const Expr*> spine;
    for (const Expr* node = &root; belongs(*node); node = node->operands[0].get()) spine.push_back(node);
    std::ranges::reverse(spine);
    return spine;
}

}  // namespace

Operand CodeBuilder::evaluate(const Expr& outer) {
    check_stack();
    const Expr& node = without_parentheses(outer);
    try {
        if (auto value = literal_value(node, interpreter_.settings().decimals)) return constant(std::move(*value));
    } catch (const Error& error) {
        throw SyntaxError(node.where, error.what());
    }
    if (is_empty_list(node)) return constant(empty_list());
    if (node.kind == ExprKind::variable)
        if (const Place place = place_of(node.text); !place.is_shared) return place.index;
    if (node.kind == ExprKind::unary && node.op == Operator::negate && node.operands[0]->kind == ExprKind::integer)
        return constant(
            to_value(-to_integer(code_->constants[static_cast<std::size_t>(-1 - evaluate(*node.operands[0]))])));
    const Operand target = temporary();
    evaluate_into(node, target);
    return target;
}

Operand CodeBuilder::evaluate_before(const Expr& node, std::initializer_list<const Expr*> later) {
    const Operand operand = evaluate(node);
    const bool is_variable = operand >= 0 && std::cmp_less(operand, code_->variable_names.size());
    if (!is_variable || std::ranges::none_of(later, [](const Expr* e) { return e != nullptr && may_assign(*e); }))
        return operand;
    const Operand copy = temporary();
    emit_move(node.where, copy, operand);
    return copy;
}

void CodeBuilder::evaluate_for_effect(const Expr& node) {
    const Temporaries scope(*this);
    if (node.kind == ExprKind::assign)
        assignment(node);
    else if (is_step(node))
        step(node, false);
    else
        evaluate(node);
}

void CodeBuilder::evaluate_into(const Expr& outer, Operand target) {
    check_stack();
    const Temporaries scope(*this);
    const Expr& node = without_parentheses(outer);
    const std::span<const ExprPtr> operands = node.operands;
    const auto truth = [&](bool holds) { emit_move(node.where, target, constant(Value(holds))); };
    const auto builtin = [&](const char* name) { return &symbols_.function(name); };
    switch (node.kind) {
    case ExprKind::variable: {
        const Place place = place_of(node.text);
        if (!place.is_shared) return emit_move(node.where, target, place.index);
        emit(node.where, Opcode::load_shared, target, place.index);
        return;
    }
    case ExprKind::at_name: return at_name(node, target);
    case ExprKind::list:
    case ExprKind::list_with_tail: return list(node, target);
    case ExprKind::monomial: return call(node, target, &special_form(SpecialForm::monomial), {}, operands);
    case ExprKind::module_monomial:
    case ExprKind::formula:
        return call(node, target, &special_form(SpecialForm::unsupported), {make_string(unsupported_feature(node))},
                    {});
    case ExprKind::unary:
        if (node.op == Operator::logical_not) return select(node, truth);
        emit(node.where, Opcode::subtract, target, constant(Value()), evaluate(*operands[0]));
        return;
    case ExprKind::binary: return is_arithmetic(node) ? arithmetic(node, target) : select(node, truth);
    case ExprKind::factorial: return call(node, target, builtin("factorial"), {}, operands);
    case ExprKind::conditional:
        return select(*operands[0], [&](bool holds) { evaluate_into(*operands[holds ? 1 : 2], target); });
    case ExprKind::assign: return emit_move(node.where, target, assignment(node));
    case ExprKind::pre_step:
    case ExprKind::post_step: return emit_move(node.where, target, step(node, true));
    case ExprKind::index: {
        const Operand container = evaluate_before(*operands[0], {operands[1].get()});
        emit(node.where, Opcode::index, target, container, evaluate(*operands[1]));
        return;
    }
    case ExprKind::member:
        emit(node.where, Opcode::member, target, evaluate(*operands[0]), constant(make_string(node.text)));
        return;
    case ExprKind::call: return named_call(node, target);
    case ExprKind::call_value: return call(node, target, nullptr, {}, operands);
    case ExprKind::call_derivative:
        return call(node, target, &special_form(SpecialForm::derivative), {make_string(node.text)}, operands);
    case ExprKind::map:
    case ExprKind::recursive_map:
        return call(node, target, builtin(node.kind == ExprKind::map ? "map" : "recmap"),
                    {Value::make<FunctionReference>(symbols_.function_called(node.text, code_->module))}, operands);
    case ExprKind::get_option:
        if (node.text.empty()) return call(node, target, builtin("getopt"), {}, {});
        return call(node, target, builtin("getopt"), {make_string(node.text)}, {});
    case ExprKind::new_struct: return call(node, target, builtin("newstruct"), {make_string(node.text)}, {});
    case ExprKind::pari: return call(node, target, builtin("pari"), {make_string(node.text)}, operands);
    case ExprKind::quote: return emit_move(node.where, target, constant(Value::make<Quote>(operands[0])));
    case ExprKind::timer: {
        const std::vector<ExprPtr> delayed{operands[0], constant_node(Value::make<Quote>(operands[1])),
                                           constant_node(Value::make<Quote>(operands[2]))};
        return call(node, target, builtin("timer"), {}, delayed);
    }
    default: emit_move(node.where, target, evaluate(node));
    }
}

void CodeBuilder::at_name(const Expr& node, Operand target) {
    const std::string tail = node.text.substr(1);
    if (auto value = literal_value(node, interpreter_.settings().decimals))
        return emit_move(node.where, target, constant(*value));
    // A form gets its rank when it is first evaluated, so @pi is a call and not a constant.
    if (const Functor* functor = find_functor(node.text)) {
        Function& function = symbols_.function(node.text);
        function.functor = functor;
        return call(node, target, &function, {}, {});
    }
    if (tail == "@")
        return emit_move(node.where, target,
                         constant(interpreter_.history().empty() ? Value() : interpreter_.history().back()));
    if (!tail.empty() && std::isdigit(static_cast<unsigned char>(tail[0])) != 0)
        return call(node, target, &special_form(SpecialForm::history), {to_value(Integer::parse(tail))}, {});
    call(node, target, &special_form(SpecialForm::unsupported), {make_string(node.text)}, {});
}

// Adding n terms one by one to a polynomial costs n^2, so a long sum goes to sum(), which costs n log n.
void CodeBuilder::long_sum(std::span<const Expr* const> spine, Operand target) {
    std::vector<ExprPtr> terms{spine.front()->operands[0]};
    for (const Expr* link : spine) {
        terms.push_back(link->operands[1]);
        if (link->op == Operator::subtract)
            terms.back() = share(
                {.kind = ExprKind::unary, .op = Operator::negate, .where = link->where, .operands = {terms.back()}});
    }
    call(*spine.back(), target, &special_form(SpecialForm::sum), {}, terms);
}

void CodeBuilder::arithmetic(const Expr& node, Operand target) {
    constexpr std::size_t longest_plain_sum = 64;
    if (const auto sum = left_spine(node, is_sum); sum.size() > longest_plain_sum) return long_sum(sum, target);
    const std::vector<const Expr*> spine = left_spine(node, is_arithmetic);
    Operand left = evaluate_before(*spine.front()->operands[0], {spine.front()->operands[1].get()});
    const Operand partial = spine.size() > 1 ? temporary() : target;
    for (const Expr* operation : spine) {
        const Temporaries scope(*this);
        emit(operation->where, opcode_for(operation->op), operation == &node ? target : partial, left,
             evaluate(*operation->operands[1]));
        left = partial;
    }
}

void CodeBuilder::list(const Expr& node, Operand target) {
    const Operand first = next_temporary_;
    for (const ExprPtr& item : node.operands) evaluate_into(*item, temporary());
    const Operand count = next_temporary_ - first;
    if (node.kind == ExprKind::list) {
        emit(node.where, Opcode::make_list, target, first, count);
        return;
    }
    for (Operand item = first + count - 2; item >= first; --item) emit(node.where, Opcode::cons, item, item, item + 1);
    emit_move(node.where, target, first);
}

void CodeBuilder::select(const Expr& condition, const std::function<void(bool)>& arm) {
    Jumps to_else;
    branch(condition, false, to_else);
    arm(true);
    const Jumps to_end{emit(condition.where, Opcode::jump, 0)};
    land_here(to_else);
    arm(false);
    land_here(to_end);
}

void CodeBuilder::branch(const Expr& outer, bool sense, Jumps& jumps) {
    check_stack();
    const Temporaries scope(*this);
    const Expr& node = without_parentheses(outer);
    if (node.kind == ExprKind::unary && node.op == Operator::logical_not)
        return branch(*node.operands[0], !sense, jumps);
    if (node.kind != ExprKind::binary || is_arithmetic(node))
        jumps.push_back(emit(node.where, Opcode::jump_if_true, 0, evaluate(node), 0, sense));
    else if (node.op == Operator::logical_and || node.op == Operator::logical_or)
        branch_on_chain(node, sense, jumps);
    else
        branch_on_comparison(node, sense, jumps);
}

void CodeBuilder::branch_on_chain(const Expr& node, bool sense, Jumps& jumps) {
    const auto spine = left_spine(node, [&](const Expr& e) { return e.kind == ExprKind::binary && e.op == node.op; });
    const bool deciding = node.op == Operator::logical_or;
    Jumps to_end;
    Jumps& when_decided = deciding == sense ? jumps : to_end;
    branch(*spine.front()->operands[0], deciding, when_decided);
    for (const Expr* link : std::span(spine).first(spine.size() - 1))
        branch(*link->operands[1], deciding, when_decided);
    branch(*node.operands[1], sense, jumps);
    land_here(to_end);
}

void CodeBuilder::branch_on_comparison(const Expr& node, bool sense, Jumps& jumps) {
    const Operand left = evaluate_before(*node.operands[0], {node.operands[1].get()});
    const Operand right = evaluate(*node.operands[1]);
    const auto jump = [&](Opcode test, Operand b, Operand c, bool when) {
        jumps.push_back(emit(node.where, test, 0, b, c, when));
    };
    switch (node.op) {
    case Operator::less: return jump(Opcode::jump_if_less, left, right, sense);
    case Operator::greater: return jump(Opcode::jump_if_less, right, left, sense);
    case Operator::less_equal: return jump(Opcode::jump_if_at_most, left, right, sense);
    case Operator::greater_equal: return jump(Opcode::jump_if_at_most, right, left, sense);
    default:
        jump(is_empty_list(*node.operands[1]) ? Opcode::jump_if_empty : Opcode::jump_if_equal, left, right,
             sense == (node.op == Operator::equal));
    }
}

Operand CodeBuilder::store(const Expr& target, const Expr* source, const std::function<Operand(Target)>& produce) {
    check_stack();
    switch (target.kind) {
    case ExprKind::variable: {
        const Place place = place_of(target.text);
        const Operand value = produce(place.is_shared ? std::nullopt : Target(place.index));
        if (place.is_shared)
            emit(target.where, Opcode::store_shared, place.index, value);
        else
            emit_move(target.where, place.index, value);
        return value;
    }
    case ExprKind::index:
    case ExprKind::member: {
        const bool is_index = target.kind == ExprKind::index;
        const Operand container = evaluate_before(*target.operands[0], {target.operands.back().get(), source});
        const Operand key =
            is_index ? evaluate_before(*target.operands[1], {source}) : constant(make_string(target.text));
        const Operand value = produce(std::nullopt);
        emit(target.where, is_index ? Opcode::set_index : Opcode::set_member, container, key, value);
        return value;
    }
    case ExprKind::list: {
        const Operand whole = temporary();
        emit_move(target.where, whole, produce(whole));
        Operand item = next_temporary_;
        emit(target.where, Opcode::unpack, item, whole, static_cast<Operand>(target.operands.size()));
        for (std::size_t i = 0; i < target.operands.size(); ++i) temporary();
        for (const ExprPtr& part : target.operands) store(*part, nullptr, [value = item++](Target) { return value; });
        return whole;
    }
    default: throw SyntaxError(target.where, "only a variable, an item, a member or a list of these can be assigned");
    }
}

Operand CodeBuilder::assignment(const Expr& node) {
    // A op= B means A = A op B, with the parts of A evaluated twice.
    const Expr combined{.kind = ExprKind::binary, .op = node.op, .where = node.where, .operands = node.operands};
    const Expr& source = node.op == Operator::none ? *node.operands[1] : combined;
    return store(*node.operands[0], &source, [&](Target natural) {
        if (!natural) return evaluate(source);
        evaluate_into(source, *natural);
        return *natural;
    });
}

Operand CodeBuilder::step(const Expr& node, bool needs_value) {
    const Expr& target = without_parentheses(*node.operands[0]);
    const bool needs_old_value = needs_value && node.kind == ExprKind::post_step;
    const Operand one = constant(Value(1));
    const Operand before = temporary();
    if (target.kind == ExprKind::index) {
        const Operand container = evaluate_before(*target.operands[0], {target.operands[1].get()});
        const Operand key = evaluate(*target.operands[1]);
        const Operand after = temporary();
        emit(target.where, Opcode::index, before, container, key);
        emit(node.where, opcode_for(node.op), after, before, one);
        emit(target.where, Opcode::set_index, container, key, after);
        return needs_old_value ? before : after;
    }
    const Operand after = store(target, nullptr, [&](Target natural) {
        const Operand current = evaluate(target);
        if (needs_old_value) emit_move(node.where, before, current);
        const Operand result = natural ? *natural : temporary();
        emit(node.where, opcode_for(node.op), result, current, one);
        return result;
    });
    return needs_old_value ? before : after;
}

void CodeBuilder::named_call(const Expr& node, Operand target) {
    const Function& function = symbols_.function_called(node.text, code_->module);
    const std::span<const ExprPtr> arguments = node.operands;
    // A script cannot redefine these three, so they can be instructions.
    if (function.name == "cons" && arguments.size() == 2 && node.options.empty()) {
        const Operand head = evaluate_before(*arguments[0], {arguments[1].get()});
        emit(node.where, Opcode::cons, target, head, evaluate(*arguments[1]));
    } else if ((function.name == "car" || function.name == "cdr") && arguments.size() == 1) {
        emit(node.where, function.name == "car" ? Opcode::car : Opcode::cdr, target, evaluate(*arguments[0]));
    } else {
        call(node, target, &function, {}, arguments);
    }
}

void CodeBuilder::call(const Expr& node, Operand target, const Function* function, std::initializer_list<Value> leading,
                       std::span<const ExprPtr> arguments) {
    const Temporaries scope(*this);
    const Operand first = next_temporary_ + (function == nullptr ? 1 : 0);
    for (const Value& value : leading) emit_move(node.where, temporary(), constant(value));
    for (const ExprPtr& argument : arguments) evaluate_into(*argument, temporary());
    const CallSite site{function, static_cast<std::uint32_t>(next_temporary_ - first), !node.options.empty()};
    if (site.has_options) options(node, temporary());
    code_->calls.push_back(site);
    emit(node.where, function != nullptr ? Opcode::call : Opcode::call_value, target, first,
         static_cast<Operand>(code_->calls.size() - 1));
}

void CodeBuilder::options(const Expr& node, Operand target) {
    if (node.options.front().key == "option_list")
        return call({.where = node.where}, target, &special_form(SpecialForm::option_list), {},
                    {&node.options.front().value, 1});
    const Operand first = next_temporary_;
    for (const OptionExpr& option : node.options) {
        const Operand pair = temporary();
        const Temporaries scope(*this);
        emit_move(node.where, pair, constant(make_string(option.key)));
        evaluate_into(*option.value, temporary());
        emit(node.where, Opcode::make_list, pair, pair, 2);
    }
    emit(node.where, Opcode::make_list, target, first, next_temporary_ - first);
}

}  // namespace residua::asir
