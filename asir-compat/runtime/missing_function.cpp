#include "asir-compat/runtime/missing_function.hpp"

#include <algorithm>
#include <numeric>

#include "asir-compat/runtime/asir_names.hpp"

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
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], two_back[j - 2] + 1);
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
    if (is_asir_builtin(name)) return "the function " + name + " is an Asir built-in that Residua lacks";
    if (const std::string library(asir_library_of(name)); !library.empty())
        return "the function " + name + " is not defined; it is a part of Asir's library " + library +
               " that Residua lacks. With Asir's lib folder on the load path, load(\"" + library + "\") supplies it";
    const std::string closest = closest_name(symbols, name);
    return "the function " + name + " is not defined" + (closest.empty() ? "" : "; did you mean " + closest + "?");
}

std::string explain_missing_file(const std::string& name) { return "cannot find the file \"" + name + "\""; }

std::string missing_localf(const Module& module, const std::string& function) {
    return "module " + module.name + " needs `localf " + function + ";` before this definition";
}

std::string unsupported_feature(const Expr& node) {
    if (node.kind == ExprKind::module_monomial) return "a module monomial <<...:...>>";
    return node.kind == ExprKind::formula ? "the formula operator " + node.text : "";
}

std::string explain_missing_feature(const std::string& feature) {
    return feature + " is a part of Asir that Residua lacks";
}

}  // namespace residua::asir
