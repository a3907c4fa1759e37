#include "asir-compat/builtins/annihilator_of_denominator.hpp"

#include "asir-compat/builtins/residue_arguments.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "engine/methods/annihilator.hpp"

namespace residua::asir {

Value annihilator_of_denominator(const Call& call) {
    const Variable x = only_variable(call.arguments());
    auto [p, q] = annihilator(fraction_argument(Value(1), call[0], x).denominator);
    return to_value(std::move(p), x) * to_value(Variable::named("d" + x.name())) + to_value(std::move(q), x);
}

}  // namespace residua::asir
