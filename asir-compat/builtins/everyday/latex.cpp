#include "asir-compat/builtins/everyday/latex.hpp"

#include <algorithm>

#include "asir-compat/runtime/quote.hpp"
#include "asir-compat/value/algebraic.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/distributed.hpp"
#include "asir-compat/value/floating.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir::everyday {
namespace {

constexpr std::string_view greek_letters =
    " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
    "omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ";

// For text mode: no character of it can start a command, a group or a comment.
std::string escaped(std::string_view text) {
    std::string out;
    for (const char c : text) {
        switch (c) {
        case '\\': out += "\\textbackslash{}"; break;
        case '^': out += "\\textasciicircum{}"; break;
        case '~': out += "\\textasciitilde{}"; break;
        case '<': out += "\\textless{}"; break;
        case '>': out += "\\textgreater{}"; break;
        case '|': out += "\\textbar{}"; break;
        default:
            if (std::string_view("{}$&#_%").find(c) != std::string_view::npos) out += '\\';
            out += static_cast<unsigned char>(c) < ' ' || c == '\x7f' ? ' ' : c;
        }
    }
    return out;
}

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::string parenthesised(const std::string& text) { return "\\left(" + text + "\\right)"; }
std::string fraction(const std::string& top, const std::string& bottom) {
    return "\\frac{" + top + "}{" + bottom + "}";
}
std::string product(const std::string& left, const std::string& right) {
    if (left.empty() || right.empty()) return left + right;
    // A space does not show, so 2 3^x would read as 23^x.
    return left + (is_digit(right.front()) ? " \\cdot " : " ") + right;
}
std::string raised(const std::string& base, std::int64_t exponent) {
    if (exponent == 0) return "";
    return exponent == 1 ? base : base + "^{" + std::to_string(exponent) + "}";
}

template <typename Range, typename Convert>
std::string joined(const Range& items, std::string_view separator, Convert convert) {
    std::string out;
    std::string_view before;
    for (const auto& item : items) out.append(std::exchange(before, separator)).append(convert(item));
    return out;
}

std::string word(const std::string& text) {
    if (std::ranges::all_of(text, is_digit) || (text.size() == 1 && is_letter(text[0]))) return text;
    if (!std::ranges::all_of(text, is_letter)) return "\\textit{" + escaped(text) + "}";
    return greek_letters.find(" " + text + " ") != std::string_view::npos ? "\\" + text : "\\mathit{" + text + "}";
}

// Both x1 and x_1 have the subscript 1.
std::string name(const std::string& text) {
    if (text.starts_with('#')) return "\\alpha_{" + text.substr(1) + "}";
    const std::size_t split = text.find_first_of("_0123456789");
    if (split == 0 || split == std::string::npos) return word(text);
    const std::string subscript = text.substr(text[split] == '_' ? split + 1 : split);
    return subscript.empty() ? word(text) : word(text.substr(0, split)) + "_{" + word(subscript) + "}";
}

// A call whose arguments are already LaTeX.
std::string applied(const std::string& function, const std::string& arguments) {
    constexpr std::string_view known = " sin cos tan sinh cosh tanh log ";
    if (function == "@pi") return "\\pi";
    if (function == "@e") return "e";
    if (function == "exp") return "e^{" + arguments + "}";
    if (function == "abs") return "\\left|" + arguments + "\\right|";
    if (function == "factorial") return parenthesised(arguments) + "!";
    if (function == "asin" || function == "acos" || function == "atan")
        return "\\arc" + function.substr(1) + parenthesised(arguments);
    return (known.find(" " + function + " ") != std::string_view::npos ? "\\" + function : name(function)) +
           parenthesised(arguments);
}

std::string variable_text(Variable variable) {
    if (!variable.is_form()) return name(variable.name());
    const Functor& functor = variable.functor();
    const std::vector<Value>& arguments = variable.arguments();
    if (&functor == &power_functor()) {
        const Value index = arguments[1].is_rational() ? Value(1) / arguments[1] : Value();
        if (!index.is_small() || index.small() < 2) return latex_base(arguments[0]) + "^{" + latex(arguments[1]) + "}";
        return "\\sqrt" + (index.small() == 2 ? "" : "[" + latex(index) + "]") + "{" + latex(arguments[0]) + "}";
    }
    if (functor.orders.empty()) return applied(functor.name, joined(arguments, ", ", latex));
    const std::string orders = joined(functor.orders, ",", [](std::int64_t order) { return std::to_string(order); });
    return name(functor.name) + "^{(" + orders + ")}" + parenthesised(joined(arguments, ", ", latex));
}

// Whether its text can take an exponent without parentheses.
bool is_atom(Variable variable) { return !variable.is_form() || variable.arguments().empty(); }

// Of a number that prints as one signed magnitude; empty for 1.
std::string magnitude(const Value& number) {
    if (number.is_rational()) {
        const Rational value = to_rational(number);
        const std::string top = abs(value.numerator()).to_string();
        if (!value.is_integer()) return fraction(top, value.denominator().to_string());
        return top == "1" ? "" : top;
    }
    std::string text = to_string(number).substr(prints_with_minus(number) ? 1 : 0);
    if (text == "inf") return "\\infty";
    if (text == "nan") return "\\mathrm{NaN}";
    const std::size_t mark = is_real_number(number) ? text.find('e') : std::string::npos;
    if (mark == std::string::npos) return text;
    return text.substr(0, mark) + " \\times 10^{" + std::to_string(std::stoll(text.substr(mark + 1))) + "}";
}

// Writes signed terms one after the other.
class Sum {
public:
    // Adds scalar * factor, where the factor is LaTeX already, or empty.
    void add(const Value& scalar, const std::string& factor) {
        if (scalar.is_zero()) return;
        check_stack();
        check_interrupt();
        if (const Value body = body_of(scalar); !body.is_identical(scalar)) return add(body, factor);
        if (scalar.kind() == Kind::quotient) return add_quotient(scalar, factor);
        const auto* complex = scalar.get_if<Complex>();
        const bool is_compound = complex != nullptr ? !complex->real.is_zero()
                                                    : !scalar.is_number() && scalar.as<Polynomial>().terms().size() > 1;
        if (is_compound && !factor.empty()) return append(false, product(parenthesised(latex(scalar)), factor));
        if (complex != nullptr) {
            add(complex->real, factor);
            return add(complex->imaginary, product("i", factor));
        }
        if (scalar.is_number()) return append(prints_with_minus(scalar), product(magnitude(scalar), factor));
        const Variable variable = scalar.as<Polynomial>().variable();
        const std::string text = variable_text(variable);
        for (const auto& [exponent, coefficient] : scalar.as<Polynomial>().terms())
            add(coefficient,
                product(raised(exponent > 1 && !is_atom(variable) ? parenthesised(text) : text, exponent), factor));
    }

