#include "engine/support/parallel.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <chrono>
#include <thread>
#include <vector>

#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/progress.hpp"

using namespace residua;

namespace {
constexpr double long_work = 1e9;
}

TEST_CASE("nested parallel loops run every task once") {
    for (const unsigned threads : {1U, 5U, 0U}) {
        set_thread_count(threads);
        std::vector<int> runs(400);
        parallel_for(20, long_work,
                     [&](std::size_t i) { parallel_for(20, long_work, [&](std::size_t j) { ++runs[20 * i + j]; }); });
        CHECK(std::ranges::count(runs, 1) == 400);
    }
}

TEST_CASE("the first failure and an interrupt cross threads") {
    set_thread_count(3);
    const auto fail_from_seven = [](std::size_t i) {
        if (i >= 7) throw DomainError(std::to_string(i));
    };
    CHECK_THROWS_WITH_AS(parallel_for(50, long_work, fail_from_seven), "7", DomainError);
    CHECK_THROWS_AS(parallel_for(50, long_work, [](std::size_t) { request_interrupt(); }), Interrupted);
    clear_interrupt();
    set_thread_count(0);
}

TEST_CASE("the observer hears of long work only, and of its end") {
    std::vector<double> fractions;
    set_progress_observer([&](std::string_view label, double fraction) {
        CHECK(label == "long");
        fractions.push_back(fraction);
    });
    {
        Progress progress("long", 4);
        std::this_thread::sleep_for(std::chrono::milliseconds(110));
        progress.advance();
        Progress("short", 2).advance();
    }
    set_progress_observer({});
    CHECK(fractions == std::vector{0.25, 1.0});
}
