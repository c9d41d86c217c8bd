// What vectors, strings and bytevectors have in common.
#pragma once

#include "runtime/allocate.h"

namespace splisp {

template <typename Element>
[[gnu::always_inline]] inline Word makeUnfilled(Word kind, std::size_t count) {
  // A negative length is a huge one here.
  if (count > LARGEST_YOUNG_BYTES && count > heapLimit() / sizeof(Element)) {
    outOfMemory();
  }
  const std::size_t bytes = WORD_BYTES + roundUp(count * sizeof(Element), WORD_BYTES);
  const Address object = allocate(std::max<std::size_t>(bytes, MINIMUM_OBJECT_BYTES));
  *wordsAt(object) = payloadWord(kind, count);
  return object | tagFor(kind);
}

template <typename Element>
[[gnu::always_inline]] inline Word makeFilled(Word kind, Word length, Element element) {
  const std::size_t count = fixnumValue(length);
  const Word object = makeUnfilled<Element>(kind, count);
  std::fill_n(contentsOf<Element>(object), count, element);
  return object;
}

/// Whether the elements from `start` up to `end` are in one array, and fit at `at` in the other.
inline bool canMove(Word to, Word at, Word from, Word start, Word end) {
  const std::size_t target = fixnumValue(at);
  const std::size_t first = fixnumValue(start);
  const std::size_t last = fixnumValue(end);
  return first <= last && last <= lengthOf(from) && target <= lengthOf(to) &&
         last - first <= lengthOf(to) - target;
}

}  // namespace splisp
