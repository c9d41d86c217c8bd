// Allocation for primitives. Any of it may collect, or leave through the library's
// `%out-of-memory` without running destructors. An object to which a local variable points, even
// into its middle, stays alive and where it is.
#pragma once

#include "generated/runtime.h"
#include "runtime/nursery.h"

namespace splisp {

/// Makes any collection that is due before this many bytes go straight to the old space.
void prepareToAllocateOld(std::size_t bytes);

/// Room for an object that is too large to be young.
Address allocateLarge(std::size_t bytes);

/// Room for an object, which must be valid before the next allocation. If it is large it is old, so
/// that stores into it need `rememberFields`.
inline Address allocate(std::size_t bytes) {
  if (bytes > LARGEST_YOUNG_BYTES) {
    return allocateLarge(bytes);
  }
  if (splisp_heap_next + bytes > splisp_heap_limit) {
    splisp_refill(bytes);
  }
  const Address object = splisp_heap_next;
  splisp_heap_next += bytes;
  return object;
}

/// The write barrier, for a run of fields of one object.
void rememberFields(const Word* fields, std::size_t count);

/// For fields that are about to hold raw bits, which the collector must not take for pointers.
void forgetFields(const Word* fields, std::size_t count);

/// Collects if the host has built a good deal, which it does without ever collecting.
void collectIfDue();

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

}  // namespace splisp
