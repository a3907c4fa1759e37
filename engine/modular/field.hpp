// Arithmetic modulo a batch of primes in Montgomery's form, with sums of products reduced only once.
// To be included after kernels.hpp, inside the region of the backend's vector unit.
//
// A backend has a Word of one or more lanes, a Sum of products of words, and
//     broadcast(x), add_product(sum, a, b), merge(sum, other),
//     reduce(sum, p, inverse): sum / 2^radix_bits modulo p, below 2p, for a few more than `longest_sum` products,
//     fold(x, p): from below 2p to below p.
#pragma once

namespace residua::modular {

inline constexpr std::ptrdiff_t longest_sum = 2000;

template <class Backend>
class Field {
    using Word = typename Backend::Word;
    static constexpr std::size_t parts = sizeof(Words) / sizeof(Word);

public:
    struct alignas(64) Value {
        Word part[parts];
    };
    struct Sum {
        typename Backend::Sum part[parts];
    };
    using Values = std::vector<Value, ScratchAllocator<Value>>;

    // A linear form in the values around some position. Zero coefficients are best left out.
    struct SparseRow {
        Values coefficients;
        std::vector<std::int32_t, ScratchAllocator<std::int32_t>> offsets;
    };

    explicit Field(const PrimeBatch& batch)
        : p_(load(batch.primes)), inverse_(load(batch.inverses)), digit_weights_{load(batch.radix_squares)} {
        one_ = multiply(broadcast(1), digit_weights_[0]);
    }

    // These three do not convert: a product with a loaded value is then the plain product.
    static Value load(const Words& words) {
        Value result;
        std::memcpy(&result, words.data(), sizeof result);
        return result;
    }
    static Words store(const Value& value) {
        Words result;
        std::memcpy(result.data(), &value, sizeof result);
        return result;
    }
    static Value broadcast(std::uint64_t word) {
        Value result;
        for (Word& part : result.part) part = Backend::broadcast(word);
        return result;
    }

    static bool is_zero(const Value& x) { return store(x) == Words{}; }
    static bool is_unit(const Value& x) {
        const Words words = store(x);
        return std::find(words.begin(), words.end(), 0) == words.end();
    }

    const Value& one() const { return one_; }
    Words to_words(const Value& x) const { return store(multiply(x, broadcast(1))); }

    [[gnu::always_inline]] Value from_integer(const Integer& integer) {
        const fmpz word = *integer.raw();
        if (COEFF_IS_MPZ(word) || std::abs(word) >> (Backend::prime_bits - 1) != 0) return from_long_integer(integer);
        Value plain = broadcast(word);
        if (word < 0)
            for (std::size_t i = 0; i < parts; ++i) plain.part[i] += p_.part[i];
        return multiply(plain, digit_weights_[0]);
    }

    Value from_long_integer(const Integer& integer) {
        constexpr std::size_t width = Backend::prime_bits;
        const Magnitude value(integer);
        const std::size_t count = (value.bits() + width - 1) / width;
        if (count > digit_weights_.size()) extend_digit_weights(count);
        Sum sum{};
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t limb = i * width / 64;
            const Uint128 pair =
                Uint128{limb + 1 < value.size() ? value.limbs()[limb + 1] : 0} << 64 | value.limbs()[limb];
            add_product(sum, broadcast(static_cast<std::uint64_t>(pair >> i * width % 64) % (1ULL << width)),
                        digit_weights_[i]);
            if (i % longest_sum == longest_sum - 1) restart(sum);
        }
        return value.is_negative() ? negate(reduce(sum)) : reduce(sum);
    }

    Values from_integers(const Integers& integers) {
        Values result(integers.size());
        for (std::size_t i = 0; i < result.size(); ++i)
            if (!integers[i].is_zero()) result[i] = from_integer(integers[i]);
        return result;
    }

    [[gnu::always_inline]] Value add(const Value& x, const Value& y) const {
        Value result;
        for (std::size_t i = 0; i < parts; ++i) result.part[i] = Backend::fold(x.part[i] + y.part[i], p_.part[i]);
        return result;
    }

    [[gnu::always_inline]] Value negate(const Value& x) const {
        Value result;
        for (std::size_t i = 0; i < parts; ++i) result.part[i] = Backend::fold(p_.part[i] - x.part[i], p_.part[i]);
        return result;
    }

    [[gnu::always_inline]] static void add_product(Sum& sum, const Value& x, const Value& y) {
        for (std::size_t i = 0; i < parts; ++i) Backend::add_product(sum.part[i], x.part[i], y.part[i]);
    }

    [[gnu::always_inline]] Value reduce(const Sum& sum) const {
        Value result;
        for (std::size_t i = 0; i < parts; ++i)
            result.part[i] = Backend::fold(Backend::reduce(sum.part[i], p_.part[i], inverse_.part[i]), p_.part[i]);
        return result;
    }

    [[gnu::always_inline]] Value multiply(const Value& x, const Value& y) const {
        Sum sum{};
        add_product(sum, x, y);
        return reduce(sum);
    }

