#include "tests/fuzz/targets.hpp"

#include <array>

#include "asir-compat/openxm/cmo.hpp"
#include "asir-compat/openxm/message.hpp"
#include "asir-compat/openxm/saved_value.hpp"
#include "asir-compat/syntax/decoding.hpp"
#include "asir-compat/syntax/parser.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/containers.hpp"
#include "asir-compat/value/distributed.hpp"
#include "asir-compat/value/floating.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"

namespace residua::test {
namespace {

using namespace asir;
using namespace asir::openxm;

bool parses(std::string_view bytes) {
    constexpr int most_errors = 5;
    int errors = 0;
    Parser parser = Parser::for_program("fuzz", decode_text(std::string(bytes)), {});
    while (errors < most_errors) {
        try {
            if (!parser.next()) break;
        } catch (const SyntaxError& error) {
            static_cast<void>(error.where().line_text());
            parser.recover();
            ++errors;
        }
    }
    return errors == 0;
}

bool loads(std::string_view bytes) { return !describe(load_value(bytes)).empty(); }

bool decodes(std::string_view bytes) {
    ByteReader in(bytes);
    for (MessageReader reader(in); !in.at_end();)
        if (const Message message = reader.read(); message.value) abbreviated(*message.value);
    return true;
}

template <bool (*read)(std::string_view)>
bool accepts(std::string_view bytes) {
    try {
        return read(bytes);
    } catch (const Error&) {
        return false;
    }
}

std::vector<std::string> programs() {
    return {
        R"(#include <defs.h>
#define SQ(A,...) ((A)*(A##1) #A __VA_ARGS__)
#if defined(X) || 3/2>0
MAX(1,2);
#elif 1
#else
#endif
)",
        R"(module m; static S; localf f;
           def f(A,B) "help" { for (I=0; I<3; I++) if (!A) break; else B[I]->x+=@pi; } endmodule;)",
        R"(do { [A,B]=[1,2|C]; } while (A&&B||0x1F) $ <<1,0:2>>; f{1}(x);
           (*F)(1.5e3|k=quote(x!),j=`y); pari(abs,-2^-1); 'a b';)",
        "struct p {x,y}; g(t):=t?map(f,L):newstruct(p); // \xe7\x95\x99\xe6\x95\xb0\r\n/* \\\n */ \"\\101\\n\"; end$",
        "\"\x97\xaf\x90\x94\x95\x5c\"; // Shift_JIS\n",
    };
}

std::vector<Value> values() {
    const Value x = to_value(Variable::named("x"));
    const Value y = to_value(Variable::named("long_name"));
    const Value fraction = power(Value(3), Value(90)) / Value(-7);
    const Value polynomial = power(x + fraction * y + Value(1), Value(2));
    const std::array exponents{Value(1), Value(2)};
    return {Value(),
            make_list({Value(-5), fraction, make_string("text"), make_real(1.5), empty_list()}),
            polynomial,
            polynomial / y,
            make_complex(Value(2), fraction),
            make_bigfloat(to_float(fraction, 100)),
            make_vector({x, Value()}),
            make_matrix(2, 2, [&](std::size_t i, std::size_t j) { return Value(i) * x + Value(j); }),
            make_distributed_monomial(exponents) * fraction + Value(1)};
}

std::vector<std::string> saved_values() {
    std::vector<std::string> files{save_value(make_form(*find_functor("sin"), {values()[2]}))};
    for (const Value& value : values()) files.push_back(save_value(value));
    return files;
}

std::vector<std::string> messages() {
    std::vector<std::string> streams;
    for (const Value& value : values()) {
        ByteWriter out;
        out.word(static_cast<std::uint32_t>(MessageTag::data));
        out.word(1);
        write_cmo(out, value);
        for (const auto word :
             {static_cast<std::uint32_t>(MessageTag::command), 2U, static_cast<std::uint32_t>(Command::pop_cmo)})
            out.word(word);
        streams.push_back(out.bytes());
    }
    return streams;
}

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
    static const std::array targets{FuzzTarget{"parser", accepts<parses>, programs},
                                    FuzzTarget{"bload", accepts<loads>, saved_values},
                                    FuzzTarget{"openxm", accepts<decodes>, messages}};
    return targets;
}

}  // namespace residua::test
