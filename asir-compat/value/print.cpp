#include "asir-compat/value/print.hpp"

#include <limits>

#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/number.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

bool needs_parentheses(const Term& term) {
    return term.exponent > 0 && !term.coefficient.is_number() && term.coefficient.as<Polynomial>().terms().size() > 1;
}

bool term_prints_minus(const Term& term) { return !needs_parentheses(term) && prints_with_minus(term.coefficient); }

class Printer {
public:
    // Once the text is longer than `room`, the rest is skipped.
    Printer(std::string& out, std::size_t room) : out_(out), room_(room) {}

    void value(const Value& value) {
        if (out_.size() > room_) return;
        if (value.is_rational()) return rational(*RationalView(value));
        check_stack();
        check_interrupt();
        if (print_settings().arrays_as_calls && is_container(value) && !value.is_list()) return array_as_call(value);
        switch (value.kind()) {
        case Kind::polynomial: return polynomial(value.as<Polynomial>());
        case Kind::quotient: enclosed("(", numerator_of(value), ")/"); return enclosed("(", denominator_of(value), ")");
        case Kind::list: return sequence("[", ListView(value), "]");
        case Kind::vector:
            out_ += "[ ";
            for (const Value& item : value.as<Vector>().items()) enclosed("", item, " ");
            out_ += ']';
            return;
        case Kind::matrix:
            for (std::size_t i = 0; i < value.as<Matrix>().rows(); ++i)
                enclosed(i > 0 ? "\n" : "", value.as<Matrix>().row(i), "");
            return;
        case Kind::string: out_ += value.as<String>().text; return;
        case Kind::other: return value.as<Extension>().print(out_);
        default: return value.as<Number>().print(out_);
        }
    }

private:
    void enclosed(std::string_view before, const Value& inner, std::string_view after) {
        out_ += before;
        value(inner);
        out_ += after;
    }

    template <typename Range>
    void sequence(std::string_view before, const Range& items, std::string_view after) {
        out_ += before;
        std::string_view separator;
        for (const Value& item : items) enclosed(std::exchange(separator, ","), item, "");
        out_ += after;
    }

    void array_as_call(const Value& array) {
        if (array.kind() == Kind::vector) return sequence("vect(", array.as<Vector>().items(), ")");
        out_ += "mat(\n";
        for (std::size_t i = 0; i < array.as<Matrix>().rows(); ++i)
            sequence(i > 0 ? ",\n[ " : "[ ", array.as<Matrix>().row(i).as<Vector>().items(), " ]");
        out_ += ')';
    }

    std::string digits(const Integer& magnitude) const {
        const int base = print_settings().integer_base;
        // A message has no use for the digits of a huge number, and they take long to find.
        if (static_cast<std::size_t>(magnitude.bits()) / 1024 > room_)
            return "<" + std::to_string(magnitude.bits()) + " bits>";
        if (base == 10 || magnitude.is_zero()) return magnitude.to_string();
        return (base == 2 ? "0b" : "0x") + magnitude.to_string(base);
    }

    void rational(const Rational& number) {
        if (number.sign() < 0) out_ += '-';
        out_ += digits(abs(number.numerator()));
        if (number.is_integer()) return;
        // The coefficients of a polynomial mostly share their denominator.
        if (!fmpz_equal(fmpq_denref(number.raw()), last_denominator_.raw())) {
            last_denominator_text_ = digits(number.denominator());
            last_denominator_ = number.denominator();
        }
        out_ += '/';
        out_ += last_denominator_text_;
    }

    static std::string_view power_sign() { return print_settings().fortran_powers ? "**" : "^"; }

    void variable(Variable variable) {
        if (!variable.is_form()) {
            out_ += variable.name();
        } else if (&variable.functor() == &power_functor()) {
            enclosed("((", variable.arguments()[0], ")");
            out_ += power_sign();
            enclosed("(", variable.arguments()[1], "))");
        } else {
            out_ += variable.functor().printed_name();
            if (!variable.arguments().empty() && !print_settings().hides_arguments)
                sequence("(", variable.arguments(), ")");
        }
    }

    void polynomial(const Polynomial& polynomial) {
        for (const Term& term : polynomial.terms()) {
            if (out_.size() > room_) return;
            if (&term != polynomial.terms().data() && !term_prints_minus(term)) out_ += '+';
            const Value& coefficient = term.coefficient;
            if (term.exponent == 0) return value(coefficient);
            if (needs_parentheses(term))
                enclosed("(", coefficient, ")*");
            else if (coefficient.is_identical(Value(-1)))
                out_ += '-';
            else if (!coefficient.is_one())
                enclosed("", coefficient, "*");
            variable(polynomial.variable());
            if (term.exponent > 1) enclosed(power_sign(), Value(term.exponent), "");
        }
    }

    std::string& out_;
    std::size_t room_;
    Integer last_denominator_;
    std::string last_denominator_text_;
};

std::string count_of(std::size_t count, const std::string& noun) {
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace

PrintSettings& print_settings() {
    static PrintSettings settings;
    return settings;
}

void print(const Value& value, std::string& out) { Printer(out, std::numeric_limits<std::size_t>::max()).value(value); }

std::string to_string(const Value& value) {
    std::string text;
    print(value, text);
    return text;
}

bool prints_with_minus(const Value& polynomial) {
    if (polynomial.is_rational()) return RationalView(polynomial)->sign() < 0;
    if (polynomial.is_number()) return polynomial.as<Number>().prints_minus();
    check_stack();
    return term_prints_minus(polynomial.as<Polynomial>().terms().front());
}

std::string abbreviated(const Value& value) {
    constexpr std::size_t room = 60;
    std::string text;
    Printer(text, room).value(value);
    if (text.size() <= room) return text;
    std::size_t end = room;
    while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;  // not inside a UTF-8 character
    return text.substr(0, end) + "...";
}

std::string describe(const Value& value) {
    switch (type_code(value)) {
    case TypeCode::zero:
    case TypeCode::number: return "the number " + abbreviated(value);
    case TypeCode::polynomial:
        return (as_variable(value) ? "the indeterminate " : "the polynomial ") + abbreviated(value);
    case TypeCode::quotient: return "the rational function " + abbreviated(value);
    case TypeCode::list: return "the list " + abbreviated(value);
    case TypeCode::vector: return "a vector of " + count_of(value.as<Vector>().items().size(), "item");
    case TypeCode::matrix:
        return "a matrix of " + count_of(value.as<Matrix>().rows(), "row") + " and " +
               count_of(value.as<Matrix>().columns(), "column");
    case TypeCode::string: return "the string \"" + abbreviated(value) + "\"";
    case TypeCode::structure: return "a structure " + value.as<Structure>().type->name;
    case TypeCode::distributed: return "the distributed polynomial " + abbreviated(value);
    case TypeCode::byte_array: return "a byte array";
    case TypeCode::quote: return "a quote";
    case TypeCode::text_buffer: return "a text buffer";
    case TypeCode::void_value: return "void (an absent option)";
    default: return "an object of type " + std::to_string(static_cast<int>(type_code(value)));
    }
}

}  // namespace residua::asir
