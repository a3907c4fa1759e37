#include "asir-compat/runtime/literals.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/floating.hpp"
#include "asir-compat/value/polynomial.hpp"

namespace residua::asir {
namespace {

Value integer_literal(const std::string& text) {
    const char prefix = text.size() > 2 ? text[1] : '0';
    if (prefix == 'x' || prefix == 'X') return to_value(Integer::parse(text.substr(2), 16));
    if (prefix == 'b' || prefix == 'B') return to_value(Integer::parse(text.substr(2), 2));
    return to_value(Integer::parse(text));
}

Value decimal_literal(const std::string& text, DecimalReading reading) {
    if (reading == DecimalReading::exact) return exact_decimal(text);
    // MPFR reads the point the same way in every locale, which strtod does not.
    Float number(reading == DecimalReading::as_bigfloat ? working_precision() : 53);
    mpfr_set_str(number.raw(), text.c_str(), 10, MPFR_RNDN);
    if (reading == DecimalReading::as_bigfloat) return make_bigfloat(std::move(number));
    const double nearest = mpfr_get_d(number.raw(), MPFR_RNDN);
    if (std::isinf(nearest)) throw DomainError(text + " is too large for a double");
    return make_real(nearest);
}

std::optional<Value> named_constant(const std::string& name) {
    if (name == "@i") return make_complex(Value(), Value(1));
    if (name == "@void") return void_value();
    return std::nullopt;
}

}  // namespace

Value exact_decimal(const std::string& text) {
    const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
    std::string digits = text.substr(0, mark);
    Integer exponent;
    if (mark < text.size()) exponent = Integer::parse(text.substr(mark + (text[mark + 1] == '+' ? 2 : 1)));
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
        exponent -= Integer(static_cast<std::int64_t>(digits.size() - point));
    }
    return to_value(Integer::parse(digits)) * power(Value(10), to_value(exponent));
}

std::optional<Value> literal_value(const Expr& node, DecimalReading decimals) {
    switch (node.kind) {
    case ExprKind::integer: return integer_literal(node.text);
    case ExprKind::decimal: return decimal_literal(node.text, decimals);
    case ExprKind::string: return make_string(node.text);
    case ExprKind::constant: return *node.constant;
    case ExprKind::name: return to_value(Variable::named(node.text));
    case ExprKind::at_name: return named_constant(node.text);
    default: return std::nullopt;
    }
}

}  // namespace residua::asir
