#include <algorithm>

#include "asir-compat/runtime/code_builder.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/runtime/missing_function.hpp"
#include "asir-compat/runtime/special_forms.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/polynomial.hpp"

namespace residua::asir {

Module& CodeBuilder::enclosing_module(const Stmt& node, const char* keyword) const {
    if (symbols_.open_module == nullptr)
        throw SyntaxError(node.where, std::string(keyword) + " is only allowed in a module");
    return *symbols_.open_module;
}

bool CodeBuilder::declare_variable(const Stmt& node, const std::string& name) {
    const Operand slot = next_variable_++;
    const bool is_static = code_->module != nullptr && code_->module->statics.contains(name);
    if (!is_static && symbols_.externs.contains(name)) {
        interpreter_.warn(node.where, name + " was declared extern, so here too it means the global variable");
        return true;
    }
    code_->variable_names.at(static_cast<std::size_t>(slot)) = name;
    registers_[name] = slot;
    return false;
}

void CodeBuilder::definition(const Stmt& node) {
    Module* module = symbols_.open_module;
    if (module != nullptr && !module->functions.contains(node.name))
        throw SyntaxError(node.where, missing_localf(*module, node.name));
    Function& function = symbols_.function_called(node.name, module);
    auto code = CodeBuilder(interpreter_, CodeKind::function, module).build_function(node, function.name);
    if (function.is_reserved())
        interpreter_.warn(node.where, node.name + " is built in and cannot be redefined; the definition is ignored");
    else
        symbols_.define(function, std::move(code));
}

void CodeBuilder::define_form(const Stmt& node) {
    const Value parameters =
        make_list(node.names, [](const std::string& name) { return to_value(Variable::named(name)); });
    call({.where = node.where}, temporary(), &special_form(SpecialForm::define_form),
         {make_string(node.name), parameters}, node.expressions);
}

void CodeBuilder::declaration(const Stmt& node) {
    switch (node.kind) {
    case StmtKind::define: return definition(node);
    case StmtKind::define_form: return define_form(node);
    case StmtKind::declare_form: {
        Function& function = symbols_.function(node.name);
        if (function.is_reserved())
            return interpreter_.warn(node.where, node.name + " is built in; the declaration is ignored");
        symbols_.define(function, nullptr);
        function.functor = &declare_functor(node.name, node.names.size());
        return;
    }
    case StmtKind::declare_extern:
        for (const std::string& name : node.names) {
            symbols_.externs.insert(name);
            // A parameter keeps its register; another variable is the global one from here on.
            const auto found = registers_.find(name);
            if (found != registers_.end() && std::cmp_greater_equal(found->second, code_->parameter_count))
                registers_.erase(found);
        }
        return;
    case StmtKind::declare_static:
        for (const std::string& name : node.names) enclosing_module(node, "static").statics.try_emplace(name);
        return;
    case StmtKind::declare_local:
        if (code_->kind != CodeKind::function) return;
        for (const std::string& name : node.names)
            if (!registers_.contains(name) && !symbols_.externs.contains(name)) declare_variable(node, name);
        return;
    case StmtKind::declare_functions:
        // Asir lets a stray localf pass, and packages have them.
        if (symbols_.open_module != nullptr)
            symbols_.open_module->functions.insert(node.names.begin(), node.names.end());
        return;
    case StmtKind::begin_module:
        code_->module = symbols_.open_module = &symbols_.modules[node.name];
        symbols_.open_module->name = node.name;
        if (std::ranges::count(symbols_.module_names, node.name) == 0) symbols_.module_names.push_back(node.name);
        return;
    case StmtKind::end_module: code_->module = symbols_.open_module = nullptr; return;
    case StmtKind::define_struct: {
        const std::size_t next_number = symbols_.structures.size();
        auto& type = symbols_.structures[node.name];
        if (type == nullptr || type->members != node.names)
            type = std::make_shared<StructType>(
                StructType{node.name, node.names, type != nullptr ? type->number : next_number});
        return;
    }
    default: return;
    }
}

}  // namespace residua::asir
