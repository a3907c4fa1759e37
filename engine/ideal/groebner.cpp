// Chooses the route to a basis; docs/groebner.md says why each one is right.
#include "engine/ideal/groebner.hpp"

#include "engine/ideal/change_of_order_modular.hpp"
#include "engine/ideal/f4.hpp"
#include "engine/ideal/zero_dimensional/quotient_algebra.hpp"
#include "engine/support/error.hpp"

namespace residua {
namespace {

template <typename Element>
using Polynomials = std::vector<DistributedPolynomial<Element>>;
template <typename Element>
using PolynomialView = std::span<const DistributedPolynomial<Element>>;

template <typename Element>
bool is_homogeneous(PolynomialView<Element> polynomials, const RingShape& shape) {
    if (shape.weyl_pairs > 0 && shape.variable_count == 2 * shape.weyl_pairs) return false;
    for (const DistributedPolynomial<Element>& polynomial : polynomials)
        for (std::size_t k = 1; k < polynomial.size(); ++k)
            if (shape.order.degree(polynomial.monomial(k)) != shape.order.degree(polynomial.monomial(0))) return false;
    return true;
}

template <typename Element>
Polynomials<Element> homogenised(PolynomialView<Element> polynomials, const TermOrder& grading) {
    Polynomials<Element> result;
    for (const DistributedPolynomial<Element>& polynomial : polynomials) {
        const std::int64_t top = top_degree(polynomial, grading);
        std::vector<Exponent> exponents;
        for (std::size_t k = 0; k < polynomial.size(); ++k) {
            const auto monomial = polynomial.monomial(k);
            exponents.insert(exponents.end(), monomial.begin(), monomial.end());
            exponents.push_back(checked_exponent(top - grading.degree(monomial)));
        }
        result.push_back({polynomial.variable_count + 1, std::move(exponents), polynomial.coefficients});
    }
    return result;
}

// One more variable, of weight 1. The degree decides first, and then the old order.
RingShape homogenised(const RingShape& shape) {
    TermOrder order = shape.order.restricted_to(shape.variable_count);
    order.weights.push_back(1);
    if (shape.order.matrix.empty() && shape.order.blocks.empty() && shape.order.rest == SimpleOrder::graded_reverse_lex)
        order = {.weights = order.weights};
    else
        order.matrix.insert(order.matrix.begin(), order.weights);
    return {shape.variable_count + 1, std::move(order), shape.weyl_pairs};
}

void require_compatible_commutators(const RingShape& shape) {
    const std::size_t h = 2 * shape.weyl_pairs;
    if (h == 0) return;
    if (h < shape.variable_count && shape.order.weight(h) != 1)
        throw DomainError("the homogenising variable of the Weyl algebra must have weight 1");
    for (std::size_t pair = 0; pair < shape.weyl_pairs; ++pair) {
        Monomial product(shape.variable_count);
        Monomial commutator(shape.variable_count);
        product[pair] = product[shape.weyl_pairs + pair] = 1;
        if (h < shape.variable_count) commutator[h] = checked_exponent(shape.order.degree(product));
        if (shape.order.compare(product, commutator) <= 0)
            throw DomainError("the order must put a variable times its derivation above their commutator");
    }
}

// Throws DomainError unless reduction by the polynomials is sure to end.
template <typename Element>
RingShape checked_shape(PolynomialView<Element> polynomials, std::size_t variable_count, const TermOrder& order,
                        Algebra algebra) {
    RingShape shape{variable_count, order, algebra == Algebra::weyl ? variable_count / 2 : 0};
    for (const DistributedPolynomial<Element>& polynomial : polynomials)
        if (!polynomial.is_zero() && polynomial.variable_count != variable_count)
            throw DomainError("the polynomials have different numbers of variables");
    for (std::size_t i = 0; i < variable_count; ++i)
        if (order.weight(i) <= 0) throw DomainError("the weights of the variables must be positive");
    if (!order.is_well_order(variable_count) && !is_homogeneous(polynomials, shape))
        throw DomainError("the order must put every variable above 1, unless the polynomials are homogeneous");
    require_compatible_commutators(shape);
    return shape;
}

template <typename Element>
std::size_t variable_count_of(PolynomialView<Element> polynomials) {
    for (const DistributedPolynomial<Element>& polynomial : polynomials)
        if (!polynomial.is_zero()) return polynomial.variable_count;
    return 0;
}

// FGLM is dense; an ideal with more zeros than this is within reach only if it is sparse.
bool suits_linear_algebra(const std::vector<Monomial>& heads, std::size_t variable_count, bool is_modular) {
    if (!has_finite_staircase(heads, variable_count)) return false;
    const Integer zeros = staircase_size(heads, variable_count);
    return !zeros.is_zero() && zeros <= Integer(is_modular ? 4096 : 1024);
}

// Isolated zeros of n equations in n variables lift from characteristic p with their multiplicities, so the ideal has
// at least as many zeros as its image. Elements of it whose heads leave room for no more are therefore a basis.
bool is_proved_by_zero_count(std::span<const ZPolynomial> generators, const std::vector<Monomial>& heads,
                             std::size_t variable_count) {
    constexpr std::uint64_t prime = (std::uint64_t{1} << 31U) - 1;
    if (generators.size() != variable_count || !has_finite_staircase(heads, variable_count)) return false;
    const std::vector<Monomial> image = head_monomials(groebner_basis_modulo(generators, TermOrder{}, prime));
    return has_finite_staircase(image, variable_count) &&
           staircase_size(image, variable_count) == staircase_size(heads, variable_count);
}

// The basis of one ideal in one order.
template <typename Field>
class BasisFinder {
public:
    using Element = typename Field::Element;
    using Row = SparseRow<Element>;

