#include "asir-compat/openxm/cmo.hpp"

#include <algorithm>
#include <array>

#include "asir-compat/openxm/objects.hpp"
#include "asir-compat/openxm/parts.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir::openxm {
namespace {

using enum CmoTag;

std::string number_of(CmoTag tag) { return std::to_string(static_cast<std::uint32_t>(tag)); }

class CmoReader {
public:
    explicit CmoReader(ByteReader& in) noexcept : in_(in) {}

    Value read() {
        return in_.nested([&] { return read_body(static_cast<CmoTag>(in_.word())); });
    }

private:
    Value read_body(CmoTag tag) {
        switch (tag) {
        case null:
        case zero:
        case generic_ring: return {};
        case int32: return make_word(in_.word());
        case datum: return read_byte_array(in_);
        case string: return make_string(in_.text());
        case mathcap: return Value::make<Mathcap>(read());
        case bare_error: return Value::make<ErrorObject>(Value());
        case error: return Value::make<ErrorObject>(read());
        case list: return read_items(in_.count(4), [&] { return read(); });
        case integer: return to_value(read_integer());
        case fraction: return read_fraction();
        case machine_double:
        case ieee_double: return read_real(in_);
        case bigfloat: return read_bigfloat();
        case complex: return read_pair(checked_complex);
        case quotient: return read_pair(checked_quotient);
        case indeterminate: return variable_named_by(read());
        case recursive_polynomial: return read_recursive();
        case univariate_polynomial: return read_univariate();
        case ring_of_n_variables:
        case ring_by_name: return read();
        case monomial: return read_monomials(1, false);
        case distributed_polynomial: return read_distributed();
        case tree:
            read_items(3, [&] { return read(); });  // name, attributes and arguments
            return in_.reject("a quoted expression cannot be received");
        }
        throw MalformedData("the CMO tag " + number_of(tag) + " is unknown");
    }

    // The count of words carries the sign.
    Integer read_integer() {
        const std::int64_t words = in_.signed_word();
        Integer number = in_.magnitude(static_cast<std::size_t>(words < 0 ? -words : words));
        if (words < 0) fmpz_neg(number.raw(), number.raw());
        return number;
    }

    Value read_fraction() {
        const Integer numerator = read_integer();
        const Integer denominator = read_integer();
        return in_.build([&] { return to_value(Rational(numerator, denominator)); });
    }

    Value read_bigfloat() {
        FloatParts parts{.precision = in_.signed_word(), .sign = in_.signed_word(), .exponent = in_.signed_word()};
        read_mantissa(in_, parts);
        return in_.build([&] { return checked_bigfloat(parts); });
    }

    template <typename Make>
    Value read_pair(Make make) {
        const Value first = read();
        const Value second = read();
        return in_.build([&] { return make(first, second); });
    }

    Value variable_named_by(const Value& name) {
        if (!name.is_string()) return in_.reject("the name of an indeterminate must be a string");
        return in_.build([&] { return checked_variable(name.as<String>().text); });
    }

    Value read_recursive() {
        const Value names = read();
        std::vector<Value> variables;
        if (names.is_list())
            for (const Value& name : ListView(names))
                variables.push_back(name.is_string() ? variable_named_by(name) : name);
        variables_.swap(variables);
        const Value body = read_coefficient();
        variables_.swap(variables);
        return body.is_polynomial() ? body : in_.reject(describe(body) + " cannot be the body of a polynomial");
    }

    Value read_coefficient() {
        const Value coefficient = read();
        const auto* word = coefficient.get_if<Word>();
        return word != nullptr ? Value(static_cast<std::int32_t>(word->bits)) : coefficient;
    }

    Value read_univariate() {
        const std::size_t count = in_.count(8);
        const std::size_t index = in_.word();
        std::vector<Term> terms;
        while (terms.size() < count) terms.push_back({in_.signed_word(), read_coefficient()});
        if (index >= variables_.size()) return in_.reject("a polynomial uses a variable that was not declared");
        return in_.build([&] { return checked_polynomial(variables_[index], std::move(terms)); });
    }

    Value read_distributed() {
        const std::size_t count = in_.count(4);
        read();  // the ring, which adds nothing to the monomials
        return read_monomials(count, true);
    }

    Value read_monomials(std::size_t count, bool tagged) {
        DistributedTerms terms;
        for (; count > 0; --count) {
            if (const CmoTag tag = tagged ? static_cast<CmoTag>(in_.word()) : monomial; tag != monomial) {
                if (!read_body_nested(tag).is_zero()) in_.reject("a distributed polynomial must consist of monomials");
                continue;
            }
            const std::size_t length = in_.count(4);
            if (terms.size() > 0 && length != terms.variable_count)
                in_.reject("the monomials of a distributed polynomial differ in length");
            terms.variable_count = length;
            read_exponents(in_, length, terms);
            terms.coefficients.push_back(read_coefficient());
        }
        return in_.build([&] { return checked_distributed(std::move(terms)); });
    }

    Value read_body_nested(CmoTag tag) {
        return in_.nested([&] { return read_body(tag); });
    }

    ByteReader& in_;
    // Of the recursive polynomial being read.
    std::vector<Value> variables_;
};

class CmoWriter {
public:
    CmoWriter(ByteWriter& out, std::span<const CmoTag> accepted) noexcept : out_(out), accepted_(accepted) {}

