#include "asir-compat/value/number_field.hpp"

#include <flint/fmpq_mat.h>
#include <flint/nmod_mat.h>

#include <algorithm>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/algebra/integer_matrix.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/owned.hpp"

namespace residua::asir {
namespace {

[[noreturn]] void reject_tower() {
    throw DomainError("the roots generate no field: a defining polynomial is reducible over the earlier roots");
}

void require_univariate(const Value& polynomial) {
    if (!has_rational_coefficients(with_inner_variables(polynomial)) || variables_of(polynomial).size() > 1)
        throw DomainError("a polynomial in one variable with rational or algebraic coefficients is needed, not " +
                          describe(polynomial));
}

Value monic(const Value& reduced) { return simplified(reduced * simplified(Value(1) / leading_number(reduced))); }

// The divisor's leading number is inverted once, so that no quotient of algebraic numbers builds up.
Value quotient_of(const Value& dividend, const Value& divisor, Variable variable) {
    return simplified(divide_in(dividend, monic(divisor), variable).quotient);
}

void sort_factors(std::vector<Factor>& factors) {
    std::ranges::sort(factors, [](const Factor& a, const Factor& b) {
        return a.multiplicity != b.multiplicity ? a.multiplicity < b.multiplicity : compare(a.factor, b.factor) < 0;
    });
}

// A = K[x]/(f) as a vector space over Q, for a squarefree f of degree n over a field K of degree D. Its elements are
// polynomials in x and the inner variables.
//
// Trager's method by linear algebra, with no gcd over K. For almost all z = x + (a combination of the roots), the
// powers of z span A, and the first relation N among them is the norm. Each irreducible factor P of N over Q belongs to
// one factor g of f, of degree deg P / D, which is the least polynomial over K that annihilates (N/P)(z). The cost is
// that of factoring N and of one system of n D equations for each factor.
class ResidueAlgebra {
public:
    ResidueAlgebra(const Value& polynomial, const std::vector<Variable>& tower)
        : x_(*main_variable(polynomial)), modulus_(with_inner_variables(monic(polynomial))), variables_{x_} {
        double dimension = static_cast<double>(degree_in(modulus_, x_));
        for (const Variable root : tower) dimension *= static_cast<double>(degree_of(root));
        require_result_size(dimension * dimension * dimension, "the factorisation");
        dimension_ = static_cast<std::size_t>(dimension);
        variables_.insert(variables_.end(), tower.begin(), tower.end());
    }

    std::vector<Value> factors() const {
        // Only a defining polynomial with a repeated root leaves every choice of z degenerate.
        constexpr std::int64_t attempts = 40;
        for (std::int64_t attempt = 1; attempt <= attempts; ++attempt) {
            Value z = to_value(x_);
            for (std::size_t i = 1; i < variables_.size(); ++i)
                z += power(Value(attempt + 1), Value(i)) * to_value(variables_[i]);
            std::vector<Value> powers{Value(1)};
            while (powers.size() <= dimension_) powers.push_back(times(powers.back(), z));
            if (const auto relation = dependence(powers)) return factors_of_norm(*relation, powers);
        }
        reject_tower();
    }

private:
    static std::int64_t degree_of(Variable root) { return degree_in(root_of(root).defining_polynomial, root); }

    Value times(const Value& a, const Value& b) const {
        check_interrupt();
        std::vector<Term> terms = terms_in(remainder_in(a * b, modulus_, x_), x_);
        for (Term& term : terms) term.coefficient = reduced_body(term.coefficient);
        return sum_of_terms(x_, std::move(terms));
    }

