#include "runtime/nursery.h"

namespace splisp {
namespace {

/// Inline allocation records no starts, so the limit advances by this much and each step records
/// one. `find` walks from there.
constexpr std::size_t STEP_BYTES = 8 * KIB;

/// Code that has the write barrier keeps the nursery's start in a register. An object there would
/// always seem alive, and so would all of a stream or queue that grew from it.
constexpr std::size_t UNUSED_BYTES = MINIMUM_OBJECT_BYTES;

/// Each cycle ends at a different address. Otherwise the allocation pointer would come to rest on
/// what the last collection pinned, and pin it again.
constexpr std::size_t STAGGER_BYTES = 5 * KIB;
constexpr std::size_t STAGGER_STEPS = 8;

}  // namespace

Nursery::Nursery(OldSpace& lender, std::size_t capacity)
    : old(lender), pinned(lender.reserved), anchored(lender.reserved) {
  place(capacity);
}

void Nursery::place(std::size_t capacity) {
  whole = old.lend(capacity);
  splisp_nursery_start = whole.start;
  splisp_nursery_size = whole.size();
}

std::size_t Nursery::allocatedBytes() const {
  return bytesInEarlierGaps + (splisp_heap_next - gap.start);
}

void Nursery::open(std::size_t size) {
  nominalSize = std::min(size, whole.size());
  active = {whole.start, whole.start + nominalSize - cycle % STAGGER_STEPS * STAGGER_BYTES};
  nextResident = 0;
  bytesInEarlierGaps = 0;
  enterGap(whole.start + UNUSED_BYTES);
}

void Nursery::enterGap(Address start) {
  const Address end = nextResident < residents.size() ? residents[nextResident] : active.end;
  gap = {start, std::max(start, std::min(end, active.end))};
  splisp_heap_next = splisp_heap_limit = start;
}

void Nursery::abandonGap() {
  if (splisp_heap_next < gap.end) {
    *wordsAt(splisp_heap_next) = marker::UNUSED;
  }
}

bool Nursery::makeRoom(std::size_t bytes) {
  while (bytes > gap.end - splisp_heap_next) {
    if (gap.end >= active.end) {
      return false;
    }
    abandonGap();
    bytesInEarlierGaps = allocatedBytes();
    enterGap(endOf(residents[nextResident++]));
  }
  old.starts.add(splisp_heap_next);
  splisp_heap_limit = std::min(gap.end, splisp_heap_next + std::max(bytes, STEP_BYTES));
  return true;
}

bool Nursery::hasGapFor(std::size_t bytes) const {
  Address start = active.start + UNUSED_BYTES;
  for (const Address resident : residents) {
    if (start + bytes <= resident) {
      break;
    }
    start = endOf(resident);
  }
  return start + bytes <= active.end;
}

void Nursery::shrink(Address newEnd, Address oldEnd) {
  if (oldEnd == splisp_heap_next && newEnd > gap.start) {
    splisp_heap_next = newEnd;
  } else if (newEnd < oldEnd && newEnd < splisp_heap_next) {
    *wordsAt(newEnd) = marker::UNUSED;
    if (oldEnd < splisp_heap_next) {
      old.starts.add(oldEnd);
    }
  }
}

Range Nursery::occupied() const {
  const Address last = std::max(splisp_heap_next, residents.empty() ? 0 : residents.back());
  return {whole.start, std::min(whole.end, last + WORD_BYTES)};
}

Address Nursery::search(Address address) {
  if (address >= splisp_heap_next) {
    const auto after = std::upper_bound(residents.begin(), residents.end(), address);
    return after != residents.begin() && address < endOf(after[-1]) ? after[-1] : 0;
  }
  // Recording the starts that it passes keeps the cost of all walks linear.
  Address object = old.starts.previous(address, whole.start);
  while (object != 0 && *wordsAt(object) != marker::UNUSED) {
    const Address end = endOf(object);
    if (address < end) {
      return object;
    }
    object = end;
    old.starts.add(object);
  }
  return 0;
}

void Nursery::keepOnly(std::vector<Address>& survivors, bool poison) {
  old.starts.clear(occupied());
  if (poison) {
    Address start = whole.start;
    const auto poisonUpTo = [&](Address end) {
      end = std::min(end, splisp_heap_next);
      std::fill(wordsAt(std::min(start, end)), wordsAt(end), POISON);
    };
    for (const Address object : survivors) {
      poisonUpTo(object);
      start = endOf(object);
    }
    poisonUpTo(whole.end);
  }
  for (const Address object : survivors) {
    old.starts.add(object);
    pinned.cellOf(object) = 0;
  }
  residents.swap(survivors);
  cycle++;
  open(size());
}

void Nursery::unanchorUnmarked() {
  for (Address line = whole.start, end = occupied().end; line < end; line += Bitmap::LINE_BYTES) {
    if (anchored.cellOf(line) != 0) {
      anchored.cellOf(line) &= old.marks.cellOf(line);
    }
  }
  clearMarks();
}

void Nursery::retire(std::size_t newCapacity) {
  Address start = whole.start;
  for (const Address object : residents) {
    old.takeBack({start, object});
    start = old.adopt(object, endOf(object));
  }
  replace(start, newCapacity);
}

void Nursery::retireWhole(std::size_t newCapacity) {
  const Address end = splisp_heap_next;
  Address start = whole.start + UNUSED_BYTES;
  while ((start = old.adopt(start, end)) < end) {
    // A search, or a step that was never used, may have recorded this as a start.
    old.starts.remove(start);
    start = old.starts.next(start, end);
  }
  if (end < whole.end) {
    old.starts.remove(end);
  }
  for (const Address object : residents) {
    if (object >= end) {
      start = old.adopt(object, endOf(object));
    }
  }
  replace(start, newCapacity);
}

void Nursery::replace(Address firstFree, std::size_t newCapacity) {
  old.takeBack({firstFree, whole.end});
  residents.clear();
  // Neither has bits elsewhere, so whole pages can go.
  constexpr std::size_t PAGE_COVERS = PAGE_BYTES / sizeof(Bitmap::Cell) * Bitmap::LINE_BYTES;
  const Range around{roundDown(whole.start, PAGE_COVERS), roundUp(whole.end, PAGE_COVERS)};
  pinned.release(around);
  anchored.release(around);
  place(newCapacity);
  open(size());
}

}  // namespace splisp
