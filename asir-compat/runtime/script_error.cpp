#include "asir-compat/runtime/script_error.hpp"

#include <new>

namespace residua::asir {

ScriptError ScriptError::from_current_exception(std::string_view builtin) {
    const std::string prefix = builtin.empty() ? "" : std::string(builtin) + ": ";
    try {
        throw;
    } catch (const ScriptError& error) {
        ScriptError located = error;
        if (located.where_.file != nullptr && located.left_function_.empty()) located.left_function_ = builtin;
        return located;
    } catch (const SyntaxError& error) {
        ScriptError located((error.where().file == nullptr ? prefix : "") + error.what());
        located.where_ = error.where();
        located.left_function_ = builtin;
        return located;
    } catch (const Interrupted& error) {
        ScriptError interrupt(error.what());
        interrupt.is_interrupt_ = true;
        return interrupt;
    } catch (const std::bad_alloc&) {
        return ScriptError(prefix + "out of memory");
    } catch (const std::length_error&) {
        return ScriptError(prefix + "out of memory");
    } catch (const std::exception& error) {
        return ScriptError(prefix + error.what());
    }
}

void ScriptError::passed_through(const Location& where, const std::string& function) {
    if (where.file == nullptr) return;
    if (where_.file == nullptr) {
        where_ = where;
    } else if (!callers_.empty() && callers_.back().function == left_function_ &&
               callers_.back().where.file == where.file && callers_.back().where.line == where.line) {
        ++callers_.back().repeats;
    } else {
        callers_.push_back({left_function_, where});
    }
    left_function_ = function;
}

std::string ScriptError::headline() const {
    return where_.file != nullptr ? where_.to_string() + ": " + what() : what();
}

std::string ScriptError::call_chain() const {
    constexpr std::size_t shown_at_each_end = 10;
    std::string text;
    for (std::size_t i = 0; i < callers_.size(); ++i) {
        if (i == shown_at_each_end && callers_.size() > 2 * shown_at_each_end) {
            text += "  ... " + std::to_string(callers_.size() - 2 * shown_at_each_end) + " more calls\n";
            i = callers_.size() - shown_at_each_end;
        }
        const Caller& caller = callers_[i];
        text += "  in " + caller.function + ", called from " + caller.where.to_string();
        text += caller.repeats > 1 ? " (" + std::to_string(caller.repeats) + " times)\n" : "\n";
    }
    return text;
}

}  // namespace residua::asir
