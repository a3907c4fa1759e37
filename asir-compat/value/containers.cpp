#include "asir-compat/value/containers.hpp"

#include <algorithm>
#include <climits>

#include "asir-compat/value/number.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

constexpr double value_bits = sizeof(Value) * CHAR_BIT;

[[noreturn]] void reject_index(const Value& index, std::size_t size, const char* container) {
    if (!index.is_integer()) throw DomainError("an index must be an integer, not " + describe(index));
    throw DomainError("index " + abbreviated(index) + " is out of range: the " + container + " has " +
                      std::to_string(size) + (size == 1 ? " item" : " items"));
}

std::size_t position(const Value& index, std::size_t size, const char* container) {
    if (!index.is_small() || static_cast<std::size_t>(index.small()) >= size) reject_index(index, size, container);
    return static_cast<std::size_t>(index.small());
}

}  // namespace

const Value& empty_list() {
    static const Value list = [] {
        Value cell = cons(Value(), Value());
        cell.as<ListCell>().head_ = cell.as<ListCell>().tail_ = cell;
        return cell;
    }();
    return list;
}

std::size_t list_length(const Value& list) {
    std::size_t length = 0;
    for (const Value* rest = &list; !is_empty(*rest); rest = &rest->as<ListCell>().tail()) ++length;
    return length;
}

std::vector<Value> list_items(const Value& list) {
    std::vector<Value> items;
    for (const Value& item : ListView(list)) items.push_back(item);
    return items;
}

Value make_list(std::span<const Value> items) {
    return make_list(items, [](const Value& item) { return item; });
}

Value make_list(std::initializer_list<Value> items) { return make_list(std::span(items.begin(), items.size())); }

void ListBuilder::push_back(Value item) {
    Value& end = last_ != nullptr ? last_->tail_ : first_;
    end = cons(std::move(item), Value());
    last_ = &end.as<ListCell>();
}

Value ListBuilder::finish(const Value& tail) {
    (last_ != nullptr ? last_->tail_ : first_) = tail;
    last_ = nullptr;
    return std::move(first_);
}

Matrix::Matrix(std::size_t row_count, std::size_t column_count) : Object(Kind::matrix), columns_(column_count) {
    constexpr double words_per_row = 8;
    require_result_size(
        static_cast<double>(row_count) * (static_cast<double>(column_count) + words_per_row) * value_bits,
        "the matrix");
    rows_.reserve(row_count);
    for (std::size_t i = 0; i < row_count; ++i) rows_.push_back(make_vector(column_count));
}

Value make_vector(std::vector<Value> items) { return Value::make<Vector>(std::move(items)); }

Value make_vector(std::size_t size) {
    require_result_size(static_cast<double>(size) * value_bits, "the vector");
    return make_vector(std::vector<Value>(size));
}

Value make_matrix(std::size_t rows, std::size_t columns) { return Value::make<Matrix>(rows, columns); }

Value make_matrix(std::size_t rows, std::size_t columns, const std::function<Value(std::size_t, std::size_t)>& entry) {
    Value matrix = make_matrix(rows, columns);
    for (std::size_t i = 0; i < rows; ++i) {
        check_interrupt();
        for (std::size_t j = 0; j < columns; ++j) matrix.as<Matrix>().at(i, j) = entry(i, j);
    }
    return matrix;
}

void ByteArray::print(std::string& out) const {
    constexpr std::string_view digits = "0123456789abcdef";
    out += '|';
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (i > 0) out += ' ';
        out += digits[bytes[i] / digits.size()];
        out += digits[bytes[i] % digits.size()];
    }
    out += '|';
}

int ByteArray::compare(const Value& other) const {
    const auto& those = other.as<ByteArray>().bytes;
    return bytes.size() != those.size() ? three_way(bytes.size(), those.size()) : three_way(bytes, those);
}

void Structure::print(std::string& out) const {
    out += '{';
    for (std::size_t i = 0; i < members.size(); ++i) {
        if (i > 0) out += ',';
        asir::print(members[i], out);
    }
    out += '}';
}

Value& Structure::member(const std::string& name) {
    const auto found = std::ranges::find(type->members, name);
    if (found == type->members.end()) throw DomainError("the structure " + type->name + " has no member " + name);
    return members[static_cast<std::size_t>(found - type->members.begin())];
}

std::vector<Value> container_items(const Value& container) {
    if (container.is_list()) return list_items(container);
    std::vector<Value> items;
    const auto append = [&](const Value& vector) {
        const auto row = vector.as<Vector>().items();
        items.insert(items.end(), row.begin(), row.end());
    };
    if (container.kind() == Kind::vector)
        append(container);
    else
        for (std::size_t i = 0; i < container.as<Matrix>().rows(); ++i) append(container.as<Matrix>().row(i));
    return items;
}

Value map_items(const Value& value, const std::function<Value(const Value&)>& transform) {
    check_stack();
    // Each item is copied first, since the transform may run user code that overwrites it.
    switch (value.kind()) {
    case Kind::list: return make_list(ListView(value), transform);
    case Kind::vector: {
        std::vector<Value> items;
        items.reserve(value.as<Vector>().items().size());
        for (const Value& item : value.as<Vector>().items()) items.push_back(transform(Value(item)));
        return make_vector(std::move(items));
    }
    case Kind::matrix: {
        const Matrix& matrix = value.as<Matrix>();
        return make_matrix(matrix.rows(), matrix.columns(),
                           [&](std::size_t i, std::size_t j) { return transform(Value(matrix.at(i, j))); });
    }
    default: return transform(value);
    }
}

Value map_leaves(const Value& value, const std::function<Value(const Value&)>& transform) {
    if (!is_container(value)) return transform(value);
    return map_items(value, [&](const Value& item) { return map_leaves(item, transform); });
}

Value item_at(const Value& container, const Value& index) {
    switch (container.kind()) {
    case Kind::list:
        if (index.is_small()) {
            const Value* rest = &container;
            std::int64_t steps = index.small();
            for (; steps > 0 && !is_empty(*rest); --steps) rest = &rest->as<ListCell>().tail();
            if (steps == 0 && !is_empty(*rest)) return rest->as<ListCell>().head();
        }
        reject_index(index, list_length(container), "list");
    case Kind::vector: {
        const auto items = container.as<Vector>().items();
        return items[position(index, items.size(), "vector")];
    }
    case Kind::matrix: return container.as<Matrix>().row(position(index, container.as<Matrix>().rows(), "matrix"));
    default:
        if (const auto* array = container.get_if<ByteArray>())
            return Value(array->bytes[position(index, array->bytes.size(), "byte array")]);
        throw DomainError("only a list, a vector or a matrix can be indexed, not " + describe(container));
    }
}

void set_item(const Value& container, const Value& index, Value item) {
    if (container.kind() == Kind::vector) {
        const auto items = container.as<Vector>().items();
        items[position(index, items.size(), "vector")] = std::move(item);
    } else if (auto* array = container.get_if<ByteArray>()) {
        if (!item.is_small()) throw DomainError("a byte array holds small integers, not " + describe(item));
        array->bytes[position(index, array->bytes.size(), "byte array")] = static_cast<std::uint8_t>(item.small());
    } else if (container.is_list()) {
        throw DomainError("an item of a list cannot be assigned; make a vector with ltov");
    } else if (container.kind() == Kind::matrix) {
        throw DomainError("a row of a matrix cannot be assigned; assign its entries");
    } else {
        throw DomainError("only an item of a vector or a matrix can be assigned, not one of " + describe(container));
    }
}

}  // namespace residua::asir
