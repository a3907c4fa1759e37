#include <doctest/doctest.h>

#include <random>

#include "tests/fuzz/targets.hpp"

namespace residua::test {
namespace {

std::string mutated(std::string bytes, const std::string& other, std::mt19937& random) {
    for (auto changes = 1 + random() % 3; changes > 0 && !bytes.empty(); --changes) {
        const std::size_t place = random() % bytes.size();
        switch (random() % 5) {
        case 0: bytes[place] = static_cast<char>(random()); break;
        case 1: bytes[place] = static_cast<char>(bytes[place] ^ (1 << random() % 8)); break;
        case 2: bytes.erase(place, 1 + random() % 8); break;
        case 3: bytes.insert(place, other, random() % other.size(), 1 + random() % 24); break;
        default: bytes.resize(place);
        }
    }
    return bytes;
}

}  // namespace

TEST_CASE("each reader accepts its seeds, and accepts or rejects their mutations without a crash") {
    constexpr int rounds = 10'000;
    for (const FuzzTarget& target : fuzz_targets()) {
        INFO(std::string(target.name));
        const std::vector<std::string> seeds = target.seeds();
        for (const std::string& seed : seeds) CHECK(target.accepts(seed));
        std::mt19937 random(1);
        int accepted = 0;
        for (int round = 0; round < rounds; ++round) {
            const std::string& seed = seeds[random() % seeds.size()];
            accepted += static_cast<int>(target.accepts(mutated(seed, seeds[random() % seeds.size()], random)));
        }
        CHECK(accepted > 0);
        CHECK(accepted < rounds);
    }
}

}  // namespace residua::test
