// Which vector instructions the engine uses. The choice never changes a result.
#pragma once

namespace residua {

enum class VectorUnit { portable, avx2, avx512_ifma };

// The best unit that this processor has, within the limit. The limit starts at the environment variable
// RESIDUA_VECTOR_UNIT, if that is "portable" or "avx2".
VectorUnit vector_unit();
void limit_vector_unit(VectorUnit limit);

}  // namespace residua