    std::string text() const { return text_.empty() ? "0" : text_; }

private:
    // Fractions in the numerator move down, so that none is stacked on another.
    void add_quotient(const Value& quotient, const std::string& factor) {
        Integer common(1);
        for_each_number(numerator_of(quotient), [&](const Value& number) {
            if (number.is_rational()) common = lcm(common, to_rational(number).denominator());
        });
        const bool is_negative = prints_with_minus(numerator_of(quotient));
        const Value top = numerator_of(quotient) * to_value(is_negative ? -common : common);
        append(is_negative, product(fraction(latex(top), latex(denominator_of(quotient) * to_value(common))), factor));
    }

    void append(bool is_negative, const std::string& term) {
        if (!text_.empty())
            text_ += is_negative ? " - " : " + ";
        else if (is_negative)
            text_ += '-';
        text_ += term.empty() ? "1" : term;
    }

    std::string text_;
};

std::string distributed_text(const Distributed& polynomial) {
    Sum sum;
    for (std::size_t k = 0; k < polynomial.size(); ++k) {
        std::string monomial;
        std::size_t index = 0;
        for (const Exponent exponent : polynomial.monomial(k))
            monomial = product(monomial, raised("x_{" + std::to_string(index++) + "}", exponent));
        sum.add(polynomial.coefficient(k), monomial);
    }
    return sum.text();
}

// As it was written, without evaluation. Nothing for a tree that is no formula, such as an assignment.
class TreeWriter {
public:
    std::optional<std::string> write(const ExprPtr& tree) {
        std::string result = text(tree);
        return is_formula_ ? std::optional(std::move(result)) : std::nullopt;
    }

private:
    enum Binding : std::uint8_t { relation, addition, multiplication, exponentiation, atom };

