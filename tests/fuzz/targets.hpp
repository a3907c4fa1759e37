// The readers of untrusted bytes. Each must accept its input or throw an Error, whatever the input is.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace residua::test {

struct FuzzTarget {
    std::string_view name;
    // Whether the input was accepted.
    bool (*accepts)(std::string_view bytes);
    // Valid inputs to start from.
    std::vector<std::string> (*seeds)();
};

std::span<const FuzzTarget> fuzz_targets();

}  // namespace residua::test
