#include "asir-compat/runtime/builtin.hpp"

#include <algorithm>
#include <limits>
#include <unordered_map>

#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

std::unordered_map<std::string_view, BuiltinEntry>& registry() {
    static auto* const entries = new std::unordered_map<std::string_view, BuiltinEntry>;
    return *entries;
}

std::size_t count_parameters(std::string_view text) {
    std::size_t count = 0;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find_first_of(",[]", start), text.size());
        if (end > start && !text.substr(start, end - start).ends_with("...")) ++count;
        start = end + 1;
    }
    return count;
}

BuiltinEntry entry_for(const Builtin& builtin, std::string_view topic, Standing standing) {
    std::string_view parameters = builtin.usage.substr(builtin.name().size() + 1);
    parameters.remove_suffix(1);
    const bool is_variadic = parameters.find("...") != std::string_view::npos;
    return {builtin, topic, standing, count_parameters(parameters.substr(0, parameters.find('['))),
            is_variadic ? std::numeric_limits<std::size_t>::max() : count_parameters(parameters)};
}

}  // namespace

std::optional<Value> Call::option(std::string_view key) const {
    if (options_.is_zero()) return std::nullopt;
    for (const Value& pair : ListView(options_)) {
        const ListCell& cell = pair.as<ListCell>();
        if (cell.head().as<String>().text == key) return cell.tail().as<ListCell>().head();
    }
    return std::nullopt;
}

bool Call::flag(std::string_view key) const {
    const auto value = option(key);
    return value && !value->is_zero() && !is_void(*value);
}

void Call::reject(std::size_t i, std::string_view expected) const {
    throw DomainError("argument " + std::to_string(i + 1) + " must be " + std::string(expected) + ", not " +
                      describe(arguments_[i]));
}

Integer Call::integer(std::size_t i) const { return to_integer(require(i, arguments_[i].is_integer(), "an integer")); }

std::int64_t Call::small_integer(std::size_t i) const {
    return require(i, arguments_[i].is_small(), arguments_[i].is_integer() ? "below 2^62" : "an integer").small();
}

std::size_t Call::count(std::size_t i) const {
    if (!arguments_[i].is_integer() || small_integer(i) < 0) reject(i, "a non-negative integer");
    return static_cast<std::size_t>(arguments_[i].small());
}

Rational Call::rational(std::size_t i) const {
    return to_rational(require(i, arguments_[i].is_rational(), "a rational number"));
}

Variable Call::variable(std::size_t i) const {
    if (const auto found = as_variable(arguments_[i])) return *found;
    reject(i, "an indeterminate");
}

std::vector<Variable> Call::variables(std::size_t i) const {
    std::vector<Variable> result;
    for (const Value& item : ListView(require(i, arguments_[i].is_list(), "a list of indeterminates"))) {
        const auto found = as_variable(item);
        if (!found) reject(i, "a list of indeterminates");
        result.push_back(*found);
    }
    return result;
}

std::vector<Value> Call::items(std::size_t i) const {
    return container_items(
        require(i, arguments_[i].is_list() || arguments_[i].kind() == Kind::vector, "a list or a vector"));
}

const std::string& Call::string(std::size_t i) const {
    return require(i, arguments_[i].is_string(), "a string").as<String>().text;
}

Vector& Call::vector(std::size_t i) const {
    return require(i, arguments_[i].kind() == Kind::vector, "a vector").as<Vector>();
}

Matrix& Call::matrix(std::size_t i) const {
    return require(i, arguments_[i].kind() == Kind::matrix, "a matrix").as<Matrix>();
}

void require_known_options(const Builtin& builtin, const Value& options) {
    for (const Value& pair : ListView(options)) {
        const ListCell& cell = pair.as<ListCell>();
        const std::string& key = cell.head().as<String>().text;
        if (is_void(cell.tail().as<ListCell>().head()) || builtin.help.find('|' + key + '=') != std::string_view::npos)
            continue;
        throw DomainError("there is no option " + key + "; see help(\"" + std::string(builtin.name()) + "\")");
    }
}

BuiltinGroup::BuiltinGroup(std::string_view topic, Standing standing, std::initializer_list<Builtin> builtins) {
    for (const Builtin& builtin : builtins)
        if (!registry().emplace(builtin.name(), entry_for(builtin, topic, standing)).second)
            throw std::logic_error("the built-in " + std::string(builtin.name()) + " is declared twice");
}

const BuiltinEntry* find_builtin(std::string_view name) {
    const auto found = registry().find(name);
    return found != registry().end() ? &found->second : nullptr;
}

std::vector<const BuiltinEntry*> all_builtins() {
    std::vector<const BuiltinEntry*> entries;
    for (const auto& [name, entry] : registry()) entries.push_back(&entry);
    std::ranges::sort(entries, {}, [](const BuiltinEntry* entry) { return entry->builtin.name(); });
    return entries;
}

}  // namespace residua::asir
