#include "asir-compat/syntax/decoding.hpp"

#include <doctest/doctest.h>
#include <iconv.h>

#include "tests/syntax/support.hpp"

namespace residua::asir::testing {
namespace {

std::string encode(std::string text, const char* encoding) {
    std::string bytes(4 * text.size() + 16, '\0');
    char* input = text.data();
    char* output = bytes.data();
    std::size_t input_left = text.size();
    std::size_t room = bytes.size();
    iconv_t converter = iconv_open(encoding, "UTF-8");
    iconv(converter, &input, &input_left, &output, &room);
    iconv_close(converter);
    REQUIRE(input_left == 0);
    return {bytes.data(), output};
}

void check_round_trip(const std::string& text, const char* encoding) {
    const std::string name = encoding;
    CAPTURE(name);
    for (const std::string& program : {"print(\"" + text + "\");\n", "/* " + text + " */\n", "// " + text + "\n1;\n"})
        CHECK(decode_text(encode(program, encoding)) == program);
}

}  // namespace

TEST_CASE("Japanese text is recognised from a word or two") {
    for (const char* text : {"表",     "ソ",       "能",  "十",     "留数", "極", "x軸",    "n乗",
                             "多項式", "因数分解", "あ",  "テスト", "解は", "。", "冪級数", "第1引数 F : 有理関数",
                             "αとβ",   "計算可能", "A表", "（注）", "誤差"})
        for (const char* encoding : {"CP932", "EUC-JP", "ISO-2022-JP", "UTF-8"}) check_round_trip(text, encoding);
    check_round_trip("ﾃｽﾄ", "CP932");
    check_round_trip("ﾃｽﾄ", "EUC-JP");
    check_round_trip("①の式", "CP932");
}

TEST_CASE("Western text is not taken for Japanese") {
    for (const char* text : {"é",   "É",     "résidu", "Gröbner", "größe",    "GRÖßE", "Poincaré", "été", "ação",
                             "pää", "äöü",   "ÄÖÜ",    "à côté",  "Ångström", "°",     "x²",       "±1",  "© 2004",
                             "año", "¿Qué?", "«à»",    "it’s",    "“quoted”", "a – b", "é\\n"})
        for (const char* encoding : {"CP1252", "UTF-8"}) check_round_trip(text, encoding);
    for (const char* text : {"α", "ɛ", "ǎ", "ș", "ư", "Čech", "вычет"}) check_round_trip(text, "UTF-8");
}

TEST_CASE("a second byte that looks like a backslash is none") {
    CHECK(parse("\"\x95\x5C\"; // \x94\x5C\n2;") == "\"表\" ; 2");
}

TEST_CASE("ISO-2022-JP keeps the backslash of its Roman set") { CHECK(parse("\"\x1B$B$\"\x1B(J\\n\"") == "\"あ\n\""); }

TEST_CASE("byte-order marks") {
    const std::string program = "A=\"留数 𝔽\";\r\n";
    for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE"})
        CHECK(decode_text(encode("\uFEFF" + program, encoding)) == "A=\"留数 𝔽\";\n");
}

TEST_CASE("damage stays local") {
    CHECK(decode_text("/* 留数の計算 \xE3\x81*/1;") == "/* 留数の計算 \uFFFD\uFFFD*/1;");
    CHECK(decode_text(encode("\"これは留数です", "EUC-JP") + "\xA4\";") == "\"これは留数です\uFFFD\";");
    CHECK(decode_text(encode("\uFEFF1;", "UTF-16LE") + 'x') == "1;\uFFFD");
}

TEST_CASE("line ends") {
    for (const std::string end : {"\n", "\r\n", "\r"}) {
        const std::string program =
            "#!/usr/bin/env residua" + end + "#define A 1+\\" + end + "2" + end + "A; // c" + end;
        CHECK(parse(program + "\"a" + end + "b\";\x1A") == "(+ 1 2) ; \"a\nb\"");
        CHECK(first_error(program + " *").starts_with("5:2 "));
    }
}

TEST_CASE("pasted punctuation is read where its meaning is certain") {
    CHECK(parse("Ａ１＝ｆ（１．５，［ｘ＾２］）；；Ｂ＄") == parse("A1=f(1.5,[x^2]);;B$"));
    CHECK(parse("\u3000A\u00A0=\u2009−x–1×2·3÷4 ≤ 5 ≠ 6 ≧ 1e−3") == parse("A=-x-1*2*3/4 <= 5 != 6 >= 1e-3"));
    CHECK(parse("[“a−b”,”c”,“d\",＂e＂]") == parse(R"(["a−b","c","d","e"])"));
    CHECK(parse("\"“（kept）”\u3000\" /* ＊／ */ ／＊ too ＊／") == "\"“（kept）”\u3000\"");
    CHECK(parse(encode("A\u3000＝\u3000（１－ｘ）；", "CP932")) == parse("A=(1-x);"));
    CHECK(parse("A\xA0=\xA0"
                "2\xD7x;") == parse("A=2*x;"));
}

TEST_CASE("other characters are named, with what to type") {
    CHECK(first_error("x²") == "1:2 unexpected character `²` (U+00B2); type ^2 for a power");
    CHECK(first_error("“é”ー1") == "1:4 unexpected character `ー` (U+30FC); type - for a minus");
    CHECK(first_error("2*π").ends_with("type @pi"));
    CHECK(first_error("f(1、2)").ends_with("type , for a comma"));
    CHECK(first_error("f’(x)").ends_with("diff(F,x) for a derivative"));
    CHECK(first_error("α+1").ends_with("type ASCII only"));
    CHECK(first_error("print(\"a”);").ends_with("`”` (U+201D) does not close it, type \""));
    CHECK(first_error(std::string("1+\0", 3)) == "1:3 unexpected character U+0000; is this a text file?");
}

TEST_CASE("file names never reach a shell") {
    const ScratchFolder folder;
    folder.write("a b/it's $HOME.h", "1;");
    const std::string main = folder.write("a b/\"x\" `y`; $z.rr", "#include \"it's $HOME.h\"\n__FILE__;");
    CHECK(show_all(Parser::for_file(main, {})) == "1 ; \"" + main + '"');
}

TEST_CASE("a file that cannot be read is named") {
    const ScratchFolder folder;
    const std::string absent = folder.path() + "/absent.rr";
    CHECK_THROWS_WITH_AS(Parser::for_file(absent, {}),
                         ("cannot read " + absent + ": No such file or directory").c_str(), Error);
    CHECK_THROWS_AS(Parser::for_file(folder.path(), {}), Error);
    CHECK(show_all(Parser::for_file(folder.write("empty.rr", ""), {})).empty());
}

}  // namespace residua::asir::testing
