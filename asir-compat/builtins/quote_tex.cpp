// TeX for quotes, on which print_tex_form of asir-contrib rests. The spacing is Asir's, since programs compare and
// edit the text.
#include <algorithm>
#include <array>
#include <cctype>

#include "asir-compat/builtins/text_arguments.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/runtime/quote.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/floating.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

enum class Expects : std::uint8_t { integer, string, list, function };

struct Setting {
    std::string_view key;
    Expects kind;
    Value value;
};

std::span<Setting> settings() {
    static auto* const table =
        new std::vector<Setting>{{"symbol_table", Expects::list},      {"conv_rule", Expects::integer},
                                 {"conv_func", Expects::function},     {"dp_vars", Expects::list},
                                 {"dp_vars_prefix", Expects::string},  {"dp_dvars_prefix", Expects::string},
                                 {"dp_vars_origin", Expects::integer}, {"dp_dvars_origin", Expects::integer},
                                 {"dp_vars_hweyl", Expects::integer},  {"show_lt", Expects::integer}};
    return *table;
}

const Value& setting(std::string_view key) { return std::ranges::find(settings(), key, &Setting::key)->value; }

// The bits of conv_rule.
enum class Rule : std::uint8_t { symbols = 1, subscripts = 2, partials = 4 };

bool follows(Rule rule) { return (setting("conv_rule").small() & static_cast<int>(rule)) != 0; }

std::optional<std::string> symbol_for(const std::string& name) {
    if (!follows(Rule::symbols)) return std::nullopt;
    if (const Value& table = setting("symbol_table"); table.is_list())
        for (const Value& entry : ListView(table))
            if (to_string(item_at(entry, Value(0))) == name) return to_string(item_at(entry, Value(1)));
    constexpr std::string_view commands =
        " sin cos tan sinh cosh tanh exp log alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota "
        "kappa"
        " lambda mu nu xi pi varpi rho sigma varsigma tau upsilon phi varphi chi omega ";
    // A doubled first letter stands for the capital.
    constexpr std::string_view capitals = " ggamma ddelta ttheta llambda xxi ppi ssigma uupsilon pphi ppsi oomega ";
    constexpr auto others =
        std::to_array<std::pair<std::string_view, const char*>>({{"algebra_tensor", R"(\otimes)"},
                                                                 {"base_where", R"({\rm \ where \ })"},
                                                                 {"c_pi", R"(\pi)"},
                                                                 {"c_i", R"(\sqrt{-1})"}});
    if (name.find(' ') != std::string::npos) return std::nullopt;
    if (commands.find(' ' + name + ' ') != std::string_view::npos) return '\\' + name;
    if (capitals.find(' ' + name + ' ') != std::string_view::npos)
        return std::string{'\\', static_cast<char>(std::toupper(name[0]))} + name.substr(2);
    for (const auto& [known, symbol] : others)
        if (known == name) return symbol;
    return std::nullopt;
}

// x_1_2 and x1_2 become {x}_{1,2}. A group in braces is one part, with subscripts of its own.
std::string with_subscripts(std::string_view name) {
    check_stack();
    constexpr std::string_view digits = "0123456789";
    std::vector<std::string> parts;
    for (std::size_t end = 0, start = 0; (start = name.find_first_not_of("_ ,", end)) != std::string_view::npos;) {
        if (name[start] == '{') {
            end = start + 1;
            for (int depth = 1; end < name.size() && depth > 0; ++end)
                depth += static_cast<int>(name[end] == '{') - static_cast<int>(name[end] == '}');
            parts.push_back('{' + with_subscripts(name.substr(start + 1, end - start - 2)) + '}');
            continue;
        }
        const bool is_number = digits.find(name[start]) != std::string_view::npos;
        end = is_number ? name.find_first_not_of(digits, start) : name.find_first_of("0123456789_ ,{", start);
        const std::string part(name.substr(start, end - start));
        parts.push_back(symbol_for(part).value_or(part));
    }
    if (parts.empty()) return {};
    std::string text = '{' + parts[0] + '}';
    for (std::size_t i = 1; i < parts.size(); ++i) text += (i == 1 ? "_{" : ",") + parts[i];
    return parts.size() > 1 ? text + '}' : text;
}

std::string subscript(const std::string& text) { return text.size() == 1 ? '_' + text : "_{" + text + '}'; }

