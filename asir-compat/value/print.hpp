// Values as text, exactly as Asir writes them.
#pragma once

#include "asir-compat/value/value.hpp"

namespace residua::asir {

enum class FloatStyle : std::uint8_t { general, fixed, scientific };
// <...quoted...>, [b_op,+,[internal,x],[internal,1]] or (x)+(1).
enum class QuoteStyle : std::uint8_t { hidden, list, bracketed };

// The switches of ctrl() that concern output.
struct PrintSettings {
    // Significant digits of a double; 0 means six.
    int real_digits = 0;
    FloatStyle float_style = FloatStyle::general;
    bool fortran_powers = false;
    int integer_base = 10;
    // sin for sin(x).
    bool hides_arguments = false;
    // vect(1,2) for [ 1 2 ].
    bool arrays_as_calls = false;
    QuoteStyle quote_style = QuoteStyle::hidden;
};

PrintSettings& print_settings();

void print(const Value& value, std::string& out);
std::string to_string(const Value& value);
// Whether the text of a number or polynomial starts with a minus sign.
bool prints_with_minus(const Value& polynomial);

// For messages. The text, cut short if it is long: "x^9+9*x^8+...".
std::string abbreviated(const Value& value);
// For messages: "the number 3", "a vector of 2 items".
std::string describe(const Value& value);

}  // namespace residua::asir
