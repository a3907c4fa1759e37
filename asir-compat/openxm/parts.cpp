#include "asir-compat/openxm/parts.hpp"

#include <algorithm>
#include <bit>

#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/print.hpp"

namespace residua::asir::openxm {
namespace {

constexpr std::int64_t word_bits = 32;

std::int64_t bits_in(std::size_t words) { return static_cast<std::int64_t>(words) * word_bits; }

void require(bool holds, const std::string_view role, const Value& part) {
    if (!holds) throw DomainError(describe(part) + " cannot be " + std::string(role));
}

}  // namespace

FloatParts parts_of(const BigFloat& number) {
    const mpfr_srcptr source = number.value.raw();
    if (mpfr_regular_p(source) == 0) throw DomainError("a bigfloat that is not finite cannot be encoded");
    FloatParts parts{.precision = number.value.bits(), .sign = mpfr_sgn(source), .exponent = mpfr_get_exp(source)};
    parts.words = static_cast<std::size_t>((parts.precision + word_bits - 1) / word_bits);
    fmpz* mantissa = parts.mantissa.raw();
    mpfr_get_z_2exp(_fmpz_promote(mantissa), source);
    _fmpz_demote_val(mantissa);
    fmpz_mul_2exp(mantissa, mantissa, static_cast<ulong>(bits_in(parts.words) - parts.mantissa.bits()));
    return parts;
}

void read_mantissa(ByteReader& in, FloatParts& parts) {
    parts.words = in.count(4);
    parts.mantissa = in.magnitude(parts.words);
}

void write_mantissa(ByteWriter& out, const FloatParts& parts) {
    out.count(parts.words);
    out.magnitude(parts.mantissa.raw());
}

Value checked_bigfloat(const FloatParts& parts) {
    const std::int64_t bits = bits_in(parts.words);
    if (parts.precision < MPFR_PREC_MIN || parts.precision > bits || parts.mantissa.bits() != bits)
        throw DomainError("the digits of a bigfloat do not match its precision");
    if (parts.exponent < mpfr_get_emin() || parts.exponent > mpfr_get_emax())
        throw DomainError("the exponent of a bigfloat is out of range");
    Integer mantissa = parts.sign < 0 ? -parts.mantissa : parts.mantissa;
    Float number(parts.precision);
    mpfr_set_z_2exp(number.raw(), _fmpz_promote_val(mantissa.raw()), parts.exponent - bits, MPFR_RNDZ);
    return make_bigfloat(std::move(number));
}

Value checked_complex(Value real, Value imaginary) {
    require(is_real_number(real), "a real part", real);
    require(is_real_number(imaginary), "an imaginary part", imaginary);
    return make_complex(std::move(real), std::move(imaginary));
}

Value checked_variable(const std::string& name) {
    if (name.empty())
        throw DomainError("an indeterminate has no name; a form such as sin(x) or @pi needs ox_rpc, not ox_cmo_rpc");
    return to_value(Variable::named(name));
}

Value checked_polynomial(const Value& variable, std::vector<Term> terms) {
    const std::optional<Variable> main = as_variable(variable);
    require(main.has_value(), "the variable of a polynomial", variable);
    for (const Term& term : terms) {
        require(term.coefficient.is_polynomial(), "a coefficient", term.coefficient);
        if (term.exponent < 0) throw DomainError("a polynomial has a negative exponent");
    }
    std::ranges::sort(terms, std::greater(), &Term::exponent);
    if (std::ranges::adjacent_find(terms, std::equal_to(), &Term::exponent) != terms.end())
        throw DomainError("a polynomial has the same exponent twice");
    return sum_of_terms(*main, std::move(terms));
}

Value checked_quotient(const Value& numerator, const Value& denominator) {
    require(numerator.is_polynomial(), "a numerator", numerator);
    require(denominator.is_polynomial() && !denominator.is_zero(), "a denominator", denominator);
    return numerator / denominator;
}

Value checked_distributed(DistributedTerms terms) {
    for (const Value& coefficient : terms.coefficients) require(coefficient.is_scalar(), "a coefficient", coefficient);
    if (terms.exponents.size() != terms.size() * terms.variable_count)
        throw DomainError("the monomials of a distributed polynomial differ in length");
    return make_distributed(std::move(terms));
}

void read_exponents(ByteReader& in, std::size_t count, DistributedTerms& terms) {
    for (; count > 0; --count) terms.exponents.push_back(in.signed_word());
}

void write_exponents(ByteWriter& out, std::span<const Exponent> monomial) {
    for (const Exponent exponent : monomial) out.signed_word(exponent, "an exponent");
}

Value read_real(ByteReader& in) {
    const auto number = std::bit_cast<double>(in.double_word());
    return in.build([&] { return make_real(number); });
}

void write_real(ByteWriter& out, const Real& number) { out.double_word(std::bit_cast<std::uint64_t>(number.value)); }

Value read_byte_array(ByteReader& in) {
    const std::string bytes = in.text();
    return Value::make<ByteArray>(std::vector<std::uint8_t>(bytes.begin(), bytes.end()));
}

void write_byte_array(ByteWriter& out, const ByteArray& array) {
    out.text(std::string(array.bytes.begin(), array.bytes.end()));
}

Value read_items(std::size_t count, const std::function<Value()>& read) {
    ListBuilder list;
    for (; count > 0; --count) list.push_back(read());
    return list.finish();
}

}  // namespace residua::asir::openxm
