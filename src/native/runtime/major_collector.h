#pragma once

#include "runtime/generations.h"
#include "runtime/roots.h"

namespace splisp {

/// Traces both generations, and sweeps the old one. Gives the size of all that is alive. A minor
/// collection must follow, in which dead old objects then keep no young ones alive.
std::size_t collectMajor(Generations& heap, const Roots& roots, bool poison);

}  // namespace splisp