    // The c with sum c[k] elements[k] = 0 and last entry 1. Nothing if the others look dependent, or there is none.
    std::optional<std::vector<Rational>> dependence(const std::vector<Value>& elements) const {
        const std::size_t unknowns = elements.size() - 1;
        IntegerMatrix system(dimension_, unknowns);
        IntegerMatrix target(dimension_, 1);
        std::vector<Rational> scales;
        for (std::size_t k = 0; k <= unknowns; ++k) {
            scales.push_back(elements[k].is_zero() ? Rational(1) : numeric_content(elements[k]));
            for_each_monomial(elements[k], variables_,
                              [&](std::span<const std::int64_t> exponents, const Value& number) {
                                  std::int64_t row = exponents[0];
                                  for (std::size_t i = 1; i < exponents.size(); ++i)
                                      row = row * degree_of(variables_[i]) + exponents[i];
                                  fmpz_set(k < unknowns ? system.at(row, k) : target.at(row, 0),
                                           (*RationalView(number) / scales[k]).numerator().raw());
                              });
        }
        // FLINT would spend a long time on proving a singular system singular.
        constexpr ulong test_prime = (ulong{1} << 61) - 1;
        Owned<nmod_mat_struct, nmod_mat_clear> image(nmod_mat_init, dimension_, unknowns, test_prime);
        fmpz_mat_get_nmod_mat(image.raw(), system.raw());
        std::vector<slong> rows(dimension_);
        if (static_cast<std::size_t>(nmod_mat_lu(rows.data(), image.raw(), 0)) < unknowns) return std::nullopt;
        // The independent rows decide the solution.
        IntegerMatrix square(unknowns, unknowns);
        IntegerMatrix side(unknowns, 1);
        for (std::size_t i = 0; i < unknowns; ++i) {
            for (std::size_t k = 0; k < unknowns; ++k) fmpz_swap(square.at(i, k), system.at(rows[i], k));
            fmpz_neg(side.at(i, 0), target.at(rows[i], 0));
        }
        Owned<fmpq_mat_struct, fmpq_mat_clear> solution(fmpq_mat_init, unknowns, 1);
        fmpq_mat_solve_fmpz_mat_dixon(solution.raw(), square.raw(), side.raw());
        std::vector<Rational> result(unknowns + 1, Rational(1));
        for (std::size_t k = 0; k < unknowns; ++k) {
            fmpq_swap(result[k].raw(), fmpq_mat_entry(solution.raw(), k, 0));
            result[k] = result[k] * scales.back() / scales[k];
        }
        return result;
    }

    static Value combination(const QPoly& coefficients, std::span<const Value> elements) {
        Value total;
        for (std::int64_t k = 0; k <= coefficients.degree(); ++k)
            total += to_value(coefficients.coefficient(k)) * elements[k];
        return total;
    }

    // The monic polynomial over K of that degree whose product with the element is 0.
    Value annihilator(const Value& element, std::int64_t degree) const {
        std::vector<Value> monomials{Value(1)};
        std::vector<Value> products{element};
        for (std::size_t i = variables_.size(); i-- > 0;) {
            const std::size_t stride = monomials.size();
            const std::size_t size = i == 0 ? stride * degree + 1 : stride * degree_of(variables_[i]);
            for (std::size_t k = stride; k < size; ++k) {
                monomials.push_back(monomials[k - stride] * to_value(variables_[i]));
                products.push_back(times(products[k - stride], to_value(variables_[i])));
            }
        }
        const auto relation = dependence(products);
        if (!relation) reject_tower();
        const QPoly coefficients = QPoly::from_coefficients(*relation);
        if (!combination(coefficients, products).is_zero()) reject_tower();
        return with_algebraic_numbers(combination(coefficients, monomials));
    }

    std::vector<Value> factors_of_norm(const std::vector<Rational>& relation, const std::vector<Value>& powers) const {
        const QPoly norm = QPoly::from_coefficients(relation);
        const std::int64_t field_degree = norm.degree() / degree_in(modulus_, x_);
        const std::vector<Factor> over_q = factorise(to_value(norm, x_)).factors;
        std::vector<Value> found;
        // The factor of highest degree, which comes last, is what the others leave.
        Value rest = with_algebraic_numbers(modulus_);
        for (const Factor& entry : std::span(over_q).first(over_q.size() - 1)) {
            const QPoly factor = *to_dense(entry.factor, x_);
            if (factor.degree() % field_degree != 0) reject_tower();
            found.push_back(annihilator(combination(norm / factor, powers), factor.degree() / field_degree));
            rest = quotient_of(rest, found.back(), x_);
        }
        found.push_back(rest);
        return found;
    }

