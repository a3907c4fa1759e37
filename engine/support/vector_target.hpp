// Compiles part of a file for a vector unit that the rest of the program may not assume. Include every other header
// before the region, or its inline functions could reach code that runs on any processor.
#pragma once

#ifdef __x86_64__

#define RESIDUA_PRAGMA(text) _Pragma(#text)

#ifdef __clang__
#include <immintrin.h>
#define RESIDUA_BEGIN_TARGET(features) \
    RESIDUA_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define RESIDUA_END_TARGET RESIDUA_PRAGMA(clang attribute pop)
#else
// GCC bug 105593: false alarms inside its own intrinsics.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#include <immintrin.h>
#pragma GCC diagnostic pop
#define RESIDUA_BEGIN_TARGET(features) RESIDUA_PRAGMA(GCC push_options) RESIDUA_PRAGMA(GCC target(features))
#define RESIDUA_END_TARGET RESIDUA_PRAGMA(GCC pop_options)
#endif

#define RESIDUA_BEGIN_AVX2 RESIDUA_BEGIN_TARGET("avx2,fma")
#define RESIDUA_BEGIN_IFMA RESIDUA_BEGIN_TARGET("avx512f,avx512bw,avx512ifma,avx512vbmi,bmi2")

#endif
