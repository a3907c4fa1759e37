// Taking quotes apart and putting them together.
#include <algorithm>
#include <array>

#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/runtime/quote.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/distributed.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

// The operator or function of a node, as quote_to_funargs hands it out.
class QuoteHead final : public Extension {
public:
    QuoteHead(Operator head_operator, std::string_view head_name) : op(head_operator), name(head_name) {}
    TypeCode type_code() const override { return TypeCode::quote_argument; }
    void print(std::string& out) const override { out += "<...quoted...>"; }
    int compare(const Value& other) const override { return name.compare(other.as<QuoteHead>().name); }

    // none for a function.
    const Operator op;
    const std::string name;
};

// Asir's numbers for the kinds of node. Programs have them written in.
enum class NodeCode : std::uint8_t {
    arithmetic = 0,
    comparison = 1,
    logical_and = 2,
    logical_or = 3,
    logical_not = 4,
    conditional = 5,
    function = 8,
    variable = 15,
    value = 17,
    list = 18,
    string = 19,
    monomial = 25,
    parenthesis = 34,
    negation = 35,
};

// The nodes whose parts are just their operands.
struct PlainNode {
    NodeCode code;
    ExprKind kind;
    Operator op;
    // Nothing if there are any number of them, in a list.
    std::optional<std::size_t> operand_count;
};

constexpr auto plain_nodes = std::to_array<PlainNode>({
    {NodeCode::logical_and, ExprKind::binary, Operator::logical_and, 2},
    {NodeCode::logical_or, ExprKind::binary, Operator::logical_or, 2},
    {NodeCode::logical_not, ExprKind::unary, Operator::logical_not, 1},
    {NodeCode::conditional, ExprKind::conditional, Operator::none, 3},
    {NodeCode::list, ExprKind::list, Operator::none, std::nullopt},
    {NodeCode::monomial, ExprKind::monomial, Operator::none, std::nullopt},
    {NodeCode::parenthesis, ExprKind::parenthesis, Operator::none, 1},
    {NodeCode::negation, ExprKind::unary, Operator::negate, 1},
});

// In the order of Asir's numbers for them.
constexpr std::array comparisons{Operator::less,          Operator::greater, Operator::less_equal,
                                 Operator::greater_equal, Operator::equal,   Operator::not_equal};

Value quote_of(const ExprPtr& tree) { return Value::make<Quote>(tree); }

const ExprPtr& tree_argument(const Call& call) {
    return call.require(0, call[0].get_if<Quote>() != nullptr, "a quote").as<Quote>().tree;
}

Value to_parts(const Call& call) {
    const Expr& node = *tree_argument(call);
    const auto parts = [](NodeCode code, const Value& rest) { return cons(Value(static_cast<int>(code)), rest); };
    if (const auto value = leaf_value(node))
        return parts(node.kind == ExprKind::string ? NodeCode::string : NodeCode::value, make_list({*value}));
    const Value operands = make_list(node.operands, quote_of);
    for (const PlainNode& plain : plain_nodes)
        if (plain.kind == node.kind && plain.op == node.op)
            return parts(plain.code, plain.operand_count ? operands : make_list({operands}));
    switch (node.kind) {
    case ExprKind::binary:
        if (node.op <= Operator::power)
            return parts(NodeCode::arithmetic, cons(Value::make<QuoteHead>(node.op, spelling(node.op)), operands));
        return parts(NodeCode::comparison,
                     cons(Value(std::ranges::find(comparisons, node.op) - comparisons.begin()), operands));
    case ExprKind::variable: return parts(NodeCode::variable, make_list({make_string(node.text), empty_list()}));
    case ExprKind::at_name:
    case ExprKind::factorial:
    case ExprKind::call:
        if (!node.options.empty()) break;
        return parts(NodeCode::function,
                     make_list({Value::make<QuoteHead>(Operator::none,
                                                       node.kind == ExprKind::factorial ? "factorial" : node.text),
                                quote_of(share({.kind = ExprKind::list, .operands = node.operands}))}));
    default: break;
    }
    throw DomainError(
        "only operators, calls without options, lists, variables and constants in a quote can be taken apart");
}

