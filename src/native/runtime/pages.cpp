#include "runtime/pages.h"

#include <stdexcept>

namespace splisp {

Range reserve(std::size_t bytes, std::size_t leastBytes) {
  for (; bytes >= leastBytes; bytes /= 2) {
    const std::size_t size = roundUp(bytes, HUGE_PAGE_BYTES);
    if (const auto mapped = platform::mapLazily(size + HUGE_PAGE_BYTES)) {
      const Address start = roundUp(mapped->start, HUGE_PAGE_BYTES);
      return {start, start + size};
    }
  }
  throw std::runtime_error("the system refused address space for the heap and the stack");
}

Range reserveShare(std::size_t bytes, std::size_t leastBytes) {
  if (const auto space = platform::limitedAddressSpace()) {
    const std::size_t taken = std::min(space->limit, space->used + ADDRESS_SPACE_HOST);
    bytes = std::clamp((space->limit - taken) / 3, leastBytes, bytes);
  }
  return reserve(bytes, leastBytes);
}

}  // namespace splisp
