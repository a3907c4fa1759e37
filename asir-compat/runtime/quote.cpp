#include "asir-compat/runtime/quote.hpp"

#include <array>
#include <tuple>

#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

int compare_trees(const Expr& a, const Expr& b) {
    check_stack();
    check_interrupt();
    const std::optional<Value> left = leaf_value(a);
    const std::optional<Value> right = leaf_value(b);
    if (left && right) return compare(*left, *right);
    if (left || right) return left ? 1 : -1;
    const auto head = [](const Expr& e) {
        return std::tuple(e.kind, e.op, std::string_view(e.text), e.operands.size());
    };
    if (const int order = three_way(head(a), head(b))) return order;
    for (std::size_t i = 0; i < a.operands.size(); ++i)
        if (const int order = compare_trees(*a.operands[i], *b.operands[i])) return order;
    return 0;
}

// The heading of a node in quotetolist's lists, and its name or operator; an empty name is left out.
std::pair<std::string_view, std::string_view> labels_of(const Expr& node) {
    switch (node.kind) {
    case ExprKind::variable: return {"variable", node.text};
    case ExprKind::parenthesis: return {"u_op", "()"};
    case ExprKind::unary: return {"u_op", spelling(node.op)};
    case ExprKind::binary: return {"b_op", spelling(node.op)};
    case ExprKind::formula: return {node.operands.size() == 1 ? "u_op" : "b_op", node.text};
    case ExprKind::conditional: return {"t_op", "?:"};
    case ExprKind::list: return {"list", ""};
    case ExprKind::at_name:
    case ExprKind::call: return {"function", node.text};
    case ExprKind::factorial: return {"function", "factorial"};
    case ExprKind::monomial: return {"function", "exponent_vector"};
    case ExprKind::call_derivative: return {"derivative", node.text};
    default: throw DomainError("only operators, calls, lists, variables and constants in a quote can be shown");
    }
}

// Each operand of an operator is in parentheses, so those of the source are not shown.
void print_tree(const Expr& node, std::string& out) {
    check_stack();
    check_interrupt();
    if (const auto value = leaf_value(node)) return print(*value, out);
    std::span<const ExprPtr> operands = node.operands;
    const auto sequence = [&](std::string_view before, std::span<const ExprPtr> items, std::string_view between,
                              std::string_view after) {
        out += before;
        for (const ExprPtr& item : items) {
            if (&item != items.data()) out += between;
            print_tree(*item, out);
        }
        out += after;
    };
    const std::string name(labels_of(node).second);
    switch (node.kind) {
    case ExprKind::variable:
    case ExprKind::at_name: out += name; return;
    case ExprKind::parenthesis: return print_tree(*operands[0], out);
    case ExprKind::list: return sequence("[", operands, ",", "]");
    case ExprKind::monomial: return sequence("<<", operands, ",", ">>");
    case ExprKind::conditional:
        sequence("(", operands.first(1), "", ")?");
        return sequence("(", operands.subspan(1), "):(", ")");
    case ExprKind::call_derivative:
        sequence(name + "{", operands[0]->operands, ",", "}");
        return sequence("(", operands.subspan(1), ",", ")");
    case ExprKind::call:
    case ExprKind::factorial: return sequence(name + "(", operands, ",", ")");
    default: return sequence(operands.size() == 1 ? name + "(" : "(", operands, ")" + name + "(", ")");
    }
}

}  // namespace

void Quote::print(std::string& out) const {
    switch (print_settings().quote_style) {
    case QuoteStyle::list: return asir::print(tree_as_list(*tree), out);
    case QuoteStyle::bracketed: return print_tree(*tree, out);
    default: out += "<...quoted...>";
    }
}

int Quote::compare(const Value& other) const { return compare_trees(*tree, *other.as<Quote>().tree); }

std::optional<Value> Quote::operate(Operation operation, const Value& left, const Value& right) const {
    constexpr std::array operators{Operator::add,    Operator::subtract,  Operator::multiply,
                                   Operator::divide, Operator::remainder, Operator::power};
    if (operation == Operation::subtract && left.is_zero())
        return Value::make<Quote>(share({.kind = ExprKind::unary, .op = Operator::negate, .operands = {tree}}));
    return Value::make<Quote>(share({.kind = ExprKind::binary,
                                     .op = operators.at(static_cast<std::size_t>(operation)),
                                     .operands = {tree_of(left), tree_of(right)}}));
}

const Expr& without_parentheses(const Expr& node) {
    const Expr* inner = &node;
    while (inner->kind == ExprKind::parenthesis) inner = inner->operands[0].get();
    return *inner;
}

ExprPtr constant_node(Value value) {
    return share({.kind = ExprKind::constant, .constant = std::make_shared<const Value>(std::move(value))});
}

std::optional<Value> leaf_value(const Expr& node) { return literal_value(node, DecimalReading::as_double); }

Value tree_as_list(const Expr& node) {
    check_stack();
    check_interrupt();
    if (const auto value = leaf_value(node)) return make_list({make_string("internal"), *value});
    const auto convert = [](const ExprPtr& operand) { return tree_as_list(*operand); };
    const auto [heading, name] = labels_of(node);
    Value rest = make_list(node.operands, convert);
    if (node.kind == ExprKind::call_derivative)
        rest = make_list({cons(make_string("list"), rest.as<ListCell>().tail()), rest.as<ListCell>().head()});
    if (!name.empty()) rest = cons(make_string(std::string(name)), rest);
    return cons(make_string(std::string(heading)), rest);
}

Value evaluate_quote(Interpreter& interpreter, const Value& value) {
    const auto* quote = value.get_if<Quote>();
    return quote != nullptr ? interpreter.evaluate_in_caller(quote->tree) : value;
}

}  // namespace residua::asir
