// The OpenXM stack machine: data is pushed, commands work on the stack, and only the pop commands answer.
#pragma once

#include "asir-compat/openxm/cmo.hpp"
#include "asir-compat/openxm/message.hpp"
#include "asir-compat/runtime/interpreter.hpp"

namespace residua::asir::openxm {

// Whether the client waits for an answer to it.
bool has_reply(Command command) noexcept;

class StackMachine {
public:
    explicit StackMachine(Interpreter& interpreter) noexcept : interpreter_(interpreter) {}

    void push(Value value) { stack_.push_back(std::move(value)); }
    // Gives the bytes to send back, if any. A command that fails answers with an error object, or else pushes one.
    std::string execute(Command command, std::uint32_t serial);

    std::string error_reply(std::uint32_t serial, std::string cause);
    std::string sync_ball();

private:
    void run(Command command, ByteWriter& reply);
    std::string fail(Command command, std::uint32_t serial, std::string cause);

    const Value& top() const;
    Value pop();
    std::string pop_text(std::string_view role);
    std::size_t pop_count();
    Value call_function();
    void assign_to_name();
    void accept_mathcap();

    void start_message(ByteWriter& reply, MessageTag tag);
    void write_data(ByteWriter& reply, const Value& value);
    void write_local(ByteWriter& reply, const Value& value);

    Interpreter& interpreter_;
    std::vector<Value> stack_;
    // Empty until the client has sent its mathcap.
    std::vector<CmoTag> client_tags_;
    std::uint32_t next_serial_ = 0;
};

}  // namespace residua::asir::openxm
