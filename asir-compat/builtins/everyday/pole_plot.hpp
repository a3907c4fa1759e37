#pragma once

#include <span>
#include <string>

#include "engine/numeric/poles.hpp"

namespace residua::asir::everyday {

// The most digits that a label takes to tell one pole from another.
inline constexpr int most_label_digits = 32;

// An SVG picture. A few poles are labelled where they lie; more are numbered, and listed in a table.
std::string pole_plot(std::span<const field::NumericPole> poles, const std::string& title);

}  // namespace residua::asir::everyday
