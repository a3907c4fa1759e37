#include "asir-compat/value/ideal.hpp"

#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/distributed.hpp"
#include "asir-compat/value/number.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

// Asir's number for the order of a homogenised Weyl algebra: by degree, then by (-w,w), then reverse lexicographic.
constexpr std::int64_t weyl_order = 11;
// Orders 6, 7 and 8 compare the first dp_nelim() variables by order 0, 1 and 2, and then the others by order 0.
constexpr std::int64_t first_elimination_order = 6;
constexpr std::int64_t last_elimination_order = 8;

OrderSettings& current_settings() {
    static OrderSettings settings;
    return settings;
}

// Bounded so that no weighted degree in a few thousand variables overflows.
std::vector<std::int64_t> to_weights(const Value& vector) {
    constexpr std::int64_t bound = std::int64_t{1} << 24;
    std::vector<std::int64_t> weights;
    if (vector.is_zero()) return weights;
    for (const Value& item : vector.as<Vector>().items()) {
        if (!item.is_small() || std::abs(item.small()) > bound)
            throw DomainError("a weight must be an integer of at most 2^24 in magnitude, not " + describe(item));
        weights.push_back(item.small());
    }
    return weights;
}

// `requirement` starts the message for any other value.
SimpleOrder to_simple_order(const Value& number, const char* requirement) {
    if (!number.is_small() || number.small() < 0 || number.small() > 2)
        throw DomainError(requirement + (", not " + describe(number)));
    return static_cast<SimpleOrder>(number.small());
}

std::vector<TermOrder::Block> to_blocks(const Value& list) {
    std::vector<TermOrder::Block> blocks;
    for (const Value& item : ListView(list)) {
        const std::vector<Value> block = item.is_list() ? list_items(item) : std::vector<Value>();
        if (block.size() != 2 || !block[1].is_small() || block[1].small() < 0 ||
            !std::in_range<Exponent>(block[1].small()))
            throw DomainError("a block of a term order must be [Order,Size], not " + describe(item));
        blocks.push_back({to_simple_order(block[0], "the order of a block must be 0, 1 or 2"),
                          static_cast<std::size_t>(block[1].small())});
    }
    return blocks;
}

void append_weyl_rows(TermOrder& order, const Value& weyl_weight) {
    if (weyl_weight.is_zero()) throw DomainError("order 11 needs a weight; call dp_weyl_set_weight first");
    const std::vector<std::int64_t> weight = to_weights(weyl_weight);
    std::vector<std::int64_t> row;
    for (const std::int64_t sign : {-1, 1})
        for (const std::int64_t entry : weight) row.push_back(sign * entry);
    order.matrix.push_back(order.restricted_to(row.size() + 1).weights);
    order.matrix.push_back(std::move(row));
}

void require_size(std::size_t size, std::optional<std::size_t> variable_count) {
    if (variable_count && size != *variable_count)
        throw DomainError("the term order is for " + std::to_string(size) + " variables, not " +
                          std::to_string(*variable_count));
}

TermOrder order_of(const Value& specification, const OrderSettings& settings,
                   std::optional<std::size_t> variable_count) {
    TermOrder order{.weights = to_weights(settings.weight)};
    if (!settings.top_weight.is_zero()) order.matrix.push_back(to_weights(settings.top_weight));
    if (specification.kind() == Kind::matrix) {
        const Matrix& matrix = specification.as<Matrix>();
        require_size(matrix.columns(), variable_count);
        for (std::size_t i = 0; i < matrix.rows(); ++i) order.matrix.push_back(to_weights(matrix.row(i)));
    } else if (specification.is_list()) {
        order.blocks = to_blocks(specification);
        std::size_t size = 0;
        for (const TermOrder::Block& block : order.blocks) size += block.size;
        require_size(size, variable_count);
    } else if (specification.is_small() && specification.small() == weyl_order) {
        append_weyl_rows(order, settings.weyl_weight);
    } else if (specification.is_small() && specification.small() >= first_elimination_order &&
               specification.small() <= last_elimination_order) {
        order.blocks.push_back(
            {static_cast<SimpleOrder>(specification.small() - first_elimination_order), settings.eliminated_count});
    } else {
        order.rest =
            to_simple_order(specification, "a term order must be 0, 1, 2, 6, 7, 8, 11, a list of blocks or a matrix");
    }
    return order;
}