    void write(const Value& value) {
        check_stack();
        const CmoTag tag = cmo_tag_of(value);
        write_tag(tag);
        switch (tag) {
        case int32: return out_.word(value.as<Word>().bits);
        case datum: return write_byte_array(out_, value.as<ByteArray>());
        case string: return out_.text(value.as<String>().text);
        case mathcap: return write(value.as<Mathcap>().body);
        case error: return write(value.as<ErrorObject>().body);
        case list: return write_list(value);
        case integer:
        case fraction: return write_rational(*RationalView(value));
        case ieee_double: return write_real(out_, value.as<Real>());
        case bigfloat: return write_bigfloat(parts_of(value.as<BigFloat>()));
        case complex: write(value.as<Complex>().real); return write(value.as<Complex>().imaginary);
        case quotient: write(value.as<Quotient>().numerator); return write(value.as<Quotient>().denominator);
        case recursive_polynomial: return write_recursive(value);
        case distributed_polynomial: return write_distributed(value.as<Distributed>());
        default: return;
        }
    }

private:
    void write_tag(CmoTag tag) {
        // Asir reads doubles, though its mathcap leaves them out.
        if (!accepted_.empty() && tag != ieee_double && std::ranges::find(accepted_, tag) == accepted_.end())
            throw DomainError("the client's mathcap does not allow the CMO tag " + number_of(tag));
        out_.word(static_cast<std::uint32_t>(tag));
    }

    void write_list(const Value& container) {
        std::vector<Value> items;
        if (container.kind() == Kind::matrix)
            for (std::size_t i = 0; i < container.as<Matrix>().rows(); ++i)
                items.push_back(container.as<Matrix>().row(i));
        else
            items = container_items(container);
        out_.count(items.size());
        for (const Value& item : items) write(item);
    }

    void write_integer(const fmpz* number) {
        out_.signed_word(fmpz_sgn(number) * static_cast<std::int64_t>(words_of(number)), "a length");
        out_.magnitude(number);
    }

    void write_rational(const Rational& number) {
        write_integer(&number.raw()->num);
        if (!number.is_integer()) write_integer(&number.raw()->den);
    }

    void write_bigfloat(const FloatParts& parts) {
        out_.signed_word(parts.precision, "a precision");
        out_.signed_word(parts.sign, "a sign");
        out_.signed_word(parts.exponent, "an exponent");
        write_mantissa(out_, parts);
    }

    void write_recursive(const Value& polynomial) {
        const std::vector<Variable> variables = variables_of(polynomial);
        write_tag(list);
        out_.count(variables.size());
        for (const Variable variable : variables) {
            if (variable.is_form())
                throw DomainError(abbreviated(to_value(variable)) + " has no CMO encoding; use ox_pop_local");
            write_tag(indeterminate);
            write(make_string(variable.name()));
        }
        write_univariate(polynomial, variables);
    }

    void write_univariate(const Value& value, std::span<const Variable> variables) {
        if (value.is_number()) return write(value);
        check_stack();
        const auto& polynomial = value.as<Polynomial>();
        write_tag(univariate_polynomial);
        out_.count(polynomial.terms().size());
        out_.signed_word(std::ranges::find(variables, polynomial.variable()) - variables.begin(), "an index");
        for (const Term& term : polynomial.terms()) {
            out_.signed_word(term.exponent, "an exponent");
            write_univariate(term.coefficient, variables);
        }
    }

    void write_distributed(const Distributed& polynomial) {
        out_.count(polynomial.size());
        write_tag(generic_ring);
        for (std::size_t term = 0; term < polynomial.size(); ++term) {
            write_tag(monomial);
            out_.count(polynomial.variable_count());
            write_exponents(out_, polynomial.monomial(term));
            write(polynomial.coefficient(term));
        }
    }

    ByteWriter& out_;
    std::span<const CmoTag> accepted_;
};

}  // namespace

std::span<const CmoTag> readable_cmo_tags() {
    static constexpr std::array tags{null,
                                     int32,
                                     datum,
                                     string,
                                     mathcap,
                                     list,
                                     monomial,
                                     integer,
                                     fraction,
                                     zero,
                                     generic_ring,
                                     ring_of_n_variables,
                                     ring_by_name,
                                     recursive_polynomial,
                                     distributed_polynomial,
                                     univariate_polynomial,
                                     quotient,
                                     complex,
                                     machine_double,
                                     ieee_double,
                                     bigfloat,
                                     indeterminate,
                                     bare_error,
                                     error};
    return tags;
}

Value read_cmo(ByteReader& in) { return CmoReader(in).read(); }

CmoTag cmo_tag_of(const Value& value) {
    if (value.is_zero() || is_void(value)) return null;
    if (value.is_rational()) return value.is_integer() ? integer : fraction;
    if (value.get_if<Real>() != nullptr) return ieee_double;
    if (value.get_if<BigFloat>() != nullptr) return bigfloat;
    if (value.get_if<Complex>() != nullptr) return complex;
    if (is_container(value)) return list;
    switch (type_code(value)) {
    case TypeCode::polynomial: return recursive_polynomial;
    case TypeCode::quotient: return quotient;
    case TypeCode::string: return string;
    case TypeCode::distributed: return distributed_polynomial;
    case TypeCode::uint32: return int32;
    case TypeCode::error: return error;
    case TypeCode::mathcap: return mathcap;
    case TypeCode::byte_array: return datum;
    default: throw DomainError(describe(value) + " has no CMO encoding");
    }
}

void write_cmo(ByteWriter& out, const Value& value, std::span<const CmoTag> accepted) {
    CmoWriter(out, accepted).write(value);
}

}  // namespace residua::asir::openxm
