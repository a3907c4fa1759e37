#include "asir-compat/syntax/statement_parser.hpp"

#include <utility>

#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

using T = TokenKind;
using BadTarget = ExpressionParser::BadTarget;

constexpr std::string_view a_variable = "a variable, which starts with a capital letter";
constexpr std::string_view a_function = "the name of a function, which starts with a small letter";

// The kind of statement that a token starts.
StmtKind kind_of_statement(TokenKind first) {
    switch (first) {
    case T::semicolon:
    case T::double_semicolon:
    case T::dollar: return StmtKind::empty;
    case T::left_brace: return StmtKind::block;
    case T::keyword_if: return StmtKind::if_else;
    case T::keyword_for:
    case T::keyword_while: return StmtKind::loop;
    case T::keyword_do: return StmtKind::do_while;
    case T::keyword_break: return StmtKind::break_loop;
    case T::keyword_continue: return StmtKind::continue_loop;
    case T::keyword_return: return StmtKind::return_value;
    case T::keyword_def: return StmtKind::define;
    case T::keyword_function: return StmtKind::declare_form;
    case T::keyword_extern: return StmtKind::declare_extern;
    case T::keyword_static: return StmtKind::declare_static;
    case T::keyword_local: return StmtKind::declare_local;
    case T::keyword_localf: return StmtKind::declare_functions;
    case T::keyword_module: return StmtKind::begin_module;
    case T::keyword_endmodule: return StmtKind::end_module;
    case T::keyword_struct: return StmtKind::define_struct;
    default: return StmtKind::expression;
    }
}

// The other kinds silence even a block that they end.
bool can_show_value(StmtKind kind) {
    return kind == StmtKind::empty || kind == StmtKind::expression || kind == StmtKind::block ||
           kind == StmtKind::break_loop || kind == StmtKind::continue_loop || kind == StmtKind::return_value;
}

}  // namespace

std::optional<TopLevelStatement> StatementParser::top_level() {
    in_function_ = false;
    expressions_.set_bad_target(BadTarget::syntax_error);
    expressions_.names_read().clear();
    if (!tokens_.begin_statement()) return std::nullopt;
    StmtPtr result = statement(Position::may_be_last);
    // Asir drops the token after an `if` without `else`, and programs offer it a terminator, as in `}$` and `};`.
    if (tokens_.has_token() && tokens_.at_terminator()) tokens_.take();
    tokens_.end_statement();
    return TopLevelStatement{std::move(result), ends_in_semicolon_, std::move(expressions_.names_read())};
}

StmtPtr StatementParser::statement(Position position) {
    check_stack();
    if (tokens_.at(T::keyword_else))
        throw SyntaxError(tokens_.peek().where, "`else` without `if`; is there a `;` after the `}` before it?");
    Stmt node{.kind = kind_of_statement(tokens_.peek().kind), .where = tokens_.peek().where};
    switch (node.kind) {
    case StmtKind::empty: terminator(); break;
    case StmtKind::expression: expression_or_form(node); break;
    case StmtKind::block: block(node); break;
    case StmtKind::if_else: if_else(node, position); break;
    case StmtKind::loop: for_loop(node, position); break;
    case StmtKind::do_while: do_while(node); break;
    case StmtKind::define: definition(node); break;
    default:
        tokens_.take();
        if (node.kind == StmtKind::return_value && !tokens_.at_terminator() && !tokens_.at(T::end))
            node.expressions.push_back(expressions_.expression());
        else if (node.kind == StmtKind::declare_extern || node.kind == StmtKind::declare_static ||
                 node.kind == StmtKind::declare_local)
            node.names = names(T::variable, a_variable);
        else if (node.kind == StmtKind::declare_functions)
            node.names = names(T::name, a_function);
        else if (node.kind == StmtKind::begin_module)
            node.name = tokens_.expect(T::name, "the name of a module, which starts with a small letter").text;
        else if (node.kind == StmtKind::declare_form)
            form_declaration(node);
        else if (node.kind == StmtKind::define_struct)
            struct_definition(node);
        terminator();
    }
    if (!can_show_value(node.kind)) ends_in_semicolon_ = false;
    return share_statement(std::move(node));
}

// T := ; | $ | ;;
void StatementParser::terminator() {
    if (tokens_.at_terminator())
        ends_in_semicolon_ = tokens_.take().is(T::semicolon);
    else if (last_terminator_optional_ && tokens_.at(T::end))
        ends_in_semicolon_ = true;
    else
        tokens_.fail_expected("`;` or `$` to end the statement");
}

// { stmt* }
void StatementParser::block(Stmt& node) {
    const Token opening = tokens_.expect(T::left_brace, "`{` and the body of the function");
    const std::size_t depth = tokens_.open_braces();
    while (!tokens_.at(T::right_brace) && !tokens_.at(T::end)) {
        try {
            node.body.push_back(statement(Position::enclosed));
        } catch (const SyntaxError& error) {
            if (!error_handler_ || tokens_.at(T::end)) throw;
            error_handler_(error);
            tokens_.skip_inner_statement(depth);
        }
    }
    tokens_.expect_closing(T::right_brace, opening);
}