    static Binding binding(const Expr& node) {
        if (node.kind == ExprKind::unary) return addition;
        if (node.kind != ExprKind::binary) return atom;
        if (node.op == Operator::add || node.op == Operator::subtract) return addition;
        if (node.op == Operator::power) return exponentiation;
        return node.op < Operator::power ? multiplication : relation;
    }

    static std::string sign(Operator op) {
        switch (op) {
        case Operator::multiply: return "\\cdot";
        case Operator::remainder: return "\\bmod";
        case Operator::equal: return "=";
        case Operator::not_equal: return "\\ne";
        case Operator::less_equal: return "\\le";
        case Operator::greater_equal: return "\\ge";
        case Operator::logical_and: return "\\land";
        case Operator::logical_or: return "\\lor";
        case Operator::logical_not: return "\\lnot ";
        default: return std::string(spelling(op));
        }
    }

    // Where a bar or an exponent does the work of parentheses.
    std::string bare(const ExprPtr& node) {
        return text(node->kind == ExprKind::parenthesis ? node->operands[0] : node);
    }

    std::string operand(const ExprPtr& node, int least) {
        const std::optional<Value> leaf = leaf_value(*node);
        if (leaf && least > addition) return latex_base(*leaf);
        return binding(*node) < least ? parenthesised(text(node)) : text(node);
    }

    std::string binary(const Expr& node) {
        const ExprPtr& left = node.operands[0];
        const ExprPtr& right = node.operands[1];
        if (node.op == Operator::divide) return fraction(bare(left), bare(right));
        if (node.op == Operator::power) return "{" + operand(left, atom) + "}^{" + bare(right) + "}";
        const Binding own = binding(node);
        return operand(left, own) + " " + sign(node.op) + " " + operand(right, own == relation ? own : own + 1);
    }

    std::string text(const ExprPtr& node) {
        check_stack();
        if (const std::optional<Value> leaf = leaf_value(*node)) return latex(*leaf);
        const auto items = [&] {
            return joined(node->operands, ", ", [&](const ExprPtr& item) { return text(item); });
        };
        switch (node->kind) {
        case ExprKind::variable: return name(node->text);
        case ExprKind::parenthesis: return parenthesised(items());
        case ExprKind::list: return "\\left[" + items() + "\\right]";
        case ExprKind::unary: return sign(node->op) + operand(node->operands[0], multiplication);
        case ExprKind::binary: return binary(*node);
        case ExprKind::factorial: return operand(node->operands[0], atom) + "!";
        case ExprKind::at_name:
        case ExprKind::call: return applied(node->text, items());
        default: is_formula_ = false; return "";
        }
    }

    bool is_formula_ = true;
};

std::string matrix_text(const std::string& rows) { return "\\begin{pmatrix} " + rows + " \\end{pmatrix}"; }
std::string row_text(const Value& vector) { return joined(vector.as<Vector>().items(), " & ", latex); }

}  // namespace

std::string latex(const Value& value) {
    check_stack();
    if (value.is_scalar()) {
        Sum sum;
        sum.add(value, "");
        return sum.text();
    }
    if (value.is_list()) return "\\left[" + joined(ListView(value), ", ", latex) + "\\right]";
    if (value.is_string()) return "\\text{" + escaped(value.as<String>().text) + "}";
    if (value.kind() == Kind::vector) return matrix_text(row_text(value));
    if (value.kind() == Kind::matrix) {
        std::string rows;
        for (std::size_t i = 0; i < value.as<Matrix>().rows(); ++i)
            rows += (i > 0 ? " \\\\ " : "") + row_text(value.as<Matrix>().row(i));
        return matrix_text(rows);
    }
    if (const auto* structure = value.get_if<Structure>())
        return "\\left\\{" + joined(structure->members, ", ", latex) + "\\right\\}";
    if (const auto* polynomial = value.get_if<Distributed>()) return distributed_text(*polynomial);
    if (const auto* quote = value.get_if<Quote>())
        if (std::optional<std::string> formula = TreeWriter().write(quote->tree)) return std::move(*formula);
    return "\\texttt{" + escaped(to_string(value)) + "}";
}

std::string latex_base(const Value& value) {
    const std::optional<Variable> variable = as_variable(value);
    const bool is_plain = variable ? is_atom(*variable) : value.is_integer() && !prints_with_minus(value);
    return is_plain ? latex(value) : parenthesised(latex(value));
}

}  // namespace residua::asir::everyday
