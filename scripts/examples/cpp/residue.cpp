// The residues of 1/((x^2+1)^2 (x-3)), without computing a root.
#include <cstdio>
#include <residua/engine.hpp>

int main() {
    using residua::QPoly;
    // The constant term comes first.
    const QPoly numerator = QPoly::from_coefficients({1});
    const residua::FactoredDenominator denominator(
        {{QPoly::from_coefficients({1, 0, 1}), 2}, {QPoly::from_coefficients({-3, 1}), 1}});

    const std::vector<QPoly> residues = residua::residues(numerator, denominator);
    for (std::size_t i = 0; i < residues.size(); ++i)
        std::printf("at %s: %s\n", denominator.factors()[i].polynomial.to_string().c_str(),
                    residues[i].to_string().c_str());
}
