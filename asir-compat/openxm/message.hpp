// The messages of an OpenXM connection (OX-RFC-100): a tag, a serial number, and a body that depends on the tag.
#pragma once

#include <vector>

#include "asir-compat/openxm/bytes.hpp"

namespace residua::asir::openxm {

enum class MessageTag : std::uint32_t {
    command = 513,
    data = 514,
    sync_ball = 515,
    // In Asir's own encoding.
    local_object = 0x7fcdef30,
};

// What a local object is: the word after its serial number.
enum class LocalPart : std::uint32_t { names = 0, value = 1 };

// The commands of the stack machine.
enum class Command : std::uint32_t {
    pop_local = 258,
    pop_cmo = 262,
    pop_string = 263,
    mathcap = 264,
    pops = 265,
    set_name = 266,
    eval_name = 267,
    execute_string = 268,
    execute_function = 269,
    begin_block = 270,
    end_block = 271,
    shutdown = 272,
    set_mathcap = 273,
    execute_string_in_batch = 274,
    get_stack_size = 275,
    duplicate_errors = 276,
    push_cmo_tag = 277,
    nop = 300,
};

struct Message {
    MessageTag tag = MessageTag::command;
    std::uint32_t serial = 0;
    // Any number may arrive, not only those that have a name.
    Command command = Command::nop;
    // Of data, and of a local object that is no table of names. An error object if the bytes mean nothing.
    std::optional<Value> value;
};

class MessageReader {
public:
    explicit MessageReader(ByteReader& in) noexcept : in_(in) {}

    // Throws MalformedData, after which the place in the stream is lost.
    Message read();

private:
    ByteReader& in_;
    // The table that the following local objects refer to.
    std::vector<std::string> names_;
};

}  // namespace residua::asir::openxm
