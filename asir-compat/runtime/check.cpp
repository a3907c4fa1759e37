#include "asir-compat/runtime/check.hpp"

#include <algorithm>
#include <tuple>

#include "asir-compat/builtins/pari.hpp"
#include "asir-compat/runtime/asir_names.hpp"
#include "asir-compat/runtime/code_builder.hpp"
#include "asir-compat/runtime/load_path.hpp"
#include "asir-compat/runtime/missing_function.hpp"
#include "asir-compat/value/form.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

bool comes_before(const Location& a, const Location& b) {
    return std::tie(a.line, a.column) < std::tie(b.line, b.column);
}

// " (called again on lines 7, 9)"
std::string later_calls(const std::vector<Location>& calls) {
    constexpr std::size_t most_shown = 8;
    std::set<std::uint32_t> lines;
    for (const Location& call : calls)
        if (call.line != calls.front().line) lines.insert(call.line);
    if (lines.empty()) return {};
    std::string text = lines.size() > 1 ? " (called again on lines " : " (called again on line ";
    std::size_t shown = 0;
    for (const std::uint32_t line : lines) {
        if (shown == most_shown) return text + ", ...)";
        text += (shown++ > 0 ? ", " : "") + std::to_string(line);
    }
    return text + ')';
}

class Checker {
public:
    explicit Checker(const Settings& settings) : load_path_(settings.load_path) {}

    void file(const std::string& path) {
        check_stack();
        if (!paths_.insert(path).second) return;
        Parser parser = Parser::for_file(path, load_path_);
        parser.set_error_handler([this](const SyntaxError& error) { report(error.where(), error.what()); });
        for (bool goes_on = true; goes_on;) {
            try {
                const auto next = parser.next();
                goes_on = next && !ends_file(*next->statement);
                if (goes_on) statement(*next->statement);
            } catch (const SyntaxError& error) {
                report(error.where(), error.what());
                parser.recover();
            }
        }
    }

    // Calls bind late, so they are judged only when everything has been read.
    std::vector<Finding> finish() {
        for (auto& [key, calls] : calls_) {
            const std::string& name = key.first;
            if (symbols_.function(name).is_defined() || find_functor(name) != nullptr) continue;
            std::ranges::sort(calls, comes_before);
            report(calls.front(), explain_missing_function(symbols_, name) + later_calls(calls));
        }
        std::ranges::stable_sort(findings_, [&](const Finding& a, const Finding& b) {
            if (a.where.file == b.where.file) return comes_before(a.where, b.where);
            return file_order_.at(a.where.file) < file_order_.at(b.where.file);
        });
        return std::move(findings_);
    }

private:
    void note_file(const Location& where) { file_order_.try_emplace(where.file, file_order_.size()); }

    void report(const Location& where, std::string message) {
        note_file(where);
        findings_.push_back({where, std::move(message)});
    }

    void statement(const Stmt& node) {
        check_stack();
        note_file(node.where);
        declaration(node);
        for (const auto* expressions : {&node.setup, &node.expressions, &node.step})
            for (const ExprPtr& root : *expressions)
                for_each_node(*root, [this](const Expr& part) { expression(part); });
        for (const StmtPtr& inner : node.body) statement(*inner);
    }

    void declaration(const Stmt& node) {
        Module*& module = symbols_.open_module;
        switch (node.kind) {
        case StmtKind::define:
            if (module != nullptr && module->functions.insert(node.name).second)
                report(node.where, missing_localf(*module, node.name));
            [[fallthrough]];
        case StmtKind::declare_form:
        case StmtKind::define_form: symbols_.function_called(node.name, module).code = std::make_unique<Code>(); return;
        case StmtKind::declare_functions:
            if (module != nullptr) module->functions.insert(node.names.begin(), node.names.end());
            return;
        case StmtKind::begin_module:
            module = &symbols_.modules[node.name];
            module->name = node.name;
            return;
        case StmtKind::end_module: module = nullptr; return;
        default: return;
        }
    }

    void expression(const Expr& node) {
        if (const std::string feature = unsupported_feature(node); !feature.empty())
            report(node.where, explain_missing_feature(feature));
        if (node.kind == ExprKind::pari && !is_known_pari_function(node.text))
            report(node.where, explain_missing_feature("pari(" + node.text + ",...)"));
        if (node.kind != ExprKind::call && node.kind != ExprKind::map && node.kind != ExprKind::recursive_map) return;
        const std::string& name = symbols_.function_called(node.text, symbols_.open_module).name;
        calls_[{name, node.where.file}].push_back(node.where);
        if ((name == "load" || name == "import") && node.operands.size() == 1 &&
            node.operands[0]->kind == ExprKind::string)
            load(node.operands[0]->text, node.where);
    }

    void load(const std::string& name, const Location& where) {
        // A load inside a function runs later, when the module around it has long been closed.
        Module* const module = std::exchange(symbols_.open_module, nullptr);
        if (is_builtin_library(name)) {
            if (name == "primdec") load("gr", where);
            if (paths_.insert("library " + name).second)
                for (const TopLevelStatement& next : library_supplement(name, load_path_)) declaration(*next.statement);
        } else if (const auto path = find_file(name, load_path_)) {
            file(*path);
        } else {
            report(where, explain_missing_file(name));
        }
        symbols_.open_module = module;
    }

    const std::vector<std::string>& load_path_;
    Symbols symbols_;
    std::set<std::string> paths_;
    std::map<const SourceFile*, std::size_t> file_order_;
    // By function and calling file.
    std::map<std::pair<std::string, const SourceFile*>, std::vector<Location>> calls_;
    std::vector<Finding> findings_;
};

}  // namespace

std::vector<Finding> check_file(const std::string& path, const Settings& settings) {
    Checker checker(settings);
    try {
        checker.file(path);
    } catch (const Interrupted&) {
        throw;
    } catch (const Error& error) {
        return {{.message = error.what()}};
    }
    return checker.finish();
}

}  // namespace residua::asir
