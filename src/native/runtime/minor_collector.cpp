#include "runtime/minor_collector.h"

#include "runtime/marker.h"

namespace splisp {
namespace {

/// A pinned object, or an old field that points to one, costs about as much as scanning this.
constexpr std::size_t PIN_COST_BYTES = 64;

bool pointsInto(Range range, Word value) { return range.contains(value) && isPointer(value); }

}  // namespace

MinorReport MinorCollector::collect(const Roots& roots, bool poison) {
  report = {};
  const std::size_t usedBefore = heap.old.usedBytes();

  // Every pin must be known before anything moves.
  pinFromRoots(roots);
  if (hasYoungStacks) {
    pinFromYoungStacks(roots);
  }
  pinned.clear();
  firstWords.clear();
  hasYoungStacks = false;
  heap.nursery.forEachPinned([&](Address object) {
    Word& first = *wordsAt(object);
    hasYoungStacks |= lowByteOf(first) == HEADER_STACK;
    report.pinned += objectBytes(first);
    pinned.push_back(object);
    firstWords.push_back(first);
    first = marker::PINNED;
  });

  evacuateFromPinned();
  evacuateFromRoots(roots);

  for (std::size_t index = 0; index < pinned.size(); index++) {
    *wordsAt(pinned[index]) = firstWords[index];
  }
  heap.nursery.keepOnly(pinned, poison);
  report.promoted = heap.old.usedBytes() - usedBefore;
  return report;
}

void MinorCollector::pinFromRoots(const Roots& roots) {
  const Range young = heap.nursery.range();
  for (const Range& words : {roots.heldWords(), roots.stack}) {
    heap.forEachReferent(words, young, [&](Address object) { heap.nursery.pin(object); });
    report.scanned += words.size();
  }

  // These words will not be scanned again while their objects are young.
  const auto anchor = [&](Address object) { heap.nursery.anchor(object); };
  heap.forEachReferent(roots.settling, young, anchor);
  report.scanned += roots.settling.size();
  for (const Address stack : heap.newOldStacks) {
    heap.forEachReferent({stack + WORD_BYTES, endOf(stack)}, young, anchor);
  }
  heap.newOldStacks.clear();
}

/// A captured stack pins as the running one does, but most are dead, and only a trace tells which.
void MinorCollector::pinFromYoungStacks(const Roots& roots) {
  Marker marker(heap, Marker::Scope::young);
  heap.nursery.forEachPinned([&](Address object) { marker.markObject(object); });
  roots.forEachExact([&](const Word* root) { marker.markValue(*root); });
  heap.remembered.forEach([&](Address field) { marker.markValue(*wordsAt(field)); });
  marker.finish();
  report.scanned += marker.youngBytes();
  report.carried += marker.youngBytes() / 8;
  heap.nursery.clearMarks();
}

void MinorCollector::evacuateFromRoots(const Roots& roots) {
  const Range young = heap.nursery.range();
  std::size_t count = 0;
  const auto visit = [&](Word* field) {
    count++;
    if (pointsInto(young, *field)) {
      evacuate(field);
    }
  };
  roots.forEachExact(visit);
  const std::size_t usedBefore = heap.old.usedBytes();
  heap.remembered.drain([&](Address field) { visit(wordsAt(field)); });
  report.inherited = heap.old.usedBytes() - usedBefore;
  report.scanned += count * WORD_BYTES;
}

void MinorCollector::evacuateFromPinned() {
  const Range young = heap.nursery.range();
  const auto visit = [&](Word* field) {
    if (pointsInto(young, *field)) {
      evacuate(field);
    }
  };
  for (std::size_t index = 0; index < pinned.size(); index++) {
    Word* const object = wordsAt(pinned[index]);
    const Word first = firstWords[index];
    report.carried += PIN_COST_BYTES;
    if (!isHeader(first)) {
      visit(&firstWords[index]);
      visit(object + 1);
    } else if (holdsValues(first)) {
      for (std::size_t field = 1, count = wordsAfter(first); field <= count; field++) {
        if (!isRawField(first, field)) {
          visit(object + field);
        }
      }
      report.carried += objectBytes(first);
    } else if (lowByteOf(first) == HEADER_STACK) {
      report.carried += objectBytes(first);
    }
  }
}

/// The field points to a pinned object, which is still young after this collection.
[[gnu::noinline]] void MinorCollector::keepYoung(Address field) {
  if (heap.old.reserved.contains(field) && !heap.nursery.range().contains(field)) {
    heap.remembered.add(field);
    report.carried += PIN_COST_BYTES;
  }
}

/// `room` stands in for the old space's own while a copy loop runs.
inline Address MinorCollector::allocateCopy(Range& room, std::size_t bytes) {
  if (__builtin_expect(bytes > room.size() || bytes > OldSpace::BIG_BYTES, false)) {
    heap.old.room = room;
    const Address copy = heap.old.allocate(bytes);
    room = heap.old.room;
    return copy;
  }
  const Address copy = room.start;
  room.start += bytes;
  heap.old.starts.add(copy);
  return copy;
}

/// Copies the young object that the field points to, and all that it reaches. Going depth first
/// lays a list or a tree out in the order in which programs walk it.
void MinorCollector::evacuate(Word* field) {
  const Range young = heap.nursery.range();
  Word** const bottom = reinterpret_cast<Word**>(heap.worklist.start);
  Word** top = bottom;
  Range room = heap.old.room;

  for (Word value = *field;;) {
    Word* const object = objectOf(value);
    const Word first = object[0];
    if (!isHeader(first)) {
      const Word second = object[1];
      Word* const copy = wordsAt(allocateCopy(room, PAIR_BYTES));
      copy[0] = first;
      copy[1] = second;
      *field = addressOf(copy) | TAG_PAIR;
      object[0] = payloadWord(marker::FORWARDED, addressOf(copy) | TAG_PAIR);
      const bool isSecondYoung = pointsInto(young, second);
      if (pointsInto(young, first)) {
        if (isSecondYoung) {
          *top++ = copy + 1;
        }
        field = copy;
        value = first;
        continue;
      }
      if (isSecondYoung) {
        field = copy + 1;
        value = second;
        continue;
      }
    } else if (first == marker::PINNED) {
      keepYoung(addressOf(field));
    } else if (lowByteOf(first) == marker::FORWARDED) {
      *field = payloadOf(first);
    } else {
      Word* const copy = wordsAt(allocateCopy(room, objectBytes(first)));
      const Word pointer = addressOf(copy) | tagOf(value);
      copy[0] = first;
      if (holdsValues(first)) {
        for (std::size_t index = wordsAfter(first); index > 0; index--) {
          const Word part = copy[index] = object[index];
          if (pointsInto(young, part) && !isRawField(first, index)) {
            __builtin_prefetch(objectOf(part));
            *top++ = copy + index;
          }
        }
      } else {
        std::memcpy(copy + 1, object + 1, wordsAfter(first) * WORD_BYTES);
      }
      *field = pointer;
      object[0] = payloadWord(marker::FORWARDED, pointer);
    }
    if (top == bottom) {
      break;
    }
    field = *--top;
    value = *field;
  }
  heap.old.room = room;
}

}  // namespace splisp
