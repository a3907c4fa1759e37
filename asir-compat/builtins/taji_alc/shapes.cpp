#include "asir-compat/builtins/taji_alc/shapes.hpp"

#include <algorithm>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir::taji_alc {

std::optional<Value> given_option(const Call& call, std::string_view key) {
    auto value = call.option(key);
    return value && is_void(*value) ? std::nullopt : value;
}

int numbered_option(const Call& call, std::string_view key, std::initializer_list<int> valid) {
    const Value given = given_option(call, key).value_or(Value());
    std::string choices;
    for (const int choice : valid) {
        if (given.is_identical(Value(choice))) return choice;
        if (!choices.empty()) choices += choice == std::rbegin(valid)[0] ? " or " : ", ";
        choices += std::to_string(choice);
    }
    throw DomainError("the option " + std::string(key) + " must be " + choices + ", not " + describe(given));
}

Value common_denominator(std::span<const Value> values) {
    Integer common(1);
    for (const Value& value : values) {
        const Value& top = numerator_of(value);
        if (top.kind() == Kind::polynomial && top.as<Polynomial>().holds_dense())
            common = lcm(common, top.as<Polynomial>().dense()->denominator());
        else
            for_each_number(top, [&](const Value& number) {
                if (number.kind() == Kind::fraction) common = lcm(common, RationalView(number)->denominator());
            });
    }
    return to_value(std::move(common));
}

Value integral_pair(const Value& value) {
    const Value scale = common_denominator(std::span(&value, 1));
    return make_list({numerator_of(value) * scale, denominator_of(value) * scale});
}

Value factor_value(const ParametricFraction& fraction, std::size_t factor) {
    return to_value(fraction.denominator.factors()[factor].polynomial, fraction.numerator.variable());
}

std::vector<bool> all_factors(const FactoredDenominator& denominator) {
    std::vector<bool> wanted(denominator.factors().size(), true);
    return wanted;
}

std::vector<bool> wanted_factors(const ParametricFraction& fraction, const std::optional<Value>& poles) {
    std::vector<bool> wanted = all_factors(fraction.denominator);
    if (!poles || wanted.size() == 1) return wanted;
    const std::vector<Value> listed = poles->is_list() ? list_items(*poles) : std::vector<Value>();
    for (std::size_t factor = 0; factor < wanted.size(); ++factor)
        wanted[factor] = std::ranges::find(listed, factor_value(fraction, factor)) != listed.end();
    return wanted;
}

}  // namespace residua::asir::taji_alc
