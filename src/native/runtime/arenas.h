// Memory for compiled code and what it refers to. It is all static storage of the runtime, so that
// 32-bit offsets reach from any part to any other, and to the runtime itself.
#pragma once

#include <unordered_map>
#include <vector>

#include "runtime/pages.h"

namespace splisp {

class Arena {
 public:
  Arena(Range range, Word blank) : whole(range), next(range.start), blankWord(blank) {}

  /// Filled with the blank word. Throws if the arena is full.
  Address allocate(std::size_t bytes);
  void free(Address address, std::size_t bytes);

  /// Includes what was freed, which is blank.
  Range used() const { return {whole.start, next}; }

 private:
  const Range whole;
  Address next;
  const Word blankWord;
  std::unordered_map<std::size_t, std::vector<Address>> freedBySize;
};

struct Arenas {
  Arenas();

  static Range code();

  Arena slots;
  Arena data;
};

}  // namespace splisp