    Variable x_;
    Value modulus_;
    // x, then the roots from the newest down. A monomial's row is its exponents read as digits.
    std::vector<Variable> variables_;
    std::size_t dimension_ = 0;
};

void append_factors(const Value& squarefree, const std::vector<Variable>& tower, std::vector<Value>& factors) {
    std::vector<Factor> pieces{{squarefree, 1}};
    if (has_rational_coefficients(squarefree)) pieces = factorise(squarefree).factors;
    for (const Factor& piece : pieces) {
        const bool is_irreducible = tower.empty() || piece.factor.as<Polynomial>().degree() == 1;
        for (const Value& factor :
             is_irreducible ? std::vector{piece.factor} : ResidueAlgebra(piece.factor, tower).factors())
            factors.push_back(with_integer_coefficients(monic(factor)));
    }
}

}  // namespace

std::vector<Variable> roots_in(const Value& value) {
    std::vector<Value> bodies;
    map_scalars(value, [&](const Value& scalar) {
        for (const Value& part : {numerator_of(scalar), denominator_of(scalar)})
            for_each_number(part, [&](const Value& number) { bodies.push_back(body_of(number)); });
        return scalar;
    });
    return variables_of(make_list(bodies));
}

std::vector<Variable> tower_of(const Value& value) {
    std::vector<Variable> roots = roots_in(value);
    // A defining polynomial holds its own root and older ones, which sort after it.
    for (std::size_t i = 0; i < roots.size(); ++i)
        roots = variables_of(cons(root_of(roots[i]).defining_polynomial,
                                  make_list(roots, [](Variable root) { return to_value(root); })));
    return roots;
}

Value with_inner_variables(const Value& polynomial) {
    return map_numbers(polynomial, [](const Value& number) { return reduced_body(body_of(number)); });
}

Value with_algebraic_numbers(const Value& polynomial) {
    return substitute_outside_forms(polynomial, [](Variable variable) {
        return variable.kind() == VariableKind::root ? std::optional(make_algebraic(to_value(variable))) : std::nullopt;
    });
}

Value with_integer_coefficients(const Value& polynomial) {
    return with_algebraic_numbers(primitive_part(with_inner_variables(polynomial)));
}

Value algebraic_gcd(const Value& left, const Value& right) {
    require_univariate(left);
    require_univariate(right);
    return with_integer_coefficients(polynomial_gcd(left, right));
}

// Musser's algorithm: `distinct` has each root of multiplicity k or more once, and `repeated` has the rest of them.
std::vector<Factor> algebraic_squarefree_factors(const Value& polynomial) {
    require_univariate(polynomial);
    const Value reduced = with_algebraic_numbers(with_inner_variables(polynomial));
    std::vector<Factor> factors;
    if (has_rational_coefficients(reduced)) {
        factors = squarefree_factorise(reduced).factors;
    } else if (const std::optional<Variable> x = main_variable(reduced)) {
        Value repeated = algebraic_gcd(reduced, differentiate(reduced, *x));
        Value distinct = quotient_of(reduced, repeated, *x);
        for (std::int64_t k = 1; !distinct.is_number(); ++k) {
            const Value next = algebraic_gcd(distinct, repeated);
            if (const Value factor = quotient_of(distinct, next, *x); !factor.is_number())
                factors.push_back({with_integer_coefficients(monic(factor)), k});
            repeated = quotient_of(repeated, next, *x);
            distinct = next;
        }
    }
    sort_factors(factors);
    return factors;
}

std::vector<Factor> algebraic_factors(const Value& polynomial, const Value& generators) {
    const std::vector<Variable> tower = tower_of(make_list({polynomial, generators}));
    std::vector<Factor> result;
    for (const auto& [squarefree, multiplicity] : algebraic_squarefree_factors(polynomial)) {
        std::vector<Value> factors;
        append_factors(squarefree, tower, factors);
        for (const Value& factor : factors) result.push_back({factor, multiplicity});
    }
    sort_factors(result);
    return result;
}

SplittingField splitting_field(const Value& polynomial) {
    SplittingField field;
    std::vector<Value> factors;
    for (const Factor& entry : algebraic_factors(polynomial, Value())) factors.push_back(entry.factor);
    while (!factors.empty()) {
        // Adjoining a root of the highest degree leaves the least to factor over the larger field.
        const auto highest =
            std::ranges::max_element(factors, {}, [](const Value& factor) { return factor.as<Polynomial>().degree(); });
        if (highest->as<Polynomial>().degree() == 1) break;
        const Variable x = highest->as<Polynomial>().variable();
        field.roots.insert(field.roots.begin(), make_root(*highest));
        const Value linear = to_value(x) - field.roots.front();
        *highest = quotient_of(*highest, linear, x);
        const std::vector<Variable> tower = tower_of(cons(polynomial, make_list(field.roots)));
        std::vector<Value> refined{linear};
        for (const Value& factor : factors) append_factors(factor, tower, refined);
        factors = std::move(refined);
    }
    field.linear_factors = std::move(factors);
    return field;
}

}  // namespace residua::asir
