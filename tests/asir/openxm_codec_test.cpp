#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include "asir-compat/openxm/cmo.hpp"
#include "asir-compat/openxm/saved_value.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/print.hpp"
#include "tests/support/process.hpp"

namespace residua::asir::openxm {
namespace {

constexpr const char* cmo_samples =
    R"([0, 1, -2^32, 2^62-1, 2^62, -2^200/3^90, 0.1, eval(-@pi), 1/2+3*@i, "text", [], )"
    R"((x+y/3+z)^3, x^1000000000, (x+y)/(x-z), 2*<<1,2>>+a*<<0,3>>, newbytearray(2,[1,255]), ntoint32(7)];)";
constexpr const char* saved_samples =
    "[newvect(2,[x,[1]]), newmat(2,3,[[1,x,y],[z,0,2]]), sin(x*y)*@pi+x^(1/2), x^(2^40)];";

std::string encode_cmo(const Value& value) {
    ByteWriter out;
    write_cmo(out, value);
    return out.bytes();
}

// One byte at a time, so that every word straddles two deliveries.
Value decode_cmo(std::string_view bytes) {
    ByteReader in({}, [&] { return std::exchange(bytes, bytes.substr(bytes.empty() ? 0 : 1)).substr(0, 1); });
    Value value = read_cmo(in);
    if (in.fault()) throw DomainError(*in.fault());
    return value;
}

template <typename Encode, typename Decode>
void check_encoding(const char* samples, Encode encode, Decode decode) {
    constexpr unsigned seed = 7;
    std::mt19937 random(seed);
    for (const Value& value : ListView(Interpreter().evaluate(samples))) {
        INFO(to_string(value), ", seed ", seed);
        const std::string bytes = encode(value);
        CHECK(compare(decode(bytes), value) == 0);
        CHECK(encode(decode(bytes)) == bytes);
        for (std::size_t size = 0; size < bytes.size(); ++size)
            CHECK_THROWS_AS(decode(bytes.substr(0, size)), MalformedData);
        // Damaged bytes give a value or an Error, and nothing else.
        for (int round = 0; round < 100; ++round) {
            std::string damaged = bytes;
            damaged[random() % bytes.size()] = static_cast<char>(random() % 2 == 0 ? random() % 64 : random());
            try {
                CHECK(decode(damaged).kind() <= Kind::other);
            } catch (const Error& error) {
                CHECK(*error.what() != '\0');
            }
        }
    }
}

}  // namespace

TEST_CASE("CMO gives values back, and refuses truncated or damaged bytes") {
    check_encoding(cmo_samples, encode_cmo, decode_cmo);
}

TEST_CASE("the saved form gives values back, and refuses truncated or damaged bytes") {
    check_encoding(cmo_samples, save_value, load_value);
    check_encoding(saved_samples, save_value, load_value);
}

TEST_CASE("a value that an encoding cannot express is an error") {
    Interpreter interpreter;
    CHECK_THROWS_AS(encode_cmo(interpreter.evaluate("x^(2^40);")), LimitError);
    const Value cycle = interpreter.evaluate("V=newvect(1); V[0]=V; V;");
    CHECK_THROWS_AS(encode_cmo(cycle), LimitError);
    CHECK_THROWS_AS(save_value(cycle), LimitError);
    interpreter.evaluate("V[0]=0;");
}

TEST_CASE("each function of residua.rr forwards to a built-in that takes its arguments") {
    const std::string package = test::read_file(RESIDUA_SOURCE_DIR "/asir-compat/openxm/package/residua.rr.in");
    const std::string opening = "return forward";
    std::size_t found = 0;
    for (std::size_t at = package.find(opening); at != std::string::npos; at = package.find(opening, at + 1)) {
        const std::string line = package.substr(at, package.find('\n', at) - at);
        const auto between = [&](char open, char close) {
            const std::size_t start = line.find(open) + 1;
            return line.substr(start, line.find(close, start) - start);
        };
        if (!test::contains(line, "(\"")) continue;
        INFO(line);
        const BuiltinEntry* entry = find_builtin(between('"', '"'));
        REQUIRE(entry != nullptr);
        const auto count = static_cast<std::size_t>(std::ranges::count(between('[', ']'), ',')) + 1;
        CHECK(entry->min_arguments == count);
        CHECK(entry->max_arguments == count + (test::contains(line, "with_last") ? 1 : 0));
        ++found;
    }
    CHECK(found >= 35);
}

}  // namespace residua::asir::openxm
