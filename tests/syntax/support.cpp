#include "tests/syntax/support.hpp"

namespace residua::asir::testing {
namespace {

std::string head(const Expr& node) {
    std::string op(spelling(node.op));
    switch (node.kind) {
    case ExprKind::parenthesis: return "paren";
    case ExprKind::list: return "list";
    case ExprKind::list_with_tail: return "cons";
    case ExprKind::monomial: return "monomial";
    case ExprKind::module_monomial: return "module-monomial";
    case ExprKind::formula: return node.text;
    case ExprKind::factorial: return "factorial";
    case ExprKind::conditional: return "?";
    case ExprKind::assign: return op + '=';
    case ExprKind::pre_step: return "pre" + op;
    case ExprKind::post_step: return "post" + op;
    case ExprKind::index: return "index";
    case ExprKind::member: return "->" + node.text;
    case ExprKind::call: return "call " + node.text;
    case ExprKind::call_value: return "apply";
    case ExprKind::call_derivative: return "derivative " + node.text;
    case ExprKind::map: return "map " + node.text;
    case ExprKind::recursive_map: return "recmap " + node.text;
    case ExprKind::get_option: return "getopt:" + node.text;
    case ExprKind::new_struct: return "newstruct " + node.text;
    case ExprKind::quote: return "quote";
    case ExprKind::pari: return "pari " + node.text;
    case ExprKind::timer: return "timer";
    default: return op;
    }
}

std::string show(const Expr& node) {
    switch (node.kind) {
    case ExprKind::integer:
    case ExprKind::name:
    case ExprKind::at_name: return node.text;
    case ExprKind::decimal: return '~' + node.text;
    case ExprKind::variable: return '$' + node.text;
    case ExprKind::string: return '"' + node.text + '"';
    default: break;
    }
    std::string text = '(' + head(node);
    for (const ExprPtr& operand : node.operands) text += ' ' + show(*operand);
    for (const OptionExpr& option : node.options) text += ' ' + option.key + '=' + show(*option.value);
    return text + ')';
}

std::string show(const std::vector<ExprPtr>& list) {
    std::string text;
    for (const ExprPtr& item : list) text += (text.empty() ? "" : ",") + show(*item);
    return text;
}

std::string head(const Stmt& node) {
    switch (node.kind) {
    case StmtKind::block: return "block";
    case StmtKind::if_else: return "if";
    case StmtKind::loop: return "for " + show(node.setup) + ';' + show(node.step) + ';';
    case StmtKind::do_while: return "do";
    case StmtKind::break_loop: return "break";
    case StmtKind::continue_loop: return "continue";
    case StmtKind::return_value: return "return";
    case StmtKind::define: return "def";
    case StmtKind::declare_form: return "function";
    case StmtKind::define_form: return ":=";
    case StmtKind::declare_extern: return "extern";
    case StmtKind::declare_static: return "static";
    case StmtKind::declare_local: return "local";
    case StmtKind::declare_functions: return "localf";
    case StmtKind::begin_module: return "module";
    case StmtKind::end_module: return "endmodule";
    case StmtKind::define_struct: return "struct";
    default: return "";
    }
}

std::string show(const SyntaxError& error) {
    return std::to_string(error.where().line) + ':' + std::to_string(error.where().column) + ' ' + error.what();
}

}  // namespace

std::string show(const Stmt& statement) {
    if (statement.kind == StmtKind::expression) return show(statement.expressions);
    std::string text = '{' + head(statement);
    if (!statement.name.empty()) text += ' ' + statement.name;
    for (const std::string& name : statement.names) text += ' ' + name;
    if (!statement.help.empty()) text += " \"" + statement.help + '"';
    if (!statement.expressions.empty()) text += ' ' + show(statement.expressions);
    for (const StmtPtr& inner : statement.body) text += ' ' + show(*inner);
    return text + '}';
}

std::string show_all(Parser parser) {
    std::string text;
    for (;;) {
        const std::string separator = text.empty() ? "" : " ; ";
        try {
            const std::optional<TopLevelStatement> next = parser.next();
            if (!next) return text;
            text += separator + show(*next->statement);
        } catch (const SyntaxError& error) {
            text += separator + '<' + show(error) + '>';
            parser.recover();
        }
    }
}

std::string parse(std::string text) { return show_all(Parser::for_program("test.rr", std::move(text), {})); }

std::string first_error(Parser parser) {
    try {
        while (parser.next()) {
        }
    } catch (const SyntaxError& error) {
        return show(error);
    }
    return "no error";
}

std::string first_error(std::string text) { return first_error(Parser::for_program("test.rr", std::move(text), {})); }

}  // namespace residua::asir::testing
