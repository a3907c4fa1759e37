#include <doctest/doctest.h>

#include <deque>

#include "tests/syntax/support.hpp"

namespace residua::asir::testing {
namespace {

// Logs each request as N (new statement), R (rest) or E (possible else). The line "^C" interrupts.
struct Typist : LineSource {
    explicit Typist(std::deque<std::string> typed) : lines(std::move(typed)) {}

    std::optional<std::string> next_line(Need need) override {
        requests += need == Need::new_statement ? 'N' : need == Need::rest_of_statement ? 'R' : 'E';
        if (lines.empty() || (need == Need::possible_else && is_terminal)) return std::nullopt;
        std::string line = std::move(lines.front());
        lines.pop_front();
        if (line == "^C") throw Interrupted();
        return line;
    }

    std::string next() { return show(*parser.next().value().statement); }

    std::deque<std::string> lines;
    bool is_terminal = true;
    std::string requests;
    Parser parser = Parser::for_lines("typed", *this, {});
};

}  // namespace

TEST_CASE("no line is asked for before it is needed") {
    Typist typist({"1; 2;", "", "#define N 3", "f(N,", "\"a", "b\" /*", "*/ \\", ");", "def g() {", "if (1) 2;", "}"});
    CHECK(typist.next() == "1");
    CHECK(typist.next() == "2");
    CHECK(typist.requests == "N");
    CHECK(typist.next() == "(call f 3 \"a\nb\")");
    CHECK(typist.requests == "NNNNRRRR");
    CHECK(typist.next() == "{def g {if 1 2}}");
    CHECK(typist.requests == "NNNNRRRRNRR");
    CHECK_FALSE(typist.parser.next().has_value());
}

TEST_CASE("an if is complete on a terminal, but waits for else in a pipe") {
    Typist terminal({"#if 1", "if (1) if (2) 3;", "#endif", "4;"});
    CHECK(terminal.next() == "{if 1 {if 2 3}}");
    CHECK(terminal.next() == "4");
    CHECK(terminal.requests == "NNENN");

    Typist pipe({"if (1) 2;", "", "else", "3;"});
    pipe.is_terminal = false;
    CHECK(pipe.next() == "{if 1 2 3}");
    CHECK(pipe.requests == "NEER");
}

TEST_CASE("an error is reported, and recovered from, without another line") {
    Typist typist({"1 x", "2 y; 3;", "4 z; 5;", "6;"});
    CHECK_THROWS_AS(typist.next(), SyntaxError);
    typist.parser.recover();
    CHECK(typist.requests == "N");
    CHECK_THROWS_AS(typist.next(), SyntaxError);
    typist.parser.recover();
    CHECK(typist.next() == "3");
    CHECK_THROWS_AS(typist.next(), SyntaxError);
    typist.parser.discard_pending_input();
    CHECK(typist.parser.next()->statement->where.to_string() == "typed:4:1");
}

TEST_CASE("an interrupt abandons what was begun") {
    for (const char* begun : {"def f() {", "\"text", "/* note", "F(1,", "#if 0", "1+\\"}) {
        CAPTURE(begun);
        Typist typist({"#define F(a,b) a", begun, "^C", "F(7,8);"});
        CHECK_THROWS_AS(typist.next(), Interrupted);
        typist.parser.recover();
        CHECK(typist.next() == "7");
    }
}

TEST_CASE("typed lines are decoded like files") {
    Typist typist({"\xEF\xBB\xBF#!/usr/bin/env residua\r", "\"\x95\x5C\";\r"});
    CHECK(typist.next() == "\"表\"");
}

}  // namespace residua::asir::testing
