#include "asir-compat/builtins/everyday/coefficient_field.hpp"

#include <algorithm>
#include <numeric>

#include "asir-compat/builtins/everyday/real_numbers.hpp"
#include "asir-compat/value/algebraic.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/factorisation.hpp"
#include "asir-compat/value/floating.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/field/factorisation.hpp"
#include "engine/numeric/embedding.hpp"
#include "engine/support/error.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir::everyday {
namespace {

Value imaginary_unit() { return make_complex(Value(), Value(1)); }

struct Power {
    Value base;
    Rational exponent;
};

// A radical as a product of powers; nothing for any other variable. A rational base is split into primes, so that
// 8^(1/2) and 2^(1/2) share a generator.
std::optional<std::vector<Power>> radical_powers(Variable variable) {
    // Beyond this, the field would be too large to work in, and a relation is most unlikely to matter.
    constexpr std::int64_t largest_index = 64;
    if (!variable.is_form() || &variable.functor() != &power_functor() || !is_real_number(variable.arguments()[1]))
        return std::nullopt;
    const Value& base = variable.arguments()[0];
    const Rational exponent = spelled_decimal(variable.arguments()[1]);
    if (exponent.denominator() > Integer(largest_index) || exponent.numerator().bits() > FLINT_BITS / 2)
        return std::nullopt;
    if (!is_real_number(base)) return std::vector<Power>{{cancelled(base), exponent}};
    const Rational number = spelled_decimal(base);
    std::vector<Power> powers;
    if (number.sign() < 0) {
        if (exponent.denominator() > Integer(2)) return std::vector<Power>{{to_value(number), exponent}};
        powers.push_back({imaginary_unit(), exponent * Rational(2)});
    }
    for (const auto& [part, sign] : {std::pair(abs(number.numerator()), 1), std::pair(number.denominator(), -1)})
        for (const PrimePower& factor : prime_powers(part))
            powers.push_back({to_value(factor.prime), exponent * Rational(sign * factor.exponent)});
    return powers;
}

bool is_root_of_prime(const Generators::Radical& radical) {
    return radical.base.is_integer() && fmpz_is_probabprime(to_integer(radical.base).raw()) != 0;
}

Value radical_value(const Generators::Radical& radical) { return power(radical.base, Value(1) / Value(radical.index)); }

Element sum_of(std::span<const Element> terms) {
    if (terms.size() == 1) return terms.front();
    return sum_of(terms.first(terms.size() / 2)) + sum_of(terms.subspan(terms.size() / 2));
}

Rational content_of(const Multivariate& polynomial) {
    Integer content;
    for (std::size_t k = 0; k < polynomial.size(); ++k) content = gcd(content, polynomial.coefficient(k));
    return Rational(std::move(content));
}

}  // namespace

bool depends_on(Variable form, Variable variable) {
    check_stack();
    return std::ranges::any_of(variables_of(make_list(form.arguments())),
                               [&](Variable inner) { return inner == variable || depends_on(inner, variable); });
}

void Generators::add(const Value& scalar, Variable x) {
    check_stack();
    for (const Variable variable : variables_of(scalar)) add_variable(variable, x);
    for (const Value& part : {numerator_of(scalar), denominator_of(scalar)})
        if (!has_rational_coefficients(part))
            for_each_number(part, [&](const Value& number) { add_number(number, x); });
}

void Generators::add_number(const Value& number, Variable x) {
    if (number.is_rational()) return;
    if (const auto* complex = number.get_if<Complex>()) {
        has_imaginary_unit = true;
        add_number(complex->real, x);
        add_number(complex->imaginary, x);
    } else if (const Value body = body_of(number); !body.is_identical(number)) {
        add(body, x);
    } else if (decimal.is_zero()) {
        decimal = number;
    }
}

void Generators::add_variable(Variable variable, Variable x) {
    if (variable == x || std::ranges::count(parameters, variable) > 0 || std::ranges::count(roots, variable) > 0)
        return;
    if (variable.kind() == VariableKind::root) {
        for (const Term& term : terms_in(root_of(variable).defining_polynomial, variable)) add(term.coefficient, x);
        return roots.push_back(variable);
    }
    if (depends_on(variable, x))
        throw DomainError("the input is not rational in " + abbreviated(to_value(x)) + ": it holds " +
                          abbreviated(to_value(variable)));
    const std::optional<std::vector<Power>> powers = radical_powers(variable);
    if (!powers) return parameters.push_back(variable);
    for (const auto& [base, exponent] : *powers) {
        add(base, x);
        if (exponent.is_integer()) continue;
        auto known = std::ranges::find(radicals, base, &Radical::base);
        if (known == radicals.end()) known = radicals.insert(known, {base, 1});
        known->index = std::lcm(known->index, exponent.denominator().to_int64());
    }
}

