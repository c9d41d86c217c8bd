#include "runtime/old_space.h"

namespace splisp {
namespace {

/// How much of a large hole is taken at a time for small objects.
constexpr std::size_t ROOM_BYTES = 256 * KIB;

constexpr std::size_t PREFETCH_BYTES = 2 * KIB;

}  // namespace

OldSpace::OldSpace(Range range) : reserved(range), starts(range), marks(range), free(range) {
  preferHugePages(range);
}

Address OldSpace::allocateSlowly(std::size_t bytes) {
  Address object;
  if (bytes >= ROOM_BYTES / 4) {
    object = free.take(bytes, bytes).start;
    handedOutBytes += bytes;
  } else {
    if (bytes > room.size()) {
      handedOutBytes -= room.size();
      free.add(room);
      room = free.take(bytes, ROOM_BYTES);
      handedOutBytes += room.size();
    }
    object = room.start;
    room.start += bytes;
  }
  starts.add(object);
  if (bytes > BIG_BYTES) {
    bigObjects.push_back(object);
  }
  return object;
}

Range OldSpace::lend(std::size_t bytes) {
  const Range taken = free.take(bytes + Bitmap::LINE_BYTES, bytes + Bitmap::LINE_BYTES);
  const Address start = roundUp(taken.start, Bitmap::LINE_BYTES);
  free.add({start + bytes, taken.end});
  return {start, start + bytes};
}

Address OldSpace::adopt(Address start, Address end) {
  Address object = start;
  while (object < end && *wordsAt(object) != marker::UNUSED) {
    __builtin_prefetch(wordsAt(object + PREFETCH_BYTES));
    starts.add(object);
    if (!isHeader(*wordsAt(object))) {
      object += PAIR_BYTES;
      continue;
    }
    const std::size_t bytes = objectBytes(*wordsAt(object));
    if (bytes > BIG_BYTES) {
      bigObjects.push_back(object);
    }
    object += bytes;
  }
  handedOutBytes += object - start;
  return object;
}

void OldSpace::index() {
  const auto unsorted = bigObjects.begin() + sortedBigObjects;
  std::sort(unsorted, bigObjects.end());
  std::inplace_merge(bigObjects.begin(), unsorted, bigObjects.end());
  sortedBigObjects = bigObjects.size();
}

Address OldSpace::find(Address address) const {
  if (address >= free.frontier()) {
    return 0;
  }
  Address object = starts.previous(address, std::max(reserved.start, address - BIG_BYTES));
  if (object == 0) {
    const auto after = std::upper_bound(bigObjects.begin(), bigObjects.end(), address);
    if (after == bigObjects.begin()) {
      return 0;
    }
    object = after[-1];
  }
  return address < endOf(object) ? object : 0;
}

void OldSpace::sweep(Range lent, std::size_t liveBytes, bool poison) {
  const auto isDead = [&](Address object) { return !marks.has(object); };
  bigObjects.erase(std::remove_if(bigObjects.begin(), bigObjects.end(), isDead), bigObjects.end());
  sortedBigObjects = bigObjects.size();
  room = {};
  handedOutBytes = liveBytes;

  free.beginSweep();
  sweepLines({reserved.start, lent.start}, poison);
  sweepLines({lent.end, free.frontier()}, poison);
  free.endSweep();
}

/// Finds the holes that hold a whole line, which it can do from the marks, reading just one object
/// before each.
void OldSpace::sweepLines(Range range, bool poison) {
  Address lastLive = 0;
  bool inHole = true;
  const auto endHole = [&](Address end) {
    free.add({lastLive == 0 ? range.start : endOf(lastLive), end});
  };
  for (Address line = range.start; line < range.end; line += Bitmap::LINE_BYTES) {
    if (starts.cellOf(line) == 0) {
      inHole = true;
      line = starts.skipEmpty(line, range.end) - Bitmap::LINE_BYTES;
      continue;
    }
    const Bitmap::Cell live = marks.cellOf(line);
    // Writing only what changes keeps the bitmaps of large objects out of memory.
    if (const Bitmap::Cell dead = starts.cellOf(line) & ~live; dead != 0) {
      starts.cellOf(line) = live;
      Bitmap::forEachIn(line, poison ? dead : 0, [](Address object) {
        std::fill(wordsAt(object), wordsAt(endOf(object)), POISON);
      });
    }
    if (live != 0) {
      if (inHole) {
        endHole(Bitmap::firstIn(line, live));
      }
      lastLive = Bitmap::lastIn(line, live);
      marks.cellOf(line) = 0;
    }
    inHole = live == 0;
  }
  endHole(range.end);
}

void OldSpace::trim(std::size_t keptBytes) {
  for (const Range& range : free.surplus(keptBytes)) {
    release(range);
    starts.release(range);
    marks.release(range);
  }
}

}  // namespace splisp
