// The headers of Arb's special functions, which few files need.
#pragma once

#include "engine/numeric/arb.hpp"

#if __has_include(<flint/arb.h>)
#include <flint/acb_hypgeom.h>
#include <flint/acb_modular.h>
#else
#include <acb_hypgeom.h>
#include <acb_modular.h>
#endif