// (list), where an empty list is false
std::vector<ExprPtr> StatementParser::test(std::string_view keyword) {
    const Token opening = tokens_.expect(T::left_parenthesis, "`(` after `" + std::string(keyword) + '`');
    std::vector<ExprPtr> items = expressions_.list();
    if (items.empty()) items.push_back(share({.kind = ExprKind::integer, .where = opening.where, .text = "0"}));
    tokens_.expect_closing(T::right_parenthesis, opening);
    return items;
}

// if (list) stmt [else stmt]
void StatementParser::if_else(Stmt& node, Position position) {
    node.expressions = test(tokens_.take().text);
    node.body.push_back(statement(position));
    const Token& following = position == Position::enclosed ? tokens_.peek() : tokens_.peek_for_else();
    if (!following.is(T::keyword_else)) return;
    tokens_.take();
    node.body.push_back(statement(position));
}

// while (list) stmt | for (list; list; list) stmt
void StatementParser::for_loop(Stmt& node, Position position) {
    if (tokens_.take().is(T::keyword_while)) {
        node.expressions = test("while");
    } else {
        const Token opening = tokens_.expect(T::left_parenthesis, "`(` after `for`");
        node.setup = expressions_.list();
        if (!tokens_.accept(T::double_semicolon)) {
            tokens_.expect(T::semicolon, "`;` after the first part of `for`");
            node.expressions = expressions_.list();
            tokens_.expect(T::semicolon, "`;` after the test of `for`");
        }
        node.step = expressions_.list();
        tokens_.expect_closing(T::right_parenthesis, opening);
    }
    node.body.push_back(statement(position));
}

// do stmt while (list) T
void StatementParser::do_while(Stmt& node) {
    tokens_.take();
    node.body.push_back(statement(Position::enclosed));
    node.expressions = test(tokens_.expect(T::keyword_while, "the `while` that belongs to `do`").text);
    terminator();
}

// def f(Vars) ["help text"] { stmt* }
void StatementParser::definition(Stmt& node) {
    tokens_.take();
    node.name = tokens_.expect(T::name, a_function).text;
    node.names = parameters(T::variable, a_variable);
    if (tokens_.at(T::string)) node.help = tokens_.take().text;
    const bool nested = std::exchange(in_function_, true);
    expressions_.set_bad_target(BadTarget::error_when_run);
    block(node);
    in_function_ = nested;
    if (!nested) expressions_.set_bad_target(BadTarget::syntax_error);
}

// function f(names)
void StatementParser::form_declaration(Stmt& node) {
    node.name = tokens_.expect(T::name, a_function).text;
    node.names = parameters(T::name, "an indeterminate (a function with a body is defined by `def`)");
    for (const std::string& name : node.names) expressions_.names_read().push_back(name);
}

// struct s { members }
void StatementParser::struct_definition(Stmt& node) {
    node.name = tokens_.expect_label("the name of a struct");
    const Token opening = tokens_.expect(T::left_brace, "`{` and the members of the struct");
    do node.names.push_back(tokens_.expect_label("the name of a member"));
    while (tokens_.accept(T::comma));
    tokens_.expect_closing(T::right_brace, opening);
}

// expr T | f(names) := expr T
void StatementParser::expression_or_form(Stmt& node) {
    ExprPtr expression = expressions_.expression();
    if (tokens_.accept(T::colon)) {
        if (expression->kind != ExprKind::call || !expression->options.empty() || !tokens_.accept(T::assign))
            throw SyntaxError(tokens_.last_place(), "unexpected `:`; write X=1 to assign, f(x):=x^2 to define a form");
        node.kind = StmtKind::define_form;
        node.name = expression->text;
        for (const ExprPtr& parameter : expression->operands) {
            if (parameter->kind != ExprKind::name)
                throw SyntaxError(parameter->where, "expected an indeterminate as a parameter, as in f(x):=x^2");
            node.names.push_back(parameter->text);
        }
        expression = expressions_.expression();
    }
    node.expressions.push_back(std::move(expression));
    terminator();
}

// name {, name}
std::vector<std::string> StatementParser::names(TokenKind kind, std::string_view what) {
    std::vector<std::string> result;
    do result.push_back(tokens_.expect(kind, what).text);
    while (tokens_.accept(T::comma));
    return result;
}

// ( [names] )
std::vector<std::string> StatementParser::parameters(TokenKind kind, std::string_view what) {
    const Token opening = tokens_.expect(T::left_parenthesis, "`(` and the parameters");
    std::vector<std::string> result;
    if (!tokens_.at(T::right_parenthesis)) result = names(kind, what);
    tokens_.expect_closing(T::right_parenthesis, opening);
    return result;
}

}  // namespace residua::asir
