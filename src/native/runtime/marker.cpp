#include "runtime/marker.h"

#include <utility>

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
  // Even in a minor collection: dead words would chain a generator's stacks, each to the one
  // before.
  reinterpret_cast<Segment*>(stack)->clearDeadWords();
  if (scope == Scope::everything) {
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
    } else if (lowByteOf(first) == HEADER_UPDATE && scope == Scope::everything) {
      updated.push_back(object[1]);
    } else if (holdsValues(first) && size > SLICE_BYTES) {
      deferred.push_back({addressOf(object + 1), addressOf(object) + size});
    } else if (holdsValues(first)) {
      for (std::size_t index = wordsAfter(first); index > 0; index--) {
        if (!isRawField(first, index)) {
          mark(object[index]);
        }
      }
    }
  }
  top = next;
  markedBytes += bytes;
  markedYoungBytes += youngBytes;
}

void Marker::finish() {
  finishMarking();
  finishUpdates();
}

// Blackholing, as in Jones, "Tail Recursion Without Space Leaks". A promise keeps its thunk while
// that runs, in case it is forced again; and the thunk keeps the start of the stream that it is
// walking. But a promise that only its update can reach will never be forced again, so it loses the
// thunk, which is its first field. Those that have their value by now come first, as that may lead
// to another.
void Marker::finishUpdates() {
  const auto thunkOf = [](Word target) -> Word& { return objectOf(target)[1]; };
  const auto isRunning = [&](Word target) { return (thunkOf(target) & TAG_MASK) == TAG_PROCEDURE; };
  std::vector<Word> running;
  while (!updated.empty()) {
    for (const Word target : std::exchange(updated, {})) {
      isRunning(target) ? running.push_back(target) : markValue(target);
    }
    finishMarking();
  }
  for (const Word target : running) {
    if (!heap.old.marks.has(target & ~TAG_MASK)) {
      thunkOf(target) = CONSTANT_FALSE;
      markValue(target);
    }
  }
  finishMarking();
}

void Marker::finishMarking() {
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
