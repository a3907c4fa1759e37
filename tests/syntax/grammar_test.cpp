#include <doctest/doctest.h>

#include "tests/syntax/support.hpp"

namespace residua::asir::testing {

TEST_CASE("numbers") {
    CHECK(parse("010; 0XfF; 0B101; 0x1e+2") == "010 ; 0xfF ; 0b101 ; (+ 0x1e 2)");
    CHECK(parse("1.5; 7.; .5; 0e0; 25E-1; 4.e+1-2") == "~1.5 ; ~7. ; ~.5 ; ~0e0 ; ~25E-1 ; (- ~4.e+1 2)");
}

TEST_CASE("names") {
    CHECK(parse("Conf.depth; p.q; _x; _A; .a; a.1e+2") == "$Conf.depth ; p.q ; _x ; $_A ; $.a ; (+ a.1e 2)");
    CHECK(parse(R"('Two words'; 'while'; 'a\'b'; iffy; m.if; linux)") ==
          "Two words ; while ; a'b ; iffy ; m.if ; linux");
    CHECK(parse("::f(1); m.f(1)") == "(call ::f 1) ; (call m.f 1)");
    CHECK(parse("@pi*@i; @@; @12; @") == "(* @pi @i) ; @@ ; @12 ; @");
    CHECK(parse("end; quit$ debug") == "(call end) ; (call quit) ; (call debug)");
}

TEST_CASE("strings") {
    CHECK(parse(R"("a\n\t\r\"\\\q")") == "\"a\n\t\r\"\\q\"");
    CHECK(parse(R"("\101\60\1010"; "cut\0off")") == R"("A0A0" ; "cut")");
    CHECK(parse("\"two\n#lines // /* kept\"") == "\"two\n#lines // /* kept\"");
}

TEST_CASE("precedence and grouping") {
    CHECK(parse("1-2-3*4%5") == "(- (- 1 2) (% (* 3 4) 5))");
    CHECK(parse("2^3^4") == "(^ 2 (^ 3 4))");
    CHECK(parse("1<2==3||4&&5") == "(|| (== (< 1 2) 3) (&& 4 5))");
    CHECK(parse("A=B+=1?2:3?4:5") == "(= $A (+= $B (? 1 2 (? 3 4 5))))");
    CHECK(parse("1?A=2:3") == "(? 1 (= $A 2) 3)");
    CHECK(parse("!0^0; !3!; 2^3!; 3!=6") == "(^ (! 0) 0) ; (! (factorial 3)) ; (^ 2 (factorial 3)) ; (!= 3 6)");
    CHECK(parse("++A[0]^2; -B--") == "(^ (pre+ (index $A 0)) 2) ; (- (post- $B))");
    CHECK(parse("@! x@=1 @& y@<2 @impl z@!=3") == "(@! (@impl (@&& (@== x 1) (@< y 2)) (@!= z 3)))");
    CHECK(parse("A=`x+1") == "(= $A (quote (+ x 1)))");
}

TEST_CASE("a sign takes in the product after it") {
    CHECK(parse("-8%5+1") == "(+ (- (% 8 5)) 1)");
    CHECK(parse("2^-1*4") == "(^ 2 (- (* 1 4)))");
    CHECK(parse("2^+1*3") == "(^ 2 (* 1 3))");
    CHECK(parse("24/-2/3-1") == "(- (/ 24 (- (/ 2 3))) 1)");
}

TEST_CASE("brackets and calls") {
    CHECK(parse("[]; [1,2|L]; <<1,0>>; <<1:2>>") == "(list) ; (cons 1 2 $L) ; (monomial 1 0) ; (module-monomial 1 2)");
    CHECK(parse("([1])[0]->m; (struct s)S->m") == "(->m (index (paren (list 1)) 0)) ; (->m $S)");
    CHECK(parse("f(1,2|a=3,B=4); f(|a=1)") == "(call f 1 2 a=3 B=4) ; (call f a=1)");
    CHECK(parse("(*F[0])(1|a=2); F(1)") == "(apply (index $F 0) 1 a=2) ; (apply $F 1)");
    CHECK(parse("f{1,0}(x,y)") == "(derivative f (list 1 0) x y)");
    CHECK(parse("map(f,L,1|a=2); recmap(f,L)") == "(map f $L 1 a=2) ; (recmap f $L)");
    CHECK(parse("car(cdr(L)); getopt(); getopt(k)") == "(call car (call cdr $L)) ; (getopt:) ; (getopt:k)");
    CHECK(parse("pari(f); pari(f,1); timer(1,2,3); newstruct(s)") ==
          "(pari f) ; (pari f 1) ; (timer 1 2 3) ; (newstruct s)");
    CHECK(parse("[A,[B[0],C->m]]=L") == "(= (list $A (list (index $B 0) (->m $C))) $L)");
}

TEST_CASE("statements") {
    CHECK(parse("if (1) if (2) 3; else 4;") == "{if 1 {if 2 3 4}}");
    CHECK(parse("for (I=0,J=1; I; I++) break;") == "{for (= $I 0),(= $J 1);(post+ $I); $I {break}}");
    CHECK(parse("for (;;) continue; for (1;;2) {}") == "{for ;; {continue}} ; {for 1;2; {block}}");
    CHECK(parse("while () ; do 1; while (2,3);") == "{for ;; 0 {}} ; {do 2,3 1}");
    CHECK(parse("def f(A,B) \"help\" { return; return A$ }") == "{def f A B \"help\" {return} {return $A}}");
    CHECK(parse("function f(x,y); g(t):=t^2") == "{function f x y} ; {:= g t (^ t 2)}");
    CHECK(parse("extern A,B; global C; static D; local E; localf f,g") ==
          "{extern A B} ; {extern C} ; {static D} ; {local E} ; {localf f g}");
    CHECK(parse("module m; struct s {a,B}; endmodule") == "{module m} ; {struct s a B} ; {endmodule}");
}

TEST_CASE("a top-level if without else takes a following terminator, and nothing more") {
    CHECK(parse("if (1) {2;}; 3;") == "{if 1 {block 2}} ; 3");
    CHECK(parse("if (1) 2; f(3);") == "{if 1 2} ; (call f 3)");
    CHECK(parse("if (1) 2; else {};") == "{if 1 2 {block}} ; {}");
}

TEST_CASE("which statements end in a semicolon") {
    Parser parser = Parser::for_program("test.rr", "1; 2$ 3;; {4$ 5;} {} {6; while (0) 7;} 8; ; 9", {});
    std::string flags;
    while (const auto next = parser.next()) flags += next->ends_in_semicolon ? 'y' : 'n';
    CHECK(flags == "ynnyynyyy");
}

TEST_CASE("indeterminates are reported in reading order") {
    Parser parser = Parser::for_program("test.rr", "def f(A) { return bb+g(aa|key=cc); } function h(dd);", {});
    CHECK(parser.next()->names_read == std::vector<std::string>{"bb", "aa", "cc"});
    CHECK(parser.next()->names_read == std::vector<std::string>{"dd"});
}

TEST_CASE("text after a statement is not looked at") {
    for (const char* text : {"end$ \" ) /*", "end; #error", "end$\n#if\n", "if (1) end$\n#error later\n"})
        CHECK(Parser::for_program("test.rr", text, {}).next().has_value());
    CHECK(parse("if (1) 2;\n#error later\n3;") == "{if 1 2} ; <2:2 #error later> ; 3");
}

TEST_CASE("a fragment is one line, without directives or a file") {
    CHECK(show_all(Parser::for_fragment("/* note */ 1+__LINE__\n+2")) == "(+ 1 __LINE__)");
    CHECK(Parser::for_fragment("x").next()->statement->where.to_string().empty());
    CHECK_FALSE(Parser::for_fragment("").next().has_value());
}

TEST_CASE("errors name the place and what was expected") {
    CHECK(first_error("1;\n1+*2$") == "2:3 expected an expression, found `*`");
    CHECK(first_error("A=2,B=3$") == "1:4 expected `;` or `$` to end the statement, found `,`");
    CHECK(first_error("A=1\nB=2;") == "2:1 expected `;` or `$` to end the statement, found `B`");
    CHECK(first_error("f(1,[2);") == "1:7 expected `]` to close the `[` in column 5, found `)`");
    CHECK(first_error("def f() {\n1;\n") == "2:2 expected `}` to close the `{` in line 1, found the end of the input");
    CHECK(first_error("def f(x) {}") == "1:7 expected a variable, which starts with a capital letter, found `x`");
    CHECK(first_error("1; \"open") == "1:4 expected `\"` to close this string");
    CHECK(first_error("1; /* open") == "1:4 expected `*/` to close this comment");
    CHECK(first_error("1.2.3") == "1:1 `1.2.3` is not a number");
    CHECK(first_error("f(\"a);\ng(\"b\");").ends_with("(the string that starts in line 1 may lack its closing quote)"));
}

TEST_CASE("habits from other languages are shown the right form") {
    CHECK(first_error("x**2").ends_with("a power is written x^2, not x**2"));
    CHECK(first_error("1+2x") == "1:3 a product needs `*`: write 2*x");
    CHECK(first_error("2e+x").ends_with("write 2*e"));
    CHECK(first_error("0.5exp(x)").ends_with("write 0.5*exp"));
    CHECK(first_error("(x+1)(x-1)").ends_with("as in 2*x or (x+1)*(x-1)"));
    CHECK(first_error("x^{2}").ends_with("as in x^(n+1)"));
    CHECK(first_error("[1,2][0]").ends_with("write ([1,2])[0]"));
    CHECK(first_error("M[0,1]").find("M[I][J]") != std::string::npos);
    CHECK(first_error("map(F,L)").find("mapat") != std::string::npos);
    CHECK(first_error("x=1").ends_with("as in X=1, and a comparison is written x==1"));
    CHECK(first_error("f(X)=X^2").ends_with("def f(X) { return X^2; }"));
}

TEST_CASE("a bad target fails when it would run") {
    CHECK(first_error("(A)=1").starts_with("1:4 can assign only"));
    CHECK(first_error("[A,2]=L").starts_with("1:6 can assign only"));
    CHECK(first_error("[A]++").starts_with("1:4 `++` and `--` need"));
    CHECK(parse("def f() { x=1; }").starts_with("{def f (call ::error \"cannot assign to the indeterminate x"));
    CHECK(parse("quote(x=1)") == "(quote (= x 1))");
    CHECK(first_error("def f() {} quote(1); x=1").starts_with("1:23 cannot assign"));
}

TEST_CASE("recovery skips exactly the broken statement") {
    const auto after_error = [](const std::string& text) {
        const std::string all = parse(text + " 7;");
        return all.substr(all.find("> ; ") + 4);
    };
    for (const char* text : {"1+*2;", "2x$", "f(1;", "def f() { if (1) { 1 2; } 3; }", "def f(x) { 1; }$", "}",
                             "for (I=*; I<1; I++) 1;", "for (I=0; I<1 { 1; }", "if (1 2) 3; else 4;", "x=1;"}) {
        CAPTURE(text);
        CHECK(after_error(text) == "7");
    }
}

TEST_CASE("a location gives its file and its line") {
    Parser parser = Parser::for_program("name.rr", "1;\r\n/* é */ 2+3;\r\n", {});
    parser.next();
    const Location where = parser.next()->statement->expressions[0]->where;
    CHECK(where.to_string() == "name.rr:2:10");
    CHECK(where.line_text() == "/* é */ 2+3;");
}

}  // namespace residua::asir::testing
