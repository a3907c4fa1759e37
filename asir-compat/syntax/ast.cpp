#include "asir-compat/syntax/ast.hpp"

#include <utility>

namespace residua::asir {
namespace {

template <class Node>
struct Shared : Node {
    Shared* next_to_free = nullptr;
};

// A node released while another is being freed joins a queue that the outermost call works off.
template <class Node>
void free_node(Shared<Node>* node) noexcept {
    thread_local Shared<Node>* queue = nullptr;
    thread_local bool freeing = false;
    node->next_to_free = std::exchange(queue, node);
    if (std::exchange(freeing, true)) return;
    while (queue != nullptr) delete std::exchange(queue, queue->next_to_free);
    freeing = false;
}

template <class Node>
std::shared_ptr<const Node> share_node(Node&& node) {
    return {new Shared<Node>{std::forward<Node>(node)}, [](Shared<Node>* shared) { free_node(shared); }};
}

}  // namespace

ExprPtr share(Expr node) { return share_node(std::move(node)); }
StmtPtr share_statement(Stmt node) { return share_node(std::move(node)); }

std::string_view spelling(Operator op) {
    switch (op) {
    case Operator::none: return "";
    case Operator::add: return "+";
    case Operator::subtract:
    case Operator::negate: return "-";
    case Operator::multiply: return "*";
    case Operator::divide: return "/";
    case Operator::remainder: return "%";
    case Operator::power: return "^";
    case Operator::equal: return "==";
    case Operator::not_equal: return "!=";
    case Operator::less: return "<";
    case Operator::less_equal: return "<=";
    case Operator::greater: return ">";
    case Operator::greater_equal: return ">=";
    case Operator::logical_and: return "&&";
    case Operator::logical_or: return "||";
    case Operator::logical_not: return "!";
    }
    return "";
}

}  // namespace residua::asir