CoefficientField::CoefficientField(std::span<const Value> scalars, Variable x) : x_(x) {
    for (const Value& scalar : scalars) generators_.add(scalar, x);
    // A fixed order of the generators keeps the results independent of the order in which the input names them.
    std::vector<Generators::Radical>& radicals = generators_.radicals;
    const auto others = std::stable_partition(radicals.begin(), radicals.end(), is_root_of_prime);
    std::sort(radicals.begin(), others, [](const auto& a, const auto& b) { return compare(a.base, b.base) < 0; });
    std::ranges::sort(generators_.roots, [](Variable a, Variable b) { return b.outranks(a); });
    std::ranges::sort(generators_.parameters, &Variable::outranks);

    const std::size_t algebraic = radicals.size() + generators_.roots.size() + (generators_.has_imaginary_unit ? 1 : 0);
    meanings_.resize(field::first_generator + algebraic);
    meanings_[field::x_index] = to_value(x);
    for (const Variable parameter : generators_.parameters) meanings_.push_back(to_value(parameter));
    tower_ = field::Tower(meanings_.size());

    std::size_t index = field::first_generator + algebraic;
    const auto adjoin_radical = [&](const Generators::Radical& radical) {
        meanings_[--index] = radical_value(radical);
        adjoin(index, tower_.power(tower_.variable(), radical.index) - read(radical.base), !is_root_of_prime(radical));
    };
    // Real roots of distinct primes are independent (Besicovitch), and @i is not real.
    std::for_each(radicals.begin(), others, adjoin_radical);
    if (generators_.has_imaginary_unit) {
        meanings_[--index] = imaginary_unit();
        adjoin(index, Element(meanings_.size(), QPoly::from_coefficients({1, 0, 1})), false);
    }
    for (const Variable root : generators_.roots) {
        meanings_[--index] = make_algebraic(to_value(root));
        Element polynomial = tower_.constant(0);
        for (const Term& term : terms_in(root_of(root).defining_polynomial, root))
            polynomial =
                polynomial + tower_.multiply(read(term.coefficient), tower_.power(tower_.variable(), term.exponent));
        adjoin(index, polynomial, true);
    }
    std::for_each(others, radicals.end(), adjoin_radical);
}

void CoefficientField::adjoin(std::size_t index, const Element& polynomial, bool may_be_reducible) {
    if (may_be_reducible) {
        const std::vector<field::Factor> factors = field::irreducible_factors(tower_, polynomial);
        if (factors.size() != 1 || factors.front().order != 1)
            throw DomainError("the value of " + abbreviated(meanings_[index]) + " is ambiguous: its polynomial " +
                              abbreviated(write(polynomial)) + " is reducible over the other coefficients");
    }
    tower_ = tower_.extended(polynomial, index);
}

field::Embedding CoefficientField::embedding(std::int64_t bits) const {
    constexpr std::int64_t patience = 1 << 15;
    return {.field = tower_,
            .imaginary_unit = generators_.has_imaginary_unit ? std::optional(index_of(imaginary_unit())) : std::nullopt,
            .generator = [this](std::size_t index,
                                std::int64_t precision) { return real_ball(meanings_[index], precision); },
            .precision_limit = generators_.parameters.empty() ? Value::max_small : 8 * bits + patience};
}

std::size_t CoefficientField::index_of(const Value& generator) const {
    return static_cast<std::size_t>(std::ranges::find(meanings_, generator) - meanings_.begin());
}

Element CoefficientField::read(const Value& scalar) const {
    if (scalar.kind() != Kind::quotient) return read_polynomial(scalar);
    const Element denominator = read_polynomial(denominator_of(scalar));
    if (denominator.degree() > 0)
        throw DomainError("a polynomial in " + abbreviated(to_value(x_)) + " is needed, not " + describe(scalar));
    return tower_.multiply(read_polynomial(numerator_of(scalar)), tower_.inverse(denominator));
}

Element CoefficientField::read_polynomial(const Value& polynomial) const {
    check_stack();
    const std::size_t width = meanings_.size();
    // Some steps hold a coefficient for every power of x.
    require_result_size(static_cast<double>(degree_in(polynomial, x_)) * 8 * FLINT_BITS, "the degree");
    if (const std::optional<QPoly> dense = to_dense(polynomial, x_)) return {width, *dense};
    Integer denominator(1);
    for_each_number(polynomial, [&](const Value& number) {
        if (number.kind() == Kind::fraction) denominator = lcm(denominator, RationalView(number)->denominator());
    });
    std::vector<Variable> plain = generators_.parameters;
    plain.push_back(x_);
    std::vector<std::int64_t> exponents(width);
    Multivariate rational_terms(width);
    std::vector<Element> terms;
    for_each_monomial(polynomial, plain, [&](std::span<const std::int64_t> powers, const Value& coefficient) {
        exponents[field::x_index] = powers.back();
        std::copy_backward(powers.begin(), powers.end() - 1, exponents.end());
        if (coefficient.is_rational())
            return rational_terms.push_term(exponents,
                                            (*RationalView(coefficient) * Rational(denominator)).numerator());
        Multivariate monomial(width);
        monomial.push_term(exponents, Integer(1));
        terms.push_back(tower_.multiply(read_constant(coefficient), Element(std::move(monomial))));
    });
    rational_terms.sort_terms();
    terms.emplace_back(std::move(rational_terms), Multivariate(width, denominator));
    return sum_of(terms);
}

