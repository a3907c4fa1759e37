#include "asir-compat/openxm/saved_value.hpp"

#include <algorithm>

#include "asir-compat/openxm/objects.hpp"
#include "asir-compat/openxm/parts.hpp"
#include "asir-compat/value/form.hpp"
#include "asir-compat/value/modular.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/limits.hpp"

namespace residua::asir {
namespace openxm {
namespace {

// In place of the index of a name: the form itself follows.
constexpr std::int32_t form_index = -1;
// A matrix without columns has no bytes to pay for its rows.
constexpr std::size_t max_empty_rows = 256;
// Each order of derivative of a known function costs a differentiation.
constexpr std::int64_t max_derivative_order = 1 << 16;

Value checked_form(const std::string& name, std::span<const std::int64_t> orders, std::vector<Value> arguments) {
    if (name.empty()) throw DomainError("a function form has no name");
    if (std::ranges::any_of(orders, [](std::int64_t order) { return order < 0 || order > max_derivative_order; }))
        throw DomainError("the order of a derivative of " + name + " is out of range");
    const Functor* known = find_functor(name);
    const Functor& functor = known != nullptr ? *known : declare_functor(name, arguments.size());
    if (std::ranges::all_of(orders, [](std::int64_t order) { return order == 0; }))
        return make_form(functor, std::move(arguments));
    if (functor.derivative != nullptr || functor.formula)
        throw DomainError("a derivative of " + name + " cannot stay unevaluated");
    return apply_derivative(functor, orders, std::move(arguments));
}

class SavedReader {
public:
    SavedReader(ByteReader& in, std::span<const std::string> names) noexcept : in_(in), names_(names) {}

    Value read() {
        return in_.nested([&] { return read_body(in_.half_word()); });
    }

private:
    Value read_body(std::uint16_t type) {
        switch (static_cast<TypeCode>(std::min<std::uint16_t>(type, INT8_MAX))) {
        case TypeCode::zero: return {};
        case TypeCode::number: return read_number();
        case TypeCode::polynomial: return read_polynomial();
        case TypeCode::quotient:
            in_.half_word();  // whether it is known to be in lowest terms
            return read_pair(checked_quotient);
        case TypeCode::list: return read_list(in_.count(2));
        case TypeCode::vector: return make_vector(list_items(read_list(in_.count(2))));
        case TypeCode::matrix: return read_matrix();
        case TypeCode::string: return make_string(in_.text());
        case TypeCode::distributed: return read_distributed();
        case TypeCode::uint32: return make_word(in_.word());
        case TypeCode::error: return Value::make<ErrorObject>(read());
        case TypeCode::byte_array: return read_byte_array(in_);
        default: throw MalformedData("a saved value of type " + std::to_string(type) + " cannot be read");
        }
    }

    Value read_list(std::size_t count) {
        return read_items(count, [&] { return read(); });
    }

    template <typename Make>
    Value read_pair(Make make) {
        const Value first = read();
        const Value second = read();
        return in_.build([&] { return make(first, second); });
    }

    Value read_number() {
        const std::uint8_t type = in_.byte();
        const bool is_negative = static_cast<std::int8_t>(in_.byte()) < 0;
        switch (static_cast<NumberType>(type)) {
        case NumberType::rational: return read_rational(is_negative);
        case NumberType::real: return read_real(in_);
        case NumberType::bigfloat: return read_bigfloat();
        case NumberType::complex: return read_pair(checked_complex);
        case NumberType::modular: return residue(in_.magnitude(1), NumberType::modular);
        case NumberType::finite_field: return residue(in_.magnitude(in_.count(4)), NumberType::finite_field);
        default: throw MalformedData("a saved number of ntype " + std::to_string(type) + " cannot be read");
        }
    }

    // The modulus is not saved.
    Value residue(const Integer& number, NumberType type) {
        return in_.build([&] { return make_modular(to_value(number), current_modulus(type), type); });
    }

    Value read_rational(bool is_negative) {
        const std::size_t numerator_words = in_.count(4);
        const std::size_t denominator_words = in_.count(4);
        Integer numerator = in_.magnitude(numerator_words);
        if (is_negative) fmpz_neg(numerator.raw(), numerator.raw());
        if (denominator_words == 0) return to_value(std::move(numerator));
        const Integer denominator = in_.magnitude(denominator_words);
        return in_.build([&] { return to_value(Rational(numerator, denominator)); });
    }