void require_parts(bool holds) {
    if (!holds) throw DomainError("the list must have the shape that quote_to_funargs gives");
}

std::vector<ExprPtr> trees_in(std::span<const Value> quotes) {
    std::vector<ExprPtr> trees;
    for (const Value& quote : quotes) {
        require_parts(quote.get_if<Quote>() != nullptr);
        trees.push_back(quote.as<Quote>().tree);
    }
    return trees;
}

Expr plain_node(const PlainNode& plain, std::span<const Value> parts) {
    require_parts(parts.size() == plain.operand_count.value_or(1) && (plain.operand_count || parts[0].is_list()));
    return {.kind = plain.kind,
            .op = plain.op,
            .operands = plain.operand_count ? trees_in(parts) : trees_in(list_items(parts[0]))};
}

Expr call_node(const QuoteHead* head, const std::vector<ExprPtr>& rest) {
    require_parts(head != nullptr && head->op == Operator::none && rest.size() == 1 && rest[0]->kind == ExprKind::list);
    return {.kind = head->name.starts_with('@') ? ExprKind::at_name : ExprKind::call,
            .text = head->name,
            .operands = rest[0]->operands};
}

Expr node_from_parts(std::int64_t number, std::span<const Value> parts) {
    require_parts(number >= 0 && number <= static_cast<int>(NodeCode::negation));
    const auto code = static_cast<NodeCode>(number);
    if (const auto* plain = std::ranges::find(plain_nodes, code, &PlainNode::code); plain != plain_nodes.end())
        return plain_node(*plain, parts);
    const auto* head = parts[0].get_if<QuoteHead>();
    switch (code) {
    case NodeCode::arithmetic:
        require_parts(head != nullptr && head->op != Operator::none && parts.size() == 3);
        return {.kind = ExprKind::binary, .op = head->op, .operands = trees_in(parts.subspan(1))};
    case NodeCode::comparison: {
        const auto position = static_cast<std::size_t>(parts[0].small());
        require_parts(parts[0].is_small() && position < comparisons.size() && parts.size() == 3);
        return {.kind = ExprKind::binary, .op = comparisons.at(position), .operands = trees_in(parts.subspan(1))};
    }
    case NodeCode::function: return call_node(head, trees_in(parts.subspan(1)));
    case NodeCode::value: return *constant_node(parts[0]);
    default:
        require_parts((code == NodeCode::variable || code == NodeCode::string) && parts[0].is_string());
        return {.kind = code == NodeCode::variable ? ExprKind::variable : ExprKind::string,
                .text = parts[0].as<String>().text};
    }
}

Value from_parts(const Call& call) {
    const std::vector<Value> items = list_items(call.list(0));
    require_parts(items.size() > 1 && items[0].is_small());
    return quote_of(share(node_from_parts(items[0].small(), std::span(items).subspan(1))));
}

// Copies the tree from the leaves up; `replace` gets each copied node and gives what stands in its place.
ExprPtr rewritten(const Expr& node, const std::function<ExprPtr(ExprPtr)>& replace) {
    check_stack();
    check_interrupt();
    Expr copy = node;
    for (ExprPtr& operand : copy.operands) operand = rewritten(*operand, replace);
    return replace(share(std::move(copy)));
}

Value substitute_in_quote(const Call& call) {
    ExprPtr tree = tree_argument(call);
    const std::vector<Value> pairs =
        call.size() == 2 ? call.items(1) : std::vector(call.arguments().begin() + 1, call.arguments().end());
    for (std::size_t i = 0; i < pairs.size(); i += 2) {
        if (i + 1 == pairs.size() || !as_variable(pairs[i]))
            throw DomainError("after the quote come pairs of an indeterminate and its replacement");
        const ExprPtr replacement = tree_of(pairs[i + 1]);
        tree =
            rewritten(*tree, [&](const ExprPtr& node) { return leaf_value(*node) == pairs[i] ? replacement : node; });
    }
    return quote_of(tree);
}

