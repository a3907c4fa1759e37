#include "engine/algebra/expansion.hpp"

#include <algorithm>

#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua {
namespace {

// From here on, halving by FLINT's fast division beats repeated long division.
constexpr std::int64_t long_polynomial = 1024;

void append_digits(ZPoly a, const ZPoly& f, std::int64_t count, Integers& digits) {
    const std::int64_t d = std::ssize(f) - 1;
    const std::int64_t half = std::min(count, std::ssize(a) / d) / 2;
    if (half >= 4 && half * d >= long_polynomial) {
        check_interrupt();
        const QPolyDivision parts = divide(to_qpoly(std::move(a)), pow(to_qpoly(f), half));
        append_digits(numerator_of(parts.remainder), f, half, digits);
        append_digits(numerator_of(parts.quotient), f, count - half, digits);
        return;
    }
    for (std::int64_t start = 0; start < count * d && start < std::ssize(a); start += d)
        divide_in_place(std::span(a).subspan(start), f);
    a.resize(count * d);
    std::ranges::move(a, std::back_inserter(digits));
}

void append_taylor_coefficients(ZPoly a, const ZPoly& f, std::int64_t count, Integers& terms) {
    for (std::int64_t j = 1; j <= count; ++j) {
        std::ranges::move(exact_remainder(a, f), std::back_inserter(terms));
        a = derivative(a);
        divide_each_exactly(a, Integer(j));
    }
}

void require_room_for_columns(const Integers& terms, const ZPoly& f) {
    require_result_size(64 * static_cast<double>(terms.size()) * static_cast<double>(f.size()), "the recurrence");
}

// Only among digits does the multiple of f that leaves one term enter the next.
Integers times_x(Expansion kind, const Integers& terms, const ZPoly& f) {
    const std::size_t d = f.size() - 1;
    Integers result(terms.size());
    for (std::size_t start = 0; start < terms.size(); start += d) {
        check_interrupt();
        std::copy_n(terms.data() + start, d - 1, result.data() + start + 1);
        Integer quotient = terms[start + d - 1];
        if (quotient.is_zero()) continue;
        if (!f.back().is_one()) fmpz_divexact(quotient.raw(), quotient.raw(), f.back().raw());
        for (std::size_t j = 0; j < d; ++j) subtract_product(result[start + j], quotient, f[j]);
        if (kind == Expansion::digits && start + d < terms.size()) result[start + d] = std::move(quotient);
    }
    return result;
}

// The digits of B_c times a polynomial, for B_(c+1) = x B_c + the next coefficient of the basis. Then
// B_(c+1)' = x B_c' + B_c, so with the columns of a product by `a` as addends they gain B_c' a.
std::vector<Integers> digit_columns(const Integers& digits, const ZPoly& f, const ZPoly& basis,
                                    std::span<const Integers> addends) {
    const std::size_t d = f.size() - 1;
    require_room_for_columns(digits, f);
    std::vector<Integers> columns{scaled(digits, basis.back())};
    for (std::size_t c = 1; c < d; ++c) {
        Integers& column = columns.emplace_back(times_x(Expansion::digits, columns.back(), f));
        if (!basis[d - c].is_zero()) add_multiple(column, digits, basis[d - c]);
        if (!addends.empty()) add_multiple(column, addends[c - 1], Integer(1));
    }
    return columns;
}

}  // namespace

Integers expand(Expansion kind, const ZPoly& a, const ZPoly& f, std::int64_t count) {
    Integers terms;
    terms.reserve(count * (f.size() - 1));
    (kind == Expansion::digits ? append_digits : append_taylor_coefficients)(a, f, count, terms);
    return terms;
}

Blocks multiplication_by(Expansion kind, Integers terms, const ZPoly& f) {
    require_room_for_columns(terms, f);
    std::vector<Integers> columns;
    columns.push_back(std::move(terms));
    while (columns.size() + 1 < f.size()) columns.push_back(times_x(kind, columns.back(), f));
    return Blocks(std::move(columns));
}

BlockEquation digit_equation(const ZPoly& a, const ZPoly& e, const ZPoly& f, const ZPoly& basis, const Integer& scale,
                             std::int64_t count) {
    const std::int64_t d = std::ssize(f) - 1;
    count = std::min(count, (std::ssize(a) + 2 * d - 3) / d + 1);
    const auto digits = [&](const ZPoly& polynomial, std::int64_t shift) {
        Integers terms = expand(Expansion::digits, scaled(polynomial, scale), f, count - shift);
        terms.insert(terms.begin(), shift * d, Integer());
        return terms;
    };
    return {.slope = Blocks(digit_columns(digits(multiply(a, derivative(f)), 0), f, basis, {})),
            .intercept = Blocks(digit_columns(digits(e, 1), f, basis, digit_columns(digits(a, 1), f, basis, {})))};
}

}  // namespace residua
