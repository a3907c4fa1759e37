#include "asir-compat/builtins/method_options.hpp"

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/methods/noether_operators.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {

std::optional<Value> given_option(const Call& call, std::string_view key) {
    auto value = call.option(key);
    return value && is_void(*value) ? std::nullopt : value;
}

std::optional<std::size_t> option_choice(const Call& call, std::string_view key, std::span<const Value> valid) {
    const std::optional<Value> given = given_option(call, key);
    if (!given) return std::nullopt;
    std::string choices;
    for (std::size_t k = 0; k < valid.size(); ++k) {
        if (given->kind() == valid[k].kind() && *given == valid[k]) return k;
        if (k > 0) choices += k + 1 == valid.size() ? " or " : ", ";
        choices += valid[k].is_string() ? '"' + to_string(valid[k]) + '"' : to_string(valid[k]);
    }
    throw DomainError("the option " + std::string(key) + " must be " + choices + ", not " + describe(*given));
}

int numbered_option(const Call& call, std::string_view key, std::initializer_list<int> valid) {
    const auto place = option_choice(call, key, std::vector<Value>(valid.begin(), valid.end()));
    return place ? std::data(valid)[*place] : 0;
}

std::vector<QPolys> OperatorMethod::operator()(const QPolys& numerators, const FactoredDenominator& denominator,
                                               std::size_t factor) const {
    if (year_ == 0) return noether_operator(numerators, denominator, factor);
    const auto method = year_ == 2004 ? noether_operator_2004 : noether_operator_2005;
    return for_each_numerator(numerators,
                              [&](const QPoly& numerator) { return method(numerator, denominator, factor); });
}

QPolys ResidueMethod::operator()(const QPolys& numerators, const FactoredDenominator& denominator,
                                 std::size_t factor) const {
    if (!as_in_paper_) return residue(numerators, denominator, factor);
    return for_each_numerator(numerators,
                              [&](const QPoly& numerator) { return residue_2005(numerator, denominator, factor); });
}

}  // namespace residua::asir