Value with_variables_replaced(const Call& call, ExprPtr (*make_node)(const Value&)) {
    return quote_of(rewritten(*tree_argument(call), [&](ExprPtr node) {
        return node->kind == ExprKind::variable ? make_node(call.interpreter().evaluate_in_caller(node))
                                                : std::move(node);
    }));
}

Value evaluate(const Call& call) {
    const bool only_variables = call.size() > 1 && !call[1].is_zero() && call[0].get_if<Quote>() != nullptr;
    if (!only_variables) return evaluate_quote(call.interpreter(), call[0]);
    return with_variables_replaced(call, [](const Value& value) {
        return value.get_if<Quote>() != nullptr ? tree_of(value) : constant_node(value);
    });
}

// (a+b)+c becomes a+(b+c), without nodes for the parentheses.
ExprPtr leaning_right(const ExprPtr& root, std::string_view sign) {
    const auto is_link = [&](const Expr& node) { return node.kind == ExprKind::binary && spelling(node.op) == sign; };
    if (!is_link(*root)) return root;
    ExprPtr chain;
    for (std::vector<ExprPtr> pending{root}; !pending.empty();) {
        check_interrupt();
        const ExprPtr node = share(without_parentheses(*pending.back()));
        pending.pop_back();
        if (is_link(*node))
            pending.insert(pending.end(), node->operands.begin(), node->operands.end());
        else if (chain == nullptr)
            chain = node;
        else
            chain = share({.kind = ExprKind::binary, .op = root->op, .operands = {node, chain}});
    }
    return chain;
}

Value flatten(const Call& call) {
    if (call[0].get_if<Quote>() == nullptr) return call[0];
    ExprPtr tree = tree_argument(call);
    using Signs = std::vector<std::string_view>;
    const Signs signs = call.size() > 1 ? Signs{call.string(1)} : Signs{"+", "*"};
    for (const std::string_view sign : signs)
        tree = rewritten(*tree, [&](const ExprPtr& node) { return leaning_right(node, sign); });
    return quote_of(tree);
}

// Whether the tree is arithmetic on numbers alone.
bool is_numeric(const Expr& node) {
    check_stack();
    if (const auto value = leaf_value(node)) return value->is_number();
    const bool is_arithmetic = node.kind == ExprKind::parenthesis || node.op == Operator::negate ||
                               (node.kind == ExprKind::binary && node.op <= Operator::power);
    return is_arithmetic &&
           std::ranges::all_of(node.operands, [](const ExprPtr& operand) { return is_numeric(*operand); });
}

Value is_number_of_kind(const Call& call, bool (Value::*has_kind)() const noexcept) {
    return Value(is_numeric(*tree_argument(call)) && (evaluate_quote(call.interpreter(), call[0]).*has_kind)());
}

Value is_indeterminate(const Call& call) {
    const std::optional<Value> value = leaf_value(without_parentheses(*tree_argument(call)));
    return Value(value && as_variable(*value));
}

Value depends_on(const Call& call) {
    const Variable variable = call.variable(1);
    bool found = false;
    rewritten(*tree_argument(call), [&](ExprPtr node) {
        if (const auto value = leaf_value(*node))
            found = found || std::ranges::count(variables_of(*value), variable) > 0;
        return node;
    });
    return Value(found);
}

