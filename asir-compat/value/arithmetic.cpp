#include "asir-compat/value/arithmetic.hpp"

#include <algorithm>
#include <array>

#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/number.hpp"
#include "asir-compat/value/polynomial_arithmetic.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

bool is_array(const Value& value) { return value.kind() == Kind::vector || value.kind() == Kind::matrix; }

[[noreturn]] void reject(Operation operation, const Value& left, const Value& right) {
    constexpr std::array signs{'+', '-', '*', '/', '%', '^'};
    throw DomainError(std::string("'") + signs.at(static_cast<std::size_t>(operation)) + "' is not defined for " +
                      describe(left) + " and " + describe(right));
}

// The last resort of every operator: an operand of a type that brings its own arithmetic.
Value by_extension(Operation operation, const Value& left, const Value& right) {
    for (const Value* operand : {&left, &right})
        if (operand->kind() == Kind::other)
            if (auto result = operand->as<Extension>().operate(operation, left, right)) return *result;
    reject(operation, left, right);
}

Value make_quotient(Value numerator, Value denominator) {
    if (denominator.is_zero()) throw DomainError("division by zero");
    return numerator.is_zero() ? Value() : Value::make<Quotient>(std::move(numerator), std::move(denominator));
}

Value add_arrays(Operation operation, const Value& left, const Value& right) {
    const bool same_shape = left.kind() == Kind::vector
                                ? left.as<Vector>().items().size() == right.as<Vector>().items().size()
                                : left.as<Matrix>().rows() == right.as<Matrix>().rows() &&
                                      left.as<Matrix>().columns() == right.as<Matrix>().columns();
    if (!same_shape) reject(operation, left, right);
    const std::vector<Value> others = container_items(right);
    auto other = others.begin();
    return map_items(left, [&](const Value& item) { return operate(operation, item, *other++); });
}

Value add_or_subtract(Operation operation, const Value& left, const Value& right) {
    if (right.is_zero()) return left;
    if (left.is_zero() && operation == Operation::add) return right;
    if (left.is_number() && right.is_number()) return operate_on_numbers(operation, left, right);
    if (left.is_polynomial() && right.is_polynomial()) return add_polynomials(operation, left, right);
    if (left.is_scalar() && right.is_scalar()) {
        const Value below_left = denominator_of(left);
        const Value below_right = denominator_of(right);
        return make_quotient(operate(operation, numerator_of(left) * below_right, numerator_of(right) * below_left),
                             below_left * below_right);
    }
    if (is_array(right) && left.is_zero()) return map_items(right, [](const Value& item) { return -item; });
    if (is_array(left) && left.kind() == right.kind()) return add_arrays(operation, left, right);
    if (operation == Operation::add && left.is_string() && right.is_string())
        return make_string(left.as<String>().text + right.as<String>().text);
    return by_extension(operation, left, right);
}

// A vector is a row on the left and a column on the right.
Value multiply_arrays(const Value& left, const Value& right) {
    const bool row_vector = left.kind() == Kind::vector;
    const bool column_vector = right.kind() == Kind::vector;
    const auto row = [&](std::size_t i) { return (row_vector ? left : left.as<Matrix>().row(i)).as<Vector>().items(); };
    const std::size_t width = row_vector ? row(0).size() : left.as<Matrix>().columns();
    const std::size_t height = column_vector ? right.as<Vector>().items().size() : right.as<Matrix>().rows();
    if ((row_vector && column_vector) || width != height) reject(Operation::multiply, left, right);
    Value product = make_matrix(
        row_vector ? 1 : left.as<Matrix>().rows(), column_vector ? 1 : right.as<Matrix>().columns(),
        [&](std::size_t i, std::size_t j) {
            Value total;
            for (std::size_t k = 0; k < width; ++k)
                total += row(i)[k] * (column_vector ? right.as<Vector>().items()[k] : right.as<Matrix>().at(k, j));
            return total;
        });
    return row_vector || column_vector ? make_vector(container_items(product)) : std::move(product);
}

Value power_of_matrix(const Value& base, const Value& exponent) {
    const std::size_t size = base.as<Matrix>().rows();
    if (!exponent.is_integer() || compare(exponent, Value()) < 0 || size != base.as<Matrix>().columns())
        reject(Operation::power, base, exponent);
    if (exponent.is_zero()) return make_matrix(size, size, [](std::size_t i, std::size_t j) { return Value(i == j); });
    return power_by_squaring(exponent.is_one() ? Value(1) * base : base, to_integer(exponent));
}

}  // namespace

