#pragma once

#include "runtime/generations.h"
#include "runtime/roots.h"

namespace splisp {

/// Marks and sweeps the whole heap. A minor collection has just left only residents in the nursery.
void collectMajor(Generations& heap, const Roots& roots, bool poison);

}  // namespace splisp
