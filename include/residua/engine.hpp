// Residua's mathematics. Link Residua::engine. These headers are the public ones; docs/library.md describes them.
#pragma once

#include "engine/algebra/qpoly.hpp"
#include "engine/grothendieck/grothendieck.hpp"
#include "engine/residue/residue.hpp"
#include "engine/support/allocation.hpp"
#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/progress.hpp"
