// Arb's headers: FLINT 3 has them inside, and FLINT 2 leaves them to a library apart.
#pragma once

// Before Arb, which declares its conversions to MPFR only if it has seen this.
#include <mpfr.h>

#if __has_include(<flint/arb.h>)
#include <flint/acb_poly.h>
#include <flint/arb_fmpz_poly.h>
#else
#include <acb_poly.h>
#include <arb_fmpz_poly.h>
#endif
