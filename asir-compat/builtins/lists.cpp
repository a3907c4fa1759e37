#include <algorithm>
#include <array>

#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir {
namespace {

const Value& head(const Value& list) { return list.as<ListCell>().head(); }
const Value& tail(const Value& list) { return list.as<ListCell>().tail(); }

Value append(const Call& call) {
    ListBuilder list;
    for (const Value& item : ListView(call.list(0))) list.push_back(item);
    return list.finish(call.list(1));
}

Value reverse(const Call& call) {
    Value reversed = empty_list();
    for (const Value& item : ListView(call.list(0))) reversed = cons(item, std::move(reversed));
    return reversed;
}

Value length(const Call& call) {
    if (call[0].is_list()) return Value(list_length(call[0]));
    if (const auto* array = call[0].get_if<ByteArray>()) return Value(array->bytes.size());
    return Value(call.require(0, call[0].kind() == Kind::vector, "a list or a vector").as<Vector>().items().size());
}

Value assoc(const Call& call) {
    const std::vector<Value> partners = list_items(call.list(1));
    ListBuilder pairs;
    std::size_t position = 0;
    for (const Value& item : ListView(call.list(0))) {
        if (partners.empty())
            pairs.push_back(make_list({item}));
        else
            pairs.push_back(make_list({item, partners[std::min(position++, partners.size() - 1)]}));
    }
    return pairs.finish();
}

Value compare_in_dictionary_order(const Call& call) {
    const std::vector<Value> left = list_items(call.list(0));
    const std::vector<Value> right = list_items(call.list(1));
    for (std::size_t i = 0; i < std::min(left.size(), right.size()); ++i)
        if (const int order = compare(left[i], right[i])) return Value(order);
    return Value(compare(Value(left.size()), Value(right.size())));
}

// Programs pass comparisons that are no true order, such as `return A<B;`. The standard sorts may then leave the
// array, and the result depends on the algorithm: Asir's is the C library's top-down merge.
template <typename GoesLater>
void merge_sort(std::span<Value> items, std::vector<Value>& spare, const GoesLater& goes_later) {
    if (items.size() < 2) return;
    check_interrupt();
    const std::size_t middle = items.size() / 2;
    merge_sort(items.first(middle), spare, goes_later);
    merge_sort(items.subspan(middle), spare, goes_later);
    std::ranges::move(items.first(middle), spare.begin());
    std::size_t right = middle;
    for (std::size_t left = 0, out = 0; left < middle; ++out) {
        const bool take_right = right < items.size() && goes_later(spare[left], items[right]);
        items[out] = std::move(take_right ? items[right++] : spare[left++]);
    }
}

Value qsort(const Call& call) {
    // A copy, so that a vector stays whole if the comparison fails or looks at it.
    std::vector<Value> items = call.items(0);
    std::vector<Value> spare(items.size() / 2);
    const Function* comparison = call.size() > 1 ? &call.interpreter().function(call[1]) : nullptr;
    merge_sort(items, spare, [&](const Value& a, const Value& b) {
        if (comparison == nullptr) return compare(a, b) > 0;
        const Value order = call.interpreter().call(*comparison, std::array{a, b}, call.options());
        if (!order.is_number()) throw DomainError("the comparison must give a number, not " + describe(order));
        return compare(order, Value()) > 0;
    });
    if (call[0].is_list()) return make_list(items);
    std::ranges::move(items, call.vector(0).items().begin());
    return call[0];
}

const BuiltinGroup lists{
    "Lists",
    Standing::reserved,
    {
        {"car(L)",
         "The first item of the list L; [] if it is empty.",
         {"car([1,2,3]);", "1"},
         [](const Call& call) { return call[0].is_list() ? head(call[0]) : Value(); }},
        {"cdr(L)",
         "The list L without its first item.",
         {"cdr([1,2,3]);", "[2,3]"},
         [](const Call& call) { return call[0].is_list() ? tail(call[0]) : Value(); }},
        {"cadr(L)",
         "The second item of the list L; [] if there is none.",
         {"cadr([1,2,3]);", "2"},
         [](const Call& call) { return head(tail(call.list(0))); }},
        {"cddr(L)",
         "The list L without its first two items.",
         {"cddr([1,2,3]);", "[3]"},
         [](const Call& call) { return tail(tail(call.list(0))); }},
        {"cons(X,L)",
         "The list L with X in front.",
         {"cons(1,[2,3]);", "[1,2,3]"},
         [](const Call& call) { return cons(call[0], call.list(1)); }},
        {"list(X...)",
         "The list of the arguments.",
         {"list(1,x);", "[1,x]"},
         [](const Call& call) { return make_list(call.arguments()); }},
        {"append(L,M)", "The items of L, then those of M.", {"append([1],[2,3]);", "[1,2,3]"}, append},
        {"reverse(L)", "The list L backwards.", {"reverse([1,2,3]);", "[3,2,1]"}, reverse},
        {"length(L)", "The number of items in a list, vector or byte array.", {"length([a,b]);", "2"}, length},
        {"assoc(L,M)",
         "Pairs each item of L with the item of M in the same place. The last item of a shorter M is repeated.",
         {"assoc([a,b],[1,2]);", "[[a,1],[b,2]]"},
         assoc},
        {"comp_f(L,M)",
         "-1, 0 or 1 as the list of factors L comes before, with or after M in dictionary order.",
         {"comp_f([[x,2]],[[x,1],[y,1]]);", "1"},
         compare_in_dictionary_order},
        {"qsort(L[,F])",
         "Sorts a vector in place, or a list into a new one. A goes after B if F(A,B) is above 0, or else if A>B. "
         "Equal items keep their order.",
         {"qsort([3,1,2]);", "[1,2,3]"},
         qsort},
    }};

}  // namespace
}  // namespace residua::asir