    BasisFinder(const Field& field, const RingShape& shape) : shape_(shape), ring_(field, shape) {}

    Polynomials<Element> basis(PolynomialView<Element> generators) { return to_distributed(basis_rows(generators)); }

    Polynomials<Element> interreduced(PolynomialView<Element> elements) {
        return to_distributed(interreduce(ring_, ring_.to_rows(elements)));
    }

    bool is_basis(PolynomialView<Element> elements) {
        F4<Field> f4(ring_, {});
        for (Row& element : interreduce(ring_, ring_.to_rows(elements))) f4.add_element(std::move(element));
        const std::size_t given = f4.element_count();
        f4.complete(ring_.to_rows(elements), [&] { return f4.element_count() > given; });
        return f4.element_count() == given;
    }

private:
    std::vector<Row> basis_rows(PolynomialView<Element> generators) {
        std::vector<Row> rows = ring_.to_rows(generators);
        if (rows.size() <= 1 || (shape_.weyl_pairs == 0 && have_coprime_heads(rows)))
            return interreduce(ring_, std::move(rows));
        if (!shape_.order.is_graded(shape_.variable_count) && shape_.order.is_well_order(shape_.variable_count))
            return from_graded_basis(generators);
        if (Field::is_modular && !is_homogeneous(generators, shape_)) return completed({}, std::move(rows)).value();
        return from_homogeneous_ideal(generators, regular_sequence_bound(generators));
    }

    bool have_coprime_heads(const std::vector<Row>& rows) const {
        for (std::size_t i = 0; i < shape_.variable_count; ++i)
            if (std::ranges::count_if(rows, [&](const Row& row) { return ring_.table[row.head()][i] > 0; }) > 1)
                return false;
        return true;
    }

    // Froeberg's inequality: no ideal has a Hilbert series that first leaves that of a regular sequence downwards.
    std::optional<HilbertNumerator> regular_sequence_bound(PolynomialView<Element> generators) const {
        if (shape_.weyl_pairs > 0 || generators.size() > shape_.variable_count + 1) return std::nullopt;
        std::vector<std::int64_t> degrees;
        for (const DistributedPolynomial<Element>& generator : generators)
            if (!generator.is_zero()) degrees.push_back(top_degree(generator, shape_.order));
        // The numerator has up to 2^count terms, and at most one for each degree.
        constexpr std::int64_t most_terms = 1 << 14;
        if (degrees.size() > 14 && std::reduce(degrees.begin(), degrees.end()) > most_terms) return std::nullopt;
        return regular_sequence_numerator(degrees);
    }

    // A graded basis, homogenised, generates an ideal whose Hilbert series its heads give.
    std::vector<Row> from_graded_basis(PolynomialView<Element> generators) {
        const RingShape graded{shape_.variable_count, {.weights = shape_.order.weights}, shape_.weyl_pairs};
        const Polynomials<Element> start = BasisFinder(ring_.field, graded).basis(generators);
        const std::vector<Monomial> heads = head_monomials(start);
        if (shape_.weyl_pairs == 0 && suits_linear_algebra(heads, shape_.variable_count, Field::is_modular)) {
            if constexpr (Field::is_modular)
                return ring_.to_rows(change_order_modulo(start, ring_.field, graded, shape_.order));
            else if constexpr (std::is_same_v<Element, Integer>)
                return ring_.to_rows(zero_dimensional::change_order(start, graded.order, shape_.order));
        }
        return from_homogeneous_ideal(start, hilbert_numerator(heads, graded.order));
    }

