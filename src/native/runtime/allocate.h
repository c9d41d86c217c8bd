// Allocation for primitives. Any of it may collect, or leave through the library's
// `%out-of-memory` without running destructors. An object to which a local variable points, even
// into its middle, stays alive and where it is.
#pragma once

#include "runtime/value.h"

namespace splisp {

/// The value of a new object that holds no values (a bignum, a string or a bytevector), with
/// this header and unspecified contents.
Word allocateRaw(Word header);

/// Gives an object from `allocateRaw` a header that makes it no larger.
void shrinkRaw(Word object, Word header);

Word makeFloat(double number);

/// The most bytes that the heap may hold.
std::size_t heapLimit();

/// Returns only if the heap has room for this many more bytes, collecting if that makes it so.
void requireRoom(std::size_t bytes);

/// Calls the library's `%out-of-memory`.
[[noreturn]] void outOfMemory();

} // namespace splisp
