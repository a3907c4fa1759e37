#include "asir-compat/openxm/server/server.hpp"

#include "asir-compat/openxm/server/stack_machine.hpp"
#include "engine/support/allocation.hpp"
#include "engine/support/interrupt.hpp"

namespace residua::asir::openxm {
namespace {

// A reset goes like this: the client has the launcher signal us; we drop all that it has sent and answer with a sync
// ball; it drops all that we have sent, up to that ball, and sends its own, up to which we drop again.
//
// After a malformed message nobody knows where the next one starts. Hanging up would end the user's Asir session, so
// the server stays: it runs nothing and answers whatever looks like a pop with the error, until a reset.
class Server {
public:
    Server(Connection& connection, Interpreter& interpreter)
        : connection_(connection),
          in_({}, [&] { return connection.receive(); }),
          messages_(in_),
          machine_(interpreter) {}

    void run() {
        try {
            if (!agree_on_byte_order()) return;
            while (!is_shut_down_ && wait_for_byte()) {
                if (derailment_)
                    scan_byte();
                else
                    handle_message();
            }
        } catch (const ConnectionClosed&) {
            return;
        }
        if (derailment_) throw MalformedData(*derailment_);
    }

private:
    // Each side sends the order it wishes for, and network order holds unless both wish for the same other one.
    bool agree_on_byte_order() {
        constexpr char network_order = 0;
        connection_.send({&network_order, 1});
        if (!wait_for_byte()) return false;
        in_.byte();
        return true;
    }

    // False at the end of the stream.
    bool wait_for_byte() {
        for (;;) {
            const bool resets = Connection::reset_is_requested();
            clear_interrupt();
            if (in_.has_unread_bytes() || connection_.is_readable(!resets)) return !in_.at_end();
            if (!resets) continue;
            Connection::acknowledge_reset();
            connection_.send(machine_.sync_ball());
            awaits_sync_ball_ = true;
        }
    }

    bool is_resetting() const noexcept { return awaits_sync_ball_ || Connection::reset_is_requested(); }

    void handle_message() {
        try {
            Message message = messages_.read();
            if (message.tag == MessageTag::sync_ball) awaits_sync_ball_ = false;
            if (is_resetting()) return;
            if (message.value) machine_.push(std::move(*message.value));
            if (message.tag != MessageTag::command) return;
            is_shut_down_ = message.command == Command::shutdown;
            connection_.send(machine_.execute(message.command, message.serial));
        } catch (const std::exception&) {
            restore_memory_reserve();
            derailment_ = ScriptError::from_current_exception().what();
            recent_ = {};
        }
    }

    void scan_byte() {
        in_.start_message();
        auto& [tag, serial, last] = recent_;
        tag = tag << 8 | serial >> 24;
        serial = serial << 8 | last >> 24;
        last = last << 8 | in_.byte();
        if (awaits_sync_ball_ && static_cast<MessageTag>(serial) == MessageTag::sync_ball) {
            awaits_sync_ball_ = false;
            derailment_.reset();
        } else if (!is_resetting() && static_cast<MessageTag>(tag) == MessageTag::command) {
            is_shut_down_ = static_cast<Command>(last) == Command::shutdown;
            if (has_reply(static_cast<Command>(last)))
                connection_.send(machine_.error_reply(serial, *derailment_ + "; the connection needs ox_reset"));
        }
    }

    Connection& connection_;
    ByteReader in_;
    MessageReader messages_;
    StackMachine machine_;
    bool awaits_sync_ball_ = false;
    bool is_shut_down_ = false;
    // What was wrong with the message that lost us our place.
    std::optional<std::string> derailment_;
    // The last twelve bytes since then.
    std::array<std::uint32_t, 3> recent_{};
};

}  // namespace

void serve(Connection& connection, Interpreter& interpreter) { Server(connection, interpreter).run(); }

}  // namespace residua::asir::openxm
