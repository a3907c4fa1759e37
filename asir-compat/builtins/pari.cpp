// pari(f,...), computed here. Results have the shapes in which Asir receives them from PARI: a vector for any of its
// vectors, a matrix for a factorisation, and 0 where either is empty.
#include "asir-compat/builtins/pari.hpp"

#include <flint/fmpz_lll.h>

#include <algorithm>
#include <array>

#include "asir-compat/builtins/integers.hpp"
#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/approximation.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/calculus.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/linear_algebra.hpp"
#include "asir-compat/value/numeric_roots.hpp"
#include "engine/algebra/integer_factors.hpp"
#include "engine/algebra/integer_matrix.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

// In all of these, argument 0 is the name of the function.

Value vector_or_zero(std::vector<Value> items) { return items.empty() ? Value() : make_vector(std::move(items)); }

Value matrix_or_zero(std::size_t rows, std::size_t columns,
                     const std::function<Value(std::size_t, std::size_t)>& entry) {
    return rows == 0 || columns == 0 ? Value() : make_matrix(rows, columns, entry);
}

Value truth(bool holds) { return Value(holds ? 1 : 0); }

mpfr_prec_t precision(const Call& call) {
    return call.size() > 2 && call.count(2) > 0 ? bits_for_digits(call.small_integer(2)) : working_precision();
}

// Forms such as @pi are evaluated first.
Value numeric_argument(const Call& call) {
    Value number = with_bigfloats(call.scalar(1), precision(call));
    call.require(1, number.is_number(), "a number");
    return number;
}

template <Rounding Rule>
Value rounded(const Call& call) {
    return map_leaves(call[1], [&](const Value& item) {
        call.require(1, item.is_polynomial(), "a number or a polynomial");
        return map_numbers(item, [](const Value& number) {
            return make_complex(rounded_to_integer(real_part(number), Rule),
                                rounded_to_integer(imaginary_part(number), Rule));
        });
    });
}

Value absolute_value(const Call& call) {
    const Value number = numeric_argument(call);
    if (!is_real_number(number)) return function_value("abs", number, precision(call));
    return compare(number, Value()) < 0 ? -number : number;
}

std::map<Integer, std::int64_t> primes_of(const Call& call) {
    call.require(1, !call.integer(1).is_zero(), "an integer other than 0");
    return prime_factors(abs(call.integer(1)));
}

Value factor(const Call& call) {
    std::vector<Factor> factors;
    if (call[1].kind() == Kind::polynomial) {
        factors = factorise(call[1]).factors;
    } else if (const Rational number = call.rational(1); number.is_zero()) {
        factors.push_back({Value(), 1});
    } else {
        if (number.sign() < 0) factors.push_back({Value(-1), 1});
        std::map<Integer, std::int64_t> primes = prime_factors(abs(number.numerator()));
        for (const auto& [prime, exponent] : prime_factors(number.denominator())) primes[prime] = -exponent;
        for (const auto& [prime, exponent] : primes) factors.push_back({to_value(prime), exponent});
    }
    return matrix_or_zero(factors.size(), 2, [&](std::size_t i, std::size_t j) {
        return j == 0 ? factors[i].factor : Value(factors[i].multiplicity);
    });
}

// The product of local(p,e) over the prime powers p^e of the argument.
Value multiplicative(const Call& call, Value (*local)(const Value& prime, const Value& exponent)) {
    Value product(1);
    for (const auto& [prime, exponent] : primes_of(call)) product *= local(to_value(prime), Value(exponent));
    return product;
}

Value phi(const Call& call) {
    return multiplicative(call, [](const Value& p, const Value& e) { return power(p, e - Value(1)) * (p - Value(1)); });
}
Value moebius(const Call& call) {
    return multiplicative(call, [](const Value&, const Value& e) { return Value(e.is_one() ? -1 : 0); });
}
Value numdiv(const Call& call) {
    return multiplicative(call, [](const Value&, const Value& e) { return e + Value(1); });
}
Value sigma(const Call& call) {
    return multiplicative(
        call, [](const Value& p, const Value& e) { return (power(p, e + Value(1)) - Value(1)) / (p - Value(1)); });
}

Value bigomega(const Call& call) {
    std::int64_t count = 0;
    for (const auto& [prime, exponent] : primes_of(call)) count += exponent;
    return Value(count);
}

Value divisors(const Call& call) {
    std::vector<Value> all{Value(1)};
    for (const auto& [prime, exponent] : primes_of(call)) {
        require_result_size(static_cast<double>(all.size()) * static_cast<double>(exponent + 1) * 512,
                            "the list of divisors");
        const std::size_t stride = all.size();
        for (std::size_t k = 0; k < stride * exponent; ++k) all.push_back(all[k] * to_value(prime));
    }
    std::ranges::sort(all, [](const Value& a, const Value& b) { return compare(a, b) < 0; });
    return make_vector(std::move(all));
}

