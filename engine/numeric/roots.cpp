#include "engine/numeric/roots.hpp"

#include "engine/support/error.hpp"

namespace residua {

std::vector<Ball> complex_roots(const QPoly& polynomial, std::int64_t bits) {
    if (polynomial.is_zero() || fmpq_poly_is_squarefree(polynomial.raw()) == 0)
        throw DomainError("the polynomial must be squarefree");
    std::vector<Ball> roots(static_cast<std::size_t>(polynomial.degree()));
    const fmpz_poly_struct integral{polynomial.raw()->coeffs, polynomial.raw()->alloc, polynomial.raw()->length};
    if (!roots.empty()) arb_fmpz_poly_complex_roots(roots.front().raw(), &integral, 0, bits);
    return roots;
}

}  // namespace residua
