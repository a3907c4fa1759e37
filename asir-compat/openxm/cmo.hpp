// CMO, the binary encoding of mathematical objects that all OpenXM systems share (OX-RFC-100).
#pragma once

#include <span>

#include "asir-compat/openxm/bytes.hpp"

namespace residua::asir::openxm {

enum class CmoTag : std::uint32_t {
    null = 1,
    int32 = 2,
    datum = 3,
    string = 4,
    mathcap = 5,
    list = 17,
    monomial = 19,
    integer = 20,
    fraction = 21,
    zero = 22,
    generic_ring = 24,
    ring_of_n_variables = 25,
    ring_by_name = 26,
    recursive_polynomial = 27,
    distributed_polynomial = 31,
    univariate_polynomial = 33,
    quotient = 34,
    complex = 35,
    machine_double = 40,
    ieee_double = 51,
    bigfloat = 52,
    indeterminate = 60,
    tree = 61,
    bare_error = 0x7f000001,
    error = 0x7f000002,
};

// Those that read_cmo() gives a value for.
std::span<const CmoTag> readable_cmo_tags();

// Throws MalformedData. What is well formed but has no value leaves its cause in in.fault().
Value read_cmo(ByteReader& in);

// The tag that the value's encoding starts with. Vectors and matrices go as lists, and void as null.
// Both throw DomainError for a value that CMO cannot express.
CmoTag cmo_tag_of(const Value& value);
// Unless `accepted` is empty, it also throws if a part needs a tag that is not among those.
void write_cmo(ByteWriter& out, const Value& value, std::span<const CmoTag> accepted = {});

}  // namespace residua::asir::openxm