    // Homogeneous F4 finds each degree once and fully reduced, which keeps the coefficients near their final size.
    std::vector<Row> from_homogeneous_ideal(PolynomialView<Element> generators, std::optional<HilbertNumerator> bound) {
        const bool homogeneous = is_homogeneous(generators, shape_);
        PolynomialRing<Field> wide(ring_.field, homogeneous ? shape_ : homogenised(shape_));
        F4<Field> f4(wide, {.trace = true, .hilbert_bound = std::move(bound), .homogenised = !homogeneous});
        std::optional<std::vector<Row>> shortcut;
        std::size_t next_attempt = 0;
        // Once most elements only describe zeros at infinity, a graded basis may be much nearer without homogenising.
        // That way is left as soon as its coefficients swell.
        const auto finds_shortcut = [&] {
            if (homogeneous || !shape_.order.is_graded(shape_.variable_count) || f4.element_count() < next_attempt ||
                f4.element_count() < 32 + 4 * affine_heads(f4).size())
                return false;
            next_attempt = 2 * f4.element_count();
            shortcut = completed(dehomogenised(f4, wide), ring_.to_rows(generators), f4.head_bits() + 64);
            return shortcut.has_value();
        };
        const F4Outcome outcome =
            f4.complete(homogeneous ? wide.to_rows(generators) : wide.to_rows(homogenised(generators, shape_.order)),
                        finds_shortcut);
        if (shortcut) return std::move(*shortcut);
        bool proved = outcome == F4Outcome::basis;
        if constexpr (std::is_same_v<Element, Integer>) {
            if (!proved && shape_.weyl_pairs == 0)
                proved = is_proved_by_zero_count(generators, affine_heads(f4), shape_.variable_count);
        }
        // Proving the dehomogenised basis instead takes about half a pair for each element and variable.
        if (!proved && (homogeneous || f4.unproved_count() < affine_heads(f4).size() * shape_.variable_count / 2)) {
            f4.prove();
            proved = true;
        }
        std::vector<Row> rows = dehomogenised(f4, wide);
        return proved ? std::move(rows) : completed(std::move(rows), ring_.to_rows(generators)).value();
    }

    std::vector<Monomial> affine_heads(const F4<Field>& f4) const {
        std::vector<Monomial> heads = f4.minimal_heads();
        for (Monomial& head : heads) head.resize(shape_.variable_count);
        return minimal_generators(std::move(heads));
    }

    std::vector<Row> dehomogenised(const F4<Field>& f4, const PolynomialRing<Field>& wide) {
        std::vector<Row> rows = f4.minimal_elements();
        for (Row& row : rows)
            for (MonomialId& id : row.positions) id = ring_.table.insert(wide.table[id].first(shape_.variable_count));
        return interreduce(ring_, std::move(rows));
    }

    // F4 with every row reduced exactly. If the candidate is the basis already, this is its proof. Nothing if a head
    // coefficient grows beyond the bound.
    std::optional<std::vector<Row>> completed(std::vector<Row> candidate, std::vector<Row> generators,
                                              double most_bits = std::numeric_limits<double>::infinity()) {
        F4<Field> f4(ring_, {});
        const std::size_t given = candidate.size();
        for (Row& element : candidate) f4.add_element(std::move(element));
        if (f4.complete(std::move(generators), [&] { return f4.head_bits() > most_bits; }) == F4Outcome::given_up)
            return std::nullopt;
        return f4.element_count() == given ? f4.minimal_elements() : interreduce(ring_, f4.minimal_elements());
    }

    Polynomials<Element> to_distributed(std::vector<Row> rows) const {
        Polynomials<Element> result;
        for (Row& row : rows) result.push_back(ring_.to_distributed(std::move(row)));
        return result;
    }