bool is_probable_prime(const Integer& number) { return number > Integer(1) && fmpz_is_probabprime(number.raw()) != 0; }

Value isprime(const Call& call) {
    return truth(is_probable_prime(call.integer(1)) && fmpz_is_prime(call.integer(1).raw()) == 1);
}

Value nextprime(const Call& call) {
    Integer candidate = std::max(to_integer(rounded_to_integer(call[1], Rounding::up)), Integer(2));
    for (; !is_probable_prime(candidate); candidate += Integer(1)) check_interrupt();
    return to_value(std::move(candidate));
}

Value precprime(const Call& call) {
    for (Integer candidate = to_integer(rounded_to_integer(call[1], Rounding::down)); candidate.sign() > 0;
         candidate -= Integer(1)) {
        check_interrupt();
        if (is_probable_prime(candidate)) return to_value(candidate);
    }
    return {};
}

Value isqrt(const Call& call) { return integer_square_root(call, 1); }

Value issquare(const Call& call) {
    const Rational number = call.rational(1);
    return truth(fmpz_is_square((number.numerator() * number.denominator()).raw()) != 0);
}

Value binary(const Call& call) {
    const Integer number = abs(call.integer(1));
    std::vector<Value> digits;
    for (std::int64_t bit = number.bits(); bit-- > 0;)
        digits.emplace_back(fmpz_tstbit(number.raw(), static_cast<ulong>(bit)));
    return vector_or_zero(std::move(digits));
}

Value binomial(const Call& call) {
    if (call.size() != 3) throw DomainError("binomial takes two arguments");
    const std::int64_t count = call.small_integer(2);
    require_result_size(static_cast<double>(count) * 1024, "the binomial coefficient");
    Value result(count < 0 ? 0 : 1);
    for (std::int64_t k = 0; k < count && !result.is_zero(); ++k) {
        check_interrupt();
        result = result * (call.scalar(1) - Value(k)) / Value(k + 1);
    }
    return result;
}

Value continued_fraction(const Call& call) {
    std::vector<Value> quotients;
    for (Value rest = to_value(call.rational(1));; rest = Value(1) / rest) {
        check_interrupt();
        quotients.push_back(rounded_to_integer(rest, Rounding::down));
        rest -= quotients.back();
        if (rest.is_zero()) return make_vector(std::move(quotients));
    }
}

Value discriminant(const Call& call) {
    const Value& f = call.require(1, call[1].kind() == Kind::polynomial, "a polynomial that is not constant");
    const Variable x = f.as<Polynomial>().variable();
    const std::int64_t degree = degree_in(f, x);
    const Value signed_lead = coefficient_in(f, x, degree) * Value(degree % 4 < 2 ? 1 : -1);
    return cancelled(resultant(f, differentiate(f, x), x) / signed_lead);
}

const Matrix& square_operand(const Call& call) {
    call.require(1, call.matrix(1).rows() == call.matrix(1).columns(), "a square matrix");
    return call.matrix(1);
}

Value trace(const Call& call) {
    const Matrix& matrix = square_operand(call);
    Value total;
    for (std::size_t i = 0; i < matrix.rows(); ++i) total += matrix.at(i, i);
    return total;
}

Value transpose(const Call& call) {
    const Matrix& matrix = call.matrix(1);
    return make_matrix(matrix.columns(), matrix.rows(), [&](std::size_t i, std::size_t j) { return matrix.at(j, i); });
}

Value kernel(const Call& call) {
    const EchelonForm form = rational_echelon_form(call.matrix(1));
    const std::vector<std::size_t> free = form.free_columns();
    return matrix_or_zero(call.matrix(1).columns(), free.size(), [&](std::size_t i, std::size_t j) {
        const auto pivot = std::ranges::find(form.pivot_columns, i);
        if (pivot == form.pivot_columns.end()) return truth(i == free[j]);
        return -form.rows.numerator.as<Matrix>().at(pivot - form.pivot_columns.begin(), free[j]) /
               form.rows.denominator;
    });
}

Value image(const Call& call) {
    const Matrix& matrix = call.matrix(1);
    const std::vector<std::size_t> pivots = rational_echelon_form(matrix).pivot_columns;
    return matrix_or_zero(matrix.rows(), pivots.size(),
                          [&](std::size_t i, std::size_t j) { return matrix.at(i, pivots[j]); });
}

