// Truncated number-theoretic transforms (van der Hoeven) with lazy butterflies (Harvey), for any vector unit. To be
// included inside that unit's region, after spectra.hpp.
//
// M is the unit's arithmetic modulo one prime, on M::width residues. Its `split` and `from_limbs` may leave a residue
// loose; `split` and `settle` take loose ones, and all else takes and gives settled ones.
#pragma once

namespace residua::products {

template <class M>
class Transform {
public:
    Transform(const FourierTables& tables, std::size_t prime)
        : m_(fourier_primes[prime]), forward_(tables.forward[prime]), inverse_(tables.inverse[prime]) {}

    // From `length` coefficients to the first `count` values, loose and in an order of their own.
    void forward(Word* data, std::size_t length, std::size_t node, std::size_t count) const {
        const std::size_t half = length / 2;
        if (length > cached_length) {
            split_level(data, half, node);
            forward(data, half, 2 * node, std::min(count, half));
            if (count > half) forward(data + half, half, 2 * node + 1, count - half);
            return;
        }
        for (std::size_t size = length; size >= pair; size /= 2, node *= 2)
            for (std::size_t start = 0, k = node; start < count; start += size)
                split_level(data + start, size / 2, k++);
        split_inside_vectors<2>(data, count, node / 2);
    }

    // From those values to `length` times the coefficients of a polynomial that has only `count`. Beyond `count`, the
    // data holds `length` times the coefficients, which stand in for the missing values.
    void inverse(Word* data, std::size_t length, std::size_t node, std::size_t count) const {
        if (count == length) return complete_inverse(data, length, node);
        if (count == 0) return;
        const std::size_t half = length / 2;
        const M m = m_;
        const Factors w = one_node(forward_, node);
        Word* upper = data + half;
        if (count >= half) {
            complete_inverse(data, half, 2 * node);
            for (std::size_t i = count - half; i < half; i += M::width) {
                const Vector right = m.subtract(M::load(data + i), m.multiply(M::load(upper + i), w));
                M::store(data + i, m.add(M::load(data + i), right));
                M::store(upper + i, right);
            }
            inverse(upper, half, 2 * node + 1, count - half);
            join_level(data, half, node, count - half);
            return;
        }
        for (std::size_t i = count; i < half; i += M::width)
            M::store(data + i, m.halve(m.add(M::load(data + i), m.multiply(M::load(upper + i), w))));
        inverse(data, half, 2 * node, count);
        for (std::size_t i = 0; i < count; i += M::width) {
            const Vector x = M::load(data + i);
            M::store(data + i, m.subtract(m.add(x, x), m.multiply(M::load(upper + i), w)));
        }
    }

private:
    using Vector = typename M::Vector;
    using Factors = typename M::Factors;

    // Up to this length a transform goes level by level: it fits the first cache.
    static constexpr std::size_t cached_length = 2048;
    static constexpr std::size_t pair = 2 * M::width;

    static Factors one_node(const Twiddles& table, std::size_t node) {
        return {M::splat(table.values[node]), M::splat(table.quotients[node])};
    }

    // The Count nodes from Count * node on, repeated to fill a vector.
    template <std::size_t Count>
    static Factors descendants(const Twiddles& table, std::size_t node) {
        return {M::template repeated<Count>(table.values.data() + Count * node),
                M::template repeated<Count>(table.quotients.data() + Count * node)};
    }

    [[gnu::always_inline]] void split_level(Word* data, std::size_t half, std::size_t node) const {
        const M m = m_;
        const Factors w = one_node(forward_, node);
        for (Word* at = data; at < data + half; at += M::width) {
            Vector x = M::load(at);
            Vector y = M::load(at + half);
            m.split(x, y, w);
            M::store(at, x);
            M::store(at + half, y);
        }
    }

    [[gnu::always_inline]] void join_level(Word* data, std::size_t half, std::size_t node, std::size_t count) const {
        const M m = m_;
        const Factors w = one_node(inverse_, node);
        for (Word* at = data; at < data + count; at += M::width) {
            Vector x = M::load(at);
            Vector y = M::load(at + half);
            m.join(x, y, w);
            M::store(at, x);
            M::store(at + half, y);
        }
    }

    // Interleaving two vectors rotates the bits of the index. That brings the next bit to split on between the vectors,
    // and the bits that choose the node to the low end.
    template <std::size_t Nodes>
    void split_inside_vectors(Word* data, std::size_t count, std::size_t first_node) const {
        const M m = m_;
        std::size_t node = first_node;
        for (Word* at = data; at < data + count; at += pair) {
            Vector x = M::load(at);
            Vector y = M::load(at + M::width);
            M::interleave(x, y);
            m.split(x, y, descendants<Nodes>(forward_, node++));
            M::store(at, x);
            M::store(at + M::width, y);
        }
        if constexpr (Nodes < M::width) split_inside_vectors<2 * Nodes>(data, count, first_node);
    }