bool is_constant(const Expr& node, int number) { return leaf_value(node) == Value(number); }

bool starts_with_minus(const Expr& root) {
    const Expr* node = &root;
    while (node->kind == ExprKind::binary) node = node->operands[0].get();
    const std::optional<Value> value = leaf_value(*node);
    return node->op == Operator::negate || (value && value->is_polynomial() && prints_with_minus(*value));
}

std::string_view infix(Operator op) {
    switch (op) {
    case Operator::subtract: return "-";
    case Operator::multiply: return " ";
    case Operator::remainder: return R"( {\rm mod}\, )";
    case Operator::equal: return " = ";
    case Operator::not_equal: return R"( \neq )";
    case Operator::less: return " < ";
    case Operator::less_equal: return R"( \leq )";
    case Operator::greater: return " > ";
    case Operator::greater_equal: return R"( \geq )";
    case Operator::logical_and: return R"( {\rm \ and\ } )";
    case Operator::logical_or: return R"( {\rm \ or\ } )";
    default: return "+";
    }
}

class TexWriter {
public:
    explicit TexWriter(Interpreter& interpreter) : interpreter_(interpreter) {}

    std::string text_of(const Value& quote) {
        write("", *tree_of(quote), "");
        return std::move(out_);
    }

private:
    void write(std::string_view before, const Expr& node, std::string_view after) {
        check_stack();
        check_interrupt();
        out_.append(before) += ' ';
        if (const auto value = leaf_value(node))
            leaf(*value);
        else
            branch(node);
        out_ += after;
    }

    void branch(const Expr& node) {
        switch (node.kind) {
        case ExprKind::variable: out_ += node.text; return;
        case ExprKind::at_name: out_ += node.text == "@pi" ? R"(\pi)" : node.text.substr(1); return;
        case ExprKind::parenthesis: return write("(", *node.operands[0], ")");
        case ExprKind::unary:
            return node.op == Operator::negate ? write("-", *node.operands[0], "")
                                               : write(R"(\neg ()", *node.operands[0], ")");
        case ExprKind::binary: return operation(node.op, *node.operands[0], *node.operands[1]);
        case ExprKind::list: return sequence(" [ ", node, "]");
        case ExprKind::call: return sequence(name(node.text) + '(', node, ")");
        case ExprKind::factorial: return sequence(name("factorial") + '(', node, ")");
        case ExprKind::monomial: return monomial(node.operands);
        default: throw DomainError("only operators, calls, lists, variables and constants in a quote have a TeX form");
        }
    }

    void operation(Operator op, const Expr& left, const Expr& right) {
        if (op == Operator::divide) {
            write(R"(\frac{)", left, "}");
            return write(" {", right, "}");
        }
        if (op == Operator::power) {
            const bool is_bare = as_variable(leaf_value(without_parentheses(left)).value_or(Value())).has_value();
            write(is_bare ? "" : "(", left, is_bare ? "" : ")");
            return write("^{", without_parentheses(right), "} ");
        }
        write("", left, op == Operator::add && starts_with_minus(right) ? "" : infix(op));
        const bool is_times_one =
            op == Operator::multiply && right.kind == ExprKind::monomial &&
            std::ranges::all_of(right.operands, [](const ExprPtr& exponent) { return is_constant(*exponent, 0); });
        if (!is_times_one) write("", right, "");
    }

    void sequence(std::string_view before, const Expr& node, std::string_view after) {
        out_ += before;
        for (const ExprPtr& item : node.operands) {
            is_head_term_ = true;
            write(&item == node.operands.data() ? "" : ", ", *item, "");
        }
        out_ += after;
    }

    void leaf(const Value& value) {
        const auto* complex = value.get_if<Complex>();
        if (const auto variable = as_variable(value); variable && !variable->is_form()) {
            out_ += name(variable->name());
        } else if (complex != nullptr) {
            std::string factor = to_string(complex->imaginary);
            if (factor == "1" || factor == "-1") factor.pop_back();
            if (!complex->real.is_zero())
                factor = to_string(complex->real) + (factor.starts_with('-') ? "" : "+") + factor;
            out_ += '(' + factor + R"(\sqrt{-1}))";
        } else if (value.is_scalar() && !value.is_number()) {
            branch(*tree_of(value));
        } else {
            print(value, out_);
        }
    }

