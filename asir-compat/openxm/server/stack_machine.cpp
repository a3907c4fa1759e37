#include "asir-compat/openxm/server/stack_machine.hpp"

#include <algorithm>
#include <array>

#include "asir-compat/openxm/objects.hpp"
#include "asir-compat/openxm/saved_value.hpp"
#include "asir-compat/openxm/server/connection.hpp"
#include "asir-compat/openxm/server/package_call.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/allocation.hpp"

namespace residua::asir::openxm {
namespace {

using enum Command;

bool is_error(const Value& value) { return value.get_if<ErrorObject>() != nullptr; }

template <typename Tags>
Value list_of_words(const Tags& tags) {
    return make_list(tags, [](auto tag) { return make_word(tag); });
}

// [[protocol version, system, ...], commands, [[message tag, what it may hold], ...]]
Value own_mathcap() {
    constexpr std::uint32_t protocol_version = 199901160;
    constexpr std::array commands{
        pop_local,      pop_cmo,          pop_string,   mathcap,   pops,     set_name,    eval_name,
        execute_string, execute_function, begin_block,  end_block, shutdown, set_mathcap, execute_string_in_batch,
        get_stack_size, duplicate_errors, push_cmo_tag, nop};
    const Value system =
        make_list({make_word(protocol_version), make_string("ox_residua"), make_string("Version=" RESIDUA_VERSION)});
    const Value data = make_list({make_word(MessageTag::data), list_of_words(readable_cmo_tags())});
    const Value local =
        make_list({make_word(MessageTag::local_object), list_of_words(std::array{LocalPart::names, LocalPart::value})});
    return Value::make<Mathcap>(make_list({system, list_of_words(commands), make_list({data, local})}));
}

}  // namespace

bool has_reply(Command command) noexcept { return command == pop_cmo || command == pop_local || command == pop_string; }

std::string StackMachine::execute(Command command, std::uint32_t serial) {
    try {
        const InterruptibleScope scope;
        ByteWriter reply;
        run(command, reply);
        interpreter_.output().flush();
        return reply.bytes();
    } catch (const EndOfProgram&) {
        return fail(command, serial, "a server is ended by ox_shutdown, not by quit");
    } catch (const std::exception&) {
        restore_memory_reserve();
        return fail(command, serial, ScriptError::from_current_exception().headline());
    }
}

std::string StackMachine::fail(Command command, std::uint32_t serial, std::string cause) {
    if (Connection::reset_is_requested()) return {};
    if (has_reply(command)) return error_reply(serial, std::move(cause));
    push(make_error_object(serial, std::move(cause)));
    return {};
}

void StackMachine::run(Command command, ByteWriter& reply) {
    switch (command) {
    case pop_cmo:
        write_data(reply, top());  // what CMO cannot express stays, to be popped in another way
        return stack_.pop_back();
    case pop_local: return write_local(reply, pop());
    case pop_string: return write_data(reply, make_string(to_string(pop())));
    case pops: {
        const std::size_t count = pop_count();
        return stack_.resize(stack_.size() - std::min(count, stack_.size()));
    }
    case get_stack_size: return push(Value(stack_.size()));
    case push_cmo_tag: return push(make_word(cmo_tag_of(top())));
    case duplicate_errors: {
        std::vector<Value> errors;
        std::ranges::copy_if(stack_, std::back_inserter(errors), is_error);
        return push(make_list(errors));
    }
    case mathcap: return push(own_mathcap());
    case set_mathcap: return accept_mathcap();
    case set_name: return assign_to_name();
    case eval_name: return push(interpreter_.evaluate(pop_text("the name")));
    case execute_string: return push(interpreter_.evaluate(pop_text("the program")));
    case execute_string_in_batch: interpreter_.evaluate(pop_text("the program")); return;
    case execute_function: return push(call_function());
    case begin_block:
    case end_block:
    case shutdown:
    case nop: return;
    }
    throw DomainError("the command " + std::to_string(static_cast<std::uint32_t>(command)) + " is unknown");
}

const Value& StackMachine::top() const {
    if (stack_.empty()) throw DomainError("the server's stack is empty");
    return stack_.back();
}

Value StackMachine::pop() {
    Value value = top();
    stack_.pop_back();
    return value;
}

std::string StackMachine::pop_text(std::string_view role) {
    const Value text = pop();
    if (!text.is_string()) throw DomainError(std::string(role) + " must be a string, not " + describe(text));
    return text.as<String>().text;
}

std::size_t StackMachine::pop_count() {
    const Value count = pop();
    if (const auto* word = count.get_if<Word>()) return word->bits;
    if (!count.is_small() || count.small() < 0) throw DomainError("a count is needed, not " + describe(count));
    return static_cast<std::size_t>(count.small());
}

// From the top: the name, the number of arguments, the first argument, the second, ...
Value StackMachine::call_function() {
    const std::string name = pop_text("the function's name");
    const std::size_t count = pop_count();
    if (count > stack_.size())
        throw DomainError(name + " is called with " + std::to_string(count) + " arguments, but the stack holds " +
                          std::to_string(stack_.size()));
    std::vector<Value> arguments;
    while (arguments.size() < count) arguments.push_back(pop());
    // An argument that did not arrive whole says best what went wrong.
    if (const auto error = std::ranges::find_if(arguments, is_error); error != arguments.end()) return *error;
    if (name == package_call_name) return package_call(interpreter_, arguments);
    return interpreter_.call(interpreter_.symbols().function(name), arguments);
}

void StackMachine::assign_to_name() {
    const std::string name = pop_text("the name");
    Value value = pop();
    const std::size_t first_letter = name.find_first_not_of('_');
    if (first_letter == std::string::npos || name[first_letter] < 'A' || name[first_letter] > 'Z')
        throw DomainError("\"" + name + "\" is no program variable: those start with a capital letter");
    interpreter_.symbols().globals[name] = std::move(value);
}

void StackMachine::accept_mathcap() {
    const Value offered = pop();
    const auto* client = offered.get_if<Mathcap>();
    if (client == nullptr || !client->body.is_list() || list_length(client->body) < 3)
        throw DomainError("a mathcap is needed, not " + describe(offered));
    const auto items = [](const Value& list) { return list.is_list() ? list_items(list) : std::vector<Value>(); };
    const auto bits = [](const Value& word) { return word.get_if<Word>() != nullptr ? word.as<Word>().bits : 0; };
    client_tags_.clear();
    for (const Value& entry : items(items(client->body)[2])) {
        const std::vector<Value> pair = items(entry);
        if (pair.size() != 2 || static_cast<MessageTag>(bits(pair[0])) != MessageTag::data) continue;
        for (const Value& tag : items(pair[1])) client_tags_.push_back(static_cast<CmoTag>(bits(tag)));
    }
}

void StackMachine::start_message(ByteWriter& reply, MessageTag tag) {
    reply.word(static_cast<std::uint32_t>(tag));
    reply.word(next_serial_++);
}

void StackMachine::write_data(ByteWriter& reply, const Value& value) {
    start_message(reply, MessageTag::data);
    write_cmo(reply, value, is_error(value) ? std::span<const CmoTag>() : client_tags_);
}

// The block tells the client that the table of names is not yet the answer.
void StackMachine::write_local(ByteWriter& reply, const Value& value) {
    const SavedValue saved = encode_saved(value);
    if (const std::vector<Variable> constants = constants_in(value); !constants.empty())
        throw DomainError("Asir cannot read " + to_string(to_value(constants.front())) +
                          " in binary; use ox_pop_string or residua.apply");
    const auto start = [&](MessageTag tag, auto first_word) {
        start_message(reply, tag);
        reply.word(static_cast<std::uint32_t>(first_word));
    };
    start(MessageTag::command, begin_block);
    start(MessageTag::local_object, LocalPart::names);
    reply.append(saved.names.bytes());
    start(MessageTag::local_object, LocalPart::value);
    reply.append(saved.body.bytes());
    start(MessageTag::command, end_block);
}

std::string StackMachine::error_reply(std::uint32_t serial, std::string cause) {
    ByteWriter reply;
    write_data(reply, make_error_object(serial, std::move(cause)));
    return reply.bytes();
}

std::string StackMachine::sync_ball() {
    ByteWriter reply;
    start_message(reply, MessageTag::sync_ball);
    return reply.bytes();
}

}  // namespace residua::asir::openxm
