#include "runtime/arenas.h"

#include <stdexcept>

namespace splisp {
namespace {

alignas(PAGE_BYTES) std::byte slotStorage[ADDRESS_SPACE_SLOTS];
alignas(PAGE_BYTES) std::byte dataStorage[ADDRESS_SPACE_DATA];
alignas(PAGE_BYTES) std::byte codeStorage[ADDRESS_SPACE_CODE];

template <std::size_t Size>
Range rangeOf(std::byte (&storage)[Size]) {
  return {addressOf(storage), addressOf(storage) + Size};
}

/// Sizes are rounded up by at most a quarter, so that freed blocks find new uses.
std::size_t blockBytes(std::size_t bytes) {
  std::size_t unit = WORD_BYTES;
  while (unit * 8 < bytes) {
    unit *= 2;
  }
  return roundUp(std::max(bytes, unit), unit);
}

}  // namespace

Address Arena::allocate(std::size_t bytes) {
  bytes = blockBytes(bytes);
  if (std::vector<Address>& freed = freedBySize[bytes]; !freed.empty()) {
    const Address block = freed.back();
    freed.pop_back();
    return block;
  }
  if (bytes > whole.end - next) {
    throw std::runtime_error("there is no room left for compiled code's data");
  }
  const Address block = next;
  next += bytes;
  if (blankWord != 0) {
    std::fill(wordsAt(block), wordsAt(next), blankWord);
  }
  return block;
}

void Arena::free(Address address, std::size_t bytes) {
  bytes = blockBytes(bytes);
  if (!used().contains(address) || bytes > next - address) {
    throw std::invalid_argument("freeing memory that was not allocated");
  }
  std::fill(wordsAt(address), wordsAt(address + bytes), blankWord);
  freedBySize[bytes].push_back(address);
}

Arenas::Arenas() : slots(rangeOf(slotStorage), CONSTANT_UNDEFINED), data(rangeOf(dataStorage), 0) {
  for (const Range arena : {rangeOf(slotStorage), rangeOf(dataStorage), code()}) {
    if (!platform::remapLazily(arena)) {
      throw std::runtime_error("the system refused memory for compiled code");
    }
  }
}

Range Arenas::code() { return rangeOf(codeStorage); }

}  // namespace splisp
