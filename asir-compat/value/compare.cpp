#include <algorithm>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/number.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

// The earlier main variable is larger; then term by term from the top, and the one that ends first is smaller.
int compare_polynomials(const Polynomial& left, const Polynomial& right) {
    if (left.variable() != right.variable()) return left.variable().outranks(right.variable()) ? 1 : -1;
    if (left.degree() != right.degree()) return three_way(left.degree(), right.degree());
    if (left.holds_dense() && right.holds_dense() && *left.dense() == *right.dense()) return 0;
    const auto a = left.terms();
    const auto b = right.terms();
    for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
        if (a[i].exponent != b[i].exponent) return three_way(a[i].exponent, b[i].exponent);
        if (const int order = compare(a[i].coefficient, b[i].coefficient)) return order;
    }
    return three_way(a.size(), b.size());
}

int compare_lists(const Value& left, const Value& right) {
    auto a = ListView::Iterator{&left};
    auto b = ListView::Iterator{&right};
    for (; a != ListView::end() && b != ListView::end(); ++a, ++b) {
    }
    if (a != ListView::end()) return 1;
    if (b != ListView::end()) return -1;
    for (a = {&left}, b = {&right}; a != ListView::end(); ++a, ++b)
        if (const int order = compare(*a, *b)) return order;
    return 0;
}

int compare_vectors(std::span<const Value> left, std::span<const Value> right) {
    if (left.size() != right.size()) return three_way(left.size(), right.size());
    for (std::size_t i = 0; i < left.size(); ++i)
        if (const int order = compare(left[i], right[i])) return order;
    return 0;
}

int compare_matrices(const Matrix& left, const Matrix& right) {
    if (left.rows() != right.rows()) return three_way(left.rows(), right.rows());
    for (std::size_t i = 0; i < left.rows(); ++i)
        if (const int order = compare(left.row(i), right.row(i))) return order;
    return three_way(left.columns(), right.columns());
}

}  // namespace

int compare(const Value& left, const Value& right) {
    if (left.is_small() && right.is_small()) return three_way(left.small(), right.small());
    if (left.is_number() && right.is_number()) return compare_numbers(left, right);
    if (left.is_identical(right)) return 0;
    if (const int order = three_way(type_code(left), type_code(right))) return order;
    check_stack();
    switch (left.kind()) {
    case Kind::polynomial: return compare_polynomials(left.as<Polynomial>(), right.as<Polynomial>());
    case Kind::quotient:
        if (const int order = compare(numerator_of(left), numerator_of(right))) return order;
        return compare(denominator_of(left), denominator_of(right));
    case Kind::list: return compare_lists(left, right);
    case Kind::vector: return compare_vectors(left.as<Vector>().items(), right.as<Vector>().items());
    case Kind::matrix: return compare_matrices(left.as<Matrix>(), right.as<Matrix>());
    case Kind::string: return three_way(left.as<String>().text.compare(right.as<String>().text), 0);
    default: return three_way(left.as<Extension>().compare(right), 0);
    }
}

bool operator==(const Value& left, const Value& right) { return compare(left, right) == 0; }

}  // namespace residua::asir
