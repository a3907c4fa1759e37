#include <doctest/doctest.h>

#include <random>
#include <thread>

#include "tests/syntax/support.hpp"

namespace residua::asir::testing {
namespace {

// M0 is `first`, and each later macro has the one before it in place of each % of `step`.
std::string macro_tower(const std::string& first, std::string_view step, int height) {
    std::string text = "#define M0 " + first + '\n';
    for (int level = 1; level <= height; ++level) {
        text += "#define M" + std::to_string(level) + ' ';
        for (const char c : step) text += c == '%' ? 'M' + std::to_string(level - 1) : std::string(1, c);
        text += '\n';
    }
    return text + 'M' + std::to_string(height) + ';';
}

// On a thread, whose stack is bounded even under `ulimit -s unlimited`.
std::string first_error_on_thread(const std::string& text) {
    std::string error;
    std::thread([&] { error = first_error(text); }).join();
    return error;
}

}  // namespace

TEST_CASE("a sum of a million terms is parsed and freed without recursion") {
    const auto sum = Parser::for_program("test.rr", "1" + repeated("+1", 999'999), {}).next();
    std::size_t terms = 1;
    for (const Expr* node = sum->statement->expressions[0].get(); !node->operands.empty();
         node = node->operands[0].get())
        ++terms;
    CHECK(terms == 1'000'000);
}

TEST_CASE("long lists, chains of selectors and scripts") {
    const auto list = Parser::for_program("test.rr", "[0" + repeated(",1", 300'000) + ']', {}).next();
    CHECK(list->statement->expressions[0]->operands.size() == 300'001);
    CHECK(first_error("A" + repeated("[0]->m", 200'000) + repeated("!", 200'000)) == "no error");
    const std::string line = "A=SQUARE(x+1)$ /* a comment that fills the line */\n";
    CHECK(first_error("#define SQUARE(a) ((a)*(a))\n" + repeated(line, 200'000) + '*').starts_with("200002:1 "));
}

TEST_CASE("deep nesting is an error with a place") {
    for (const char* opening :
         {"(", "[", "{", "- ", "!", "f(", "2^", "A=", "1?1:", "if(1)", "do ", "`", "(struct s)"}) {
        CAPTURE(opening);
        const std::string error = first_error_on_thread("\n" + repeated(opening, 1'000'000));
        CHECK(error.starts_with("2:"));
        CHECK(error.ends_with(" nested too deeply"));
    }
    CHECK(first_error_on_thread("#if " + repeated("(", 1'000'000)) == "1:2 nested too deeply");
    CHECK(first_error_on_thread("#if " + repeated("1?1:", 500'000)) == "1:2 nested too deeply");
    CHECK(first_error(repeated("(", 1000) + '1' + repeated(")", 1000)) == "no error");
}

TEST_CASE("macros that explode are stopped") {
    const auto is_stopped = [](const std::string& text) {
        return first_error(text).find("is too large") != std::string::npos;
    };
    CHECK(is_stopped(macro_tower("1", "%+%", 60)));
    CHECK(is_stopped(macro_tower("", "% %", 60)));
    CHECK(is_stopped("#define G(a) a##a\n#define D(a) G(a)\n" + macro_tower("x", "D(%)", 60)));
    CHECK(is_stopped("#define S(a) #a\n#define D(a) S(a)\n" + macro_tower("x", "D(%)", 60)));
    CHECK(is_stopped("#define I(a) a\n" + repeated("I(", 20'000) + '1' + repeated(")", 20'000)));
    CHECK(first_error(macro_tower("1", "%+%", 15)) == "no error");
    CHECK(parse(macro_tower("1", "%", 50'000)) == "1");
}

TEST_CASE("includes that never end are stopped") {
    const ScratchFolder folder;
    CHECK(first_error(Parser::for_file(folder.write("self.rr", "#include \"self.rr\"\n"), {})) ==
          "1:2 #include is nested more than 64 deep; does self.rr include itself?");
    std::string path = folder.write("0.h", "");
    for (int level = 0; level < 40; ++level)
        path = folder.write(std::to_string(level + 1) + ".h",
                            repeated("#include \"" + std::to_string(level) + ".h\"\n", 2));
    CHECK(first_error(Parser::for_file(path, {})).ends_with("more than 10000 files are included"));
}

TEST_CASE("a text read twice is kept once") {
    const auto file_of = [](const char* text) {
        return Parser::for_program("a.rr", text, {}).next()->statement->where.file;
    };
    CHECK(file_of("1;") == file_of("1;"));
    CHECK(file_of("1;") != file_of("2;"));
}

TEST_CASE("after any jumble of tokens, recovery reaches the end") {
    const std::vector<std::string_view> pieces{"(",
                                               ")",
                                               "[",
                                               "]",
                                               "{",
                                               "}",
                                               ";",
                                               "$",
                                               ",",
                                               "|",
                                               "=",
                                               "+",
                                               "*",
                                               "/",
                                               "!",
                                               "?",
                                               ":",
                                               ".",
                                               "@",
                                               "#",
                                               "##",
                                               "\"",
                                               "'",
                                               "\\",
                                               "\n",
                                               " ",
                                               "1",
                                               "e",
                                               "A",
                                               "F",
                                               "f",
                                               "F(",
                                               "if(",
                                               "else ",
                                               "for(",
                                               "def f(",
                                               "\x95",
                                               "\xE3",
                                               "”",
                                               "...",
                                               "\n#define F",
                                               "\n#define A ",
                                               "\n#undef F\n",
                                               "\n#if ",
                                               "\n#else\n",
                                               "\n#endif\n",
                                               "defined ",
                                               "<<",
                                               "map("};
    for (unsigned seed = 0; seed < 20'000; ++seed) {
        std::mt19937 random(seed);
        std::string text;
        const unsigned length = random() % 30;
        for (unsigned i = 0; i < length; ++i) text += pieces[random() % pieces.size()];
        Parser parser = Parser::for_program("test.rr", text, {});
        std::size_t steps = 0;
        for (; steps < 1000; ++steps) {
            try {
                if (!parser.next()) break;
            } catch (const SyntaxError& error) {
                REQUIRE_MESSAGE(error.where().line > 0, "seed ", seed);
                parser.recover();
            }
        }
        REQUIRE_MESSAGE(steps < 1000, "seed ", seed);
    }
}

}  // namespace residua::asir::testing
