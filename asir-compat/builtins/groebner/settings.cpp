// The current term order, and the switches of Asir's own Groebner engine.
#include <array>

#include "asir-compat/builtins/groebner/arguments.hpp"
#include "asir-compat/value/ideal.hpp"

namespace residua::asir {
namespace {

Value dp_ord(const Call& call) {
    if (call.size() > 0) set_current_order(call[0]);
    return order_settings().specification;
}

template <Value OrderSettings::*weight>
Value set_weight(const Call& call) {
    if (call.size() > 0) {
        OrderSettings settings = order_settings();
        settings.*weight = call[0].is_zero() ? call[0] : make_vector(call.items(0));
        set_order_settings(std::move(settings));
    }
    return order_settings().*weight;
}

Value dp_nelim(const Call& call) {
    if (call.size() > 0) {
        call.require(0, std::in_range<Exponent>(call.count(0)), "below 2^31");
        OrderSettings settings = order_settings();
        settings.eliminated_count = call.count(0);
        set_order_settings(std::move(settings));
    }
    return Value(order_settings().eliminated_count);
}

struct Flag {
    std::string_view name;
    Value value;
};

std::span<Flag> flags() {
    static auto all = std::to_array<Flag>({{"Demand"},
                                           {"ReversePOT"},
                                           {"NoSugar"},
                                           {"NoCriB"},
                                           {"NoGC"},
                                           {"NoMC"},
                                           {"NoRA"},
                                           {"NoGCD"},
                                           {"Top"},
                                           {"ShowMag"},
                                           {"PtozpRA"},
                                           {"OneZeroHomo"},
                                           {"MaxDeg"},
                                           {"NaiveSchreyer"},
                                           {"GenSyz"},
                                           {"GenTrace"},
                                           {"OXCheck", Value(-1)},
                                           {"NFStat"},
                                           {"PrintShort"},
                                           {"Print"},
                                           {"Stat"},
                                           {"Reverse"},
                                           {"GwThreshold"},
                                           {"Dist"},
                                           {"Content"}});
    return all;
}

// Null for an unknown name.
Value* find_flag(std::string_view name) {
    const auto found = std::ranges::find(flags(), name, &Flag::name);
    return found == flags().end() ? nullptr : &found->value;
}

Value dp_gr_flags(const Call& call) {
    const std::vector<Value> items = call.size() > 0 ? list_items(call.list(0)) : std::vector<Value>();
    for (std::size_t k = 0; k < items.size(); k += 2) {
        call.require(0, items[k].is_string() && k + 1 < items.size(), "a list [\"Name\",Value,...]");
        if (Value* flag = find_flag(items[k].as<String>().text)) *flag = items[k + 1];
    }
    ListBuilder list;
    for (const Flag& flag : flags()) {
        list.push_back(make_string(std::string(flag.name)));
        list.push_back(flag.value);
    }
    return list.finish();
}

Value dp_gr_print(const Call& call) {
    Value& full = *find_flag("Print");
    Value& brief = *find_flag("PrintShort");
    if (call.size() > 0) {
        const bool is_brief = call.small_integer(0) == 2;
        full = is_brief ? Value() : call[0];
        brief = Value(is_brief ? 1 : 0);
    }
    return full.is_zero() && !brief.is_zero() ? Value(2) : full;
}

const BuiltinGroup term_orders{
    "Term orders",
    Standing::reserved,
    {
        {"dp_ord([Order])",
         "Sets the current term order and returns it: 0 is graded reverse lexicographic, 1 graded lexicographic and 2 "
         "lexicographic; [[Order,Size],...] compares blocks of variables in turn, and a matrix the products with its "
         "rows.",
         {"dp_ord(2)$ <<0,5>>+<<1,0>>;", "(1)*<<1,0>>+(1)*<<0,5>>"},
         dp_ord},
        {"dp_nelim([N])",
         "Sets and returns the N of orders 6, 7 and 8, which compare the first N variables by order 0, 1 and 2, and "
         "then the others by order 0.",
         {"dp_nelim(1)$ dp_ord(6)$ <<0,5>>+<<1,0>>;", "(1)*<<1,0>>+(1)*<<0,5>>"},
         dp_nelim},
        {"dp_set_weight([Weights])",
         "Sets the degrees of the variables in graded orders and returns them; 0 makes them all 1 again.",
         {"dp_set_weight([3,1])$ dp_td(<<1,1>>);", "4"},
         set_weight<&OrderSettings::weight>},
        {"dp_set_top_weight([Weights])",
         "Sets weights that are compared before any term order, and returns them; 0 removes them.",
         {"dp_set_top_weight([1,0])$ <<0,5>>+<<1,0>>;", "(1)*<<1,0>>+(1)*<<0,5>>"},
         set_weight<&OrderSettings::top_weight>},
        {"dp_weyl_set_weight([W])",
         "Sets and returns the W of order 11, which compares monomials of a homogenised Weyl algebra by degree, then "
         "by the weight (-W,W), then as order 0.",
         {"dp_weyl_set_weight([1])$ dp_ord(11)$ <<1,0,0>>+<<0,0,1>>;", "(1)*<<0,0,1>>+(1)*<<1,0,0>>"},
         set_weight<&OrderSettings::weyl_weight>},
        {"dp_gr_flags([Settings])",
         "Stores [\"Name\",Value,...] and returns all settings. They tune Asir's own algorithms; here they change "
         "nothing.",
         {"dp_gr_flags([\"Print\",1])$ dp_gr_print();", "1"},
         dp_gr_flags},
        {"dp_gr_print([Level])",
         "Sets and returns the level by which packages decide whether to show their progress.",
         {"dp_gr_print(2)$ dp_gr_print();", "2"},
         dp_gr_print},
    }};

}  // namespace
}  // namespace residua::asir