// A number, or a polynomial in roots and radicals.
Element CoefficientField::read_constant(const Value& constant) const {
    if (const auto* complex = constant.get_if<Complex>())
        return read_constant(complex->real) +
               tower_.multiply(read_constant(complex->imaginary), tower_.variable(index_of(imaginary_unit())));
    if (constant.is_number()) {
        const Value body = body_of(constant);
        return body.is_number() ? tower_.constant(spelled_decimal(body)) : read(body);
    }
    const Element base = read_variable(constant.as<Polynomial>().variable());
    Element total = tower_.constant(0);
    for (const Term& term : constant.as<Polynomial>().terms())
        total = total + tower_.multiply(read_constant(term.coefficient), tower_.power(base, term.exponent));
    return total;
}

Element CoefficientField::read_variable(Variable variable) const {
    if (variable.kind() == VariableKind::root) return tower_.variable(index_of(make_algebraic(to_value(variable))));
    Element product = tower_.constant(1);
    const std::vector<Power> powers = radical_powers(variable).value();
    for (const auto& [base, exponent] : powers) {
        const auto radical = std::ranges::find(generators_.radicals, base, &Generators::Radical::base);
        const bool is_whole = exponent.is_integer();
        Element root = is_whole ? read(base) : tower_.variable(index_of(radical_value(*radical)));
        if (exponent.sign() < 0) root = tower_.inverse(root);
        const Integer count = abs((exponent * Rational(is_whole ? 1 : radical->index)).numerator());
        product = tower_.multiply(product, tower_.power(root, count.to_int64()));
    }
    return product;
}

Value CoefficientField::write_polynomial(const Multivariate& polynomial, const Rational& scale) const {
    std::vector<Variable> variables;
    for (const Value& meaning : meanings_)
        if (!meaning.is_number()) variables.push_back(*as_variable(meaning));
    std::vector<std::int64_t> exponents(meanings_.size());
    std::vector<std::int64_t> rows;
    std::vector<Value> coefficients;
    for (std::size_t k = 0; k < polynomial.size(); ++k) {
        polynomial.exponents(k, exponents);
        Value& coefficient = coefficients.emplace_back(to_value(Rational(polynomial.coefficient(k)) * scale));
        for (std::size_t v = 0; v < meanings_.size(); ++v) {
            if (!meanings_[v].is_number())
                rows.push_back(exponents[v]);
            else if (exponents[v] > 0)
                coefficient *= power(meanings_[v], Value(exponents[v]));
        }
    }
    return sum_of_monomials(variables, rows, coefficients);
}

Value CoefficientField::write(const Element& element) const {
    if (std::optional<QPoly> dense = element.dense()) return to_value(std::move(*dense), x_);
    const Rational scale = Rational(1) / content_of(element.denominator());
    return write_polynomial(element.numerator(), scale) / write_polynomial(element.denominator(), scale);
}

Value CoefficientField::write_sum(std::span<const Product> products) const {
    Multivariate common(meanings_.size(), Integer(1));
    for (const Product& product : products)
        common = common * gcd_with_cofactors(common, product.coefficient.denominator()).right_cofactor;
    const Element denominator = Element(common) * (Rational(1) / content_of(common));
    std::vector<Value> terms;
    terms.reserve(products.size());
    for (const auto& [coefficient, factor] : products)
        terms.push_back(write(tower_.multiply(coefficient, denominator)) * factor);
    return cancelled(sum(terms) / write(denominator));
}

SquareRoot CoefficientField::square_root(const Element& element) const {
    const std::size_t width = meanings_.size();
    MultivariateFactors found = squarefree_factors(element.numerator() * element.denominator());
    for (PrimePower& factor : prime_powers(abs(found.constant)))
        found.factors.push_back({Multivariate(width, factor.prime), factor.exponent});
    Multivariate outside(width, Integer(1));
    Multivariate inside(width, Integer(found.constant.sign()));
    for (const auto& [factor, multiplicity] : found.factors) {
        outside = outside * pow(factor, multiplicity / 2);
        if (multiplicity % 2 == 0) continue;
        const auto radical =
            std::ranges::find(generators_.radicals, write(Element(factor)), &Generators::Radical::base);
        if (radical == generators_.radicals.end() || radical->index % 2 != 0)
            inside = inside * factor;
        else
            outside = outside *
                      pow(Element::variable(width, index_of(radical_value(*radical))).numerator(), radical->index / 2);
    }
    return {tower_.reduce(Element(std::move(outside), element.denominator())), Element(std::move(inside))};
}

Value CoefficientField::write_radical(const SquareRoot& root) const {
    const Value inside = write(root.inside);
    return inside.is_one() ? inside : power(inside, Value(1) / Value(2));
}

}  // namespace residua::asir::everyday
