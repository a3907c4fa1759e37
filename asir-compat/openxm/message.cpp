#include "asir-compat/openxm/message.hpp"

#include "asir-compat/openxm/cmo.hpp"
#include "asir-compat/openxm/objects.hpp"
#include "asir-compat/openxm/saved_value.hpp"

namespace residua::asir::openxm {

Message MessageReader::read() {
    in_.start_message();
    Message message{.tag = static_cast<MessageTag>(in_.word()), .serial = in_.word()};
    switch (message.tag) {
    case MessageTag::sync_ball: break;
    case MessageTag::command: message.command = static_cast<Command>(in_.word()); break;
    case MessageTag::data: message.value = read_cmo(in_); break;
    case MessageTag::local_object:
        switch (static_cast<LocalPart>(in_.word())) {
        case LocalPart::names: names_ = read_saved_names(in_); break;
        case LocalPart::value: message.value = read_saved_body(in_, names_); break;
        default: throw MalformedData("a local object is of an unknown kind");
        }
        break;
    default:
        throw MalformedData("the message tag " + std::to_string(static_cast<std::uint32_t>(message.tag)) +
                            " is unknown");
    }
    if (in_.fault()) message.value = make_error_object(message.serial, *in_.fault());
    return message;
}

}  // namespace residua::asir::openxm