    Value power(const Value& x, std::uint64_t exponent) const {
        Value result = exponent == 0 ? one_ : x;
        for (int bit = static_cast<int>(std::bit_width(exponent)) - 2; bit >= 0; --bit) {
            result = multiply(result, result);
            if ((exponent >> bit & 1) != 0) result = multiply(result, x);
        }
        return result;
    }

    // x^(p-2), which takes 0 to 0.
    Value inverse(Value x) const {
        const Word unit = Backend::broadcast(1);
        Value result = one_;
        for (int bit = 0; bit < Backend::prime_bits; ++bit) {
            Value factor;
            for (std::size_t i = 0; i < parts; ++i) {
                const Word chosen = -((p_.part[i] - unit - unit) >> bit & unit);
                factor.part[i] = (x.part[i] & chosen) | (one_.part[i] & ~chosen);
            }
            result = multiply(result, factor);
            x = multiply(x, x);
        }
        return result;
    }

    // The inverses of first, first + step, ..., by one inversion. None unless all are units.
    std::optional<Values> inverses_of_progression(const Value& first, const Value& step, std::size_t count) const {
        // Interleaved running products keep the multiplier busy.
        constexpr std::size_t chains = 4;
        Values result(count);
        Value products[chains]{one_, one_, one_, one_};
        Value term = first;
        for (std::size_t i = 0; i < count; ++i, term = add(term, step)) {
            result[i] = products[i % chains];
            products[i % chains] = multiply(products[i % chains], term);
        }
        const Value pairs[2]{multiply(products[0], products[1]), multiply(products[2], products[3])};
        const Value all = inverse(multiply(pairs[0], pairs[1]));
        if (!is_unit(all)) return std::nullopt;
        Value inverses[chains];
        for (std::size_t c = 0; c < chains; ++c)
            inverses[c] = multiply(multiply(all, pairs[1 - c / 2]), products[c ^ 1]);
        const Value back = negate(step);
        for (std::size_t i = count; i-- > 0;) {
            term = add(term, back);
            result[i] = multiply(result[i], inverses[i % chains]);
            inverses[i % chains] = multiply(inverses[i % chains], term);
        }
        return result;
    }

    static void append(SparseRow& row, const Value& coefficient, std::ptrdiff_t offset) {
        row.coefficients.push_back(coefficient);
        row.offsets.push_back(static_cast<std::int32_t>(offset));
    }

    [[gnu::always_inline]] Value apply(const SparseRow& row, const Value* position) const {
        return dot(row.coefficients.data(), Gathered{position, row.offsets.data()}, std::ssize(row.offsets), Sum{});
    }

    // `sum` plus the coefficient of x^index in the product of two polynomials.
    [[gnu::always_inline]] Value convolve(const Values& a, const Values& b, std::ptrdiff_t index,
                                          const Sum& sum = Sum{}) const {
        const std::ptrdiff_t begin = std::max<std::ptrdiff_t>(0, index + 1 - std::ssize(b));
        const std::ptrdiff_t end = std::min(std::ssize(a), index + 1);
        if (begin >= end) return reduce(sum);
        return dot(a.data() + begin, Reversed{b.data() + index - begin}, end - begin, sum);
    }

private:
    struct Gathered {
        const Value* position;
        const std::int32_t* offsets;
        const Value& operator[](std::ptrdiff_t i) const { return position[offsets[i]]; }
    };

    struct Reversed {
        const Value* last;
        const Value& operator[](std::ptrdiff_t i) const { return last[-i]; }
    };

    // The same value as a sum of one product, which leaves room for more.
    [[gnu::always_inline]] void restart(Sum& sum) const {
        const Value value = reduce(sum);
        sum = Sum{};
        add_product(sum, value, one_);
    }

    template <class Sequence>
    [[gnu::always_inline]] Value dot(const Value* a, const Sequence b, std::ptrdiff_t count, Sum sum) const {
        std::ptrdiff_t i = 0;
        for (; count - i > longest_sum; restart(sum))
            [[unlikely]] for (const std::ptrdiff_t end = i + longest_sum; i < end; ++i) add_product(sum, a[i], b[i]);
        // Two sums hide the multiplier's latency.
        if (count - i >= 6) {
            Sum odd{};
            for (; i + 1 < count; i += 2) {
                add_product(sum, a[i], b[i]);
                add_product(odd, a[i + 1], b[i + 1]);
            }
            for (std::size_t k = 0; k < parts; ++k) Backend::merge(sum.part[k], odd.part[k]);
        }
        for (; i < count; ++i) add_product(sum, a[i], b[i]);
        return reduce(sum);
    }

    void extend_digit_weights(std::size_t count) {
        const Value radix = multiply(broadcast(1ULL << Backend::prime_bits), digit_weights_[0]);
        const Value squared = multiply(radix, radix);
        std::size_t i = digit_weights_.size();
        for (digit_weights_.resize(count); i < count; ++i)
            digit_weights_[i] = i == 1 ? multiply(digit_weights_[0], radix) : multiply(digit_weights_[i - 2], squared);
    }

    Value p_;
    Value inverse_;
    Value one_;
    // What turns digit i of an integer, in radix 2^prime_bits, into its share of the Montgomery form.
    Values digit_weights_;
};

}  // namespace residua::modular
