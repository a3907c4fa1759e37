// The argument `R` of an everyday function, read over the field of its coefficients.
#pragma once

#include "asir-compat/builtins/everyday/coefficient_field.hpp"
#include "asir-compat/runtime/builtin.hpp"
#include "engine/field/fraction.hpp"

namespace residua::asir::everyday {

// R is the first argument of the call, and x the second or else R's one indeterminate. All members throw a DomainError
// that says what is wrong with them.
class Problem {
public:
    // The field takes in `extra` too. A floating-point number in either earns a note on standard error.
    explicit Problem(const Call& call, const Value& extra = {});

    const CoefficientField& field() const noexcept { return field_; }
    Value write(const Element& element) const { return field_.write(element); }

    // Nothing is cancelled or factored.
    const field::Fraction& as_written() const noexcept { return fraction_; }
    // In lowest terms, with the irreducible factors signed and ordered as by fctr.
    field::Fraction reduced() const;
    // The factors as listed if the denominator is a list, else those of reduced().
    field::Fraction factored() const;

private:
    struct Parts {
        // The numerator, the factors, and the extra value.
        std::vector<Value> scalars;
        std::vector<std::int64_t> orders;
        bool is_listed = false;
    };
    static Parts parts_of(const Call& call, const Value& extra);
    field::Fraction read_fraction() const;

    Parts parts_;
    CoefficientField field_;
    field::Fraction fraction_;
};

struct PartialFraction {
    Element numerator;
    Element factor;
    std::int64_t order;
};

// The terms that are not zero, factor by factor and with falling orders.
std::vector<PartialFraction> partial_fraction_terms(const field::Fraction& fraction);

// A polynomial of degree 2, up to a constant, as (x - centre)^2 + depth.
struct Quadratic {
    Element centre;
    Element depth;
};

Quadratic quadratic_of(const field::Tower& tower, const Element& polynomial);

}  // namespace residua::asir::everyday
