// Builds the data that src/marshal/image.ts encodes. They are born old: nothing is collected.
#pragma once

#include "runtime/pages.h"

namespace splisp {

Word buildDatum(Range image);

/// Interns the library's symbols, which must be the first, and fills its literals' slots.
void loadLibraryImage(Range image);

}  // namespace splisp
