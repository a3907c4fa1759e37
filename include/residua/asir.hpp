// The Asir interpreter. Link Residua::asir. These headers are the public ones; docs/library.md describes them.
#pragma once

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/runtime/interpreter.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
