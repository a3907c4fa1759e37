// The differential equation of a reciprocal, from which the papers' methods start.
#pragma once

#include "engine/residue/denominator.hpp"

namespace residua {

// The operator p d/dx + q.
struct FirstOrderOperator {
    QPoly p;
    QPoly q;
};

// The operator that annihilates 1/denominator: p is the product of the factors, each taken once, and q/p is the
// logarithmic derivative of the denominator. Its size does not depend on the orders.
FirstOrderOperator annihilator(const FactoredDenominator& denominator);

}  // namespace residua
