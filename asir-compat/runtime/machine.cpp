#include "asir-compat/runtime/machine.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <limits>

#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/runtime/missing_function.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

constexpr std::size_t stack_registers = std::size_t{8} << 20;

[[noreturn]] void reject_argument_count(const std::string& usage, std::size_t least, std::size_t most,
                                        std::size_t given) {
    std::string expected = std::to_string(least);
    if (most == std::numeric_limits<std::size_t>::max())
        expected = "at least " + expected;
    else if (most > least)
        expected += " to " + std::to_string(most);
    throw DomainError(usage + " takes " + expected + (most == 1 ? " argument" : " arguments") + ", not " +
                      std::to_string(given));
}

[[noreturn]] void reject_call(const Code& code, std::size_t given) {
    if (given != code.parameter_count)
        reject_argument_count(code.name, code.parameter_count, code.parameter_count, given);
    throw LimitError("stack overflow: the calls are nested too deeply");
}

Structure& structure_in(const Value& value) {
    if (auto* structure = value.get_if<Structure>()) return *structure;
    throw DomainError("'->' needs a structure, not " + describe(value));
}

Value checked_cons(const Value& head, const Value& tail) {
    if (!tail.is_list()) throw DomainError("cons: argument 2 must be a list, not " + describe(tail));
    return cons(head, tail);
}

Value list_from(Value* items, Operand count) {
    Value list = empty_list();
    while (count > 0) list = cons(std::move(items[--count]), std::move(list));
    return list;
}

void unpack(const Value& list, Value* targets, Operand count) {
    if (!list.is_list() || std::cmp_not_equal(list_length(list), count))
        throw DomainError("the " + std::to_string(count) + " targets need a list of as many values, not " +
                          describe(list));
    for (const Value& item : ListView(list)) *targets++ = item;
}

// The arithmetic of small integers is inline. Everything else is out of line and stores its own result, which keeps
// the inline path free of temporaries.
[[gnu::always_inline]] inline bool both_small(const Value& a, const Value& b) { return a.is_small() && b.is_small(); }

[[gnu::noinline]] void store_general(Value& target, Operation operation, const Value& a, const Value& b) {
    target = operate(operation, a, b);
}

template <Operation operation>
[[gnu::always_inline]] inline void store_result(Value& target, const Value& a, const Value& b) {
    if (both_small(a, b)) [[likely]] {
        std::int64_t result = 0;
        bool is_plain = true;
        if constexpr (operation == Operation::add) result = a.small() + b.small();
        if constexpr (operation == Operation::subtract) result = a.small() - b.small();
        if constexpr (operation == Operation::multiply)
            is_plain = !__builtin_mul_overflow(a.small(), b.small(), &result);
        if constexpr (operation == Operation::remainder) {
            is_plain = a.small() >= 0 && b.small() > 0;
            if (is_plain) result = a.small() % b.small();
        }
        if (is_plain && result >= -Value::max_small && result <= Value::max_small) [[likely]] {
            target = Value::from_small(result);
            return;
        }
    }
    store_general(target, operation, a, b);
}

[[gnu::always_inline]] inline bool equal(const Value& a, const Value& b) {
    return both_small(a, b) ? a.is_identical(b) : a == b;
}

[[gnu::always_inline]] inline bool less(const Value& a, const Value& b) {
    return both_small(a, b) ? a.small() < b.small() : compare(a, b) < 0;
}

[[gnu::always_inline]] inline bool at_most(const Value& a, const Value& b) {
    return both_small(a, b) ? a.small() <= b.small() : compare(a, b) <= 0;
}

// Null unless it is a vector with an item there.
[[gnu::always_inline]] inline Value* vector_slot(const Value& container, const Value& index) {
    if (container.kind() != Kind::vector || !index.is_small()) return nullptr;
    const std::span<Value> items = container.as<Vector>().items();
    const auto position = static_cast<std::size_t>(index.small());
    return position < items.size() ? &items[position] : nullptr;
}

[[gnu::always_inline]] inline Value fetch_item(const Value& container, const Value& index) {
    const Value* slot = vector_slot(container, index);
    return slot != nullptr ? *slot : item_at(container, index);
}

[[gnu::always_inline]] inline void store_item(const Value& container, const Value& index, const Value& item) {
    if (Value* slot = vector_slot(container, index))
        *slot = item;
    else
        set_item(container, index, item);
}

}  // namespace

void Machine::Unmap::operator()(void* memory) const noexcept { munmap(memory, bytes); }

