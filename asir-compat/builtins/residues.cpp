#include "asir-compat/builtins/residue_arguments.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "engine/residue/residue.hpp"

namespace residua::asir {
namespace {

Value residues_at_all_factors(const Call& call) {
    const auto [top, bottom] = fraction_parts(call, 0);
    const Variable x = call.size() > 1 ? call.variable(1) : only_variable(call.arguments());
    const Fraction fraction = fraction_argument(top, bottom, x);
    QPolys values = residues(fraction.numerator, fraction.denominator);
    auto value = values.begin();
    return make_list(fraction.denominator.factors(), [&](const residua::Factor& factor) {
        return make_list({to_value(factor.polynomial, x), to_value(std::move(*value++), x)});
    });
}

const BuiltinGroup group{
    "Residues",
    Standing::replaceable,
    {
        {"residues(R[,x])",
         "[[F,Res],...]: for each factor F of the denominator, the polynomial whose value at a root of F is the "
         "residue there. R is a rational function or [Num,Den], where Den may be a list [[F,Order],...].",
         {"residues(1/(x^2+1)^2);", "[[x^2+1,-1/4*x]]"},
         residues_at_all_factors},
    }};

}  // namespace
}  // namespace residua::asir
