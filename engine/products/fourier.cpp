#include "engine/products/fourier.hpp"

#include <flint/ulong_extras.h>

#include <mutex>

#include "engine/products/kernels.hpp"
#include "engine/support/vector_target.hpp"

#ifdef __x86_64__
RESIDUA_BEGIN_IFMA
#include "engine/products/fourier_modulus.hpp"

namespace residua::products {
namespace {

using Word = std::uint64_t;

// Up to this length a transform goes level by level: it fits the first cache.
constexpr std::size_t cached_length = 2048;

Factors one_node(const Twiddles& table, std::size_t node) {
    return {splat(table.values[node]), splat(table.quotients[node])};
}

// The Count words from Count * node on, repeated to fill a vector.
template <std::size_t Count>
__m512i repeated(const std::vector<Word>& words, std::size_t node) {
    const Word* first = words.data() + Count * node;
    if constexpr (Count == 2) return _mm512_broadcast_i32x4(_mm_loadu_si128(reinterpret_cast<const __m128i*>(first)));
    if constexpr (Count == 4)
        return _mm512_broadcast_i64x4(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(first)));
    return _mm512_loadu_si512(first);
}

template <std::size_t Count>
Factors descendants(const Twiddles& table, std::size_t node) {
    return {repeated<Count>(table.values, node), repeated<Count>(table.quotients, node)};
}

class Transform {
public:
    Transform(Word prime, const Twiddles& forward, const Twiddles& inverse)
        : m_(prime), forward_(forward), inverse_(inverse) {}

    void forward(Word* data, std::size_t length, std::size_t node, std::size_t count) const {
        const std::size_t half = length / 2;
        if (length > cached_length) {
            split_level(data, half, node);
            forward(data, half, 2 * node, std::min(count, half));
            if (count > half) forward(data + half, half, 2 * node + 1, count - half);
            return;
        }
        for (std::size_t size = length; size >= fourier_granule; size /= 2, node *= 2)
            for (std::size_t start = 0, k = node; start < count; start += size)
                split_level(data + start, size / 2, k++);
        split_inside_vectors<2>(data, count, node / 2);
        split_inside_vectors<4>(data, count, node / 2);
        split_inside_vectors<8>(data, count, node / 2);
    }

    // Beyond `count`, the data holds `length` times the coefficients, which stand in for the missing values.
    void inverse(Word* data, std::size_t length, std::size_t node, std::size_t count) const {
        if (count == length) return complete_inverse(data, length, node);
        if (count == 0) return;
        const std::size_t half = length / 2;
        const Modulus m = m_;
        const Factors w = one_node(forward_, node);
        Word* upper = data + half;
        if (count >= half) {
            complete_inverse(data, half, 2 * node);
            for (std::size_t i = count - half; i < half; i += 8) {
                const __m512i right = m.subtract(load(data + i), m.multiply(load(upper + i), w));
                store(data + i, m.add(load(data + i), right));
                store(upper + i, right);
            }
            inverse(upper, half, 2 * node + 1, count - half);
            join_level(data, half, node, count - half);
            return;
        }
        for (std::size_t i = count; i < half; i += 8) {
            const __m512i doubled = m.add(load(data + i), m.multiply(load(upper + i), w));
            const __mmask8 odd = _mm512_test_epi64_mask(doubled, splat(1));
            store(data + i, _mm512_srli_epi64(_mm512_mask_add_epi64(doubled, odd, doubled, m.p), 1));
        }
        inverse(data, half, 2 * node, count);
        for (std::size_t i = 0; i < count; i += 8)
            store(data + i, m.subtract(m.add(load(data + i), load(data + i)), m.multiply(load(upper + i), w)));
    }

private:
    static void split(const Modulus& m, __m512i x, __m512i y, const Factors& w, Word* left, Word* right) {
        x = fold(x, m.twice);
        y = m.multiply(y, w);
        store(left, x + y);
        store(right, x - y + m.twice);
    }

    static void join(const Modulus& m, __m512i& x, __m512i& y, const Factors& w) {
        const __m512i difference = x - y + m.twice;
        x = m.add(x, y);
        y = m.multiply(difference, w);
    }

    [[gnu::always_inline]] void split_level(Word* data, std::size_t half, std::size_t node) const {
        const Modulus m = m_;
        const Factors w = one_node(forward_, node);
        for (Word* x = data; x < data + half; x += 8) split(m, load(x), load(x + half), w, x, x + half);
    }