template <typename T>
std::unique_ptr<T, Machine::Unmap> Machine::map_zeroed(std::size_t count) {
    void* memory = mmap(nullptr, count * sizeof(T), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr): in the system's macro
    return {static_cast<T*>(memory), Unmap{count * sizeof(T)}};
}

Machine::Machine(Interpreter& interpreter)
    : interpreter_(interpreter),
      stack_(map_zeroed<Value>(stack_registers)),
      frames_(map_zeroed<Frame>(max_call_depth + 1)),
      top_(frames_.get()) {}

Machine::Frame& Machine::caller() const noexcept {
    Frame* frame = top_;
    while (frame->code != nullptr && frame->code->kind == CodeKind::fragment) --frame;
    return *frame;
}

Value* Machine::caller_variable(const std::string& name, bool create) {
    Frame& frame = caller();
    const std::vector<std::string>& names = frame.code->variable_names;
    if (const auto found = std::ranges::find(names, name); found != names.end())
        return frame.registers + (found - names.begin());
    if (frame.extra_variables.is_zero()) frame.extra_variables = empty_list();
    for (const Value& entry : ListView(frame.extra_variables))
        if (const auto pair = entry.as<Vector>().items(); pair[0].as<String>().text == name) return &pair[1];
    if (!create) return nullptr;
    frame.extra_variables = cons(make_vector({make_string(name), Value()}), frame.extra_variables);
    return caller_variable(name, false);
}

Location Machine::call_site() const {
    const Frame& frame = caller();
    if (frame.code == nullptr) return {};
    return frame.code->locations[static_cast<std::size_t>(frame.next - frame.code->instructions.data())];
}

// The callee's registers begin at the caller's arguments, which thus need no copying.
[[gnu::always_inline]] inline void Machine::push(const Code& code, Value* registers, std::size_t argument_count) {
    if (argument_count != code.parameter_count || top_ == frames_.get() + max_call_depth ||
        code.register_count >= static_cast<std::size_t>(stack_.get() + stack_registers - registers)) [[unlikely]]
        reject_call(code, argument_count);
    ++top_;
    top_->code = &code;
    top_->next = code.instructions.data();
    top_->registers = registers;
    std::fill(registers + argument_count, registers + code.variable_names.size(), Value());
}

[[gnu::always_inline]] inline void Machine::pop() noexcept {
    for (Value& item : std::span(top_->registers, top_->code->register_count)) item = Value();
    top_->options = Value();
    top_->extra_variables = Value();
    --top_;
}

Value Machine::run(const Code& code, std::span<const Value> arguments, const Value& options) {
    check_stack();
    check_interrupt();
    push(code, is_running() ? top_->registers + top_->code->register_count : stack_.get(), arguments.size());
    std::ranges::copy(arguments, top_->registers);
    top_->options = options;
    return execute(top_);
}

Value Machine::call(const Function& function, std::span<const Value> arguments, const Value& options) {
    if (function.code != nullptr) return run(*function.code, arguments, options);
    check_stack();
    check_interrupt();
    try {
        return call_native(function, arguments, options);
    } catch (const std::exception&) {
        throw ScriptError::from_current_exception(function.builtin != nullptr ? function.name : "");
    }
}

Value Machine::call_native(const Function& function, std::span<const Value> arguments, const Value& options) {
    if (function.functor != nullptr) return apply_functor(*function.functor, {arguments.begin(), arguments.end()});
    const BuiltinEntry* entry = function.builtin;
    if (entry == nullptr) throw DomainError(explain_missing_function(interpreter_.symbols(), function.name));
    if (arguments.size() < entry->min_arguments || arguments.size() > entry->max_arguments)
        reject_argument_count(std::string(entry->builtin.usage), entry->min_arguments, entry->max_arguments,
                              arguments.size());
    if (!options.is_zero() && entry->standing == Standing::own) require_known_options(entry->builtin, options);
    return entry->builtin.body(Call(interpreter_, arguments, options));
}

// Called in a handler. Pops the frames down to and including `entry`, and throws on.
void Machine::unwind(const Frame* entry, const Function* builtin) {
    std::optional<ScriptError> error;
    try {
        try {
            throw;
        } catch (const std::exception&) {
            // error("...") speaks for the script, not for itself.
            const bool is_named = builtin != nullptr && builtin->builtin != nullptr && builtin->name != "error";
            error = ScriptError::from_current_exception(is_named ? builtin->name : "");
        }
        for (; top_ >= entry; pop()) {
            const Code& code = *top_->code;
            if (code.kind != CodeKind::fragment)
                error->passed_through(code.locations[static_cast<std::size_t>(top_->next - code.instructions.data())],
                                      code.name);
        }
    } catch (...) {
        while (top_ >= entry) pop();
        throw;
    }
    throw std::move(*error);
}