template <typename Convert>
Value to_polynomial(const ZPolynomial& polynomial, std::span<const Variable> variables, Convert convert) {
    const std::vector<std::int64_t> exponents(polynomial.exponents.begin(), polynomial.exponents.end());
    std::vector<Value> coefficients;
    coefficients.reserve(polynomial.size());
    for (const Integer& coefficient : polynomial.coefficients) coefficients.push_back(convert(coefficient));
    return sum_of_monomials(variables, exponents, coefficients);
}

}  // namespace

const OrderSettings& order_settings() { return current_settings(); }

void set_order_settings(OrderSettings settings) {
    to_weights(settings.weyl_weight);
    current_term_order() = order_of(settings.specification, settings, std::nullopt);
    current_settings() = std::move(settings);
}

void set_current_order(const Value& specification) {
    OrderSettings settings = order_settings();
    settings.specification = specification;
    set_order_settings(std::move(settings));
}

void restore_current_order(Value specification, TermOrder order) noexcept {
    current_settings().specification = std::move(specification);
    current_term_order() = std::move(order);
}

TermOrder to_term_order(const Value& specification, std::optional<std::size_t> variable_count) {
    return order_of(specification, order_settings(), variable_count);
}

bool is_over_rationals(std::span<const Value> polynomials, std::span<const Variable> variables) {
    return std::ranges::all_of(polynomials, [&](const Value& polynomial) {
        const auto is_listed = [&](Variable variable) { return std::ranges::count(variables, variable) > 0; };
        return polynomial.is_polynomial() && has_rational_coefficients(polynomial) &&
               std::ranges::all_of(variables_of(polynomial), is_listed);
    });
}

QPolynomial to_q_polynomial(const Value& polynomial, std::span<const Variable> variables, const TermOrder& order) {
    if (!polynomial.is_polynomial()) throw DomainError("a polynomial is needed, not " + describe(polynomial));
    QPolynomial result{{variables.size()}, Integer(1)};
    const Value sorted = to_distributed(polynomial, variables, order);
    if (sorted.is_zero()) return result;
    const Distributed& terms = sorted.as<Distributed>();
    for (std::size_t k = 0; k < terms.size(); ++k) {
        const Value& coefficient = terms.coefficient(k);
        if (!coefficient.is_rational())
            throw DomainError("the coefficients must be rational, not " + describe(coefficient));
        if (!coefficient.is_integer())
            result.denominator = lcm(result.denominator, RationalView(coefficient)->denominator());
    }
    for (std::size_t k = 0; k < terms.size(); ++k) {
        const RationalView coefficient(terms.coefficient(k));
        result.numerator.push_back(
            terms.monomial(k),
            coefficient->numerator() * divide_exactly(result.denominator, coefficient->denominator()));
    }
    return result;
}

std::vector<ZPolynomial> to_generators(std::span<const Value> polynomials, std::span<const Variable> variables,
                                       const TermOrder& order) {
    std::vector<ZPolynomial> generators;
    for (const Value& polynomial : polynomials)
        if (!polynomial.is_zero()) generators.push_back(to_q_polynomial(polynomial, variables, order).numerator);
    return generators;
}

Value to_value(const ZPolynomial& polynomial, std::span<const Variable> variables) {
    return to_polynomial(polynomial, variables, [](const Integer& coefficient) { return to_value(coefficient); });
}

Value to_value(const QPolynomial& polynomial, std::span<const Variable> variables) {
    return to_polynomial(polynomial.numerator, variables, [&](const Integer& coefficient) {
        return to_value(Rational(coefficient, polynomial.denominator));
    });
}

Value to_value(std::span<const ZPolynomial> polynomials, std::span<const Variable> variables) {
    return make_list(polynomials, [&](const ZPolynomial& polynomial) { return to_value(polynomial, variables); });
}

}  // namespace residua::asir
