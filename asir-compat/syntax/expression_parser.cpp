#include "asir-compat/syntax/expression_parser.hpp"

#include <utility>

#include "engine/support/limits.hpp"

namespace residua::asir {

// Loosest first.
enum class ExpressionParser::Level : std::uint8_t {
    assignment,
    conditional,
    formula_not,
    formula_equivalent,
    formula_implied,
    formula_implies,
    formula_or,
    formula_and,
    formula_relation,
    logical_or,
    logical_and,
    comparison,
    sum,
    product,
    power,
    factorial,
    step,
};

// An operator that follows its first operand.
struct ExpressionParser::Infix {
    Level level;
    ExprKind kind;
    Operator op = Operator::none;
};

namespace {

using T = TokenKind;

Operator arithmetic_operator(char symbol) {
    switch (symbol) {
    case '+': return Operator::add;
    case '-': return Operator::subtract;
    case '*': return Operator::multiply;
    case '/': return Operator::divide;
    case '%': return Operator::remainder;
    default: return Operator::power;
    }
}

bool ends_list(TokenKind kind) {
    return kind == T::right_parenthesis || kind == T::right_bracket || kind == T::right_brace ||
           kind == T::right_angles || kind == T::bar || kind == T::colon || kind == T::semicolon ||
           kind == T::double_semicolon || kind == T::dollar || kind == T::end;
}

bool is_called_without_parentheses(std::string_view name) {
    return name == "end" || name == "quit" || name == "debug" || name == "tstart" || name == "tstop";
}

Expr leaf(ExprKind kind, Token token) { return {.kind = kind, .where = token.where, .text = std::move(token.text)}; }

// The first part of a target that cannot be assigned to, or null.
const Expr* find_bad_target(const Expr& target, bool list_allowed) {
    if (target.kind == ExprKind::variable || target.kind == ExprKind::index || target.kind == ExprKind::member)
        return nullptr;
    if (target.kind != ExprKind::list || !list_allowed) return &target;
    check_stack();
    for (const ExprPtr& item : target.operands)
        if (const Expr* bad = find_bad_target(*item, true)) return bad;
    return nullptr;
}

std::string describe_bad_target(const Expr& target, const Expr& assignment) {
    const bool plain = assignment.kind == ExprKind::assign && assignment.op == Operator::none;
    if (target.kind == ExprKind::name) {
        const std::string name = abbreviate(target.text);
        std::string variable = name;
        if (is_letter(name[0])) variable[0] &= ~0x20;
        return "cannot assign to the indeterminate " + name + "; a variable starts with a capital letter" +
               (is_letter(name[0]) ? ", as in " + variable + "=1" : "") +
               (plain ? ", and a comparison is written " + name + "==1" : "");
    }
    if (assignment.kind != ExprKind::assign)
        return "`++` and `--` need a variable or an element of an array; two signs need a space, as in 1- -2";
    if (plain && target.kind == ExprKind::call)
        return "cannot assign to a call; a function is defined as in def f(X) { return X^2; }";
    return std::string("can assign only to a variable, an element, a member or a list of these") +
           (plain ? "; a comparison is written ==" : "");
}

}  // namespace

std::optional<ExpressionParser::Infix> ExpressionParser::infix(const Token& token) {
    using K = ExprKind;
    const auto arithmetic = [&](Level level, K kind) { return Infix{level, kind, arithmetic_operator(token.text[0])}; };
    switch (token.kind) {
    case T::assign: return Infix{Level::assignment, K::assign};
    case T::compound_assign: return arithmetic(Level::assignment, K::assign);
    case T::question: return Infix{Level::conditional, K::conditional};
    case T::formula_equivalent: return Infix{Level::formula_equivalent, K::formula};
    case T::formula_implied: return Infix{Level::formula_implied, K::formula};
    case T::formula_implies: return Infix{Level::formula_implies, K::formula};
    case T::formula_or: return Infix{Level::formula_or, K::formula};
    case T::formula_and: return Infix{Level::formula_and, K::formula};
    case T::formula_relation: return Infix{Level::formula_relation, K::formula};
    case T::logical_or: return Infix{Level::logical_or, K::binary, Operator::logical_or};
    case T::logical_and: return Infix{Level::logical_and, K::binary, Operator::logical_and};
    case T::equal: return Infix{Level::comparison, K::binary, Operator::equal};
    case T::not_equal: return Infix{Level::comparison, K::binary, Operator::not_equal};
    case T::less: return Infix{Level::comparison, K::binary, Operator::less};
    case T::less_equal: return Infix{Level::comparison, K::binary, Operator::less_equal};
    case T::greater: return Infix{Level::comparison, K::binary, Operator::greater};
    case T::greater_equal: return Infix{Level::comparison, K::binary, Operator::greater_equal};
    case T::plus:
    case T::minus: return arithmetic(Level::sum, K::binary);
    case T::star:
    case T::slash:
    case T::percent: return arithmetic(Level::product, K::binary);
    case T::caret: return arithmetic(Level::power, K::binary);
    case T::bang: return Infix{Level::factorial, K::factorial};
    case T::plus_plus:
    case T::minus_minus: return arithmetic(Level::step, K::post_step);
    default: return std::nullopt;
    }
}

ExprPtr ExpressionParser::expression() { return operation(Level::assignment); }

std::vector<ExprPtr> ExpressionParser::list() {
    std::vector<ExprPtr> items;
    if (ends_list(tokens_.peek().kind)) return items;
    do items.push_back(expression());
    while (tokens_.accept(T::comma));
    return items;
}

// expr := operand {operator [expr]}, for the operators that bind at least as tightly as `loosest`.
ExprPtr ExpressionParser::operation(Level loosest) {
    check_stack();
    ExprPtr left = operand();
    for (;;) {
        const std::optional<Infix> rule = infix(tokens_.peek());
        if (!rule || rule->level < loosest) return left;
        Expr node = leaf(rule->kind, tokens_.take());
        node.op = rule->op;
        if (node.kind != ExprKind::formula) node.text.clear();
        node.operands.reserve(2);
        node.operands.push_back(std::move(left));
        if (node.kind == ExprKind::conditional) {
            node.operands.push_back(expression());
            tokens_.expect(T::colon, "the `:` that belongs to `?`");
        }
        if (rule->level < Level::factorial) {
            const bool to_the_right = rule->level <= Level::conditional || rule->level == Level::power;
            node.operands.push_back(
                operation(static_cast<Level>(static_cast<int>(rule->level) + (to_the_right ? 0 : 1))));
        }
        const bool assigns = node.kind == ExprKind::assign || node.kind == ExprKind::post_step;
        left = assigns ? checked_assignment(std::move(node)) : share(std::move(node));
    }
}

ExprPtr ExpressionParser::checked_assignment(Expr node) const {
    const Expr* bad = find_bad_target(*node.operands[0], node.kind == ExprKind::assign);
    if (bad == nullptr || bad_target_ == BadTarget::allowed) return share(std::move(node));
    std::string cause = describe_bad_target(*bad, node);
    if (bad_target_ == BadTarget::syntax_error) throw SyntaxError(node.where, cause);
    ExprPtr message = share({.kind = ExprKind::string, .where = node.where, .text = std::move(cause)});
    return share({.kind = ExprKind::call, .where = node.where, .text = "::error", .operands = {std::move(message)}});
}

// A quote is not run, so it may hold an equation such as x=1.
ExprPtr ExpressionParser::quoted(Level loosest) {
    const BadTarget outside = std::exchange(bad_target_, BadTarget::allowed);
    ExprPtr result = operation(loosest);
    bad_target_ = outside;
    return result;
}

// operand := prim | prefix-operator expr | [list] | [list | expr] | <<list>> | <<list : expr>>
ExprPtr ExpressionParser::operand() {
    switch (tokens_.peek().kind) {
    // A sign takes in the whole product after it, even in an exponent.
    case T::plus: tokens_.take(); return operation(Level::product);
    case T::minus: return prefixed(ExprKind::unary, Operator::negate, Level::product);
    case T::bang: return prefixed(ExprKind::unary, Operator::logical_not, Level::factorial);
    case T::plus_plus: return prefixed(ExprKind::pre_step, Operator::add, Level::step);
    case T::minus_minus: return prefixed(ExprKind::pre_step, Operator::subtract, Level::step);
    case T::formula_not: return prefixed(ExprKind::formula, Operator::none, Level::formula_not);
    case T::backquote: return prefixed(ExprKind::quote, Operator::none, Level::formula_not);
    case T::left_bracket: return bracketed(ExprKind::list, T::bar, ExprKind::list_with_tail, T::right_bracket);
    case T::left_angles: return bracketed(ExprKind::monomial, T::colon, ExprKind::module_monomial, T::right_angles);
    default: return selectors(primary());
    }
}

ExprPtr ExpressionParser::prefixed(ExprKind kind, Operator op, Level level) {
    Expr node = leaf(kind, tokens_.take());
    node.op = op;
    if (kind != ExprKind::formula) node.text.clear();
    node.operands.push_back(kind == ExprKind::quote ? quoted(level) : operation(level));
    return kind == ExprKind::pre_step ? checked_assignment(std::move(node)) : share(std::move(node));
}

ExprPtr ExpressionParser::bracketed(ExprKind plain, TokenKind separator, ExprKind with_last, TokenKind closing) {
    const Token opening = tokens_.take();
    Expr node{.kind = plain, .where = opening.where, .operands = list()};
    if (tokens_.accept(separator)) {
        node.kind = with_last;
        node.operands.push_back(expression());
    }
    tokens_.expect_closing(closing, opening);
    return share(std::move(node));
}

// prim := prim[expr] | prim->member
ExprPtr ExpressionParser::selectors(ExprPtr base) {
    while (tokens_.at(T::left_bracket) || tokens_.at(T::arrow)) {
        const Token opening = tokens_.take();
        Expr node{.kind = opening.is(T::arrow) ? ExprKind::member : ExprKind::index, .where = opening.where};
        node.operands.push_back(std::move(base));
        if (opening.is(T::arrow)) {
            node.text = tokens_.expect_label("the name of a member after `->`");
        } else {
            node.operands.push_back(expression());
            if (tokens_.at(T::comma)) tokens_.fail_expected("`]` (an entry of a matrix is written M[I][J])");
            tokens_.expect_closing(T::right_bracket, opening);
        }
        base = share(std::move(node));
    }
    return base;
}

// prim := literal | Var | Var(arguments) | name... | (...) | keyword(...)
ExprPtr ExpressionParser::primary() {
    switch (tokens_.peek().kind) {
    case T::integer: return share(leaf(ExprKind::integer, tokens_.take()));
    case T::decimal: return share(leaf(ExprKind::decimal, tokens_.take()));
    case T::string: return share(leaf(ExprKind::string, tokens_.take()));
    case T::at_name: return share(leaf(ExprKind::at_name, tokens_.take()));
    case T::variable: {
        ExprPtr variable = share(leaf(ExprKind::variable, tokens_.take()));
        if (!tokens_.at(T::left_parenthesis)) return variable;
        return call({.kind = ExprKind::call_value, .where = variable->where, .operands = {variable}});
    }
    case T::name: return after_name();
    case T::left_parenthesis: return parenthesised();
    case T::keyword_car_or_cdr:
    case T::keyword_getopt:
    case T::keyword_map:
    case T::keyword_newstruct:
    case T::keyword_pari:
    case T::keyword_quote:
    case T::keyword_recmap:
    case T::keyword_timer: return keyword_form();
    default: tokens_.fail_expected("an expression");
    }
}

// (expr) | (*expr)(arguments) | (struct s) prim
ExprPtr ExpressionParser::parenthesised() {
    const Token opening = tokens_.take();
    if (tokens_.accept(T::keyword_struct)) {
        // A struct knows its own type, so the cast says nothing.
        tokens_.expect_label("the name of a struct");
        tokens_.expect_closing(T::right_parenthesis, opening);
        check_stack();
        return primary();
    }
    const bool is_call = tokens_.accept(T::star);
    Expr node{.kind = is_call ? ExprKind::call_value : ExprKind::parenthesis, .where = opening.where};
    node.operands.push_back(expression());
    tokens_.expect_closing(T::right_parenthesis, opening);
    return is_call ? call(std::move(node)) : share(std::move(node));
}

// name | name(arguments) | name{list}(list)
ExprPtr ExpressionParser::after_name() {
    Expr node = leaf(ExprKind::call, tokens_.take());
    if (tokens_.at(T::left_parenthesis)) return call(std::move(node));
    if (tokens_.at(T::left_brace)) {
        const Token opening = tokens_.take();
        node.kind = ExprKind::call_derivative;
        node.operands.push_back(share({.kind = ExprKind::list, .where = opening.where, .operands = list()}));
        tokens_.expect_closing(T::right_brace, opening);
        return call(std::move(node));
    }
    if (!is_called_without_parentheses(node.text)) {
        node.kind = ExprKind::name;
        names_read_.push_back(node.text);
    }
    return share(std::move(node));
}

ExprPtr ExpressionParser::call(Expr node) {
    const Token opening = tokens_.expect(T::left_parenthesis, "`(` and the arguments");
    arguments(node);
    tokens_.expect_closing(T::right_parenthesis, opening);
    return share(std::move(node));
}

// arguments := list [| key=expr {, key=expr}]
void ExpressionParser::arguments(Expr& node) {
    for (ExprPtr& argument : list()) node.operands.push_back(std::move(argument));
    if (node.kind == ExprKind::call_derivative || node.kind == ExprKind::pari || !tokens_.accept(T::bar)) return;
    do {
        std::string key = tokens_.expect_label("the name of an option, as in f(X|key=1)");
        tokens_.expect(T::assign, "`=` after the name of an option, as in f(X|key=1)");
        node.options.push_back({std::move(key), expression()});
    } while (tokens_.accept(T::comma));
}

// car(e) | cdr(e) | quote(e) | timer(e, e, e) | getopt([key]) | newstruct(s) | pari(f [, list])
//   | map(f, arguments) | recmap(f, arguments)
ExprPtr ExpressionParser::keyword_form() {
    const Token keyword = tokens_.take();
    const Token opening = tokens_.expect(T::left_parenthesis, "`(` after the keyword `" + keyword.text + '`');
    Expr node{.where = keyword.where};
    switch (keyword.kind) {
    case T::keyword_car_or_cdr:
        node.kind = ExprKind::call;
        node.text = keyword.text;
        node.operands.push_back(expression());
        break;
    case T::keyword_quote:
        node.kind = ExprKind::quote;
        node.operands.push_back(quoted(Level::assignment));
        break;
    case T::keyword_timer:
        node.kind = ExprKind::timer;
        node.operands = list();
        if (node.operands.size() != 3)
            throw SyntaxError(keyword.where, "expected three arguments, as in timer(Seconds,Expression,Otherwise)");
        break;
    case T::keyword_getopt:
        node.kind = ExprKind::get_option;
        if (!tokens_.at(T::right_parenthesis))
            node.text = tokens_.expect_label("the name of an option, without quotes");
        break;
    case T::keyword_newstruct:
        node.kind = ExprKind::new_struct;
        node.text = tokens_.expect_label("the name of a struct");
        break;
    case T::keyword_pari:
        node.kind = ExprKind::pari;
        node.text = tokens_.expect(T::name, "the name of a PARI function").text;
        if (tokens_.accept(T::comma)) arguments(node);
        break;
    default:
        node.kind = keyword.is(T::keyword_map) ? ExprKind::map : ExprKind::recursive_map;
        node.text = tokens_.expect(T::name, "the name of a function (for one in a variable, write mapat(F,0,L))").text;
        tokens_.expect(T::comma, "`,` after the name of the function");
        arguments(node);
    }
    tokens_.expect_closing(T::right_parenthesis, opening);
    return share(std::move(node));
}

}  // namespace residua::asir