const BuiltinGroup quotes{
    "Quotes",
    Standing::reserved,
    {
        {"eval_quote(Q[,Partly])",
         "The value of the expression that quote(...) has kept. If Partly is not 0, a quote with only its program "
         "variables replaced.",
         {"eval_quote(quote(1+2));", "3"},
         evaluate},
        {"eval_variables_in_quote(Q)",
         "The quote with each program variable replaced by its value.",
         {"A=2$ quotetolist(eval_variables_in_quote(quote(A)));", "[internal,2]"},
         [](const Call& call) { return with_variables_replaced(call, tree_of); }},
        {"objtoquote(X)",
         "The quote of the expression that X prints as.",
         {"quotetolist(objtoquote(-x));", "[u_op,-,[internal,x]]"},
         [](const Call& call) { return quote_of(tree_of(call[0])); }},
        {"quotetolist(Q)",
         "The tree of a quote as nested lists.",
         {"quotetolist(quote(x+1));", "[b_op,+,[internal,x],[internal,1]]"},
         [](const Call& call) { return tree_as_list(*tree_argument(call)); }},
        {"quote_to_funargs(Q)",
         "[code,parts...] of the top node: 0 arithmetic, 1 comparison, 2 &&, 3 ||, 4 !, 5 ?:, 8 call, 15 variable, 17 "
         "value, "
         "18 list, 19 string, 25 monomial, 34 parentheses, 35 minus sign.",
         {"quote_to_funargs(quote(x));", "[17,x]"},
         to_parts},
        {"funargs_to_quote(L)",
         "The inverse of quote_to_funargs.",
         {"eval_quote(funargs_to_quote([35,quote(x)]));", "-x"},
         from_parts},
        {"get_quote_id(Q)",
         "The code that quote_to_funargs gives first; -1 if Q is no quote.",
         {"get_quote_id(quote(-x));", "35"},
         [](const Call& call) {
             return call[0].get_if<Quote>() != nullptr ? to_parts(call).as<ListCell>().head() : Value(-1);
         }},
        {"get_function_name(Head)",
         "The name of an operator or function that quote_to_funargs has given; 0 for anything else.",
         {"get_function_name(quote_to_funargs(quote(x*y))[1]);", "*"},
         [](const Call& call) {
             return call[0].get_if<QuoteHead>() != nullptr ? make_string(call[0].as<QuoteHead>().name) : Value();
         }},
        {"subst_quote(Q,Pairs...)",
         "Replaces indeterminates in a quote, one pair V,X after another, without evaluating.",
         {"eval_quote(subst_quote(quote(x^2),x,3));", "9"},
         substitute_in_quote},
        {"flatten_quote(Q[,Operator])",
         "Regroups chains of the operator, or of + and *, to the right and drops their parentheses.",
         {R"(ctrl("print_quote",2)$ flatten_quote(quote(x+y+z));)", "(x)+((y)+(z))"},
         flatten},
        {"qt_is_var(Q)",
         "1 if the quote is an indeterminate, else 0.",
         {"qt_is_var(quote(x));", "1"},
         is_indeterminate},
        {"qt_is_number(Q)",
         "1 if the quote is arithmetic on numbers, else 0.",
         {"qt_is_number(quote(1.5*2));", "1"},
         [](const Call& call) { return Value(is_numeric(*tree_argument(call))); }},
        {"qt_is_rational(Q)",
         "1 if the quote is arithmetic on numbers with a rational value, else 0.",
         {"qt_is_rational(quote(1/2));", "1"},
         [](const Call& call) { return is_number_of_kind(call, &Value::is_rational); }},
        {"qt_is_integer(Q)",
         "1 if the quote is arithmetic on numbers with an integer value, else 0.",
         {"qt_is_integer(quote(1/2));", "0"},
         [](const Call& call) { return is_number_of_kind(call, &Value::is_integer); }},
        {"qt_is_dependent(Q,V)",
         "1 if the indeterminate V occurs in the quote, else 0.",
         {"qt_is_dependent(quote(x-x),x);", "1"},
         depends_on},
        {"exponent_vector(Exponents...)",
         "The distributed monomial <<Exponents...>>, under the name that quotetolist gives it.",
         {"exponent_vector(1,2);", "(1)*<<1,2>>"},
         [](const Call& call) { return make_distributed_monomial(call.arguments()); }},
    }};

}  // namespace
}  // namespace residua::asir