    Value read_bigfloat() {
        FloatParts parts;
        parts.sign = in_.signed_word();
        parts.precision = in_.signed_word();
        parts.exponent = static_cast<std::int64_t>(in_.double_word());
        read_mantissa(in_, parts);
        return in_.build([&] { return checked_bigfloat(parts); });
    }

    Value read_variable() {
        const std::int32_t index = in_.signed_word();
        if (index > form_index) {
            if (std::cmp_greater_equal(index, names_.size()))
                return in_.reject("a polynomial uses a variable that was not declared");
            return in_.build([&] { return checked_variable(names_[static_cast<std::size_t>(index)]); });
        }
        const std::string name = in_.text();
        const std::size_t arity = in_.count(6);
        std::vector<std::int64_t> orders;
        while (orders.size() < arity) orders.push_back(in_.signed_word());
        const Value arguments = read_list(arity);
        return in_.build([&] { return checked_form(name, orders, list_items(arguments)); });
    }

    Value read_polynomial() {
        const Value variable = read_variable();
        std::vector<Term> terms;
        for (const std::size_t count = in_.count(4); terms.size() < count;) {
            const Value exponent = read();
            if (!exponent.is_small()) in_.reject(describe(exponent) + " cannot be an exponent");
            terms.push_back({exponent.is_small() ? exponent.small() : 0, read()});
        }
        return in_.build([&] { return checked_polynomial(variable, std::move(terms)); });
    }

    Value read_matrix() {
        const std::size_t rows = in_.count(0);
        const std::size_t columns = in_.count(2 * rows);
        if (columns == 0 && rows > max_empty_rows) return in_.reject("a matrix without columns has too many rows");
        const std::vector<Value> entries = list_items(read_list(rows * columns));
        return in_.build([&] {
            return make_matrix(rows, columns, [&](std::size_t i, std::size_t j) { return entries[i * columns + j]; });
        });
    }

    Value read_distributed() {
        DistributedTerms terms{.variable_count = in_.count(4)};
        in_.word();  // the sugar
        for (const std::size_t count = in_.count(6); terms.size() < count;) {
            terms.coefficients.push_back(read());
            in_.word();  // the total degree
            read_exponents(in_, terms.variable_count, terms);
        }
        if (terms.size() == 0) return {};
        return in_.build([&] { return checked_distributed(std::move(terms)); });
    }

    ByteReader& in_;
    std::span<const std::string> names_;
};

class SavedWriter {
public:
    // The reader takes the table for the order of the variables, so indices are filled in once all of them are known.
    SavedValue encode(const Value& value) {
        write(value);
        std::ranges::sort(uses_, &Variable::outranks, &Use::variable);
        std::vector<Variable> table;
        for (const Use& use : uses_) {
            if (table.empty() || table.back() != use.variable) table.push_back(use.variable);
            out_.replace_word(use.offset, static_cast<std::uint32_t>(table.size() - 1));
        }
        ByteWriter names;
        names.count(table.size());
        for (const Variable variable : table) names.text(variable.name());
        return {std::move(names), std::move(out_)};
    }

private:
    struct Use {
        Variable variable;
        std::size_t offset;
    };

    [[noreturn]] static void reject(const Value& value) {
        throw DomainError(describe(value) + " has no binary encoding");
    }

    void write(const Value& value) {
        check_stack();
        const TypeCode type = type_code(value);
        out_.half_word(static_cast<std::uint16_t>(type));
        switch (type) {
        case TypeCode::zero: return;
        case TypeCode::number: return write_number(value);
        case TypeCode::polynomial: return write_polynomial(value.as<Polynomial>());
        case TypeCode::quotient:
            out_.half_word(0);
            write(value.as<Quotient>().numerator);
            return write(value.as<Quotient>().denominator);
        case TypeCode::list:
        case TypeCode::vector:
        case TypeCode::matrix: return write_container(value);
        case TypeCode::string: return out_.text(value.as<String>().text);
        case TypeCode::distributed: return write_distributed(value.as<Distributed>());
        case TypeCode::uint32: return out_.word(value.as<Word>().bits);
        case TypeCode::error: return write(value.as<ErrorObject>().body);
        case TypeCode::byte_array: return write_byte_array(out_, value.as<ByteArray>());
        default: reject(value);
        }
    }

    void write_container(const Value& container) {
        const std::vector<Value> items = container_items(container);
        if (container.kind() == Kind::matrix) out_.count(container.as<Matrix>().rows());
        out_.count(container.kind() == Kind::matrix ? container.as<Matrix>().columns() : items.size());
        for (const Value& item : items) write(item);
    }

