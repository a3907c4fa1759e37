#include <doctest/doctest.h>

#include <csignal>

#include "tests/program/openxm_client.hpp"
#include "tests/support/process.hpp"

namespace residua::test::ox {
namespace {

Bytes variable(const std::string& name) { return polynomial({name}, terms(0, {{1, integer(1)}})); }

void check_answers(Client& client) {
    client.execute("6*7;");
    CHECK(client.pop() == integer(42));
}

// Calls as residua.rr does. The five arguments are given as Asir text.
std::string package_call(Client& client, const std::vector<std::string>& request) {
    for (auto argument = request.rbegin(); argument != request.rend(); ++argument) client.execute(*argument + ";");
    client.push(int32(std::ssize(request)));
    client.push(string("residua_call"));
    client.command(execute_function);
    return client.pop_text();
}

}  // namespace

TEST_CASE("the server tells its mathcap, and keeps to the client's") {
    Client client;
    client.command(mathcap);
    const Bytes own = client.pop();
    CHECK(own.starts_with(words({5, 17, 3})));
    CHECK(contains(own, string("ox_residua")));
    CHECK(contains(own, int32(execute_function)));
    CHECK(contains(own, int32(local_tag)));

    const Bytes strings_and_integers = list({int32(data_tag), list({int32(4), int32(20)})});
    client.push(words({5}) + list({list({int32(1), string("test")}), list({}), list({strings_and_integers})}));
    client.command(set_mathcap);
    check_answers(client);
    client.execute("1/2;");
    CHECK(contains(client.pop(), "does not allow the CMO tag 21"));
    CHECK(client.pop_text() == "1/2");
}

TEST_CASE("CMO objects mean what the specification says, and come back the same") {
    const Bytes square_plus_one = polynomial({"x"}, terms(0, {{2, integer(1)}, {0, integer(1)}}));
    const std::vector<std::pair<Bytes, std::string>> cases{
        {words({1}), "0"},
        {words({20, -3, 5, 0, 1}), "-18446744073709551621"},
        {words({21, -1, 2, 1, 3}), "-2/3"},
        {words({51, 0x3ff80000, 0}), "1.5"},
        {words({35}) + integer(1) + integer(2), "(1+2*@i)"},
        {list({string("a b"), list({}), int32(7)}), "[a b,[],7]"},
        {polynomial({"x", "y"}, terms(0, {{3, terms(1, {{1, integer(-2)}})}, {0, integer(1)}})), "-2*y*x^3+1"},
        {words({34}) + variable("x") + square_plus_one, "(x)/(x^2+1)"},
    };
    Client client;
    for (const auto& [bytes, text] : cases) {
        client.push(bytes);
        client.push(bytes);
        CHECK(client.pop_text() == text);
        CHECK(client.pop() == bytes);
    }
}

TEST_CASE("a polynomial from a client with another order of variables is rearranged") {
    Client client;
    client.push(polynomial({"y", "x"}, terms(0, {{2, integer(1)}, {1, terms(1, {{1, integer(3)}})}})));
    CHECK(client.pop_text() == "3*y*x+y^2");
}

TEST_CASE("ox_cmo_rpc calls built-ins and the client's own functions") {
    Client client;
    const Bytes factor = polynomial({"x"}, terms(0, {{2, integer(1)}, {0, integer(1)}}));
    client.call("residues", {list({integer(1), list({list({factor, integer(2)})})})});
    CHECK(client.pop() == list({list({factor, polynomial({"x"}, terms(0, {{1, words({21, -1, 1, 1, 4})}}))})}));

    client.push(string("def difference(A,B) { return A-B; }"));
    client.command(execute_string_in_batch);
    client.call("difference", {integer(5), integer(7)});
    CHECK(client.pop() == integer(-2));
    CHECK(client.pop_text() == "the server's stack is empty");
}

TEST_CASE("ox_rpc and ox_pop_local use Asir's own encoding") {
    // Types take two bytes. A number has two more: its ntype and its sign.
    const Bytes one = words({0x00010001, 1, 0, 1});
    const Bytes type_polynomial("\0\2", 2);
    const auto power_of = [&](std::int64_t index) { return type_polynomial + words({index, 1}) + one + one; };
    Client client;
    client.send(words({local_tag, 0, 0, 2}) + counted("a") + counted("b"));
    client.send(words({local_tag, 0, 1}) + power_of(1));
    client.push(int32(1));
    client.push(string("vect"));
    client.command(execute_function);
    client.command(pop_local);

    const auto expect = [&](std::int64_t tag, const Bytes& body) {
        CHECK(client.read_header() == tag);
        CHECK(client.read(body.size()) == body);
    };
    expect(command_tag, words({270}));
    expect(local_tag, words({0, 1}) + counted("b"));
    expect(local_tag, words({1}) + Bytes("\0\5", 2) + words({1}) + power_of(0));
    expect(command_tag, words({271}));
}

TEST_CASE("the stack commands") {
    Client client;
    client.push(integer(5));
    client.push(string("K"));
    client.command(set_name);
    client.push(string("K"));
    client.command(eval_name);
    client.command(push_cmo_tag);
    CHECK(client.pop() == int32(20));
    client.execute("1/0;");
    client.command(duplicate_errors);
    CHECK(client.pop().starts_with(words({17, 1, 0x7f000002})));
    client.command(get_stack_size);
    CHECK(client.pop() == integer(2));
    client.push(int32(1));
    client.command(pops);
    CHECK(client.pop() == integer(5));
}

TEST_CASE("a command that fails leaves an error object that names the cause") {
    Client client;
    const auto check_error = [&](const std::string& cause) {
        const Bytes answer = client.pop();
        INFO(cause);
        CHECK(answer.starts_with(words({0x7f000002})));
        CHECK(contains(answer, cause));
    };
    client.execute("1/0;");
    check_error("division by zero");
    client.execute("1+;");
    check_error("expected an expression");
    client.call("no_such_function", {});
    check_error("no_such_function");
    client.command(9999);
    check_error("the command 9999 is unknown");
    client.push(int32(-1));
    client.push(string("car"));
    client.command(execute_function);
    check_error("the stack holds 0");
    client.push(integer(1));
    client.command(execute_string);
    check_error("must be a string");
    client.execute("sin(x);");
    check_error("has no CMO encoding");
    CHECK(client.pop_text() == "sin(x)");
    client.execute("@pi;");
    client.command(pop_local);
    CHECK(client.read_header() == data_tag);
    CHECK(contains(client.read_cmo(), "Asir cannot read @pi"));

    // Well formed, but without a value.
    client.call("car", {list({words({21, 1, 1, 0}), integer(1)})});
    check_error("zero");
    client.push(polynomial({"x"}, terms(1, {{1, integer(1)}})));
    check_error("was not declared");
    client.push(polynomial({"x"}, terms(0, {{1, string("a")}})));
    check_error("cannot be a coefficient");
    check_answers(client);
}

TEST_CASE("the package's call carries options, the order, algebraic numbers and printed text") {
    Client client;
    CHECK(package_call(client, {R"("var")", "[x+y]", "[]", "[y,x]", "[]"}) == "[,,1,y,[]]");
    CHECK(package_call(client, {R"("var")", "[x+y]", "[]", "[x,y]", "[]"}) == "[,,1,x,[]]");
    CHECK(package_call(client, {R"("taji_alc.residue")", "[1,(x^2+1)^2]", R"([["switch",1]])", "[]", "[]"}) ==
          "[,,1,[[x^2+1,[-x,4]]],[]]");
    CHECK(package_call(client, {R"("simpalg")", "[b^5*x]", "[]", "[]", "[[a,t^2-2],[b,t^2-a]]"}) == "[,,1,2*b*x,[]]");
    CHECK(package_call(client, {R"("print")", "[7]", "[]", "[]", "[]"}) == "[7\n,,1,0,[]]");
    CHECK(package_call(client, {R"("car")", "[[sin(@pi)]]", "[]", "[]", "[]"}) ==
          "[,,1,sin(residua_form_pi),[[residua_form_pi,@pi]]]");
    CHECK(package_call(client, {R"("residues")", "[[]]", "[]", "[]", "[]"}).starts_with("[,,0,residues: "));
    CHECK(package_call(client, {"1"}).starts_with("[,,0,residua_call takes"));
}

TEST_CASE("a reset stops a long computation, drops what was sent after it and keeps the variables") {
    Client client;
    client.execute("Kept=3;");
    CHECK(client.pop() == integer(3));
    for (const std::string program : {"while (1) {}", "while (1) residues([1,[[x^25+x^12+1,3000]]]);"}) {
        client.start(program);
        client.execute("Kept=515;");
        client.push(integer(sync_ball_tag));
        client.command(pop_cmo);
        client.reset();
        client.execute("Kept;");
        CHECK(client.pop() == integer(3));
        CHECK(client.pop_text() == "the server's stack is empty");
    }
    client.reset();
    check_answers(client);
}

TEST_CASE("an interrupt turns the running command into an error object") {
    Client client;
    client.start("while (1) {}");
    client.signal(SIGINT);
    CHECK(contains(client.pop(), "interrupted"));
    check_answers(client);
}

TEST_CASE("after a malformed message every pop is answered with the error, until a reset") {
    Bytes deep = words({data_tag, 0});
    for (int i = 0; i < 5000; ++i) deep += words({17, 1});
    const std::vector<std::pair<Bytes, std::string>> cases{
        {words({77, 0}), "message tag 77 is unknown"},
        {words({data_tag, 0, 999}), "CMO tag 999 is unknown"},
        {words({data_tag, 0, 4, 0x7fffffff}), "larger than the limit"},
        {words({data_tag, 0, 17, 0x7fffffff}), "larger than the limit"},
        {words({data_tag, 0, 20, -0x80000000LL}), "larger than the limit"},
        {words({data_tag, 0, 17, -1}), "negative length"},
        {words({local_tag, 0, 1}) + "\1\1\1", "type 257"},
        {deep, "nested more than 1000 deep"},
    };
    Client client;
    for (const auto& [bytes, cause] : cases) {
        const std::string expected = cause;
        INFO(expected);
        client.send(bytes);
        CHECK(contains(client.pop_text(), cause));
        client.execute("6*7;");
        CHECK(contains(client.pop_text(), cause));
        client.reset();
        check_answers(client);
    }
    CHECK(client.finish() == 0);
}

TEST_CASE("a truncated message is cleared by a reset, and is a failure at the end of the stream") {
    const Bytes truncated = words({data_tag, 0, 4, 500'000'000}) + "only this";
    Client client;
    client.send(truncated);
    client.reset();
    check_answers(client);
    client.send(truncated);
    CHECK(client.finish() == 1);
}

TEST_CASE("the server leaves on a shutdown, and when its client does") {
    Client told;
    told.command(shutdown);
    CHECK_THROWS_WITH(told.read(1), "the server has left");
    CHECK(told.finish() == 0);
    CHECK(Client().finish() == 0);
}

}  // namespace residua::test::ox
