// Asir's own binary encoding, which bsave writes and ox_rpc sends: a table of names, then a value that refers to it.
// Unlike CMO it keeps vectors, matrices and forms such as sin(x).
#pragma once

#include <span>
#include <vector>

#include "asir-compat/openxm/bytes.hpp"

namespace residua::asir {

// The whole content of a file. Both throw Error: for a value that has no encoding, and for bytes that encode none.
std::string save_value(const Value& value);
Value load_value(std::string_view bytes);

namespace openxm {

struct SavedValue {
    ByteWriter names;
    ByteWriter body;
};

SavedValue encode_saved(const Value& value);

// Both throw MalformedData. What is well formed but has no value leaves its cause in in.fault().
std::vector<std::string> read_saved_names(ByteReader& in);
Value read_saved_body(ByteReader& in, std::span<const std::string> names);

}  // namespace openxm
}  // namespace residua::asir
