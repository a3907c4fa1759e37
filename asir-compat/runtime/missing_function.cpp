#include "asir-compat/runtime/missing_function.hpp"

#include <algorithm>
#include <numeric>

namespace residua::asir {
namespace {

// The fewest insertions, deletions, replacements and swaps of neighbours that turn one name into the other.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> two_back(b.size() + 1);
    std::vector<std::size_t> previous(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        two_back.swap(previous);
        previous.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) row[j] = std::min(row[j], two_back[j - 2] + 1);
        }
    }
    return row.back();
}

std::string closest_name(const Symbols& symbols, const std::string& name) {
    std::string closest;
    std::size_t too_far = std::min<std::size_t>(name.size() / 3, 2) + 1;
    const auto consider = [&](std::string_view known) {
        if (known.size() > name.size() + too_far || name.size() > known.size() + too_far) {
            if (!known.ends_with("." + name)) return;
        }
        const std::size_t distance = known.ends_with("." + name) ? 0 : edit_distance(name, known);
        if (distance >= too_far) return;
        closest = known;
        too_far = distance;
    };
    for (const auto& [known, function] : symbols.functions)
        if (function.code != nullptr) consider(known);
    for (const BuiltinEntry* entry : all_builtins()) consider(entry->builtin.name());
    return closest;
}

}  // namespace

std::string explain_missing_function(const Symbols& symbols, const std::string& name) {
    const std::string closest = closest_name(symbols, name);
    return "the function " + name + " is not defined" + (closest.empty() ? "" : "; did you mean " + closest + "?");
}

}  // namespace residua::asir
