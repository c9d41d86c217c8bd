#include "runtime/marker.h"

#include "runtime/stack.h"

namespace splisp {
namespace {

constexpr std::size_t SLICE_BYTES = 4 * KIB;
constexpr std::size_t PREFETCH_WORDS = 128;

}  // namespace

Marker::Marker(Generations& generations, Scope chosenScope)
    : heap(generations),
      scope(chosenScope),
      range(scope == Scope::young ? heap.nursery.range() : heap.old.reserved),
      top(wordsAt(heap.worklist.start)) {}

void Marker::markAmbiguous(Range words) {
  heap.forEachReferent(words, range, [&](Address object) { markObject(object); });
}

void Marker::scanStack(Address stack) {
  const Range words{stack + WORD_BYTES, endOf(stack)};
  if (scope == Scope::everything) {
    reinterpret_cast<Segment*>(stack)->clearDeadWords();
    markAmbiguous(words);
    return;
  }
  heap.nursery.pin(stack);
  heap.forEachReferent(words, range, [&](Address object) {
    heap.nursery.pin(object);
    markObject(object);
  });
}

void Marker::drain() {
  // Locals, so that the stores below cannot be taken to change them.
  const Range within = range;
  const Bitmap marks = heap.old.marks;
  const Address* const bottom = wordsAt(heap.worklist.start);
  Address* next = top;
  const Range nursery = heap.nursery.range();
  std::size_t bytes = 0;
  std::size_t youngBytes = 0;
  const auto count = [&](const Word* object, std::size_t size) {
    bytes += size;
    youngBytes += nursery.contains(addressOf(object)) ? size : 0;
  };
  const auto markIfNew = [&](Word value) {
    const bool isNew = within.contains(value) && isPointer(value) && !marks.has(value);
    if (isNew) {
      marks.add(value);
    }
    return isNew;
  };
  const auto mark = [&](Word value) {
    if (markIfNew(value)) {
      __builtin_prefetch(objectOf(value));
      *next++ = value & ~TAG_MASK;
    }
  };

  // Fields are pushed last first, which visits objects in the order in which they were promoted.
  while (next != bottom) {
    const Word* object = wordsAt(*--next);
    Word first = object[0];
    for (; !isHeader(first); first = object[0]) {
      count(object, PAIR_BYTES);
      __builtin_prefetch(object + PREFETCH_WORDS);
      if (markIfNew(first)) {
        mark(object[1]);
        object = objectOf(first);
      } else if (markIfNew(object[1])) {
        object = objectOf(object[1]);
      } else {
        break;
      }
    }
    if (!isHeader(first)) {
      continue;
    }
    __builtin_prefetch(object + PREFETCH_WORDS);
    const std::size_t size = objectBytes(first);
    count(object, size);
    if (lowByteOf(first) == HEADER_STACK) {
      top = next;
      scanStack(addressOf(object));
      next = top;
    } else if (holdsValues(first) && size > SLICE_BYTES) {
      deferred.push_back({addressOf(object + 1), addressOf(object) + size});
    } else if (holdsValues(first)) {
      for (std::size_t index = wordsAfter(first); index > 0; index--) {
        mark(object[index]);
      }
    }
  }
  top = next;
  markedBytes += bytes;
  markedYoungBytes += youngBytes;
}

void Marker::finish() {
  for (drain(); !deferred.empty(); drain()) {
    Range& fields = deferred.back();
    const Range slice{fields.start, std::min(fields.end, fields.start + SLICE_BYTES)};
    fields.start = slice.end;
    if (fields.size() == 0) {
      deferred.pop_back();
    }
    for (const Word* field = wordsAt(slice.end); field > wordsAt(slice.start);) {
      markValue(*--field);
    }
  }
}

}  // namespace splisp
