#include "asir-compat/value/variable.hpp"

#include <algorithm>
#include <deque>
#include <unordered_map>

namespace residua::asir {
namespace {

// Ranks leave gaps, in which the names t#N line up before the first of them.
constexpr std::int64_t rank_step = std::int64_t{1} << 24;
constexpr std::int64_t first_root_rank = std::int64_t{1} << 62;

class Table {
public:
    Table() {
        for (const std::string prefix : {"", "_"})
            for (const char letter : std::string_view("xyzuvwpqrstabcdefghijklmno")) named(prefix + letter);
    }

    VariableRecord& named(std::string_view name) {
        const auto found = by_name_.find(name);
        if (found != by_name_.end()) return *found->second;
        VariableRecord& record = add({.kind = VariableKind::named, .rank = next_rank(), .name = std::string(name)});
        by_name_.emplace(record.name, &record);
        return record;
    }
    VariableRecord& add(VariableRecord record) { return records.emplace_back(std::move(record)); }
    std::int64_t next_rank() const { return static_cast<std::int64_t>(records.size() + 1) * rank_step; }

    std::deque<VariableRecord> records;
    std::int64_t front_rank = 0;

private:
    std::unordered_map<std::string_view, VariableRecord*> by_name_;
};

Table& table() {
    static auto* const instance = new Table;  // never freed: other static values may refer to it until the end
    return *instance;
}

}  // namespace

constinit std::uint32_t variable_order_version = 0;

Variable Variable::named(std::string_view name) { return Variable(table().named(name)); }

Variable Variable::generate() {
    static std::size_t count = 0;
    VariableRecord& record = table().named("_" + std::to_string(count++));
    record.kind = VariableKind::generated;
    return Variable(record);
}

Variable Variable::new_form(const Functor& functor, std::vector<Value> arguments) {
    return Variable(table().add({.kind = VariableKind::form,
                                 .rank = table().next_rank(),
                                 .functor = &functor,
                                 .arguments = std::move(arguments)}));
}

Variable Variable::new_root(std::size_t number) {
    return Variable(table().add({.kind = VariableKind::root,
                                 .rank = first_root_rank - static_cast<std::int64_t>(number),
                                 .name = "#" + std::to_string(number)}));
}

Variable Variable::new_root_name(std::size_t number) {
    VariableRecord& record = table().named("t#" + std::to_string(number));
    if (number > 0) {
        const bool was_known = &record != &table().records.back();
        record.rank = table().named("t#" + std::to_string(number - 1)).rank - 1;
        if (was_known) ++variable_order_version;
    }
    return Variable(record);
}

std::vector<Variable> variable_order() {
    std::vector<Variable> order;
    for (VariableRecord& record : table().records)
        if (record.kind != VariableKind::root) order.emplace_back(record);
    std::ranges::sort(order, &Variable::outranks);
    return order;
}

void move_to_front(const std::vector<Variable>& variables) {
    for (auto variable = variables.rbegin(); variable != variables.rend(); ++variable)
        variable->record_->rank = table().front_rank -= rank_step;
    ++variable_order_version;
}

}  // namespace residua::asir
