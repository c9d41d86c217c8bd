#include "runtime/allocate.h"

#include "runtime/profiler.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

/// The collector's own frames leave addresses behind, which later frames would seem to hold.
[[gnu::noinline]] void clearBelow() {
  Word dead[4 * KIB / WORD_BYTES];
  explicit_bzero(dead, sizeof dead);
}

/// A major collection if `wantedBytes` is 0, and otherwise one that makes that much room.
Heap::Fullness collect(std::size_t wantedBytes) {
  const Word fullness = splisp_with_context(
      [](Context* context, Word bytes) {
        return static_cast<Word>(runtime().collect(context, bytes == 0, bytes));
      },
      wantedBytes);
  clearBelow();
  return static_cast<Heap::Fullness>(fullness);
}

void collectOrFail(std::size_t wantedBytes) {
  switch (collect(wantedBytes)) {
    case Heap::Fullness::roomy:
      return;
    case Heap::Fullness::full:
      outOfMemory();
    case Heap::Fullness::hopeless:
      runtime().runs.fail(HEAP_EXHAUSTED);
  }
}

void collectForRoom(std::size_t bytes) {
  if (bytes <= heapLimit()) {
    collectOrFail(0);
  }
  const Heap& heap = runtime().heap;
  if (!heap.hasRoomFor(bytes) || heap.statistics().liveBytes + bytes > heapLimit()) {
    outOfMemory();
  }
}

}  // namespace

std::size_t heapLimit() { return runtime().heap.limit(); }

void outOfMemory() {
  runtime().heldArguments = 0;
  runtime().library.outOfMemory.call();
  runtime().runs.fail(HEAP_EXHAUSTED);
}

void requireRoom(std::size_t bytes) {
  if (bytes > LARGEST_YOUNG_BYTES && !runtime().heap.hasRoomFor(bytes)) {
    collectForRoom(bytes);
  }
}

void prepareToAllocateOld(std::size_t bytes) {
  if (runtime().heap.isMajorDue(bytes) || runtime().heap.stressInterval() > 0) {
    collectForRoom(bytes);
  }
  if (isProfiling && bytes > LARGEST_YOUNG_BYTES) {
    profileAllocation(bytes);
  }
}

Address allocateLarge(std::size_t bytes) {
  prepareToAllocateOld(bytes);
  return runtime().heap.allocateOld(bytes);
}

void collectIfDue() {
  // A full heap is not reported here: the run may be the one that drops the data.
  if (runtime().heap.isMajorDue(0)) {
    collect(0);
  }
}

void rememberFields(const Word* fields, std::size_t count) {
  if (Heap& heap = runtime().heap; heap.isOld(addressOf(fields))) {
    heap.remember({addressOf(fields), addressOf(fields + count)});
  }
}

void forgetFields(const Word* fields, std::size_t count) {
  if (Heap& heap = runtime().heap; heap.isOld(addressOf(fields))) {
    heap.forget({addressOf(fields), addressOf(fields + count)});
  }
}

Word allocateRaw(Word header) {
  const Address object = allocate(objectBytes(header));
  *wordsAt(object) = header;
  return object | TAG_OBJECT;
}

void shrinkRaw(Word object, Word header) {
  const Address start = addressOf(objectOf(object));
  const Address oldEnd = endOf(start);
  *wordsAt(start) = header;
  runtime().heap.shrink(endOf(start), oldEnd);
}

Word makeFloat(double number) {
  const Word word = tagFloat(number);
  return isTaggedFloat(word) ? word : boxFloatAt(allocate(MINIMUM_OBJECT_BYTES), number);
}

extern "C" {

void splisp_make_room(std::int64_t bytes) {
  while (!runtime().heap.makeRoom(bytes)) {
    collectOrFail(bytes);
  }
  if (isProfiling) {
    profileAllocation(bytes);
  }
}

/// The write barrier's slow path.
void splisp_remember(Address field) {
  if (Heap& heap = runtime().heap; heap.isOld(field)) {
    heap.remember(field);
  }
}

Word splisp_box_float(double number) { return makeFloat(number); }

/// Zeroed room for a header and values, which the caller stores without the barrier.
Word splisp_allocate(Word bytes) {
  Word* const object = wordsAt(allocate(bytes));
  std::memset(object, 0, bytes);
  rememberFields(object + 1, bytes / WORD_BYTES - 1);
  return addressOf(object);
}
}

}  // namespace splisp
