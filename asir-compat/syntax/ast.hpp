// The syntax tree. Nodes are immutable and shared, because a quote keeps its tree as a value.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "asir-compat/syntax/source.hpp"

namespace residua::asir {

enum class Operator : std::uint8_t {
    none,
    add,
    subtract,
    multiply,
    divide,
    remainder,
    power,
    equal,
    not_equal,
    less,
    less_equal,
    greater,
    greater_equal,
    logical_and,
    logical_or,
    logical_not,
    negate,
};

// "+", "<=", "&&", ...
std::string_view spelling(Operator op);

// Each comment names the fields that the kind uses; a, b and c are the operands.
enum class ExprKind : std::uint8_t {
    integer,          // text: decimal digits, or with the prefix 0x or 0b
    decimal,          // text: as written, such as 1.5e3
    string,           // text: the bytes, escapes resolved
    constant,         // constant: a finished value; never made by the parser
    variable,         // text: a program variable
    name,             // text: an indeterminate or a function; a bare `end`, `quit` or `debug` is a call instead
    at_name,          // text: with its @, as in @pi, @i, @void, @@ and @12
    parenthesis,      // (a)
    list,             // [operands]
    list_with_tail,   // [a, b | c]: the last operand is the tail
    monomial,         // <<operands>>
    module_monomial,  // <<a, b : c>>: the last operand is the position
    unary,            // op: negate or logical_not. A leading plus leaves no node
    binary,           // a op b
    formula,          // text: an operator of the @&& family; one or two operands
    factorial,        // a!
    conditional,      // a ? b : c
    assign,           // a = b if op is none, else a op= b; a is a variable, index, member or a list of these
    pre_step,         // ++a (op add) or --a (op subtract)
    post_step,        // a++ or a--
    index,            // a[b]
    member,           // a->text
    call,             // text(operands | options); text may be m.f or ::f. car and cdr are calls too
    call_value,       // (*a)(b, ... | options) and A(b, ...)
    call_derivative,  // text{a}(b, ...): a is a list node of the orders
    map,              // map(text, operands | options)
    recursive_map,    // recmap(text, operands | options)
    get_option,       // getopt(text), or getopt() if text is empty
    new_struct,       // newstruct(text)
    quote,            // quote(a) and `a
    pari,             // pari(text, operands)
    timer,            // timer(a, b, c)
};

struct Expr;
using ExprPtr = std::shared_ptr<const Expr>;
class Value;

struct OptionExpr {
    std::string key;
    ExprPtr value;
};

struct Expr {
    ExprKind kind = ExprKind::integer;
    Operator op = Operator::none;
    // The operator's place for an operation, else the first token's.
    Location where;
    std::string text;
    std::vector<ExprPtr> operands;
    std::vector<OptionExpr> options;
    std::shared_ptr<const Value> constant;
};

// The only way to share a node: its deleter frees a tree of any depth without recursion.
ExprPtr share(Expr node);

enum class StmtKind : std::uint8_t {
    empty,
    expression,  // expressions[0]
    block,       // { body }
    if_else,     // if (expressions) body[0] [else body[1]]
    loop,        // for (setup; expressions; step) body[0], and while. An empty `while` test is the integer 0
    do_while,    // do body[0] while (expressions)
    break_loop,
    continue_loop,
    return_value,       // return [expressions[0]]
    define,             // def name(names) "help" { body }
    declare_form,       // function name(names)
    define_form,        // name(names) := expressions[0]
    declare_extern,     // extern names, and global names
    declare_static,     // static names
    declare_local,      // local names
    declare_functions,  // localf names
    begin_module,       // module name
    end_module,
    define_struct,  // struct name { names }
};

struct Stmt;
using StmtPtr = std::shared_ptr<const Stmt>;

struct Stmt {
    StmtKind kind = StmtKind::empty;
    Location where;
    std::string name;
    std::string help;
    std::vector<std::string> names;
    std::vector<ExprPtr> setup;
    std::vector<ExprPtr> expressions;
    std::vector<ExprPtr> step;
    std::vector<StmtPtr> body;
};

// As share(), for statements.
StmtPtr share_statement(Stmt node);

}  // namespace residua::asir
