// The entry points that libFuzzer calls. scripts/fuzz builds this and names the target and its corpus folder.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <fstream>

#include "tests/fuzz/targets.hpp"

namespace {
const residua::test::FuzzTarget* chosen = nullptr;
}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    const char* name = std::getenv("FUZZ_TARGET");
    const char* corpus = std::getenv("FUZZ_CORPUS");
    for (const auto& target : residua::test::fuzz_targets())
        if (name != nullptr && target.name == name) chosen = &target;
    if (chosen == nullptr || corpus == nullptr) std::exit(2);
    int number = 0;
    for (const std::string& seed : chosen->seeds())
        std::ofstream(std::string(corpus) + "/seed" + std::to_string(++number), std::ios::binary) << seed;
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    chosen->accepts({reinterpret_cast<const char*>(data), size});
    return 0;
}
