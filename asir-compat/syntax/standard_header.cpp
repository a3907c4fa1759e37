#include "asir-compat/syntax/standard_header.hpp"

#include <cctype>
#include <initializer_list>

#include "asir-compat/syntax/source_file.hpp"

namespace residua::asir {
namespace {

using Names = std::initializer_list<std::string_view>;

// The results of type() from -1 on, of ntype() and of vtype().
const Names types{"VOID",   "ZERO",  "NUM", "POLY",   "RAT",      "LIST", "VECT",   "MAT",       "STR",   "STRUCT",
                  "DPOLY",  "USINT", "ERR", "GF2MAT", "MATHCAP",  "F",    "GFMMAT", "BYTEARRAY", "QUOTE", "OPTLIST",
                  "SYMBOL", "RANGE", "TB",  "DPV",    "QUOTEARG", "IMAT", "NBP",    "DPM"};
const Names number_types{"Q", "R", "A", "B", "C"};
const Names variable_types{"IND", "UC", "PF", "SR"};

// LTERM has no outer parentheses in Asir either, and 1/LTERM(P) must mean the same here.
constexpr std::string_view accessors = R"(
#define isnum_int(X) ((X)==0 || (isnum((X)) && ntype((X))==N_Q && dn((X))==1))
#define FIRST(List) (car(List))
#define SECOND(List) FIRST(cdr(List))
#define THIRD(List) FIRST(cdr(cdr(List)))
#define FOURTH(List) FIRST(cdr(cdr(cdr(List))))
#define TT(List) car(car(List))
#define TS(List) car(cdr(car(List)))
#define DEG(P) deg(P,var(P))
#define LCOEF(P) coef(P,deg(P,var(P)))
#define LTERM(P) LCOEF(P)*var(P)^deg(P,var(P))
#define MAX(X,Y) ((X)>(Y) ? (X) : (Y))
#define MIN(X,Y) ((X)>(Y) ? (Y) : (X))
)";

std::string define_codes(const std::string& prefix, Names names, int code) {
    std::string text;
    for (const std::string_view name : names)
        text += "#define " + prefix + std::string(name) + ' ' + std::to_string(code++) + '\n';
    return text;
}

std::string define_type_tests() {
    std::string text;
    for (const std::string_view type : types) {
        if (type == "ZERO") continue;
        text += "#define is";
        for (const char c : type) text += static_cast<char>(std::tolower(c));
        text += "(X) (type(X)==O_" + std::string(type) + ")\n";
    }
    return text;
}

}  // namespace

const SourceFile& standard_header() {
    // Only these three types also go without the prefix: LIST, MAT or STR may be a program's variables.
    static const SourceFile& header =
        keep_source("defs.h", define_codes("O_", types, -1) + define_codes("", {"NUM", "POLY", "RAT"}, 1) +
                                  define_codes("N_", number_types, 0) + define_codes("V_", variable_types, 0) +
                                  define_type_tests() + std::string(accessors));
    return header;
}

}  // namespace residua::asir
