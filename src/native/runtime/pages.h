// The large ranges of address space that the heap and the stack live in.
#pragma once

#include "platform/memory.h"
#include "runtime/value.h"

namespace splisp {

using platform::HUGE_PAGE_BYTES;
using platform::PAGE_BYTES;
using platform::physicalMemory;
using platform::preferHugePages;
using platform::Range;
using platform::release;

/// Zeroed memory that costs nothing until it is touched, aligned to a huge page. Where the system
/// refuses `bytes` it may be as small as `leastBytes`; if even that is refused, this throws.
Range reserve(std::size_t bytes, std::size_t leastBytes);
inline Range reserve(std::size_t bytes) { return reserve(bytes, bytes); }

/// As `reserve`, but under `ulimit -v` it takes no more than a third of what the host can spare.
Range reserveShare(std::size_t bytes, std::size_t leastBytes);

}  // namespace splisp
