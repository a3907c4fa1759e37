#include <algorithm>

#include "asir-compat/runtime/builtin.hpp"

namespace residua::asir {
namespace {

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

Value size(const Call& call) {
    if (call[0].kind() == Kind::matrix) return make_list({Value(call.matrix(0).rows()), Value(call.matrix(0).columns())});
    call.require(0, call[0].kind() == Kind::vector || call[0].get_if<ByteArray>() != nullptr, "a vector or a matrix");
    return make_list({length(call)});
}

// Copies as many items as fit.
void fill(const Value& vector, const std::vector<Value>& items) {
    const std::span<Value> slots = vector.as<Vector>().items();
    std::copy_n(items.begin(), std::min(items.size(), slots.size()), slots.begin());
}

Value new_vector(const Call& call) {
    Value vector = make_vector(call.count(0));
    if (call.size() > 1) fill(vector, call.items(1));
    return vector;
}

Value new_matrix(const Call& call) {
    Value matrix = make_matrix(call.count(0), call.count(1));
    if (call.size() == 2) return matrix;
    const std::vector<Value> rows = call.items(2);
    call.require(2, rows.size() <= call.count(0), "a list of no more rows than the matrix has");
    for (std::size_t i = 0; i < rows.size(); ++i) {
        call.require(2, rows[i].is_list() || rows[i].kind() == Kind::vector, "a list of rows");
        const std::vector<Value> row = container_items(rows[i]);
        call.require(2, row.size() <= call.count(1), "a list of rows no longer than the matrix is wide");
        fill(matrix.as<Matrix>().row(i), row);
    }
    return matrix;
}

const BuiltinGroup lists{"Lists", Standing::reserved, {
    {"car(L)", "The first item of the list L; [] if it is empty.", {"car([1,2,3]);", "1"},
     [](const Call& call) { return call[0].is_list() ? call[0].as<ListCell>().head() : Value(); }},
    {"cdr(L)", "The list L without its first item.", {"cdr([1,2,3]);", "[2,3]"},
     [](const Call& call) { return call[0].is_list() ? call[0].as<ListCell>().tail() : Value(); }},
    {"cons(X,L)", "The list L with X in front.", {"cons(1,[2,3]);", "[1,2,3]"},
     [](const Call& call) { return cons(call[0], call.list(1)); }},
    {"append(L,M)", "The items of L, then those of M.", {"append([1],[2,3]);", "[1,2,3]"}, append},
    {"reverse(L)", "The list L backwards.", {"reverse([1,2,3]);", "[3,2,1]"}, reverse},
    {"length(L)", "The number of items in a list or vector.", {"length([a,b]);", "2"}, length},
}};

const BuiltinGroup arrays{"Vectors and matrices", Standing::reserved, {
    {"newvect(N[,L])", "A vector of N items: those of L, then zeros.", {"newvect(3,[x]);", "[ x 0 0 ]"}, new_vector},
    {"vector(N[,L])", "The same as newvect.", {"vector(2);", "[ 0 0 ]"}, new_vector},
    {"newmat(Rows,Columns[,L])", "A matrix with the rows in the list L, filled up with zeros.",
     {"newmat(2,2,[[1,2],[3]]);", "[ 1 2 ]\n[ 3 0 ]"}, new_matrix},
    {"matrix(Rows,Columns[,L])", "The same as newmat.", {"matrix(1,2);", "[ 0 0 ]"}, new_matrix},
    {"ltov(L)", "A new vector of the items of L.", {"ltov([1,2]);", "[ 1 2 ]"},
     [](const Call& call) { return make_vector(call.items(0)); }},
    {"vtol(V)", "The list of the items of the vector V.", {"vtol(newvect(2));", "[0,0]"},
     [](const Call& call) { return make_list(call.items(0)); }},
    {"size(A)", "[length] of a vector, or [rows,columns] of a matrix.", {"size(newmat(2,3));", "[2,3]"}, size},
}};

}  // namespace
}  // namespace residua::asir
