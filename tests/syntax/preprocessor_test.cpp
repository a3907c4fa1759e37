#include <doctest/doctest.h>

#include "tests/syntax/support.hpp"

namespace residua::asir::testing {
namespace {

bool holds(const std::string& condition) {
    const std::string result = parse("#define TWO 2\n#if " + condition + "\n1\n#else\n0\n#endif");
    REQUIRE_MESSAGE((result == "0" || result == "1"), result);
    return result == "1";
}

}  // namespace

TEST_CASE("comments and joined lines") {
    CHECK(parse("1 /* a /* b */ + // c /*\n2") == "(+ 1 2)");
    CHECK(parse("12\\\n34 <\\ \n= ab\\\nc; // on \\\n5;\n\"x\\\ny\"") == "(<= 1234 abc) ; \"xy\"");
    CHECK(first_error("1+\\\n/*\n*/ *").starts_with("3:4 "));
}

TEST_CASE("macros are replaced as text") {
    CHECK(parse("#define B x+1\n2*B; \"B\"; 'B'; BB") == "(+ (* 2 x) 1) ; \"B\" ; B ; $BB");
    CHECK(parse("#define N 4\nA=N$\n#undef N\nN") == "(= $A 4) ; $N");
    CHECK(parse("#define F(a,b) b-a\nF((1),\n g(2,3)); F") == "(- (call g 2 3) (paren 1)) ; $F");
    CHECK(parse("#define P (1)\n#define Z() 0\n#define E\nP+Z()E") == "(+ (paren 1) 0)");
    CHECK(parse("#define M -1\n-M") == "(- (- 1))");
    CHECK(parse("#define S 1;\nif (0) S; else 2;") == "{if 0 1 2}");
}

TEST_CASE("macros expand inside dotted names") {
    CHECK(parse("#define M mod\n#define f g\nM.f(1); a.M.b; ::f()") == "(call mod.g 1) ; a.mod.b ; (call ::g)");
    CHECK(parse("#define IN(f) m.f\n#define H(n) @n\nIN(h)(H(2))") == "(call m.h @2)");
}

TEST_CASE("replacements are scanned again, but not for their own macro") {
    CHECK(parse("#define a a+b\n#define b a*c\na") == "(+ a (* a c))");
    CHECK(parse("#define G F\n#define F(x) x+1\nG(G(2))") == "(+ (+ 2 1) 1)");
    CHECK(parse("#define f(x) x*g\n#define g(x) f(x)\nf(2)(9)") == "(* (* 2 9) g)");
    CHECK(parse("#define z z+1\n#define I(x) x\nI(I(z))") == "(+ z 1)");
}

TEST_CASE("# and ##") {
    const std::string macros = "#define S(a) #a\n#define X(a) S(a)\n#define G(a,b) a##b\n#define N 4\n";
    CHECK(parse(macros + R"(S( x  +y "q\n" ); S(N); X(N); S())") == R"("x +y "q\n"" ; "N" ; "4" ; "")");
    CHECK(parse(macros + "G(t,1); G(1,0); G(N,N); G(,N); G(a,); 1 G(<,=) 2") == "t1 ; 10 ; $NN ; 4 ; a ; (<= 1 2)");
    CHECK(parse("#define T(a,b,c) 1+a##b##c\nT(x,,z); T(,,z)") == "(+ 1 xz) ; (+ 1 z)");
}

TEST_CASE("variadic macros") {
    CHECK(parse("#define L(...) [__VA_ARGS__]\nL(); L(1,2)") == "(list) ; (list 1 2)");
    CHECK(parse("#define C(f,rest...) f(0,##rest)\nC(g); C(g,1,2)") == "(call g 0) ; (call g 0 1 2)");
}

TEST_CASE("places stay true") {
    CHECK(parse("#define HERE __LINE__\n\n[HERE,__FILE__]") == "(list 3 \"test.rr\")");
    CHECK(first_error("#define BAD 1+*2\n\n  BAD;").starts_with("3:3 "));
    CHECK(first_error("#define I(a) a\nI(1+\n   *2);").starts_with("3:4 "));
}

TEST_CASE("conditions") {
    CHECK(holds("7/2==3 && (1<<4)==16 && 010==8 && 0x10L==16 && 'a'==97"));
    CHECK(holds("defined(TWO) && defined TWO && !defined OTHER && TWO*3>5 && !UNKNOWN"));
    CHECK(holds("(6&3|8^1)==11 && ~0==-1 && -7>>1==-4 && -7%4==-3"));
    CHECK(holds("1 || 1/0"));
    CHECK(holds("0 ? 1%0 : 2"));
    CHECK(holds("(1<<63)/-1 < 0 && 1<<64==0"));
    CHECK_FALSE(holds("0 && 1/0"));
    CHECK_FALSE(holds("1-1-0"));
}

TEST_CASE("sections") {
    CHECK(parse("#if 0\n1\n#elif 1\n2\n#elif 1/0\n3\n#else\n4\n#endif") == "2");
    CHECK(parse("#define D\n[\n  # ifdef D\n1\n#endif\n#ifndef D\n2\n#endif junk\n#\n]") == "(list 1)");
    CHECK(parse("#if 0\nit's \" ) ² \n#bogus\n#if (\n#else\n#error no\n#endif\n/*\n#endif\n*/\n#else\n5\n#endif") ==
          "5");
}

TEST_CASE("faulty directives") {
    CHECK(first_error("\n#error it's  late") == "2:2 #error it's  late");
    CHECK(first_error("#if 0\n1;") == "1:2 expected an #endif for this #if");
    CHECK(first_error("#endif") == "1:2 #endif without #if");
    CHECK(first_error("#if 1\n#else\n#else") == "3:2 #else after #else");
    CHECK(first_error("#if 1/0") == "1:2 in the condition: division by zero");
    CHECK(first_error("#if 1.5") == "1:5 in the condition: expected an integer of at most 64 bits, found `1.5`");
    CHECK(first_error("#defne A").starts_with("1:2 unknown directive #defne"));
    CHECK(first_error("#define") == "1:2 expected the name of a macro after #define");
    CHECK(first_error("#define F(a,a)").ends_with("the parameter a is named twice"));
    CHECK(first_error("#define F(a) #b").ends_with("expected a parameter after `#`"));
    CHECK(first_error("#define F a##").ends_with("`##` needs something on both sides"));
    CHECK(first_error("#define F(a) a\nF([1,2])").starts_with("2:1 the macro F takes 1 argument, not 2; put a list"));
    CHECK(first_error("#define F(a) a\nF(1;") == "2:1 expected `)` to close the arguments of the macro F");
    CHECK(first_error("#include \"absent.h\"") == "1:2 cannot find the included file absent.h");
}

TEST_CASE("#include looks beside the file, then in the folders") {
    const ScratchFolder folder;
    folder.write("sub/a.h", "#pragma once\n#include \"b.h\"\n1;");
    folder.write("sub/b.h", "2;");
    folder.write("lib/b.h", "3;");
    const std::string main =
        folder.write("main.rr", "#include \"sub/a.h\"\n#include <sub/a.h>\n#define B <b.h>\n#include B\n4;");
    CHECK(show_all(Parser::for_file(main, {folder.path() + "/lib"})) == "2 ; 1 ; 3 ; 4");
    CHECK(Parser::for_file(main, {}).next()->statement->where.to_string() == folder.path() + "/sub/b.h:1:1");
}

TEST_CASE("defs.h is built in") {
    CHECK(parse("#include <defs.h>\n[O_VOID,NUM,RAT,O_LIST,O_QUOTE,O_DPM,N_C,V_SR,LIST]") ==
          "(list (- 1) 1 3 4 17 26 4 3 $LIST)");
    CHECK(parse("#include \"defs.h\"\nisstr(A); SECOND(L)") ==
          "(paren (== (call type $A) 7)) ; (paren (call car (call cdr $L)))");
    const ScratchFolder folder;
    folder.write("defs.h", "#define NUM 99");
    const std::string program = "#include <defs.h>\nNUM;";
    CHECK(show_all(Parser::for_file(folder.write("main.rr", program), {})) == "99");
    CHECK(show_all(Parser::for_file(folder.write("other/main.rr", program), {folder.path()})) == "1");
}

}  // namespace residua::asir::testing
