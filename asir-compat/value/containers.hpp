// Lists, vectors, matrices, strings and structures.
#pragma once

#include <functional>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "asir-compat/value/value.hpp"

namespace residua::asir {

// Lists are immutable and share their tails. The empty list is one cell that is its own head and tail.
class ListCell final : public Object {
public:
    ListCell(Value head, Value tail) noexcept : Object(Kind::list), head_(std::move(head)), tail_(std::move(tail)) {}
    const Value& head() const noexcept { return head_; }
    const Value& tail() const noexcept { return tail_; }

private:
    friend class ListBuilder;
    friend const Value& empty_list();
    Value head_;
    Value tail_;
};

const Value& empty_list();
// The caller has checked is_list(), here and below.
inline bool is_empty(const Value& list) noexcept { return list.as<ListCell>().tail().is_identical(list); }
inline Value cons(Value head, Value list) { return Value::make<ListCell>(std::move(head), std::move(list)); }
std::size_t list_length(const Value& list);
std::vector<Value> list_items(const Value& list);
Value make_list(std::span<const Value> items);
Value make_list(std::initializer_list<Value> items);

// Builds a list from the front.
class ListBuilder {
public:
    void push_back(Value item);
    Value finish(const Value& tail = empty_list());

private:
    Value first_;
    ListCell* last_ = nullptr;
};

// The list of convert(item) for the items of any range.
template <typename Range, typename Convert>
Value make_list(const Range& range, Convert convert) {
    ListBuilder list;
    for (const auto& item : range) list.push_back(convert(item));
    return list.finish();
}

// For `for (const Value& item : ListView(list))`.
class ListView {
public:
    struct End {};
    struct Iterator {
        const Value* rest;
        const Value& operator*() const noexcept { return rest->as<ListCell>().head(); }
        void operator++() noexcept { rest = &rest->as<ListCell>().tail(); }
        bool operator==(End /*end*/) const noexcept { return is_empty(*rest); }
    };
    explicit ListView(Value list) noexcept : list_(std::move(list)) {}
    Iterator begin() const noexcept { return {&list_}; }
    static End end() noexcept { return {}; }

private:
    Value list_;
};

// Shared and mutable, but never resized.
class Vector final : public Object {
public:
    explicit Vector(std::vector<Value> values) noexcept : Object(Kind::vector), items_(std::move(values)) {}
    std::span<Value> items() noexcept { return items_; }

private:
    std::vector<Value> items_;
};

// Each row is a Vector, which M[I] hands out as it is.
class Matrix final : public Object {
public:
    Matrix(std::size_t row_count, std::size_t column_count);
    std::size_t rows() const noexcept { return rows_.size(); }
    std::size_t columns() const noexcept { return columns_; }
    const Value& row(std::size_t i) const noexcept { return rows_[i]; }
    Value& at(std::size_t i, std::size_t j) const noexcept { return rows_[i].as<Vector>().items()[j]; }

private:
    std::vector<Value> rows_;
    std::size_t columns_;
};

Value make_vector(std::vector<Value> items);
// Of zeros. Both throw LimitError for a size beyond reason.
Value make_vector(std::size_t size);
Value make_matrix(std::size_t rows, std::size_t columns);
Value make_matrix(std::size_t rows, std::size_t columns, const std::function<Value(std::size_t, std::size_t)>& entry);

class String final : public Object {
public:
    explicit String(std::string bytes) noexcept : Object(Kind::string), text(std::move(bytes)) {}
    const std::string text;
};

inline Value make_string(std::string text) { return Value::make<String>(std::move(text)); }

class ByteArray final : public Extension {
public:
    explicit ByteArray(std::vector<std::uint8_t> content) noexcept : bytes(std::move(content)) {}
    TypeCode type_code() const override { return TypeCode::byte_array; }
    void print(std::string& out) const override;
    int compare(const Value& other) const override;

    std::vector<std::uint8_t> bytes;
};

struct StructType {
    std::string name;
    std::vector<std::string> members;
    // What struct_type() gives.
    std::size_t number = 0;
    // What arfreg has registered, in its order; empty where there is nothing.
    mutable std::vector<std::function<Value(std::span<const Value>)>> operators;
};

class Structure final : public Extension {
public:
    explicit Structure(std::shared_ptr<const StructType> declared)
        : type(std::move(declared)), members(type->members.size()) {}
    TypeCode type_code() const override { return TypeCode::structure; }
    void print(std::string& out) const override;
    int compare(const Value& other) const override;
    std::optional<Value> operate(Operation operation, const Value& left, const Value& right) const override;
    // Throws DomainError if there is none of that name.
    Value& member(const std::string& name);

    const std::shared_ptr<const StructType> type;
    std::vector<Value> members;
};

// A list, a vector or a matrix.
inline bool is_container(const Value& value) { return value.kind() >= Kind::list && value.kind() <= Kind::matrix; }
// The items of a list or vector, or the entries of a matrix row by row.
std::vector<Value> container_items(const Value& container);
// A new container of the same shape, one level down; for any other value, transform(value).
Value map_items(const Value& value, const std::function<Value(const Value&)>& transform);
// The same through containers of any depth.
Value map_leaves(const Value& value, const std::function<Value(const Value&)>& transform);

// container[index] and container[index] = item. Both throw DomainError, naming the fault.
Value item_at(const Value& container, const Value& index);
void set_item(const Value& container, const Value& index, Value item);

}  // namespace residua::asir
