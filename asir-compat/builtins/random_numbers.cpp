// Pseudo-random numbers, in the sequences that Asir gives, so that seeded programs repeat their runs.
#include "asir-compat/builtins/random_numbers.hpp"

#include <fstream>
#include <random>

#include "asir-compat/runtime/builtin.hpp"
#include "engine/support/error.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

// The seeding of the first published Mersenne Twister: the state is seed * 69069^k.
struct GeometricSeed {
    using result_type = std::uint32_t;
    std::uint32_t seed;

    template <typename Iterator>
    void generate(Iterator first, Iterator last) const {
        for (std::uint32_t word = seed; first != last; ++first, word *= 69069) *first = word;
    }
};

std::mt19937 seeded(std::uint32_t seed) {
    GeometricSeed sequence{seed};
    return std::mt19937(sequence);
}

std::mt19937& twister() {
    static std::mt19937 generator = seeded(4357);
    return generator;
}

Value random_word(const Call& call) {
    if (call.size() > 0)
        twister() = seeded(static_cast<std::uint32_t>(fmpz_fdiv_ui(call.integer(0).raw(), ulong{1} << 32)));
    return Value(twister()());
}

Value save_state(const Call& call) {
    std::ofstream file(call.string(0));
    if (!(file << twister() << std::flush)) throw DomainError("cannot write " + call.string(0));
    return Value(1);
}

Value load_state(const Call& call) {
    std::ifstream file(call.string(0));
    std::mt19937 saved = twister();
    if (!(file >> saved)) throw DomainError("cannot read a state of mt_save from " + call.string(0));
    twister() = saved;
    return Value(1);
}

const BuiltinGroup random_numbers{
    "Integers",
    Standing::reserved,
    {
        {"random([Seed])",
         "A pseudo-random integer below 2^32. A seed, which should not be 0, restarts the sequence.",
         {"random(5);", "530851887"},
         random_word},
        {"lrandom(Bits)",
         "A pseudo-random integer below 2^Bits.",
         {"lrandom(70)<2^70;", "1"},
         [](const Call& call) { return to_value(random_bits(call.count(0))); }},
        {"mt_save(File)", "Writes the state of random to a file.", {"mt_save(\"/dev/null\");", "1"}, save_state},
        {"mt_load(File)",
         "Restores the state of random from a file of mt_save.",
         {"F=\"/tmp/residua-state-\"+rtostr(getpid())$ mt_save(F)$ A=random()$ mt_load(F)$ remove_file(F)$ "
          "A==random();",
          "1"},
         load_state},
    }};

}  // namespace

Integer random_bits(std::size_t bits) {
    static __gmp_randstate_struct state = [] {
        __gmp_randstate_struct fresh;
        gmp_randinit_default(&fresh);
        return fresh;
    }();
    require_result_size(static_cast<double>(bits), "the random number");
    Integer result;
    mpz_urandomb(_fmpz_promote(result.raw()), &state, bits);
    _fmpz_demote_val(result.raw());
    return result;
}

}  // namespace residua::asir