    void write_number(const Value& number) {
        out_.byte(static_cast<std::uint8_t>(number_type(number)));
        if (number.is_rational()) return write_rational(*RationalView(number));
        out_.byte(0);
        if (const auto* real = number.get_if<Real>()) return write_real(out_, *real);
        if (const auto* bigfloat = number.get_if<BigFloat>()) return write_bigfloat(parts_of(*bigfloat));
        if (const auto* modular = number.get_if<Modular>()) return write_residue(*modular);
        const auto* complex = number.get_if<Complex>();
        if (complex == nullptr) reject(number);
        write(complex->real);
        write(complex->imaginary);
    }

    void write_residue(const Modular& number) {
        const Integer residue = to_integer(number.residue);
        if (number.number_type() == NumberType::finite_field)
            out_.count(words_of(residue.raw()));
        else if (words_of(residue.raw()) != 1)
            throw LimitError("the residue " + abbreviated(number.residue) + " does not fit the format's 32 bits");
        out_.magnitude(residue.raw());
    }

    void write_rational(const Rational& number) {
        out_.byte(static_cast<std::uint8_t>(number.sign()));
        out_.count(words_of(&number.raw()->num));
        out_.count(number.is_integer() ? 0 : words_of(&number.raw()->den));
        out_.magnitude(&number.raw()->num);
        if (!number.is_integer()) out_.magnitude(&number.raw()->den);
    }

    void write_bigfloat(const FloatParts& parts) {
        out_.signed_word(parts.sign, "a sign");
        out_.signed_word(parts.precision, "a precision");
        out_.double_word(static_cast<std::uint64_t>(parts.exponent));
        write_mantissa(out_, parts);
    }

    void write_variable(Variable variable) {
        if (!variable.is_form()) {
            uses_.push_back({variable, out_.bytes().size()});
            return out_.word(0);
        }
        const Functor& functor = variable.functor();
        out_.signed_word(form_index, "an index");
        out_.text(functor.name);
        out_.count(variable.arguments().size());
        for (std::size_t i = 0; i < variable.arguments().size(); ++i)
            out_.signed_word(functor.orders.empty() ? 0 : functor.orders[i], "an order");
        for (const Value& argument : variable.arguments()) write(argument);
    }

    void write_polynomial(const Polynomial& polynomial) {
        write_variable(polynomial.variable());
        out_.count(polynomial.terms().size());
        for (const Term& term : polynomial.terms()) {
            write(Value(term.exponent));
            write(term.coefficient);
        }
    }

    void write_distributed(const Distributed& polynomial) {
        std::vector<std::int64_t> degrees(polynomial.size());
        for (std::size_t term = 0; term < polynomial.size(); ++term)
            for (const Exponent exponent : polynomial.monomial(term)) degrees[term] += exponent;
        out_.count(polynomial.variable_count());
        out_.signed_word(std::ranges::max(degrees), "a degree");
        out_.count(polynomial.size());
        for (std::size_t term = 0; term < polynomial.size(); ++term) {
            write(polynomial.coefficient(term));
            out_.signed_word(degrees[term], "a degree");
            write_exponents(out_, polynomial.monomial(term));
        }
    }

    ByteWriter out_;
    std::vector<Use> uses_;
};

}  // namespace

SavedValue encode_saved(const Value& value) { return SavedWriter().encode(value); }

std::vector<std::string> read_saved_names(ByteReader& in) {
    std::vector<std::string> names;
    for (const std::size_t count = in.count(4); names.size() < count;) names.push_back(in.text());
    return names;
}

Value read_saved_body(ByteReader& in, std::span<const std::string> names) { return SavedReader(in, names).read(); }

}  // namespace openxm

std::string save_value(const Value& value) {
    const openxm::SavedValue saved = openxm::encode_saved(value);
    return saved.names.bytes() + saved.body.bytes();
}

Value load_value(std::string_view bytes) {
    openxm::ByteReader in(bytes);
    const std::vector<std::string> names = openxm::read_saved_names(in);
    // New names take their ranks in the order of the table.
    for (const std::string& name : names) in.build([&] { return openxm::checked_variable(name); });
    Value value = openxm::read_saved_body(in, names);
    if (in.fault()) throw DomainError(*in.fault());
    return value;
}

}  // namespace residua::asir
