#include "asir-compat/syntax/condition.hpp"

#include <cerrno>
#include <cstdlib>

#include "engine/support/limits.hpp"

namespace residua::asir {
namespace {

using enum TokenKind;

// 0 for a token that is no binary operator.
int precedence(TokenKind kind) {
    switch (kind) {
    case logical_or: return 1;
    case logical_and: return 2;
    case bar: return 3;
    case caret: return 4;
    case ampersand: return 5;
    case equal:
    case not_equal: return 6;
    case less:
    case less_equal:
    case greater:
    case greater_equal: return 7;
    case left_angles:
    case right_angles: return 8;
    case plus:
    case minus: return 9;
    case star:
    case slash:
    case percent: return 10;
    default: return 0;
    }
}

// Arithmetic wraps, so it is done on the bits; only some operations care for the sign.
using Bits = std::uint64_t;
std::int64_t with_sign(Bits bits) { return static_cast<std::int64_t>(bits); }

Bits shift(Bits value, Bits count, bool leftwards) {
    if (with_sign(count) < 0) {
        count = -count;
        leftwards = !leftwards;
    }
    if (leftwards) return count < 64 ? value << count : 0;
    return with_sign(value) >> (count < 64 ? count : 63);
}

// A zero divisor comes here only where the value is not used.
Bits apply(TokenKind op, Bits a, Bits b) {
    switch (op) {
    case logical_or: return a != 0 || b != 0;
    case logical_and: return a != 0 && b != 0;
    case bar: return a | b;
    case caret: return a ^ b;
    case ampersand: return a & b;
    case equal: return a == b;
    case not_equal: return a != b;
    case less: return with_sign(a) < with_sign(b);
    case less_equal: return with_sign(a) <= with_sign(b);
    case greater: return with_sign(a) > with_sign(b);
    case greater_equal: return with_sign(a) >= with_sign(b);
    case left_angles: return shift(a, b, true);
    case right_angles: return shift(a, b, false);
    case plus: return a + b;
    case minus: return a - b;
    case star: return a * b;
    case slash: return b == 0 || with_sign(b) == -1 ? -a : with_sign(a) / with_sign(b);
    default: return b == 0 || with_sign(b) == -1 ? 0 : with_sign(a) % with_sign(b);
    }
}

// `used` is false in an operand that && || or ?: passes over, where dividing by zero is no error.
class Evaluator {
public:
    Evaluator(MacroExpander& line, const MacroTable& macros, const Location& directive)
        : line_(line), macros_(macros), directive_(directive), token_(line.next()) {}

    bool evaluate() {
        const Bits value = conditional(true);
        if (!token_.is(end)) fail_expected("an operator");
        return value != 0;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw SyntaxError(token_.is(end) ? directive_ : token_.where, "in the condition: " + cause);
    }

    [[noreturn]] void fail_expected(const std::string& what) const {
        fail("expected " + what + ", found " + (token_.is(end) ? "the end of the line" : describe(token_)));
    }

    bool accept(TokenKind kind) {
        if (!token_.is(kind)) return false;
        token_ = line_.next();
        return true;
    }

    Bits conditional(bool used) {
        const Bits test = binary(1, used);
        if (!accept(question)) return test;
        const Bits if_true = conditional(used && test != 0);
        if (!accept(colon)) fail_expected("`:`");
        const Bits if_false = conditional(used && test == 0);
        return test != 0 ? if_true : if_false;
    }

    Bits binary(int loosest, bool used) {
        Bits left = unary(used);
        while (precedence(token_.kind) >= loosest) {
            const TokenKind op = token_.kind;
            accept(op);
            const bool settled = (op == logical_or && left != 0) || (op == logical_and && left == 0);
            const Bits right = binary(precedence(op) + 1, used && !settled);
            if (used && right == 0 && (op == slash || op == percent)) fail("division by zero");
            left = apply(op, left, right);
        }
        return left;
    }

    Bits unary(bool used) {
        check_stack();
        if (accept(plus)) return unary(used);
        if (accept(minus)) return -unary(used);
        if (accept(tilde)) return ~unary(used);
        if (accept(bang)) return unary(used) == 0;
        if (accept(left_parenthesis)) {
            const Bits value = conditional(used);
            if (!accept(right_parenthesis)) fail_expected("`)`");
            return value;
        }
        const Bits value = operand();
        token_ = line_.next();
        return value;
    }

    Bits operand() {
        if (token_.is(word)) return token_.text == "defined" && defined();
        if (token_.is(single_quoted) && token_.text.size() == 3) return static_cast<unsigned char>(token_.text[1]);
        if (!token_.is(number)) fail_expected("an integer or a name");
        const bool binary_digits = token_.text.starts_with("0b") || token_.text.starts_with("0B");
        char* suffix = nullptr;
        errno = 0;
        const Bits value = std::strtoull(token_.text.c_str() + (binary_digits ? 2 : 0), &suffix, binary_digits ? 2 : 0);
        if (errno == ERANGE || std::string_view(suffix).find_first_not_of("uUlL") != std::string_view::npos)
            fail_expected("an integer of at most 64 bits");
        return value;
    }

    // defined name | defined ( name )
    bool defined() {
        token_ = line_.next_unexpanded();
        const bool parenthesised = token_.is(left_parenthesis);
        if (parenthesised) token_ = line_.next_unexpanded();
        if (!token_.is(word)) fail_expected("a name after `defined`");
        const bool result = macros_.is_defined(token_.text);
        if (parenthesised) {
            token_ = line_.next_unexpanded();
            if (!token_.is(right_parenthesis)) fail_expected("`)`");
        }
        return result;
    }

    MacroExpander& line_;
    const MacroTable& macros_;
    Location directive_;
    Token token_;
};

}  // namespace

bool evaluate_condition(MacroExpander& line, const MacroTable& macros, const Location& directive) {
    return Evaluator(line, macros, directive).evaluate();
}

}  // namespace residua::asir
