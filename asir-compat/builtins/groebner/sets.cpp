// Lists as sets: the helpers of the library gr that packages use for everything else too.
#include <algorithm>

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir {
namespace {

bool contains(const Value& list, const Value& wanted) {
    check_interrupt();
    for (const Value& item : ListView(list))
        if (item == wanted) return true;
    return false;
}

Value member(const Call& call) { return Value(contains(call.list(1), call[0]) ? 1 : 0); }

Value setminus(const Call& call) {
    const Value& removed = call.list(1);
    ListBuilder kept;
    for (const Value& item : ListView(call.list(0)))
        if (!contains(removed, item)) kept.push_back(item);
    return kept.finish();
}

Value set_union(const Call& call) {
    std::vector<Value> items = list_items(call.list(0));
    for (const Value& item : ListView(call.list(1))) {
        check_interrupt();
        if (std::ranges::find(items, item) == items.end()) items.push_back(item);
    }
    return make_list(items);
}

Value gb_comp(const Call& call) {
    const Value& other = call.list(1);
    if (list_length(call.list(0)) != list_length(other)) return {};
    for (const Value& item : ListView(call[0]))
        if (!contains(other, item) && !contains(other, -item)) return {};
    return Value(1);
}

const BuiltinGroup sets{"Lists as sets",
                        Standing::replaceable,
                        {
                            {"member(X,List)", "1 if X is in the list.", {"member(2,[1,2]);", "1"}, member},
                            {"setminus(List,Removed)",
                             "The items of the first list that are not in the second.",
                             {"setminus([1,2,3],[2]);", "[1,3]"},
                             setminus},
                            {"union(List,More)",
                             "The first list, followed by the items of the second that are new.",
                             {"union([1,2],[2,3]);", "[1,2,3]"},
                             set_union},
                            {"gb_comp(Basis,Other)",
                             "1 if two bases have the same elements, up to sign and order.",
                             {"gb_comp([x-1,y],[-y,x-1]);", "1"},
                             gb_comp},
                        }};

}  // namespace
}  // namespace residua::asir
