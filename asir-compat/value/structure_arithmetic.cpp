// The operators that arfreg gives to a type of structure.
#include <array>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"

namespace residua::asir {
namespace {

// Positions in StructType::operators. The four before them are those of Operation.
constexpr std::size_t power_slot = 4;
constexpr std::size_t negation_slot = 5;
constexpr std::size_t comparison_slot = 6;

std::optional<Value> run_operator(const StructType& type, std::size_t slot, std::span<const Value> operands) {
    if (slot >= type.operators.size() || !type.operators[slot]) return std::nullopt;
    const auto function = type.operators[slot];  // a copy, since it may call arfreg
    return function(operands);
}

bool has_type(const Value& value, const StructType& type) {
    const auto* structure = value.get_if<Structure>();
    return structure != nullptr && structure->type.get() == &type;
}

}  // namespace

int Structure::compare(const Value& other) const {
    if (has_type(other, *type) && !type->operators.empty()) {
        // A structure cannot name the Value that holds it, so the comparison gets a copy.
        const Value self = Value::make<Structure>(type);
        self.as<Structure>().members = members;
        if (const auto order = run_operator(*type, comparison_slot, std::array{self, other}))
            return asir::compare(*order, Value());
    }
    return Extension::compare(other);
}

std::optional<Value> Structure::operate(Operation operation, const Value& left, const Value& right) const {
    if (operation == Operation::subtract && left.is_zero()) return run_operator(*type, negation_slot, {&right, 1});
    if (operation == Operation::remainder || !has_type(left, *type)) return std::nullopt;
    if (operation == Operation::power) return run_operator(*type, power_slot, std::array{left, right});
    if (!has_type(right, *type)) return std::nullopt;
    return run_operator(*type, static_cast<std::size_t>(operation), std::array{left, right});
}

}  // namespace residua::asir