    [[gnu::always_inline]] void join_level(Word* data, std::size_t half, std::size_t node, std::size_t count) const {
        const Modulus m = m_;
        const Factors w = one_node(inverse_, node);
        for (Word* at = data; at < data + count; at += 8) {
            __m512i x = load(at);
            __m512i y = load(at + half);
            join(m, x, y, w);
            store(at, x);
            store(at + half, y);
        }
    }

    // Interleaving two vectors rotates the four bits of the index. That brings the next bit to split on between the
    // vectors, and the bits that choose the node to the low end.
    template <std::size_t Nodes>
    void split_inside_vectors(Word* data, std::size_t count, std::size_t node) const {
        const Modulus m = m_;
        const __m512i lower = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
        const __m512i upper = lower + splat(4);
        for (Word* at = data; at < data + count; at += fourier_granule) {
            const __m512i x = load(at);
            const __m512i y = load(at + 8);
            split(m, _mm512_permutex2var_epi64(x, lower, y), _mm512_permutex2var_epi64(x, upper, y),
                  descendants<Nodes>(forward_, node++), at, at + 8);
        }
    }

    template <std::size_t Nodes>
    void join_inside_vectors(Word* data, std::size_t count, std::size_t node) const {
        const Modulus m = m_;
        const __m512i even = _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14);
        const __m512i odd = even + splat(1);
        for (Word* at = data; at < data + count; at += fourier_granule) {
            __m512i x = load(at);
            __m512i y = load(at + 8);
            join(m, x, y, descendants<Nodes>(inverse_, node++));
            store(at, _mm512_permutex2var_epi64(x, even, y));
            store(at + 8, _mm512_permutex2var_epi64(x, odd, y));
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
        node *= length / fourier_granule;
        join_inside_vectors<8>(data, length, node);
        join_inside_vectors<4>(data, length, node);
        join_inside_vectors<2>(data, length, node);
        for (std::size_t size = fourier_granule; size <= length; size *= 2, node /= 2)
            for (std::size_t start = 0, k = node; start < length; start += size)
                join_level(data + start, size / 2, k++, size / 2);
    }

    Modulus m_;
    const Twiddles& forward_;
    const Twiddles& inverse_;
};

void run(bool inverse, Word prime, const Twiddles& forward_table, const Twiddles& inverse_table, Word* data,
         std::size_t length, std::size_t count) {
    const Transform transform(prime, forward_table, inverse_table);
    if (inverse)
        transform.inverse(data, length, 0, count);
    else
        transform.forward(data, length, 0, count);
}

}  // namespace
}  // namespace residua::products

RESIDUA_END_TARGET

namespace residua::products {
namespace {

// The powers of the root that matter are those of order up to `length`, and a non-residue has them all.
Twiddles twiddles_from(Word non_residue, Word prime, std::size_t length) {
    const Word reciprocal = n_preinvert_limb(prime);
    Twiddles table{.values = {1}};
    for (std::size_t known = 1; known < length / 2; known *= 2) {
        const Word root = n_powmod2_ui_preinv(non_residue, (prime - 1) / (4 * known), prime, reciprocal);
        for (std::size_t k = 0; k < known; ++k)
            table.values.push_back(n_mulmod2_preinv(table.values[k], root, prime, reciprocal));
    }
    for (const Word value : table.values) table.quotients.push_back(Multiplier(value, prime).quotient);
    return table;
}

}  // namespace

Multiplier::Multiplier(Word factor, Word prime)
    : value(factor), quotient(static_cast<Word>((Uint128{factor} << 52) / prime)) {}

Fourier::Fourier(Word prime, std::size_t length) : prime_(prime) {
    Word non_residue = 2;
    while (n_jacobi_unsigned(non_residue, prime) != -1) ++non_residue;
    forward_ = twiddles_from(non_residue, prime, length);
    inverse_ = twiddles_from(n_invmod(non_residue, prime), prime, length);
}

std::shared_ptr<const Fourier::ForEachPrime> Fourier::tables(std::size_t length) {
    static std::mutex mutex;
    static std::shared_ptr<const ForEachPrime> longest;
    const std::lock_guard lock(mutex);
    if (!longest || 2 * longest->front().forward_.values.size() < length)
        longest = std::make_shared<const ForEachPrime>(ForEachPrime{Fourier(fourier_primes[0], length),
                                                                    Fourier(fourier_primes[1], length),
                                                                    Fourier(fourier_primes[2], length)});
    return longest;
}

void Fourier::forward(Word* data, std::size_t length, std::size_t count) const {
    run(false, prime_, forward_, inverse_, data, length, count);
}

void Fourier::inverse(Word* data, std::size_t length, std::size_t count) const {
    std::fill(data + count, data + length, 0);
    run(true, prime_, forward_, inverse_, data, length, count);
}

}  // namespace residua::products
#endif
