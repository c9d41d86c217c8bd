// Address space, and the memory behind it.
#pragma once

#include "runtime/value.h"

namespace splisp {

inline constexpr std::size_t PAGE_BYTES = 4 * KIB;
inline constexpr std::size_t HUGE_PAGE_BYTES = 2 * MIB;

struct Range {
  Address start = 0;
  Address end = 0;

  std::size_t size() const { return end - start; }
  bool contains(Address address) const { return address - start < size(); }
};

std::size_t physicalMemory();

/// Zeroed memory that costs nothing until it is touched, aligned to a huge page. Where address
/// space is limited it may be as small as `leastBytes`; if even that is refused, this throws.
Range reserve(std::size_t bytes, std::size_t leastBytes);
inline Range reserve(std::size_t bytes) { return reserve(bytes, bytes); }

/// Makes static storage like what `reserve` gives. The range is whole pages.
void remap(Range range, bool executable);

void preferHugePages(Range range);

/// Gives the range's whole pages back to the system, after which they read as zero.
void release(Range range);

void setAccessible(Range range, bool accessible);

}  // namespace splisp