// The T for which the columns of M*T are a reduced basis.
Value lll(const Call& call) {
    const Matrix& matrix = call.matrix(1);
    const std::size_t size = matrix.columns();
    call.require(1, size > 0 && rational_echelon_form(matrix).pivot_columns.size() == size,
                 "a matrix with independent columns");
    Rational unit;
    for (const Value& entry : container_items(call[1])) unit = gcd(unit, to_rational(entry));
    IntegerMatrix basis(size, matrix.rows());
    for (std::size_t i = 0; i < size; ++i)
        for (std::size_t j = 0; j < matrix.rows(); ++j)
            fmpz_set(basis.at(i, j), (to_rational(matrix.at(j, i)) / unit).numerator().raw());
    IntegerMatrix change(size, size);
    fmpz_mat_one(change.raw());
    fmpz_lll_t settings;
    fmpz_lll_context_init_default(settings);
    fmpz_lll(basis.raw(), change.raw(), settings);
    return make_matrix(size, size,
                       [&](std::size_t i, std::size_t j) { return to_value(Integer::copy_of(change.at(j, i))); });
}

struct PariFunction {
    std::string_view name;
    Value (*body)(const Call&);
};

constexpr auto functions = std::to_array<PariFunction>({
    {"abs", absolute_value},
    {"adj", [](const Call& call) { return adjugate(square_operand(call)).numerator; }},
    {"allocatemem", [](const Call&) { return Value(); }},
    {"bigomega", bigomega},
    {"binary", binary},
    {"binomial", binomial},
    {"ceil", rounded<Rounding::up>},
    {"cf", continued_fraction},
    {"conj", [](const Call& call) { return make_complex(real_part(call.number(1)), -imaginary_part(call[1])); }},
    {"content", [](const Call& call) { return to_value(numeric_content(call.polynomial(1))); }},
    {"denom", [](const Call& call) { return to_value(call.rational(1).denominator()); }},
    {"det", [](const Call& call) { return determinant(square_operand(call)); }},
    {"disc", discriminant},
    {"divisors", divisors},
    {"eigen", [](const Call& call) { return eigenvectors(square_operand(call), precision(call)); }},
    {"factor", factor},
    {"factorint", factor},
    {"factpol", factor},
    {"floor", rounded<Rounding::down>},
    {"frac", [](const Call& call) { return call[1] - rounded_to_integer(call[1], Rounding::down); }},
    {"imag", [](const Call& call) { return imaginary_part(call.number(1)); }},
    {"image", image},
    {"isprime", isprime},
    {"ispsp", [](const Call& call) { return truth(is_probable_prime(call.integer(1))); }},
    {"isqrt", isqrt},
    {"issqfree", [](const Call& call) { return truth(!call.integer(1).is_zero() && !moebius(call).is_zero()); }},
    {"issquare", issquare},
    {"ker", kernel},
    {"lll", lll},
    {"lllint", lll},
    {"mu", moebius},
    {"nextprime", nextprime},
    {"numdiv", numdiv},
    {"numer", [](const Call& call) { return to_value(call.rational(1).numerator()); }},
    {"omega", [](const Call& call) { return Value(primes_of(call).size()); }},
    {"phi", phi},
    {"precprime", precprime},
    {"psi", [](const Call& call) { return function_value("digamma", numeric_argument(call), precision(call)); }},
    {"real", [](const Call& call) { return real_part(call.number(1)); }},
    {"roots", [](const Call& call) { return vector_or_zero(numeric_roots(call.polynomial(1), precision(call))); }},
    {"round", rounded<Rounding::half_away>},
    {"sigma", sigma},
    {"trace", trace},
    {"trans", transpose},
    {"trunc", rounded<Rounding::toward_zero>},
});

Value pari(const Call& call) {
    const std::string& name = call.string(0);
    const auto found = std::ranges::find(functions, name, &PariFunction::name);
    if (!is_known_pari_function(name))
        throw DomainError("the PARI function " + name + " is not available; help(\"pari\") lists those that are");
    if (call.size() == 1 && name != "allocatemem") throw DomainError(name + " needs an argument");
    return found != functions.end() ? found->body(call) : function_value(name, numeric_argument(call), precision(call));
}

const BuiltinGroup pari_group{
    "PARI functions",
    Standing::reserved,
    {
        {"pari(Name[,X,Digits])",
         "The PARI function of that name, computed without PARI. "
         "Integers: bigomega binary binomial cf denom divisors factor factorint isprime ispsp isqrt issqfree issquare "
         "mu nextprime numdiv numer omega phi precprime sigma. "
         "Real and complex numbers: abs ai arg ceil conj digamma dilog eint erf erfc eta floor frac gamma imag j0 j1 "
         "jell li2 lngamma psi real round sqrt trunc y0 y1 zeta, and the elementary functions. "
         "Polynomials: content disc factor factpol roots. Matrices: adj det eigen image ker lll lllint trace trans. "
         "allocatemem does nothing.",
         {"pari(factor,360);", "[ 2 3 ]\n[ 3 2 ]\n[ 5 1 ]"},
         pari},
    }};

}  // namespace

bool is_known_pari_function(std::string_view name) {
    return std::ranges::find(functions, name, &PariFunction::name) != functions.end() || has_numeric_function(name);
}

}  // namespace residua::asir