    RingShape shape_;
    PolynomialRing<Field> ring_;
};

template <typename Field, typename Element = typename Field::Element>
BasisFinder<Field> finder_for(const Field& field, PolynomialView<Element> polynomials, const TermOrder& order,
                              Algebra algebra) {
    return {field, checked_shape(polynomials, variable_count_of(polynomials), order, algebra)};
}

template <typename Field, typename Element = typename Field::Element>
Polynomials<Element> run(const Field& field, PolynomialView<Element> polynomials, const TermOrder& order,
                         Algebra algebra) {
    return finder_for(field, polynomials, order, algebra).basis(polynomials);
}

template <typename Field, typename Element = typename Field::Element>
std::optional<Polynomials<Element>> run_reduction(const Field& field, PolynomialView<Element> candidate,
                                                  const TermOrder& order, Algebra algebra, Check check) {
    BasisFinder<Field> finder = finder_for(field, candidate, order, algebra);
    if (check == Check::yes && !finder.is_basis(candidate)) return std::nullopt;
    return finder.interreduced(candidate);
}

template <typename Field, typename Element = typename Field::Element>
DistributedPolynomial<Element> remainder_of(const Field& field, const DistributedPolynomial<Element>& polynomial,
                                            PolynomialView<Element> basis, const TermOrder& order, Algebra algebra) {
    PolynomialRing<Field> ring(field, checked_shape(basis, polynomial.variable_count, order, algebra));
    const SparseRow<Element> row = ring.to_row(polynomial);
    auto remainders = reduce_all<Field, Element>(ring, {&row, 1}, ring.to_rows(basis), Heads::reduce);
    return ring.to_distributed(std::move(remainders.front()));
}

FractionField<Integer> rationals() { return FractionField(Integer()); }

FractionField<Multivariate> rational_functions(std::span<const ParametricPolynomial> polynomials) {
    for (const ParametricPolynomial& polynomial : polynomials)
        if (!polynomial.is_zero()) return FractionField(Multivariate(polynomial.coefficients.front().variable_count()));
    return FractionField(Multivariate(1));
}

PrimeField prime_field(std::uint64_t prime) {
    if (n_is_prime(prime) == 0) throw DomainError("the modulus " + std::to_string(prime) + " is not a prime");
    return PrimeField(prime);
}

Polynomials<std::uint64_t> images(std::span<const ZPolynomial> polynomials, const PrimeField& field) {
    Polynomials<std::uint64_t> result;
    for (const ZPolynomial& polynomial : polynomials) {
        auto& image = result.emplace_back(DistributedPolynomial<std::uint64_t>{polynomial.variable_count});
        for (std::size_t k = 0; k < polynomial.size(); ++k)
            image.push_back(polynomial.monomial(k), field.reduce(polynomial.coefficients[k]));
    }
    return result;
}

std::vector<ZPolynomial> lifts(Polynomials<std::uint64_t> images) {
    std::vector<ZPolynomial> result;
    for (DistributedPolynomial<std::uint64_t>& image : images) {
        ZPolynomial& lift = result.emplace_back(ZPolynomial{image.variable_count, std::move(image.exponents)});
        for (const std::uint64_t residue : image.coefficients)
            fmpz_set_ui(lift.coefficients.emplace_back().raw(), residue);
    }
    return result;
}

}  // namespace

std::vector<ZPolynomial> groebner_basis(std::span<const ZPolynomial> generators, const TermOrder& order,
                                        Algebra algebra) {
    return run(rationals(), generators, order, algebra);
}

std::vector<ParametricPolynomial> groebner_basis(std::span<const ParametricPolynomial> generators,
                                                 const TermOrder& order, Algebra algebra) {
    return run(rational_functions(generators), generators, order, algebra);
}

std::vector<ZPolynomial> groebner_basis_modulo(std::span<const ZPolynomial> generators, const TermOrder& order,
                                               std::uint64_t prime, Algebra algebra) {
    const PrimeField field = prime_field(prime);
    return lifts(run<PrimeField, std::uint64_t>(field, images(generators, field), order, algebra));
}

std::optional<std::vector<ZPolynomial>> reduced_basis(std::span<const ZPolynomial> candidate, const TermOrder& order,
                                                      Check check, Algebra algebra) {
    return run_reduction(rationals(), candidate, order, algebra, check);
}

std::optional<std::vector<ParametricPolynomial>> reduced_basis(std::span<const ParametricPolynomial> candidate,
                                                               const TermOrder& order, Check check, Algebra algebra) {
    return run_reduction(rational_functions(candidate), candidate, order, algebra, check);
}

std::optional<std::vector<ZPolynomial>> reduced_basis_modulo(std::span<const ZPolynomial> candidate,
                                                             const TermOrder& order, std::uint64_t prime, Check check,
                                                             Algebra algebra) {
    const PrimeField field = prime_field(prime);
    auto basis = run_reduction<PrimeField, std::uint64_t>(field, images(candidate, field), order, algebra, check);
    return basis ? std::optional(lifts(std::move(*basis))) : std::nullopt;
}

ZPolynomial normal_form(const ZPolynomial& polynomial, std::span<const ZPolynomial> basis, const TermOrder& order,
                        Algebra algebra) {
    return remainder_of(rationals(), polynomial, basis, order, algebra);
}

ZPolynomial normal_form_modulo(const ZPolynomial& polynomial, std::span<const ZPolynomial> basis,
                               const TermOrder& order, std::uint64_t prime, Algebra algebra) {
    const PrimeField field = prime_field(prime);
    auto remainder = remainder_of<PrimeField, std::uint64_t>(field, images({&polynomial, 1}, field).front(),
                                                             images(basis, field), order, algebra);
    return std::move(lifts({std::move(remainder)}).front());
}

}  // namespace residua
