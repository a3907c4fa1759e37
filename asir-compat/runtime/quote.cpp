#include "asir-compat/runtime/quote.hpp"

#include <array>
#include <tuple>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/number.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

int compare_trees(const Expr& a, const Expr& b) {
    check_stack();
    const auto head = [](const Expr& e) { return std::tuple(e.kind, e.op, std::string_view(e.text), e.operands.size()); };
    if (const int order = three_way(head(a), head(b))) return order;
    if (a.kind == ExprKind::constant) return compare(*a.constant, *b.constant);
    for (std::size_t i = 0; i < a.operands.size(); ++i)
        if (const int order = compare_trees(*a.operands[i], *b.operands[i])) return order;
    return 0;
}

ExprPtr tree_of(const Value& value) {
    const auto* quote = value.get_if<Quote>();
    return quote != nullptr ? quote->tree : constant_node(value);
}

}  // namespace

void Quote::print(std::string& out) const { out += "<...quoted...>"; }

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

ExprPtr constant_node(Value value) {
    return share({.kind = ExprKind::constant, .constant = std::make_shared<const Value>(std::move(value))});
}

}  // namespace residua::asir
