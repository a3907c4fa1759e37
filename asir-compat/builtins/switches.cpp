// ctrl(), the one table of Asir's switches.
#include <algorithm>
#include <array>

#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/print.hpp"

namespace residua::asir {
namespace {

constexpr int max_real_digits = 1000;

// A switch that holds an integer.
struct Switch {
    std::string_view key;
    std::int64_t initial = 0;
    // Null for one that tunes a part of Asir that has no counterpart here, and so changes no result.
    void (*apply)(Interpreter& interpreter, std::int64_t value) = nullptr;
};

void set_real_digits(Interpreter& /*interpreter*/, std::int64_t digits) {
    if (digits < 0 || digits > max_real_digits)
        throw DomainError("real_digit must be from 0 to " + std::to_string(max_real_digits));
    print_settings().real_digits = static_cast<int>(digits);
}

template <typename T>
T choose(std::int64_t value, T if_one, T if_two, T otherwise) {
    if (value == 1) return if_one;
    return value == 2 ? if_two : otherwise;
}

void set_evaluation(Interpreter& interpreter, std::int64_t value) {
    const bool is_big = interpreter.settings().decimals == DecimalReading::as_bigfloat;
    const FormEvaluation on = is_big ? FormEvaluation::to_bigfloat : FormEvaluation::to_double;
    form_evaluation() = value != 0 ? on : FormEvaluation::none;
}

void set_bigfloat(Interpreter& interpreter, std::int64_t value) {
    DecimalReading& reading = interpreter.settings().decimals;
    if (reading != DecimalReading::exact)
        reading = value != 0 ? DecimalReading::as_bigfloat : DecimalReading::as_double;
    if (form_evaluation() != FormEvaluation::none) set_evaluation(interpreter, 1);
}

void refuse(Interpreter& /*interpreter*/, std::int64_t value) {
    if (value != 0) throw DomainError("this switch is a part of Asir that Residua lacks");
}

constexpr auto switches = std::to_array<Switch>({
    {"StrassenSize"},
    {"allow_laurent", 0, refuse},
    {"asir_setenv"},
    {"bigfloat", 0, set_bigfloat},
    {"cputime", 0,
     [](Interpreter& interpreter, std::int64_t value) { interpreter.settings().shows_times = value != 0; }},
    {"debug_pari"},
    {"debug_up"},
    {"debug_window"},
    {"diag_period", 6},
    {"double_output", 0,
     [](Interpreter&, std::int64_t value) {
         print_settings().float_style = choose(value, FloatStyle::fixed, FloatStyle::scientific, FloatStyle::general);
     }},
    {"echo", 0, refuse},
    {"error_in_timer"},
    {"evalef", 0, set_evaluation},
    {"f4_nocheck"},
    {"fake_ox_reset"},
    {"fortran_output", 0, [](Interpreter&, std::int64_t value) { print_settings().fortran_powers = value != 0; }},
    {"fractionfree_bound", 10},
    {"generic_thread"},
    {"hex", 0, [](Interpreter&, std::int64_t value) { print_settings().integer_base = choose(value, 16, 2, 10); }},
    {"hideargs", 0, [](Interpreter&, std::int64_t value) { print_settings().hides_arguments = value != 0; }},
    {"message", 1},
    {"new_hensel"},
    {"nez", 1},
    {"no_debug_on_error"},
    {"no_ox_reset"},
    {"no_prompt", 1},
    {"outputstyle", 0, [](Interpreter&, std::int64_t value) { print_settings().arrays_as_calls = value == 1; }},
    {"ox_batch"},
    {"ox_check", 1},
    {"ox_exchange_mathcap", 1},
    {"oxpari_id", -1},
    {"parallel_gc"},
    {"print_quote", 0,
     [](Interpreter&, std::int64_t value) {
         print_settings().quote_style = choose(value, QuoteStyle::list, QuoteStyle::bracketed, QuoteStyle::hidden);
     }},
    {"quiet_mode", 1},
    {"real_binary", 0, refuse},
    {"real_digit", 0, set_real_digits},
    {"show_crossref"},
    {"show_orderspec"},
    {"terse"},
    {"verbose"},
    {"weight_check", 1},
});

// The switches that hold something else.
constexpr std::array<std::string_view, 4> other_keys{"oxpari_start", "loadpath", "prompt", "adj"};

const Switch* find_switch(const std::string& key) {
    const auto* found = std::ranges::find(switches, key, &Switch::key);
    if (found != switches.end()) return found;
    if (std::ranges::find(other_keys, key) == other_keys.end()) throw DomainError("there is no switch \"" + key + "\"");
    return nullptr;
}

Value read_switch(const Settings& settings, const std::string& key) {
    const Switch* entry = find_switch(key);
    if (key == "loadpath") {
        std::vector<std::string> folders = settings.load_path;
        if (folders.empty() || folders.back() != ".") folders.emplace_back(".");
        return make_list(folders, make_string);
    }
    if (const auto set = settings.switches.find(key); set != settings.switches.end()) return set->second;
    return entry != nullptr ? Value(entry->initial) : Value();
}

void set_load_path(const Call& call) {
    std::vector<std::string> folders;
    for (const Value& folder : ListView(call.list(1))) {
        call.require(1, folder.is_string(), "a list of strings");
        folders.push_back(folder.as<String>().text);
    }
    call.interpreter().settings().load_path = std::move(folders);
}

Value control(const Call& call) {
    Settings& settings = call.interpreter().settings();
    if (call.size() == 0) {
        ListBuilder all;
        const auto add = [&](const std::string& key) {
            all.push_back(make_list({make_string(key), read_switch(settings, key)}));
        };
        for (const std::string_view key : other_keys) add(std::string(key));
        for (const Switch& entry : switches) add(std::string(entry.key));
        return all.finish();
    }
    const std::string& key = call.string(0);
    if (call.size() == 1) return read_switch(settings, key);
    if (const Switch* entry = find_switch(key)) {
        const std::int64_t value = call.small_integer(1);
        if (entry->apply != nullptr) entry->apply(call.interpreter(), value);
    } else if (key == "loadpath") {
        set_load_path(call);
        return {};
    } else if (key == "prompt") {
        settings.prompt = call[1].is_zero() || call[1].is_one() ? "" : call.string(1);
    }
    return settings.switches[key] = call[1];
}

// The functions that stand for one switch each.
Value set_flag(const Call& call, const std::string& key) {
    control(Call(call.interpreter(), std::array{make_string(key), Value(call[0].is_zero() ? 0 : 1)}, Value()));
    return {};
}

const BuiltinGroup controls{
    "System",
    Standing::reserved,
    {
        {"ctrl([Key,Value])",
         "Sets or reads a switch; without a key, lists them all. Output: real_digit, double_output, fortran_output, "
         "hex, "
         "hideargs, outputstyle, print_quote, cputime, prompt. Input: bigfloat, evalef, loadpath. Those that tune "
         "Asir's internals are only stored.",
         {R"(ctrl("hex",1)$ 255;)", "0xff"},
         control},
        {"asir_env([Key,Value])", "The same as ctrl.", {R"(asir_env("hex");)", "0"}, control},
        {"cputime(On)",
         "Turns on or off the report of each statement's time, on standard error.",
         {R"(cputime(0)$ ctrl("cputime");)", "0"},
         [](const Call& call) { return set_flag(call, "cputime"); }},
        {"nez(On)",
         R"(Sets ctrl("nez"), which in Asir picks a gcd algorithm. The results are the same either way.)",
         {R"(nez(0)$ ctrl("nez");)", "0"},
         [](const Call& call) { return set_flag(call, "nez"); }},
    }};

}  // namespace
}  // namespace residua::asir
