#include "asir-compat/runtime/symbols.hpp"

namespace residua::asir {

Function& Symbols::function(const std::string& name) {
    const auto [entry, is_new] = functions.try_emplace(name);
    if (is_new) {
        entry->second.name = name;
        entry->second.builtin = find_builtin(name);
    }
    return entry->second;
}

Function& Symbols::function_called(const std::string& name, const Module* module) {
    if (name.starts_with("::")) return function(name.substr(2));
    return function(module != nullptr && module->functions.contains(name) ? module->name + "." + name : name);
}

void Symbols::define(Function& function, std::unique_ptr<const Code> code) {
    if (function.code != nullptr) retired.push_back(std::move(function.code));
    function.code = std::move(code);
}

}  // namespace residua::asir