    template <std::size_t Nodes>
    void join_inside_vectors(Word* data, std::size_t count, std::size_t node) const {
        if constexpr (Nodes < M::width) join_inside_vectors<2 * Nodes>(data, count, node);
        const M m = m_;
        for (Word* at = data; at < data + count; at += pair) {
            Vector x = M::load(at);
            Vector y = M::load(at + M::width);
            m.join(x, y, descendants<Nodes>(inverse_, node++));
            M::separate(x, y);
            M::store(at, x);
            M::store(at + M::width, y);
        }
    }

    void complete_inverse(Word* data, std::size_t length, std::size_t node) const {
        const std::size_t half = length / 2;
        if (length > cached_length) {
            complete_inverse(data, half, 2 * node);
            complete_inverse(data + half, half, 2 * node + 1);
            join_level(data, half, node, half);
            return;
        }
        node *= length / pair;
        join_inside_vectors<2>(data, length, node);
        for (std::size_t size = pair; size <= length; size *= 2, node /= 2)
            for (std::size_t start = 0, k = node; start < length; start += size)
                join_level(data + start, size / 2, k++, size / 2);
    }

    M m_;
    const Twiddles& forward_;
    const Twiddles& inverse_;
};

template <class M>
void transform_operand(const Magnitude& value, const Spectra& spectra, std::size_t index, Word* work) {
    // The list may hold an operand that no term uses; it can be the longest.
    const std::size_t size = std::min(value.size(), spectra.count);
    for (std::size_t prime = 0; prime < prime_count; ++prime) {
        const M m(fourier_primes[prime]);
        std::size_t i = 0;
        for (; i < size; i += M::width)
            M::store(work + i, m.from_limbs(value.limbs() + i, size - i, value.is_negative()));
        std::fill(work + i, work + spectra.length, 0);
        Transform<M>(spectra.tables, prime).forward(work, spectra.length, 0, spectra.count);
        Word* row = spectra.row(index, prime);
        for (i = 0; i < spectra.count; i += M::width) M::store(row + i, m.settle(M::load(work + i)));
    }
}

template <class M>
void multiply_granule(const Job& job, const Spectra& spectra, std::size_t first_point) {
    const M m(fourier_primes[first_point / spectra.count]);
    const std::size_t stride = spectra.stride;
    const Word* left = spectra.row(0, 0) + first_point;
    const Word* right = left + job.right_offset() * stride;
    Word* out = spectra.row(job.operand_count(), 0) + first_point;
    for (std::size_t k = 0, sums = job.plan.sum_count(); k < sums; ++k, out += stride)
        m.sum_granule(job.plan.sum(k), left, right, stride, out);
}

template <class M>
void recover_sum(const Spectra& spectra, std::size_t index, Word* work, mp_limb_t* out, std::size_t limbs) {
    const std::size_t length = spectra.length;
    for (std::size_t prime = 0; prime < prime_count; ++prime) {
        Word* data = work + prime * length;
        std::fill(std::copy_n(spectra.row(index, prime), spectra.count, data), data + length, 0);
        Transform<M>(spectra.tables, prime).inverse(data, length, 0, spectra.count);
    }
    const GarnerConstants& constants = spectra.tables.garner[std::countr_zero(length)];
    const typename M::Factors r0 = M::factors(constants.of_residue[0]);
    const typename M::Factors r1 = M::factors(constants.of_residue[1]);
    const typename M::Factors r2 = M::factors(constants.of_residue[2]);
    const typename M::Factors d10 = M::factors(constants.of_digit[0]);
    const typename M::Factors d21 = M::factors(constants.of_digit[1]);
    const typename M::Factors d20 = M::factors(constants.of_digit[2]);
    const M m0(fourier_primes[0]);
    const M m1(fourier_primes[1]);
    const M m2(fourier_primes[2]);
    for (Word* at = work; at < work + limbs; at += M::width) {
        const auto v0 = m0.digit(m0.multiply(M::load(at), r0));
        const auto v1 = m1.digit(m1.subtract(m1.multiply(M::load(at + length), r1), m1.multiply(v0, d10)));
        const auto known = m2.add(m2.multiply(v0, d20), m2.multiply(v1, d21));
        const auto v2 = m2.digit(m2.subtract(m2.multiply(M::load(at + 2 * length), r2), known));
        M::store_digits(v0, v1, v2, at, length);
    }
    const auto* digits = reinterpret_cast<const std::int64_t*>(work);
    Int128 carry = 0;
    for (std::size_t i = 0; i < limbs; ++i)
        out[i] = M::next_limb(carry, digits[i], digits[i + length], digits[i + 2 * length]);
    out[limbs] = static_cast<Word>(carry);
}

template <class M>
inline constexpr FourierKernels fourier_kernels{M::multiplier, M::radix_bits, transform_operand<M>, multiply_granule<M>,
                                                recover_sum<M>};

}  // namespace residua::products
