// Making vectors, matrices and byte arrays.
#include <algorithm>

#include "asir-compat/builtins/text_arguments.hpp"
#include "asir-compat/runtime/file.hpp"
#include "asir-compat/value/raw_data.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

bool is_sequence(const Value& value) { return value.is_list() || value.kind() == Kind::vector; }

Value size(const Call& call) {
    if (call[0].is_zero()) return empty_list();
    if (call[0].kind() == Kind::matrix)
        return make_list({Value(call.matrix(0).rows()), Value(call.matrix(0).columns())});
    if (const auto* array = call[0].get_if<ByteArray>()) return make_list({Value(array->bytes.size())});
    call.require(0, call[0].kind() == Kind::vector, "a vector or a matrix");
    return make_list({Value(call.vector(0).items().size())});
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
        call.require(2, is_sequence(rows[i]), "a list of rows");
        const std::vector<Value> row = container_items(rows[i]);
        call.require(2, row.size() <= call.count(1), "a list of rows no longer than the matrix is wide");
        fill(matrix.as<Matrix>().row(i), row);
    }
    return matrix;
}

Value vector_of_arguments(const Call& call) {
    if (call.size() == 0) return {};
    if (call.size() == 1 && is_sequence(call[0])) return call[0].is_list() ? make_vector(call.items(0)) : call[0];
    return make_vector(std::vector<Value>(call.arguments().begin(), call.arguments().end()));
}

enum class Lines : std::uint8_t { rows, columns };

Value matrix_of_arguments(const Call& call, Lines direction) {
    if (call.size() == 0) return {};
    if (call.size() == 1 && call[0].kind() == Kind::matrix) return call[0];
    std::vector<std::vector<Value>> lines;
    for (std::size_t i = 0; i < call.size(); ++i) {
        lines.push_back(call.items(i));
        call.require(i, lines[i].size() <= lines[0].size(), "no longer than argument 1");
    }
    const auto entry = [&](std::size_t line, std::size_t place) {
        return place < lines[line].size() ? lines[line][place] : Value();
    };
    if (direction == Lines::rows) return make_matrix(lines.size(), lines[0].size(), entry);
    return make_matrix(lines[0].size(), lines.size(), [&](std::size_t i, std::size_t j) { return entry(j, i); });
}

Value matrix_of_rows(const Call& call) { return matrix_of_arguments(call, Lines::rows); }

Value split_vector(const Call& call) {
    const std::span<const Value> items = call.vector(0).items();
    call.require(1, call.count(1) > 0, "a positive integer");
    const std::size_t count = std::min(call.count(1), items.size());
    std::vector<Value> parts;
    for (auto start = items.begin(); parts.size() < count;) {
        const std::size_t length = items.size() / count + (parts.size() < items.size() % count ? 1 : 0);
        const auto end = start + static_cast<std::ptrdiff_t>(length);
        parts.push_back(make_vector(std::vector<Value>(start, end)));
        start = end;
    }
    return make_vector(std::move(parts));
}

Value new_byte_array(const Call& call) {
    std::vector<std::uint8_t> bytes;
    if (call.size() == 1 && call[0].is_string()) {
        const std::string content = File(system_string(call, 0), "r").read_all();
        bytes.assign(content.begin(), content.end());
        return Value::make<ByteArray>(std::move(bytes));
    }
    require_result_size(8 * static_cast<double>(call.count(0)), "the byte array");
    if (call.size() > 1 && call[1].is_string()) {
        bytes.assign(call.string(1).begin(), call.string(1).end());
    } else if (call.size() > 1) {
        for (const Value& item : call.items(1)) {
            call.require(1, item.is_small(), "a string or a list of bytes");
            bytes.push_back(static_cast<std::uint8_t>(item.small()));
        }
    }
    if (bytes.size() > call.count(0)) call.reject(1, "no longer than the array");
    bytes.resize(call.count(0));
    return Value::make<ByteArray>(std::move(bytes));
}

Value to_word(const Call& call) {
    return call[0].get_if<Word>() != nullptr ? call[0] : Value::make<Word>(word_argument(call, 0));
}

Value from_word(const Call& call) {
    if (call[0].is_number()) return call[0];
    return Value(
        static_cast<std::int32_t>(call.require(0, call[0].get_if<Word>() != nullptr, "a 32-bit word").as<Word>().bits));
}

const BuiltinGroup arrays{
    "Vectors and matrices",
    Standing::reserved,
    {
        {"newvect(N[,L])",
         "A vector of N items: those of L, then zeros.",
         {"newvect(3,[x]);", "[ x 0 0 ]"},
         new_vector},
        {"vector(N[,L])", "The same as newvect.", {"vector(2);", "[ 0 0 ]"}, new_vector},
        {"vect(X...)",
         "The vector of the arguments, or of the items of a single list.",
         {"vect(1,x);", "[ 1 x ]"},
         vector_of_arguments},
        {"newmat(Rows,Columns[,L])",
         "A matrix with the rows in the list L, filled up with zeros.",
         {"newmat(2,2,[[1,2],[3]]);", "[ 1 2 ]\n[ 3 0 ]"},
         new_matrix},
        {"matrix(Rows,Columns[,L])", "The same as newmat.", {"matrix(1,2);", "[ 0 0 ]"}, new_matrix},
        {"mat(Rows...)",
         "The matrix with these lists or vectors as its rows. The first sets the width.",
         {"mat([1,2],[3]);", "[ 1 2 ]\n[ 3 0 ]"},
         matrix_of_rows},
        {"matr(Rows...)", "The same as mat.", {"matr([1,2]);", "[ 1 2 ]"}, matrix_of_rows},
        {"matc(Columns...)",
         "The matrix with these lists or vectors as its columns.",
         {"matc([1,2]);", "[ 1 ]\n[ 2 ]"},
         [](const Call& call) { return matrix_of_arguments(call, Lines::columns); }},
        {"ltov(L)",
         "A new vector of the items of L.",
         {"ltov([1,2]);", "[ 1 2 ]"},
         [](const Call& call) { return make_vector(call.items(0)); }},
        {"vtol(V)",
         "The list of the items of the vector V.",
         {"vtol(newvect(2));", "[0,0]"},
         [](const Call& call) { return make_list(call.items(0)); }},
        {"size(A)", "[length] of a vector, or [rows,columns] of a matrix.", {"size(newmat(2,3));", "[2,3]"}, size},
        {"sepvect(V,N)",
         "The vector V cut into N vectors of nearly equal length.",
         {"sepvect(vect(1,2,3),2);", "[ [ 1 2 ] [ 3 ] ]"},
         split_vector},
        {"newbytearray(N[,L])",
         "An array of N bytes: those of the list or string L, then zeros. Given only a file's name, the bytes of that "
         "file.",
         {"newbytearray(3,[1,255]);", "|01 ff 00|"},
         new_byte_array},
        {"ntoint32(N)",
         "The low 32 bits of the integer N, as an unsigned word.",
         {"ntoint32(-1);", "4294967295"},
         to_word},
        {"int32ton(W)", "The word W as a signed integer.", {"int32ton(ntoint32(-1));", "-1"}, from_word},
    }};

}  // namespace
}  // namespace residua::asir