// NOLINTNEXTLINE(readability-function-cognitive-complexity): one flat switch, which must not be split into calls
Value Machine::execute(const Frame* entry) {
    const Code* code = nullptr;
    const Instruction* next = nullptr;
    Value* registers = nullptr;
    const Value* constants_end = nullptr;
    const Function* running_builtin = nullptr;
    const auto resume_top_frame = [&] {
        code = top_->code;
        next = top_->next;
        registers = top_->registers;
        constants_end = code->constants.data() + code->constants.size();
    };
    const auto operand = [&](Operand index) -> const Value& { return (index < 0 ? constants_end : registers)[index]; };
    resume_top_frame();
    try {
        for (;;) {
            const Instruction& now = *next;
            const auto b = [&]() -> const Value& { return operand(now.b); };
            const auto c = [&]() -> const Value& { return operand(now.c); };
            // Every loop takes a jump, so Ctrl-C is noticed here.
            const auto jump_if = [&](bool test) {
                if (test != now.sense) return next + 1;
                check_interrupt();
                return code->instructions.data() + now.a;
            };
            switch (now.opcode) {
            case Opcode::move: registers[now.a] = b(); break;
            case Opcode::load_shared: registers[now.a] = *code->shared[static_cast<std::size_t>(now.b)]; break;
            case Opcode::store_shared: *code->shared[static_cast<std::size_t>(now.a)] = b(); break;
            case Opcode::add: store_result<Operation::add>(registers[now.a], b(), c()); break;
            case Opcode::subtract: store_result<Operation::subtract>(registers[now.a], b(), c()); break;
            case Opcode::multiply: store_result<Operation::multiply>(registers[now.a], b(), c()); break;
            case Opcode::divide: store_general(registers[now.a], Operation::divide, b(), c()); break;
            case Opcode::remainder: store_result<Operation::remainder>(registers[now.a], b(), c()); break;
            case Opcode::power: store_general(registers[now.a], Operation::power, b(), c()); break;
            case Opcode::jump: next = jump_if(true); continue;
            case Opcode::jump_if_true: next = jump_if(!b().is_zero()); continue;
            case Opcode::jump_if_empty: next = jump_if(b().is_identical(c())); continue;
            case Opcode::jump_if_equal: next = jump_if(equal(b(), c())); continue;
            case Opcode::jump_if_less: next = jump_if(less(b(), c())); continue;
            case Opcode::jump_if_at_most: next = jump_if(at_most(b(), c())); continue;
            case Opcode::index: registers[now.a] = fetch_item(b(), c()); break;
            case Opcode::set_index: store_item(operand(now.a), b(), c()); break;
            case Opcode::member: registers[now.a] = structure_in(b()).member(c().as<String>().text); break;
            case Opcode::set_member: structure_in(operand(now.a)).member(b().as<String>().text) = c(); break;
            case Opcode::make_list: registers[now.a] = list_from(registers + now.b, now.c); break;
            case Opcode::cons: registers[now.a] = checked_cons(b(), c()); break;
            case Opcode::car: registers[now.a] = b().is_list() ? b().as<ListCell>().head() : Value(); break;
            case Opcode::cdr: registers[now.a] = b().is_list() ? b().as<ListCell>().tail() : Value(); break;
            case Opcode::unpack: unpack(b(), registers + now.a, now.c); break;
            case Opcode::call:
            case Opcode::call_value: {
                const CallSite& site = code->calls[static_cast<std::size_t>(now.c)];
                Value* arguments = registers + now.b;
                const Function& function =
                    site.function != nullptr ? *site.function : interpreter_.function(arguments[-1]);
                top_->next = next;
                if (function.code != nullptr) {
                    check_interrupt();
                    Value options = site.has_options ? std::move(arguments[site.argument_count]) : Value();
                    push(*function.code, arguments, site.argument_count);
                    if (site.has_options) top_->options = std::move(options);
                    resume_top_frame();
                    continue;
                }
                running_builtin = &function;
                registers[now.a] = call_native(function, {arguments, site.argument_count},
                                               site.has_options ? arguments[site.argument_count] : frames_->options);
                running_builtin = nullptr;
                break;
            }
            case Opcode::return_value: {
                Value result = b();
                pop();
                if (top_ < entry) return result;
                resume_top_frame();
                registers[next->a] = std::move(result);
                break;
            }
            default: __builtin_unreachable();
            }
            ++next;
        }
    } catch (...) {
        top_->next = next;
        unwind(entry, running_builtin);
    }
}

}  // namespace residua::asir
