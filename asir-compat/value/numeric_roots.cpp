#include "asir-compat/value/numeric_roots.hpp"

#include <algorithm>

#include "asir-compat/value/approximation.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/linear_algebra.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/algebra/quotient_ring.hpp"
#include "engine/numeric/roots.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir {
namespace {

constexpr mpfr_prec_t guard_bits = 32;

Ball value_at(const QPoly& polynomial, const Ball& point, slong bits) {
    Ball value;
    _arb_fmpz_poly_evaluate_acb(value.raw(), polynomial.raw()->coeffs, polynomial.raw()->length, point.raw(), bits);
    acb_div_fmpz(value.raw(), value.raw(), polynomial.raw()->den, bits);
    return value;
}

// The polynomials have no common root, so at each root of their norm exactly one of real +- i imaginary vanishes.
std::vector<Ball> roots_with_plus(const QPoly& norm_factor, const QPoly& real, const QPoly& imaginary, slong bits) {
    for (;; bits *= 2) {
        check_interrupt();
        std::vector<Ball> kept;
        bool decided = true;
        for (const Ball& root : complex_roots(norm_factor, bits)) {
            const Ball a = value_at(real, root, bits);
            Ball b = value_at(imaginary, root, bits);
            acb_mul_onei(b.raw(), b.raw());
            const bool minus_may_vanish = acb_overlaps(a.raw(), b.raw()) != 0;
            acb_neg(b.raw(), b.raw());
            if (!minus_may_vanish) kept.push_back(root);
            if (minus_may_vanish && acb_overlaps(a.raw(), b.raw()) != 0) decided = false;
        }
        if (decided) return kept;
    }
}

bool precedes(const Value& a, const Value& b) {
    const auto height = [](const Value& z) { return imaginary_part(z) * imaginary_part(z); };
    const int by_height = compare(height(a), height(b));
    return by_height != 0 ? by_height < 0 : compare(a, b) < 0;
}

// Over Q[t]/(f), each with a 1 in its own column without a pivot, which is its last entry that is not zero.
std::vector<std::vector<QPoly>> kernel_basis(std::vector<std::vector<QPoly>> rows, const QuotientRing& field) {
    std::vector<std::vector<QPoly>> basis;
    std::vector<std::size_t> pivots;
    for (std::size_t j = 0; j < rows.size(); ++j) {
        check_interrupt();
        const auto next = rows.begin() + static_cast<std::ptrdiff_t>(pivots.size());
        const auto found =
            std::find_if(next, rows.end(), [&](const std::vector<QPoly>& row) { return !row[j].is_zero(); });
        if (found == rows.end()) {
            basis.emplace_back(rows.size())[j] = QPoly(Rational(1));
            for (std::size_t i = 0; i < pivots.size(); ++i) basis.back()[pivots[i]] = -rows[i][j];
            continue;
        }
        std::swap(*next, *found);
        const QPoly inverse = field.inverse((*next)[j]);
        for (QPoly& entry : *next) entry = field.multiply(entry, inverse);
        for (std::vector<QPoly>& row : rows)
            for (std::size_t k = rows.size(); &row != &*next && k-- > j;)
                row[k] = row[k] - field.multiply(row[j], (*next)[k]);
        pivots.push_back(j);
    }
    return basis;
}

struct Eigenvector {
    Value eigenvalue;
    std::vector<Value> entries;
};

void append_eigenvectors(const Matrix& exact, const QPoly& factor, mpfr_prec_t bits, std::vector<Eigenvector>& found) {
    const QuotientRing field(factor);
    std::vector<std::vector<QPoly>> rows(exact.rows());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        for (std::size_t j = 0; j < rows.size(); ++j) rows[i].emplace_back(to_rational(exact.at(i, j)));
        rows[i][i] = field.reduce(rows[i][i] - QPoly::monomial(1));
    }
    for (const std::vector<QPoly>& vector : kernel_basis(std::move(rows), field)) {
        // Evaluation can cancel about as many bits as the coefficients have.
        slong working = bits + guard_bits + factor.degree() * factor.height_bits();
        for (const QPoly& entry : vector) working += 2 * entry.height_bits();
        for (const Ball& root : complex_roots(factor, working)) {
            found.push_back({to_value(root, bits), {}});
            for (const QPoly& entry : vector)
                found.back().entries.push_back(entry.is_constant() ? to_value(entry.coefficient(0))
                                                                   : to_value(value_at(entry, root, working), bits));
        }
    }
}

}  // namespace

std::vector<Value> numeric_roots(const Value& polynomial, mpfr_prec_t bits) {
    if (polynomial.is_zero() || variables_of(polynomial).size() > 1)
        throw DomainError("roots need a polynomial in one variable that is not 0, unlike " + describe(polynomial));
    if (polynomial.is_number()) return {};
    const Variable x = polynomial.as<Polynomial>().variable();
    const auto exact_part = [&](Value (*part)(const Value&)) {
        return *to_dense(
            map_numbers(polynomial, [&](const Value& number) { return to_value(exact_value(part(number))); }), x);
    };
    const QPoly common = gcd(exact_part(real_part), exact_part(imaginary_part));
    const QPoly real = exact_part(real_part) / common;
    const QPoly imaginary = exact_part(imaginary_part) / common;
    std::vector<Value> roots;
    const auto collect = [&](const QPoly& rational, auto solve) {
        for (const auto& [factor, multiplicity] : squarefree_factorise(to_value(rational, x)).factors)
            for (const Ball& root : solve(*to_dense(factor, x)))
                roots.insert(roots.end(), multiplicity, to_value(root, bits));
    };
    collect(common, [&](const QPoly& factor) { return complex_roots(factor, bits + guard_bits); });
    collect(real * real + imaginary * imaginary,
            [&](const QPoly& factor) { return roots_with_plus(factor, real, imaginary, bits + guard_bits); });
    std::ranges::stable_sort(roots, precedes);
    return roots;
}

Value eigenvectors(const Matrix& matrix, mpfr_prec_t bits) {
    const Value exact = make_matrix(matrix.rows(), matrix.rows(), [&](std::size_t i, std::size_t j) {
        return to_value(exact_value(matrix.at(i, j)));
    });
    const Variable x = Variable::named("x");
    Value characteristic;
    for (const Value& coefficient : characteristic_coefficients(exact.as<Matrix>()))
        characteristic = characteristic * to_value(x) + coefficient;
    std::vector<Eigenvector> found;
    for (const Factor& entry : factorise(characteristic).factors)
        append_eigenvectors(exact.as<Matrix>(), *to_dense(entry.factor, x), bits, found);
    std::ranges::stable_sort(found, precedes, &Eigenvector::eigenvalue);
    return make_matrix(matrix.rows(), found.size(), [&](std::size_t i, std::size_t j) { return found[j].entries[i]; });
}

}  // namespace residua::asir
