// Between lists and the arguments of a call.
#include "runtime/allocate.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

Word listInNursery(const Word* elements, std::size_t count) {
  Word* const pairs = wordsAt(allocate(count * PAIR_BYTES));
  for (std::size_t index = 0; index < count; index++) {
    pairs[2 * index] = elements[index];
    pairs[2 * index + 1] = addressOf(pairs + 2 * index + 2) | TAG_PAIR;
  }
  pairs[2 * count - 1] = CONSTANT_NULL;
  return addressOf(pairs) | TAG_PAIR;
}

Word listInOldSpace(const Word* elements, std::size_t count) {
  prepareToAllocateOld(count * PAIR_BYTES);
  Heap& heap = runtime().heap;
  Word list;
  Word* tail = &list;
  for (std::size_t index = 0; index < count; index++) {
    const Word pair = *tail = heap.allocateOld(PAIR_BYTES) | TAG_PAIR;
    car(pair) = elements[index];
    if (heap.isYoung(elements[index])) {
      heap.remember(addressOf(&car(pair)));
    }
    tail = &cdr(pair);
  }
  *tail = CONSTANT_NULL;
  return list;
}

}  // namespace

extern "C" {

/// The arguments from index `from` on, as a list.
Word splisp_rest_list(Word count, Word from, Word first, Word second, Word third, Word fourth) {
  if (count <= from) {
    return CONSTANT_NULL;
  }
  splisp_arguments[0] = first;
  splisp_arguments[1] = second;
  splisp_arguments[2] = third;
  splisp_arguments[3] = fourth;
  const std::size_t length = count - from;
  runtime().heldArguments = count;
  const Word list = length * PAIR_BYTES <= LARGEST_YOUNG_BYTES
                        ? listInNursery(splisp_arguments + from, length)
                        : listInOldSpace(splisp_arguments + from, length);
  runtime().heldArguments = 0;
  return list;
}

/// Makes the elements the arguments, and gives their count; or -1 if they cannot be.
Word splisp_spread(Word list) {
  constexpr Word REFUSED = -1;
  std::size_t count = 0;
  // Brent's method: a cycle soon comes back to a pair that was passed at a power of two.
  for (Word landmark = CONSTANT_NULL; isPair(list); list = cdr(list)) {
    if (list == landmark || count == MAXIMUM_ARGUMENTS) {
      return REFUSED;
    }
    if ((count & (count - 1)) == 0) {
      landmark = list;
    }
    splisp_arguments[count++] = car(list);
  }
  return list == CONSTANT_NULL ? count : REFUSED;
}
}

}  // namespace splisp