    void monomial(std::span<const ExprPtr> exponents) {
        const bool is_underlined = !setting("show_lt").is_zero() && std::exchange(is_head_term_, false);
        if (is_underlined) out_ += R"(\underline{)";
        const std::size_t start = out_.size();
        for (std::size_t i = 0; i < exponents.size(); ++i) {
            if (is_constant(*exponents[i], 1))
                out_ += slot_name(i, exponents.size()) + ' ';
            else if (!is_constant(*exponents[i], 0))
                write(slot_name(i, exponents.size()) + "^{", *exponents[i], "} ");
        }
        if (out_.size() == start) out_ += " 1 ";
        if (is_underlined) out_ += '}';
    }

    // The variable at a position of a distributed monomial. A Weyl algebra has variables, derivations and perhaps h.
    std::string slot_name(std::size_t position, std::size_t count) {
        const Value& names = setting("dp_vars");
        if (names.is_list() && position < list_length(names)) return name(to_string(item_at(names, Value(position))));
        const std::size_t half = setting("dp_vars_hweyl").is_zero() ? count : count / 2;
        if (position >= 2 * half) return name("h");
        const bool is_derivation = position >= half;
        const Value& prefix = setting(is_derivation ? "dp_dvars_prefix" : "dp_vars_prefix");
        const std::string usual = is_derivation ? R"(\partial)" : "x";
        return name(prefix.is_zero() ? usual : to_string(prefix)) +
               subscript(
                   to_string(Value(position % half) + setting(is_derivation ? "dp_dvars_origin" : "dp_vars_origin")));
    }

    std::string name(std::string text) {
        check_stack();
        if (const Value& converter = setting("conv_func"); !converter.is_zero())
            text = to_string(interpreter_.call(interpreter_.function(converter), std::array{make_string(text)}));
        if (auto symbol = symbol_for(text)) return *symbol;
        if (follows(Rule::partials) && text.starts_with('d'))
            return R"(\partial)" + (text.size() > 1 ? subscript(name(text.substr(1))) : "");
        return follows(Rule::subscripts) ? with_subscripts(text) : text;
    }

    Interpreter& interpreter_;
    std::string out_;
    bool is_head_term_ = true;
};

bool suits(Expects kind, const Value& value) {
    switch (kind) {
    case Expects::integer: return value.is_small();
    case Expects::string: return value.is_string() || as_variable(value);
    case Expects::list: return value.is_list();
    default: return as_variable(value).has_value();
    }
}

Value environment(const Call& call) {
    if (call.size() == 0) {
        ListBuilder all;
        for (const Setting& entry : settings()) {
            all.push_back(make_string(std::string(entry.key)));
            all.push_back(entry.value);
        }
        return all.finish();
    }
    if (call[0].is_zero()) {
        for (Setting& entry : settings()) entry.value = Value();
        return {};
    }
    const auto entry = std::ranges::find(settings(), call.string(0), &Setting::key);
    if (entry == settings().end()) return {};
    if (call.size() > 1)
        entry->value =
            call.require(1, call[1].is_zero() || suits(entry->kind, call[1]), "of the type that the key takes");
    return entry->value;
}

Value write_to_buffer(const Call& call) {
    const std::string text = TexWriter(call.interpreter()).text_of(call[0]);
    buffer_argument(call, 1) += text;
    return {};
}

const BuiltinGroup tex{
    "Quotes",
    Standing::reserved,
    {
        {"quotetotex(Q)",
         "The quote as TeX, in a string.",
         {R"("$"+quotetotex(quote(1/x))+"$";)", R"($ \frac{ 1} { x}$)"},
         [](const Call& call) { return make_string(TexWriter(call.interpreter()).text_of(call[0])); }},
        {"quotetotex_tb(Q,Buffer)",
         "Adds the TeX of the quote to a text buffer.",
         {R"(B=string_to_tb("$")$ quotetotex_tb(quote(x),B)$ B;)", "$ x"},
         write_to_buffer},
        {"quotetotex_env([Key,Value])",
         "Sets, reads or lists the settings of quotetotex; the key 0 resets them. conv_rule adds 1 for Greek letters "
         "and "
         "symbol_table, 2 for subscripts and 4 for dx as a derivation.",
         {R"(quotetotex_env("conv_rule",3)$ "$"+quotetotex(quote(alpha1));)", R"($ {\alpha}_{1})"},
         environment},
    }};

}  // namespace
}  // namespace residua::asir