Value operate(Operation operation, const Value& left, const Value& right) {
    switch (operation) {
    case Operation::add: return left + right;
    case Operation::subtract: return left - right;
    case Operation::multiply: return left * right;
    case Operation::divide: return left / right;
    case Operation::remainder: return left % right;
    default: return power(left, right);
    }
}

Value operator-(const Value& value) { return Value() - value; }

Value operator+(const Value& left, const Value& right) {
    if (left.is_small() && right.is_small()) return Value(left.small() + right.small());
    return add_or_subtract(Operation::add, left, right);
}

Value operator-(const Value& left, const Value& right) {
    if (left.is_small() && right.is_small()) return Value(left.small() - right.small());
    return add_or_subtract(Operation::subtract, left, right);
}

Value operator*(const Value& left, const Value& right) {
    std::int64_t product = 0;
    if (left.is_small() && right.is_small() && !__builtin_mul_overflow(left.small(), right.small(), &product))
        return Value(product);
    if (left.is_scalar() && right.is_scalar()) {
        if (left.is_zero() || right.is_one()) return left;
        if (right.is_zero() || left.is_one()) return right;
        if (left.is_number() && right.is_number()) return operate_on_numbers(Operation::multiply, left, right);
        if (left.is_polynomial() && right.is_polynomial()) return multiply_polynomials(left, right);
        return make_quotient(numerator_of(left) * numerator_of(right), denominator_of(left) * denominator_of(right));
    }
    if (is_array(left) && is_array(right)) return multiply_arrays(left, right);
    const auto scales = [](const Value& value) { return value.is_scalar() || value.kind() == Kind::other; };
    if (is_array(left) && scales(right)) return map_items(left, [&](const Value& item) { return item * right; });
    if (is_array(right) && scales(left)) return map_items(right, [&](const Value& item) { return left * item; });
    if (left.is_zero() || right.is_zero()) return {};
    return by_extension(Operation::multiply, left, right);
}

Value operator/(const Value& left, const Value& right) {
    if (right.is_zero()) throw DomainError("division by zero");
    if (left.is_zero()) return {};
    if (left.is_small() && right.is_small() && left.small() % right.small() == 0)
        return Value::from_small(left.small() / right.small());
    if (left.is_number() && right.is_number()) return operate_on_numbers(Operation::divide, left, right);
    if (left.is_polynomial() && right.is_number()) return scale_polynomial(Operation::divide, left, right);
    if (left.is_scalar() && right.is_scalar())
        return make_quotient(numerator_of(left) * denominator_of(right), denominator_of(left) * numerator_of(right));
    if (is_array(left) && right.is_scalar()) return map_items(left, [&](const Value& item) { return item / right; });
    return by_extension(Operation::divide, left, right);
}

Value operator%(const Value& left, const Value& right) {
    if (right.is_zero()) throw DomainError("division by zero");
    if (!left.is_polynomial() || !right.is_integer()) return by_extension(Operation::remainder, left, right);
    const Integer modulus = abs(to_integer(right));
    return map_numbers(left, [&](const Value& number) {
        if (!number.is_integer()) reject(Operation::remainder, left, right);
        return to_value(floor_remainder(to_integer(number), modulus));
    });
}

Value power(const Value& base, const Value& exponent) {
    if (base.kind() == Kind::matrix) return power_of_matrix(base, exponent);
    if (exponent.is_zero()) return Value(1);
    if (!base.is_scalar() || !exponent.is_scalar()) return by_extension(Operation::power, base, exponent);
    if (!exponent.is_integer()) return base.is_zero() ? Value() : make_form(power_functor(), {base, exponent});
    if (exponent.is_one()) return base;
    if (base.is_number()) return power_of_number(base, to_integer(exponent));
    if (!exponent.is_small()) throw LimitError("the exponent is too large: a polynomial's degree must be below 2^62");
    if (exponent.small() < 0) return Value(1) / power(base, -exponent);
    if (base.kind() == Kind::polynomial) return power_of_polynomial(base, exponent.small());
    return make_quotient(power(numerator_of(base), exponent), power(denominator_of(base), exponent));
}

Value sum(std::span<const Value> values) {
    if (values.size() > 3 && std::ranges::all_of(values, &Value::is_polynomial))
        return sum(values.first(values.size() / 2)) + sum(values.subspan(values.size() / 2));
    Value total;
    for (const Value& value : values) total += value;
    return total;
}

}  // namespace residua::asir
